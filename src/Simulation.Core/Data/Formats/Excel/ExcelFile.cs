using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>Reads one worksheet of an Excel workbook.</summary>
internal sealed class ExcelFile : ITableReader
{
    /// <summary>A workbook's sheets, in the order of their tabs.</summary>
    public static IReadOnlyList<SheetSummary> ListSheets(string path, WorkContext context) =>
        InputFile.Read(path, context, file => ExplainingDamage(path, () =>
        {
            using var reader = Open(file, path, isOnePassEnough: true);
            var sheets = new List<SheetSummary>();
            do
            {
                sheets.Add(new(reader.Name, IsHidden(reader), IsEmpty: !HasValue(reader, context)));
            }
            while (reader.NextResult());

            return sheets;
        }));

    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        bool isArchive = StartsWith(file, ZipStart);
        if (!isArchive && !StartsWith(file, [0xD0, 0xCF, 0x11, 0xE0]))
        {
            // Many programs export delimited text under Excel's endings.
            context.Warn($"'{path}' is not a workbook, so it was read as CSV.");
            return new CsvFile().Read(file, path, options, context);
        }

        if (!file.CanSeek)
        {
            throw SimulationException.BadData("DamagedFile", $"'{path}' is a workbook inside a gzip file. Unpack it.");
        }

        return ExplainingDamage(path, () => ReadWorkbook(file, path, isArchive, options, context));
    }

    private static ReadOnlySpan<byte> ZipStart => "PK\u0003\u0004"u8;

    private static bool StartsWith(Stream file, ReadOnlySpan<byte> signature)
    {
        Span<byte> start = stackalloc byte[signature.Length];
        file.Position = 0;
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.SequenceEqual(signature);
    }

    private static IExcelDataReader Open(Stream file, string path, bool isOnePassEnough)
    {
        bool isArchive = StartsWith(file, ZipStart);
        if (isArchive)
        {
            WorkbookArchive.RequireModestSize(file, path);
        }

        // The library asks for Windows-1252 by number. PowerShell has made this same call already.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        return ExcelReaderFactory.CreateReader(
            file, new() { LeaveOpen = true, SinglePassMode = isArchive && isOnePassEnough });
    }

    private static bool IsHidden(IExcelDataReader sheet) => sheet.VisibleState is "hidden" or "veryhidden";

    private static bool HasValue(IExcelDataReader sheet, WorkContext context)
    {
        while (sheet.Read())
        {
            context.ThrowIfStopped();
            if (Enumerable.Range(0, sheet.FieldCount).Any(c => SheetCell.At(sheet, c).Text.Length > 0))
            {
                return true;
            }
        }

        return false;
    }

    private static TResult ExplainingDamage<TResult>(string path, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (IsAboutContent(exception))
        {
            string cause = exception is InvalidPasswordException
                ? "It needs a password. Save a copy without one."
                : $"It is damaged, or is another kind of file. {exception.Message}";
            throw new SimulationException(
                Fault.BadData, "DamagedFile", $"'{path}' cannot be read as a workbook. {cause}", exception);
        }
    }

    // The library has no exception of its own for a damaged file, and may throw any.
    private static bool IsAboutContent(Exception exception) =>
        exception is not (SimulationException or OperationCanceledException or OutOfMemoryException)
        && !exception.GetType().Name.EndsWith("StoppedException", StringComparison.Ordinal);

    private static RawTable ReadWorkbook(
        Stream file, string path, bool isArchive, ReadOptions options, WorkContext context)
    {
        if (isArchive)
        {
            WorkbookArchive.RequireModestSize(file, path);
        }

        // Merged cells are listed after the rows, so only a file that has some is parsed twice.
        bool isOnePassEnough = isArchive && !WorkbookArchive.MayHaveMergedCells(file, context);
        RawTable table;
        using (var reader = Open(file, path, isOnePassEnough))
        {
            table = options.Worksheet is { } name
                ? ReadNamedSheet(reader, name, path, options, context)
                : ReadFirstSheet(reader, path, options, context);
        }

        var empty = table.Columns.Where(raw => raw.Kinds == CellKinds.None).Select(raw => raw.Name).ToList();
        if (isArchive && empty.Count > 0 && table.RowCount > 0 && WorkbookArchive.HasFormulaWithoutValue(file, context))
        {
            context.Warn($"'{path}' has formulas without stored values, which may be why {Wording.List(empty)} came "
                + "out empty. Open and save it in Excel, so that they are calculated.");
        }

        return table;
    }

    private static RawTable ReadFirstSheet(
        IExcelDataReader reader, string path, ReadOptions options, WorkContext context)
    {
        RawTable? table = null;
        string chosen = "";
        var others = new List<string>();
        do
        {
            if (IsHidden(reader))
            {
                continue;
            }

            if (table is null)
            {
                table = new SheetRows(reader, options, context).Read();
                chosen = reader.Name;
            }
            else if (reader.Read())
            {
                others.Add(reader.Name);
            }
        }
        while (reader.NextResult());

        if (others.Count > 0)
        {
            context.Warn($"Worksheet {Wording.Quote(chosen)} of '{path}' was read, and not {Wording.List(others)}. "
                + "Choose one with -Worksheet.");
        }

        return table ?? new([]);
    }

    private static RawTable ReadNamedSheet(
        IExcelDataReader reader, string name, string path, ReadOptions options, WorkContext context)
    {
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
        }
        while (reader.NextResult());

        // A sheet named 2 comes before the second sheet.
        int position = names.Contains(name)
            ? names.IndexOf(name)
            : names.FindIndex(sheet => ColumnNames.Comparer.Equals(sheet.Trim(), name.Trim()));
        if (position < 0 && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            position = number - 1;
        }

        if (position < 0 || position >= names.Count)
        {
            throw new SimulationException(Fault.NotFound, "UnknownWorksheet",
                $"'{path}' has no worksheet {Wording.Quote(name)}. It has {Wording.List(names, 20)}.");
        }

        reader.Reset();
        for (int passed = 0; passed < position; passed++)
        {
            reader.NextResult();
        }

        return new SheetRows(reader, options, context).Read() ?? new([]);
    }
}
