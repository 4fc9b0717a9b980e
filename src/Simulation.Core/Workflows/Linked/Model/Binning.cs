using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Sorts a column's cells into a few classes: ranges of a number, or a category's commonest levels.</summary>
/// <param name="Values">Rising. They are the limits between the ranges, or the levels that have a class each.</param>
internal sealed record Binning(bool IsOrdered, double[] Values)
{
    private const int Ranges = 8, CommonLevels = 16;

    /// <summary>There is also one class for a missing cell, and one for the last range or the other levels.</summary>
    public int Count => Values.Length + 2;

    public static Binning Of(Column column, int mostLevels = CommonLevels)
    {
        double[] present = column.Present();
        Array.Sort(present);
        List<(double Value, int Count)> levels = [];
        for (int start = 0, end = 1; end <= present.Length; end++)
        {
            if (end == present.Length || present[end] != present[start])
            {
                levels.Add((present[start], end - start));
                start = end;
            }
        }

        if (!column.IsNumeric || levels.Count <= Ranges)
        {
            var common = levels.OrderByDescending(level => level.Count).Take(mostLevels);
            return new(IsOrdered: false, [.. common.Select(level => level.Value).Order()]);
        }

        var limits = Enumerable.Range(1, Ranges - 1).Select(range => present[(long)range * present.Length / Ranges]);
        return new(IsOrdered: true, [.. limits.Distinct()]);
    }

    public static Binning Load(ModelReader reader) => new(reader.ReadBool(), reader.ReadNumbers());

    public int ClassOf(double cell)
    {
        if (double.IsNaN(cell))
        {
            return Count - 1;
        }

        int found = Array.BinarySearch(Values, cell);
        if (found >= 0)
        {
            return found;
        }

        return IsOrdered ? ~found : Values.Length;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteBool(IsOrdered);
        writer.WriteNumbers(Values);
    }
}
