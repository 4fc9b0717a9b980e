using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>The tables of a SQLite file or a server. No connection is held between calls.</summary>
internal sealed class EngineSource(DatabaseAddress address) : IDatabaseSource
{
    public DatabaseAddress Address => address;

    public string Description => address.Description;

    /// <summary>What the rows may take while they are read. Fitting then needs several times as much.</summary>
    public double MemoryBytes { get; init; } = Limits.MemoryBytes / 4;

    /// <summary>Whether to warn of the views, triggers and the like, which a new database will lack.</summary>
    public bool WarnsOfOtherObjects { get; init; }

    public bool HasFile(string path) => address.FilePath is { } own && FileIdentity.AreSame(own, path);

    public IReadOnlyList<string> ListTables(WorkContext context) => address.Read(isDestination: false, context,
        database => database.ReadCatalog().Tables.Select(table => table.Name).Order(StringComparer.Ordinal)
            .Distinct(ColumnNames.Comparer).Order(ColumnNames.Comparer).ToList());

    public IReadOnlyList<DatabaseTable> Read(
        IReadOnlyList<string> tables, Func<string, ReadOptions> optionsFor, WorkContext context)
    {
        // The snapshot ends before the values are examined, so that the server need not keep it that long.
        var stored = address.Read(isDestination: false, context, database =>
        {
            var catalog = database.ReadCatalog();
            StoredTable[] chosen =
            [
                .. tables.Select(name =>
                    new StoredTable(database.Examine(Find(catalog, name)), optionsFor(name), database)),
            ];
            if (!EntitySample.TryRead(chosen, MemoryBytes, context))
            {
                TableSteps.Run(tables, "Reading", context,
                    (t, tableContext) => chosen[t].Read(_ => true, tableContext));
            }

            TellOfOtherObjects(catalog, tables, context);
            return chosen;
        });

        var read = new DatabaseTable[tables.Count];
        TableSteps.Run(tables, "Examining", context, (t, tableContext) => read[t] = stored[t].Finish(tableContext));
        return read;
    }

    public void Dispose()
    {
    }

    private static string CountOf(int count, string kind) =>
        Wording.Count(count, kind).Replace("indexs", "indexes", StringComparison.Ordinal);

    private CatalogTable Find(Catalog catalog, string name)
    {
        var found = catalog.Tables.Where(table => ColumnNames.Comparer.Equals(table.Name, name)).ToList();
        return found switch
        {
            [var only] => only,
            [] => throw new SimulationException(
                Fault.NotFound, "UnknownTable", $"There is no table {Wording.Quote(name)} in {Description}."),
            _ => throw Catalog.Ambiguous("tables", found.Select(table => table.Name)),
        };
    }

    private void TellOfOtherObjects(Catalog catalog, IReadOnlyList<string> tables, WorkContext context)
    {
        var kinds = catalog.OtherObjects.Where(other => other.Table is null || tables.Contains(other.Table))
            .GroupBy(other => other.Kind, other => other.Name)
            .Select(names => $"{CountOf(names.Count(), names.Key)} ({Wording.List(names.Distinct(), 3)})")
            .ToList();
        if (kinds.Count > 0)
        {
            Action<string> tell = WarnsOfOtherObjects ? context.Warn : context.Verbose;
            tell($"Only tables are copied. {Description} also has {string.Join(", ", kinds)}. If the application "
                + "needs these, let its own scripts create the destination, and then fill its empty tables.");
        }
    }
}
