using ExcelDataReader.Exceptions;
using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>Reads a table from an Excel workbook, and explains why a file is none.</summary>
internal sealed class ExcelFile : ITableReader
{
    private enum Container
    {
        None,
        Zip,
        Binary,
    }

    /// <summary>A workbook's sheets, in the order of their tabs.</summary>
    public static IReadOnlyList<SheetSummary> ListSheets(string path, WorkContext context) =>
        TableFile.Open(path, new(), context, file => Using(file, path, context, workbook => workbook.ListSheets()));

    /// <summary>A workbook's declared tables and named ranges.</summary>
    public static IReadOnlyList<SheetRange> ListRanges(string path, WorkContext context) =>
        TableFile.Open(path, new(), context, file => Using(file, path, context, workbook => workbook.Ranges));

    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        var container = ContainerOf(file);
        if (container == Container.None)
        {
            // Many programs export delimited text under Excel's endings.
            context.Warn($"'{path}' is not a workbook, so it was read as CSV.");
            return new CsvFile().Read(file, path, options, context);
        }

        return Using(file, path, context, workbook =>
        {
            var table = workbook.Read(options);
            var empty = table.Columns.Where(raw => raw.Kinds == CellKinds.None).Select(raw => raw.Name).ToList();
            bool mayBeUncalculated = container == Container.Zip && empty.Count > 0 && table.RowCount > 0;
            if (mayBeUncalculated && WorkbookArchive.HasFormulaWithoutValue(file, context))
            {
                context.Warn($"'{path}' has formulas without stored values, which may be why {Wording.List(empty)} "
                    + "came out empty. Open and save it in Excel, so that they are calculated.");
            }

            return table;
        });
    }

    private static Container ContainerOf(Stream file)
    {
        Span<byte> start = stackalloc byte[4];
        file.Position = 0;
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [(byte)'P', (byte)'K', 3, 4] => Container.Zip,

            // A compound document, as from Excel 5 on.
            [0xD0, 0xCF, 0x11, 0xE0] => Container.Binary,

            // Excel 2 to 4 wrote bare records. The first is a BOF, with its version and its length.
            [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0] => Container.Binary,
            _ => Container.None,
        };
    }

    private static TResult Using<TResult>(
        Stream file, string path, WorkContext context, Func<WorkbookReader, TResult> read)
    {
        try
        {
            using var workbook = new WorkbookReader(file, path, ContainerOf(file) == Container.Zip, context);
            return read(workbook);
        }
        catch (Exception exception) when (InputFile.IsAboutContent(exception))
        {
            string cause = exception is InvalidPasswordException
                ? "It needs a password. Save a copy without one."
                : $"It is damaged, or is another kind of file. {exception.Message}";
            throw new SimulationException(
                Fault.BadData, "DamagedFile", $"'{path}' cannot be read as a workbook. {cause}", exception);
        }
    }
}
