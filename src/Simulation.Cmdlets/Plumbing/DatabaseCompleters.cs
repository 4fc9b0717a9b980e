using System.Collections;
using System.Management.Automation.Language;
using Simulation.Databases;
using Simulation.Databases.Engines;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>
/// Completes the names of the tables in the folder, workbook or SQLite file that -Source or -Database names. Pressing
/// Tab never connects to a server.
/// </summary>
public sealed class TableCompleter : WordCompleter
{
    internal static IReadOnlyList<NamedTable> TablesOf(CommandAst command, IDictionary boundParameters)
    {
        try
        {
            return TypedPath(command, boundParameters, "Source", "Database") switch
            {
                { } path when Directory.Exists(path) => TableListSource.OfFolder(path, new()).Tables,
                { } path when TableFile.IsWorkbookName(path) => TableListSource.OfWorkbook(path, new()).Tables,
                _ => [],
            };
        }
        catch (SimulationException)
        {
            return [];
        }
    }

    internal static IReadOnlyList<CatalogTable> SqliteTablesOf(CommandAst command, IDictionary boundParameters)
    {
        try
        {
            return TypedPath(command, boundParameters, "Source", "Database") is { } path
                && SqliteFileNames.IsDatabase(path)
                ? DatabaseAddress.OfSqliteFile(path)
                    .Read(isDestination: false, new(), file => file.ReadCatalog().Tables)
                : [];
        }
        catch (SimulationException)
        {
            return [];
        }
    }

    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) =>
        TablesOf(command, boundParameters).Select(table => table.Name)
            .Concat(SqliteTablesOf(command, boundParameters).Select(table => table.Name));
}

/// <summary>Completes Table.Column from the headers of the same tables.</summary>
public sealed class TableColumnCompleter : WordCompleter
{
    internal static IEnumerable<string> ColumnsOf(CommandAst command, IDictionary boundParameters) =>
        TableCompleter.TablesOf(command, boundParameters)
            .SelectMany(table => HeaderOf(table).Select(column => $"{table.Name}.{column}"))
            .Concat(TableCompleter.SqliteTablesOf(command, boundParameters)
                .SelectMany(table => table.Schema.Columns.Select(column => $"{table.Name}.{column.Name}")));

    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) =>
        ColumnsOf(command, boundParameters);

    private static IReadOnlyList<string> HeaderOf(NamedTable table)
    {
        try
        {
            return TableFile.ReadNames(table.Path!, new() { Worksheet = table.Worksheet });
        }
        catch (SimulationException)
        {
            return [];
        }
    }
}

public sealed class FormatCompleter : WordCompleter
{
    internal static IEnumerable<string> Endings { get; } =
        ["csv", "tsv", "json", "jsonl", "xlsx", "parquet", "csv.gz", "tsv.gz", "json.gz", "jsonl.gz"];

    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) => Endings;
}
