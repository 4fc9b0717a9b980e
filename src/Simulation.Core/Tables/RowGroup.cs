namespace Simulation.Tables;

/// <summary>The rows that share their values in the grouping columns. Without such columns, the one group has no name.</summary>
internal sealed record RowGroup(string? Name, int[] Rows)
{
    /// <summary>The groups in the order in which they first appear. Missing cells form a group of their own.</summary>
    public static RowGroup[] Split(int rowCount, IReadOnlyList<Column> by)
    {
        if (by.Count == 0)
        {
            return [new(null, [.. Enumerable.Range(0, rowCount)])];
        }

        var groupOf = new int[rowCount];
        foreach (var column in by)
        {
            var refined = new Dictionary<(int, double), int>();
            for (int row = 0; row < rowCount; row++)
            {
                var key = (groupOf[row], column.Values[row]);
                groupOf[row] = refined.TryAdd(key, refined.Count) ? refined.Count - 1 : refined[key];
            }
        }

        string NameOf(int row) =>
            string.Join(", ", by.Select(column => double.IsNaN(column.Values[row]) ? "(missing)" : column.Format.ToText(column.Values[row])));
        return [.. Enumerable.Range(0, rowCount).GroupBy(row => groupOf[row]).Select(rows => new RowGroup(NameOf(rows.First()), [.. rows]))];
    }
}
