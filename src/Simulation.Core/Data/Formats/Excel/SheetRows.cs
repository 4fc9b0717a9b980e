using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>Turns a worksheet's rows into columns of text.</summary>
/// <param name="range">Null for the whole sheet, whose header must then be found.</param>
internal sealed class SheetRows(SheetCursor cursor, SheetRange? range, ReadOptions options, WorkContext context)
{
    private readonly List<SheetColumn> columns = [];
    private readonly CellAdder adder = new();
    private readonly NumberFormatCodes codes = new();
    private SheetCell[] header = [];
    private int rowCount;

    /// <summary>Null when the cells are empty.</summary>
    public RawTable? Read()
    {
        var sample = new List<SheetCell[]>();
        while (sample.Count < TitleRows.SampleRows && cursor.NextRow() is { } row)
        {
            sample.Add(row);
        }

        if (sample.Count == 0)
        {
            return null;
        }

        (header, int rowsAbove) = ChooseHeader(sample);
        foreach (var row in sample.Skip(rowsAbove))
        {
            Add(row);
        }

        while (rowCount < options.RowLimit && cursor.NextRow() is { } row)
        {
            Add(row);
        }

        return Finish();
    }

    private static int StartOf(SheetCell[] row) => Array.FindIndex(row, cell => !cell.IsBlank);

    private static string NameIn(SheetCell cell) =>
        cell.Kind == CellKinds.Typed ? cell.Text.Replace("T00:00:00", "", StringComparison.Ordinal) : cell.Text;

    private (SheetCell[] Header, int RowsAbove) ChooseHeader(List<SheetCell[]> sample)
    {
        bool isDeclared = range is { IsDeclaredTable: true };
        if ((options.Header ?? range?.HiddenHeader) is { } given)
        {
            var margin = Enumerable.Repeat(SheetCell.Empty, range is null ? sample.Min(StartOf) : 0);
            bool replacesRow = isDeclared && range!.HiddenHeader is null;
            return ([.. margin, .. given.Select(name => new SheetCell(name, CellKinds.Text))], replacesRow ? 1 : 0);
        }

        int titles = range is null ? SkipTitles(sample) : 0;
        if (!isDeclared)
        {
            HeaderNames.WarnIfData(Array.ConvertAll(sample[titles], NameIn), context);
        }

        return (sample[titles], titles + 1);
    }

    private int SkipTitles(List<SheetCell[]> sample)
    {
        // A title may stand to the left of its table, so only the columns that most rows use are judged.
        int usualStart = sample.Select(StartOf).Order().ElementAt(sample.Count / 2);
        string[] Judged(SheetCell[] row) =>
            [.. row.Select(cell => cell.Text).SkipWhile((text, column) => column < usualStart && text.Length == 0)];
        int titles = TitleRows.Count(sample.ConvertAll(Judged), options.AllowShortRows);
        if (titles > 0)
        {
            var (title, names) = (sample[0], sample[titles]);
            TitleRows.Announce(title[StartOf(title)].Text, NameIn(names[StartOf(names)]), context);
        }

        return titles;
    }

    private void Add(SheetCell[] row)
    {
        Widen(row.Length);
        for (int c = 0; c < row.Length; c++)
        {
            var cell = AsMeant(row[c], columns[c]);
            adder.Pad(columns[c].Cells, rowCount);
            adder.Add(columns[c].Cells, cell.Text, cell.Kind);
        }

        rowCount++;
        adder.RequireRoom(rowCount);
    }

    private SheetCell AsMeant(SheetCell cell, SheetColumn column)
    {
        if (cell.Number is { } number && codes.Spell(number, cell.Format, column.HasNameOfCode) is { } code)
        {
            return new(code, CellKinds.Text);
        }

        return cell.IsDateWithoutZone && column.IsUtc ? new(cell.Text + "Z", cell.Kind) : cell;
    }

    private void Widen(int width)
    {
        HeaderNames.RequireWidth(width);
        for (int c = columns.Count; c < width; c++)
        {
            var heading = c < header.Length ? header[c] : SheetCell.Empty;
            var cells = new RawColumn(CellArea.Letters((range?.Area.FirstColumn ?? 0) + c));
            var name = new ColumnHeader(NameIn(heading));
            bool isUtc = heading.Format.Contains(SheetStyles.UtcNote, StringComparison.Ordinal);
            columns.Add(new(cells, NameIn(heading), HasNameOfCode: name.SaysCode || name.SaysKey, isUtc));
        }
    }

    private RawTable Finish()
    {
        Widen(header.Length);
        var kept = columns.FindAll(column => column.Name.Length > 0 || column.Cells.Kinds != CellKinds.None);
        string[] names = HeaderNames.MakeUnique(kept.ConvertAll(column => column.Name), context);
        var texts = new List<ColumnShape>();
        foreach (var (column, name) in kept.Select(column => column.Cells).Zip(names))
        {
            adder.Pad(column, rowCount);
            column.Name = name;
            if (column.Kinds == CellKinds.Text)
            {
                texts.Add(new(name, [name], ValueShape.Text));
            }
        }

        string? advice = range is null && cursor.Outline.AmongNotes is { } table
            ? $"If the sheet has notes around its table, give the table's cells, as in -Range {table}."
            : null;
        return new(kept.ConvertAll(column => column.Cells)) { Shape = new(texts, []), Advice = advice };
    }

    /// <param name="Name">As the header has it, which may be empty.</param>
    private sealed record SheetColumn(RawColumn Cells, string Name, bool HasNameOfCode, bool IsUtc);
}
