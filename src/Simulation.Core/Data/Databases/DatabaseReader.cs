using System.Collections.Concurrent;
using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>Chooses a source's tables, and reads them under options in which a column is Table.Column.</summary>
internal sealed class DatabaseReader(ReadOptions options)
{
    private readonly DatabaseNames names = new(options.Wildcards);

    /// <param name="include">Patterns for the tables to use, or null for all.</param>
    public IReadOnlyList<string> ChooseTables(
        IDatabaseSource source, IReadOnlyList<string>? include, IReadOnlyList<string> exclude, WorkContext context)
    {
        var all = source.ListTables(context);
        if (all.Count == 0)
        {
            throw SimulationException.BadData("NoTables", $"There is no table in {source.Description}.");
        }

        var included = include is null ? all : names.MatchTables(all, include, "Table");
        string[] chosen = [.. included.Except(names.MatchTables(all, exclude, "ExcludeTable"))];
        return chosen.Length > 0
            ? chosen
            : throw SimulationException.BadArgument("NoTables", "-Table and -ExcludeTable leave no table.");
    }

    public IReadOnlyList<DatabaseTable> Read(IDatabaseSource source, IReadOnlyList<string> tables, WorkContext context)
    {
        // A pattern need only fit a column of one table, so it can be judged only once all have been read.
        var seen = new ConcurrentQueue<(string Table, string Column)>();
        var read = source.Read(tables, table => OptionsFor(table, column => seen.Enqueue((table, column))), context);

        // Columns that a source leaves out by itself, such as binary ones, may be named too.
        var declared = read.SelectMany(table => table.Schema.Columns.Select(column => (table.Name, column.Name)));
        (string Table, string Column)[] columns = [.. seen.Union(declared)];
        names.RequireColumns(columns, options.Include ?? [], "Property");
        names.RequireColumns(columns, options.Exclude, "ExcludeProperty");
        names.RequireColumns(columns, options.Types.Select(entry => entry.Pattern), "ColumnType");
        return read;
    }

    private ReadOptions OptionsFor(string table, Action<string> onColumn)
    {
        // A table that -Property does not mention keeps all its columns.
        string[] included = [.. (options.Include ?? []).Where(pattern => names.IsAbout(pattern, table))];

        bool IsWanted(string column)
        {
            onColumn(column);
            bool Fits(string pattern) => names.Fits(pattern, table, column);
            return (included.Length == 0 || included.Any(Fits)) && !options.Exclude.Any(Fits);
        }

        return options with
        {
            Include = null,
            Exclude = [],
            IsWanted = IsWanted,
            Types = [],
            DefaultType = column => names.Strongest(options.Types, table, column)?.Value,
            AllowsNoRows = true,
            LearnsSpelling = true,
        };
    }
}
