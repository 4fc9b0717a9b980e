using Simulation.Formats;
using Simulation.Formats.Excel;

namespace Simulation.Databases;

/// <summary>Writes each table as a sheet of one .xlsx file.</summary>
internal sealed class WorkbookSink(string path) : IDatabaseSink
{
    public string Description => $"the workbook '{path}'";

    public bool ChecksLinks => false;

    // In the source's folder, the workbook would become one of its tables.
    public bool Overlaps(IDatabaseSource source, WorkContext context) =>
        source is TableListSource files && (files.HasFile(path) || files.IsFolder(Path.GetDirectoryName(path)!));

    public string? DescribeExistingData(IReadOnlyList<string> tables, WorkContext context)
    {
        SheetLimits.RequireNames(tables);
        SafeFile.Check(path, overwrite: true);
        return File.Exists(path) ? "all its worksheets" : null;
    }

    public void Write(IReadOnlyList<OutputTable> tables, bool replaces, WorkContext context)
    {
        string[] names = [.. tables.Select(table => table.Name)];
        if (DescribeExistingData(names, context) is { } existing && !replaces)
        {
            throw DestinationErrors.HasData(this, existing);
        }

        foreach (var table in tables)
        {
            SheetLimits.RequireRows(table.Rows.Count, table.Name);
        }

        WorkbookWriter.Write(path, replaces, workbook => TableSteps.Run(names, "Writing", context,
            (t, tableContext) => workbook.AddSheet(names[t], tables[t].Rows, tables[t].Shape, tableContext)));
    }

    public void Dispose()
    {
        // Nothing stays open between calls.
    }
}
