using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Simulation.Formats.Excel;

namespace Simulation.Cmdlets;

/// <summary>Completes names from the workbook that -Reference, -Path or -LiteralPath names.</summary>
public abstract class WorkbookCompleter : WordCompleter
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters)
    {
        try
        {
            string? path = TypedPath(command, boundParameters, "Reference")
                ?? TypedPath(command, boundParameters, "Path", "LiteralPath");
            return path is null ? [] : NamesIn(path).Where(name => name.Length > 0).Distinct();
        }
        catch (Exception exception) when (exception is SimulationException or RuntimeException)
        {
            return [];
        }
    }

    private protected abstract IEnumerable<string> NamesIn(string path);
}

public sealed class WorksheetCompleter : WorkbookCompleter
{
    private protected override IEnumerable<string> NamesIn(string path) =>
        ExcelFile.ListSheets(path, new(threads: 1)).Select(sheet => sheet.Name);
}

public sealed class RangeCompleter : WorkbookCompleter
{
    private protected override IEnumerable<string> NamesIn(string path) =>
        ExcelFile.ListRanges(path, new(threads: 1)).Select(range => range.Name);
}
