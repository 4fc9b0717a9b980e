using ExcelDataReader;

namespace Simulation.Formats.Excel;

/// <summary>Steps through the rows of a range, and counts the cells that could not be read or lie outside it.</summary>
/// <param name="range">Null for the whole sheet.</param>
/// <param name="countsOutside">Whether to go on past the range's last row, to count what lies there.</param>
internal sealed class SheetCursor(IExcelDataReader reader, SheetRange? range, bool countsOutside, WorkContext context)
{
    // Fewer rows under a table may well be sums or notes.
    private const int FewestAddedRows = 5;

    private readonly CellArea area = range?.Area ?? CellArea.WholeSheet;
    private readonly MergedRows merged = new(reader.MergeCells ?? []);
    private int row = -1;
    private int rowsBelow;

    public CellTally Errors { get; } = new();

    public CellTally Outside { get; } = new();

    public TableOutline Outline { get; } = new();

    /// <summary>The rows directly under the range. A script may add rows, and not extend the table.</summary>
    public int AddedRows => rowsBelow >= FewestAddedRows ? rowsBelow : 0;

    private int LastDataRow => area.LastRow - (range?.TotalsRows ?? 0);

    /// <summary>The next row that is not blank, from the range's first column to the row's last value.</summary>
    public SheetCell[]? NextRow()
    {
        while ((countsOutside || row < LastDataRow) && reader.Read())
        {
            context.ThrowIfStopped();
            row++;
            var cells = ReadCells();
            if (row == LastDataRow + rowsBelow + 1 && range?.TotalsRows == 0 && ContinuesTable(Within(cells)))
            {
                rowsBelow++;
            }

            bool isBlank = row < area.FirstRow || row > LastDataRow || Within(cells).IsEmpty;
            if (Array.Exists(cells, cell => !cell.IsBlank))
            {
                merged.Fill(cells, row);
            }

            if (!isBlank)
            {
                var within = Within(cells).ToArray();
                Outline.Add(row, within);
                return within;
            }
        }

        return null;
    }

    // The first rows must be mostly filled. After them, only a blank row ends the table.
    private bool ContinuesTable(Span<SheetCell> cells) => rowsBelow >= FewestAddedRows
        ? !cells.IsEmpty
        : 2 * cells.ToArray().Count(cell => !cell.IsBlank) > area.LastColumn - area.FirstColumn + 1;

    private Span<SheetCell> Within(SheetCell[] cells)
    {
        int end = Math.Min(cells.Length, area.LastColumn + 1);
        while (end > area.FirstColumn && cells[end - 1].IsBlank)
        {
            end--;
        }

        return end > area.FirstColumn ? cells.AsSpan(area.FirstColumn..end) : [];
    }

    private SheetCell[] ReadCells()
    {
        var cells = new SheetCell[reader.FieldCount];
        for (int c = 0; c < cells.Length; c++)
        {
            cells[c] = SheetCell.At(reader, c);
            if (!area.Contains(row, c))
            {
                Outside.AddIf(!cells[c].IsBlank, row, c);
            }
            else if (cells[c].IsBlank && row <= LastDataRow)
            {
                Errors.AddIf(reader.GetCellError(c) is not null, row, c);
            }
        }

        return cells;
    }

    /// <summary>How many cells of some kind there are, and the address of the first.</summary>
    public sealed class CellTally
    {
        public long Count { get; private set; }

        public string? First { get; private set; }

        public void AddIf(bool isOfKind, int row, int column)
        {
            if (isOfKind)
            {
                Count++;
                First ??= CellArea.AddressOf(row, column);
            }
        }
    }
}
