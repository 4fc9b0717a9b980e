using System.Collections.ObjectModel;

namespace Simulation;

/// <summary>Numbers by name inside a result, in order and without regard to case. Export-Csv shows them all.</summary>
public class NamedNumbers(IEnumerable<(string Name, double Value)> entries)
    : ReadOnlyDictionary<string, double>(ByName(entries))
{
    public override string ToString() =>
        string.Join("; ", this.Select(entry => $"{entry.Key} = {Wording.Number(entry.Value)}"));

    private static Dictionary<string, double> ByName(IEnumerable<(string Name, double Value)> entries) =>
        entries.ToDictionary(entry => entry.Name, entry => entry.Value, StringComparer.OrdinalIgnoreCase);
}
