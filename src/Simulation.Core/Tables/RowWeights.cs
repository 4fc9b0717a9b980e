namespace Simulation.Tables;

internal static class RowWeights
{
    /// <summary>The column's values, checked for use as weights.</summary>
    public static double[] Of(Column column, string parameter)
    {
        string name = Wording.Quote(column.Name);
        int bad = Array.FindIndex(column.Values, weight => !(weight >= 0));
        string? fault = column.Type != ColumnType.Continuous ? $"{name} is {column.Type}, not numbers"
            : bad >= 0 ? $"row {bad + 1} of {name} is {(double.IsNaN(column.Values[bad]) ? "missing" : $"negative ({Wording.Number(column.Values[bad])})")}"
            : column.Values.Max() == 0 ? $"all of {name} is zero"
            : null;
        return fault is null
            ? column.Values
            : throw SimulationException.BadData("InvalidWeight", $"-{parameter} needs weights that are zero or more and not all zero, but {fault}.");
    }
}
