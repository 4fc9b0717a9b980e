namespace Simulation.Linked;

/// <summary>Some of a parent's rows, each with the number of children that it should get.</summary>
internal sealed class WeightedRows
{
    private readonly List<int> rows = [];
    private readonly List<double> runningTotals = [];

    public int Count => rows.Count;

    public int this[int place] => rows[place];

    public void Add(int row, double weight)
    {
        runningTotals.Add(weight + (rows.Count == 0 ? 0 : runningTotals[^1]));
        rows.Add(row);
    }

    /// <summary>The row at a share of the total weight, from 0 up to 1.</summary>
    public int RowAt(double share)
    {
        int found = runningTotals.BinarySearch(share * runningTotals[^1]);
        return rows[Math.Min(rows.Count - 1, found >= 0 ? found + 1 : ~found)];
    }
}
