using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>
/// Gives a row without a key to the entity whose record it has. As entities of their own, such rows would make one
/// person's record pass for a common one, which may be copied.
/// </summary>
internal static class MissingKeys
{
    private const int LeastEntities = 10;
    private const double NearlyAll = 0.9;

    /// <summary>The rows of each entity. Nothing changes where records do not tell entities apart.</summary>
    public static Partition Fill(Table table, int key, int[] attributes)
    {
        var keys = Partition.Of(table.Columns[key].Values);
        if (keys.Present == table.RowCount || keys.Count < LeastEntities)
        {
            return keys;
        }

        // A blank attribute is part of the record, like any other value.
        Partition ValuesOf(int column) => Partition.Of(
            [.. table.Columns[column].Values.Select(cell => double.IsNaN(cell) ? double.NegativeInfinity : cell)]);
        var records = attributes.Aggregate(
            Partition.Whole(table.RowCount), (all, column) => all.SplitBy(ValuesOf(column)));
        if (keys.FirstRows.DistinctBy(row => records.Groups[row]).Count() < NearlyAll * keys.Count)
        {
            return keys;
        }

        int mostRows = keys.Sizes.Max();
        var rowsWithoutKey = new int[records.Count];
        foreach (int row in Enumerable.Range(0, table.RowCount).Where(row => keys.Groups[row] < 0))
        {
            rowsWithoutKey[records.Groups[row]]++;
        }

        // A record that no key has is an entity too.
        double[] owners = [.. records.Sizes.Select((rows, record) => rows > 1 ? keys.Count + record : double.NaN)];
        foreach (int row in Enumerable.Range(0, table.RowCount).Where(row => keys.Groups[row] >= 0))
        {
            owners[records.Groups[row]] = keys.Groups[row];
        }

        // A record with too many rows for one entity is a placeholder for guests, even if some member has it too.
        double OwnerOf(int record) => rowsWithoutKey[record] <= mostRows ? owners[record] : double.NaN;
        return Partition.Of([.. keys.Groups.Select((group, row) => group >= 0 ? group : OwnerOf(records.Groups[row]))]);
    }
}
