namespace Simulation.Databases.Engines;

/// <summary>The rows that a destination already has in the tables that are to be written.</summary>
internal sealed class ExistingRows
{
    private readonly EngineConnection database;
    private readonly List<CatalogTable> filled;
    private readonly List<CatalogTable> toEmpty;

    /// <summary>Refuses if deleting them would delete or orphan the rows of a table that is not written.</summary>
    public ExistingRows(EngineConnection database, Catalog catalog, IReadOnlyList<string> tables)
    {
        this.database = database;
        var targets = tables.Select(catalog.Find).OfType<CatalogTable>().ToList();
        if (targets.GroupBy(table => table.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw Catalog.Ambiguous("tables", tables.Where(name => catalog.Find(name)?.Name == twice.Key));
        }

        filled = targets.FindAll(database.HasRows);
        toEmpty = [.. filled];
        for (int next = 0; next < toEmpty.Count; next++)
        {
            string parent = toEmpty[next].Name;
            toEmpty.AddRange([.. catalog.Tables.Except(toEmpty).Where(table => DependsOn(table, parent))]);
        }

        var others = toEmpty.Except(targets).Where(database.HasRows).Select(table => table.Name).ToList();
        if (others.Count > 0)
        {
            throw new SimulationException(Fault.AlreadyExists, "DestinationHasData",
                $"The destination has rows in {Wording.List(filled.Select(table => table.Name))}. They cannot be "
                + $"replaced, even with -Force, because rows in {Wording.List(others)} depend on them and would be "
                + "lost. Simulate those tables too, or empty them first.");
        }
    }

    private List<string> Triggers =>
        [.. toEmpty.SelectMany(table => table.DeleteTriggers.Select(trigger => $"{table.Name}.{trigger}"))];

    /// <summary>Null if there are none.</summary>
    public string? Describe() => filled.Count == 0
        ? null
        : $"{Wording.Count(filled.Sum(database.CountRows), "row")} in "
            + Wording.List(filled.Select(table => table.Name))
            + (Triggers is [] ? "" : $", with triggers that may delete from other tables ({Wording.List(Triggers)})");

    public void Delete()
    {
        if (Triggers.Count > 0)
        {
            database.Session.Context.Warn($"Deleting the old rows runs the triggers {Wording.List(Triggers)}. They may "
                + "change or delete rows of other tables.");
        }

        if (toEmpty.Count > 0)
        {
            database.Empty(toEmpty);
        }
    }

    private static bool DependsOn(CatalogTable table, string parent) =>
        table.InheritsFrom.Contains(parent) || table.Schema.ForeignKeys.Any(key => key.ParentTable == parent);
}
