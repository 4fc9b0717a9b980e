namespace Simulation.Formats;

/// <summary>Columns of a typed source that are binary or of an unknown type. Their values are never copied.</summary>
internal static class UnusableColumns
{
    /// <summary>Warns that they are left out. It is an error if no column remains.</summary>
    /// <param name="columnCount">How many columns were asked for, with these.</param>
    public static void Announce(IReadOnlyList<(string Name, string Type)> columns, int columnCount, WorkContext context)
    {
        if (columns.Count == 0)
        {
            return;
        }

        string names = Wording.List(columns.Select(column => $"{column.Name} ({column.Type})"), 20);
        if (columns.Count == columnCount)
        {
            throw SimulationException.BadData("NoColumns", $"Every column is binary or of an unknown type: {names}.");
        }

        context.Warn($"Columns that are binary or of an unknown type are left out: {names}. To keep one, convert it "
            + "to text in the query or the file.");
    }
}
