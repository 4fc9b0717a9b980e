using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>One way to tell whose a row is.</summary>
/// <param name="Needed">How many different owners a value must have.</param>
internal sealed record OwnerKey(Column? Column, Func<int, double> OwnerOf, int Needed);

/// <summary>Counts a value's owners until there are enough. It keeps only the rows that added an owner.</summary>
internal sealed class OwnerTally(OwnerKey[] keys)
{
    private readonly List<int> rows = [];

    public bool AreMany { get; private set; }

    /// <summary>Whether some rows have the value, but not enough.</summary>
    public bool AreFew => !AreMany && rows.Count > 0;

    public void Add(int row)
    {
        if (AreMany)
        {
            return;
        }

        if (rows.Count == 0 || Array.Exists(keys, key => IsNewOwner(key, row) && !IsMet(key)))
        {
            rows.Add(row);
            AreMany = rows.Count >= ValueOwners.Many && Array.TrueForAll(keys, IsMet);
        }
    }

    public void Add(OwnerTally other) => other.rows.ForEach(Add);

    /// <summary>Forgets all owners but the first.</summary>
    public void KeepOne()
    {
        rows.RemoveRange(1, rows.Count - 1);
        AreMany = false;
    }

    private bool IsNewOwner(OwnerKey key, int row) => !rows.Exists(earlier => key.OwnerOf(earlier) == key.OwnerOf(row));

    private bool IsMet(OwnerKey key) => rows.Count >= key.Needed && rows.DistinctBy(key.OwnerOf).Count() >= key.Needed;
}
