using System.Collections.ObjectModel;

namespace Simulation;

/// <summary>
/// A list inside a result. Export-Csv shows its items, or their number, where an array would show its type's name.
/// </summary>
public sealed class ResultList<T>(IEnumerable<T> items) : ReadOnlyCollection<T>([.. items])
{
    private const int MostShown = 12;

    public override string ToString() => Count > MostShown ? Wording.Count(Count, "item") : string.Join("; ", this);
}
