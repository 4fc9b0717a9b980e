using System.Globalization;
using System.Text;
using ExcelDataReader;
using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>An open workbook. It finds the sheet and the range that the options ask for.</summary>
internal sealed class WorkbookReader : IDisposable
{
    private readonly IExcelDataReader reader;
    private readonly string path;
    private readonly WorkContext context;
    private bool hasMoved;

    /// <param name="isArchive">Whether the file is a zip archive, as .xlsx is and .xls is not.</param>
    public WorkbookReader(Stream file, string path, bool isArchive, WorkContext context)
    {
        (this.path, this.context) = (path, context);
        var survey = isArchive ? WorkbookArchive.Survey(file, path, context) : null;
        Ranges = survey?.Ranges ?? [];

        // The library asks for Windows-1252 by number. PowerShell has made this same call already.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // Merged cells are listed after the rows, so only a file that has some is parsed twice.
        bool isOnePassEnough = survey is { MayHaveMergedCells: false };
        file.Position = 0;
        reader = ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true, SinglePassMode = isOnePassEnough });
    }

    /// <summary>The declared tables and the named ranges.</summary>
    public IReadOnlyList<SheetRange> Ranges { get; }

    private bool IsHidden => reader.VisibleState is "hidden" or "veryhidden";

    public void Dispose() => reader.Dispose();

    public List<SheetSummary> ListSheets() =>
        [.. Sheets().Select(name => new SheetSummary(name, IsHidden, !HasValue()))];

    public RawTable Read(ReadOptions options)
    {
        string? sheet = options.Worksheet is { } asked ? FindSheet(asked) : null;
        var range = options.Range is { } text ? FindRange(text, sheet) : null;
        sheet = range?.Sheet ?? sheet;
        if (sheet is null)
        {
            return ReadFirstSheet(range, options);
        }

        MoveTo(sheet);
        return ReadCurrentSheet(range, options) ?? new([]);
    }

    /// <summary>Moves the reader to each sheet in turn, and gives its name.</summary>
    private IEnumerable<string> Sheets()
    {
        // A reset may parse the first sheet anew.
        if (hasMoved)
        {
            reader.Reset();
        }

        hasMoved = true;
        do
        {
            yield return reader.Name;
        }
        while (reader.NextResult());
    }

    private void MoveTo(string sheet) => _ = Sheets().First(name => name == sheet);

    private bool HasValue() =>
        new SheetCursor(reader, range: null, countsOutside: false, context).NextRow() is not null;

    private string FindSheet(string asked)
    {
        var names = Sheets().ToList();
        int position = names.Contains(asked)
            ? names.IndexOf(asked)
            : names.FindIndex(name => ColumnNames.Comparer.Equals(name.Trim(), asked.Trim()));

        // A sheet named 2 comes before the second sheet.
        if (position < 0 && int.TryParse(asked, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            position = number - 1;
        }

        return names.ElementAtOrDefault(position) ?? throw new SimulationException(Fault.NotFound, "UnknownWorksheet",
            $"'{path}' has no worksheet {Wording.Quote(asked)}. It has {Wording.List(names, 20)}.");
    }

    private SheetRange FindRange(string text, string? sheet)
    {
        // Several sheets may each have a range of the same name.
        var named = Ranges.Where(range => ColumnNames.Comparer.Equals(range.Name, text.Trim())).ToList();
        var found = named.Find(range => range.Sheet == sheet) ?? named.FirstOrDefault() ?? SheetRange.Parse(text);
        if (found is null)
        {
            string known = Wording.List(Ranges.Select(range => range.Name), 20);
            string names = Ranges.Count == 0 ? "" : $", or one of {known}";
            throw new SimulationException(Fault.NotFound, "UnknownRange",
                $"'{path}' has no table or range named {Wording.Quote(text)}. Give cells such as A5:F15{names}.");
        }

        string? ownSheet = found.Sheet is null ? null : FindSheet(found.Sheet);
        if (ownSheet is not null && sheet is not null && ownSheet != sheet)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-Range {Wording.Quote(text)} is on worksheet {Wording.Quote(ownSheet)}, and -Worksheet asks for "
                + $"{Wording.Quote(sheet)}. Leave out -Worksheet.");
        }

        return found with { Sheet = ownSheet };
    }

    private RawTable ReadFirstSheet(SheetRange? range, ReadOptions options)
    {
        RawTable? table = null;
        string chosen = "";
        var others = new List<string>();
        foreach (string name in Sheets().Where(_ => !IsHidden))
        {
            if (table is null)
            {
                (table, chosen) = (ReadCurrentSheet(range, options), name);
            }
            else if (reader.Read())
            {
                others.Add(name);
            }
        }

        if (others.Count > 0)
        {
            context.Warn($"Worksheet {Wording.Quote(chosen)} of '{path}' was read, and not {Wording.List(others)}. "
                + "Choose one with -Worksheet.");
        }

        return table ?? new([]);
    }

    /// <summary>Null when the cells are empty.</summary>
    private RawTable? ReadCurrentSheet(SheetRange? asked, ReadOptions options)
    {
        var declared = Ranges.Where(range => range.IsDeclaredTable && range.Sheet == reader.Name).ToList();
        var range = asked ?? declared.MaxBy(table => table.Area.CellCount);
        bool isOurChoice = asked is null && range is not null;
        var cursor = new SheetCursor(reader, range, countsOutside: isOurChoice, context);
        var table = new SheetRows(cursor, range, options, context).Read();
        if (isOurChoice && cursor.AddedRows > 0)
        {
            declared.Remove(range!);
            range = range! with { Area = range.Area with { LastRow = range.Area.LastRow + cursor.AddedRows } };
            context.Warn($"The {Wording.Count(cursor.AddedRows, "row")} directly under table "
                + $"{Wording.Quote(range.Name)} were read as part of it. To read it alone, give its name to -Range.");
            MoveTo(reader.Name);
            cursor = new(reader, range, countsOutside: true, context);
            table = new SheetRows(cursor, range, options, context).Read();
        }

        string sheet = Wording.Quote(reader.Name);
        if (cursor.Errors is { Count: > 0 } errors)
        {
            context.Warn($"Worksheet {sheet} has {Wording.Count(errors.Count, "cell")} with an error such as #N/A or "
                + $"#DIV/0!, the first at {errors.First}. They are read as missing.");
        }

        if (asked is { IsDeclaredTable: false } && declared.Find(asked.TakesTotalsOf) is { } totalled)
        {
            context.Warn($"Row {totalled.Area.LastRow + 1} of worksheet {sheet} has the totals of table "
                + $"{Wording.Quote(totalled.Name)}, and was read as data. Give that name to -Range, or end above it.");
        }

        if (isOurChoice && cursor.Outside is { Count: > 0 } outside)
        {
            var others = declared.Where(other => other != range).Select(other => other.Name).ToList();
            context.Warn($"Table {Wording.Quote(range!.Name)} ({range.Area}) of worksheet {sheet} was read, and not "
                + $"the {Wording.Count(outside.Count, "cell")} outside it, the first at {outside.First}. Choose other "
                + (others.Count == 0 ? "cells with -Range." : $"cells, or {Wording.List(others)}, with -Range."));
        }

        return table;
    }
}
