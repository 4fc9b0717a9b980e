namespace Simulation.Formats.Excel;

/// <summary>The cells that hold a table: an address, a named range, or a table that the workbook declares.</summary>
/// <param name="Sheet">Null for an address that names no sheet.</param>
/// <param name="Area">With a declared table's header and totals.</param>
internal sealed record SheetRange(string Name, string? Sheet, CellArea Area)
{
    /// <summary>Whether Excel's "Format as Table" made it.</summary>
    public bool IsDeclaredTable { get; init; }

    /// <summary>A declared table's rows of totals, which are its last.</summary>
    public int TotalsRows { get; init; }

    /// <summary>The column names of a declared table that shows no header row. Otherwise null.</summary>
    public IReadOnlyList<string>? HiddenHeader { get; init; }

    /// <summary>Whether these cells include some of a declared table's totals.</summary>
    public bool TakesTotalsOf(SheetRange table) =>
        table.TotalsRows > 0
        && Area.FirstColumn <= table.Area.LastColumn
        && Area.Contains(table.Area.LastRow, Math.Max(Area.FirstColumn, table.Area.FirstColumn));

    /// <summary>Reads A5:F15, Sales!A5:F15 or 'Q1 sales'!$A$5:$F$15. Null if the text is no address.</summary>
    public static SheetRange? Parse(string reference)
    {
        int mark = reference.LastIndexOf('!');
        string? sheet = mark < 0 ? null : reference[..mark];
        if (sheet is ['\'', .. var quoted, '\''])
        {
            sheet = quoted.Replace("''", "'", StringComparison.Ordinal);
        }

        return CellArea.Parse(reference[(mark + 1)..]) is { } area ? new(reference, sheet, area) : null;
    }
}
