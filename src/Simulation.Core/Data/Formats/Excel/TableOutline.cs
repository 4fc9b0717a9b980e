namespace Simulation.Formats.Excel;

/// <summary>
/// Guesses where a table lies among a sheet's notes, so that an error can suggest a range. The table is the longest run
/// of rows without a blank one, less the rows of one cell at either end. It is as wide as its first row.
/// </summary>
internal sealed class TableOutline
{
    private CellArea? used;
    private CellArea? current;
    private CellArea? longest;

    /// <summary>Null if there is no such table, or if nothing lies outside it.</summary>
    public CellArea? AmongNotes => longest == used ? null : longest;

    /// <summary>Takes each row that is not blank, in order, up to its last value.</summary>
    public void Add(int row, SheetCell[] cells)
    {
        int first = Array.FindIndex(cells, cell => !cell.IsBlank);
        int last = cells.Length - 1;
        if (used?.LastRow != row - 1)
        {
            current = null;
        }

        used = used is { } before
            ? new(before.FirstRow, Math.Min(before.FirstColumn, first), row, Math.Max(before.LastColumn, last))
            : new(row, first, row, last);
        if (first == last)
        {
            return;
        }

        if (current is null)
        {
            int gap = Array.FindIndex(cells, first, cell => cell.IsBlank);
            current = new(row, first, row, gap < 0 ? last : gap - 1);
        }

        current = current.Value with { LastRow = row };
        if (longest is not { } best || row - current.Value.FirstRow > best.LastRow - best.FirstRow)
        {
            longest = current;
        }
    }
}
