using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>Streams rows into a workbook of one sheet.</summary>
internal sealed class ExcelRowWriter(WriteOptions options) : ITableWriter
{
    public void Check(long rowCount) => SheetLimits.RequireRows(rowCount);

    public void Write(IRowSource rows, Stream file, WorkContext context) =>
        WorkbookWriter.Write(file, workbook => workbook.AddSheet(SheetName(context), rows, options.Shape, context));

    private string SheetName(WorkContext context)
    {
        // A small number in -Worksheet is the position of the sheet to read, so it is not used as a name.
        if (options.Worksheet is not { } given || (given.Length <= 2 && given.All(char.IsAsciiDigit)))
        {
            return SheetLimits.DefaultName;
        }

        string name = SheetLimits.NearestName(given);
        if (name != given)
        {
            context.Warn($"The worksheet is named {Wording.Quote(name)}, and not {Wording.Quote(given)}. "
                + SheetLimits.NameRule);
        }

        return name;
    }
}
