using Simulation.Names;

namespace Simulation.Databases.Engines;

/// <summary>
/// Reads a cluster sample of a database that is too large for memory. Entities, such as customers, are drawn by the
/// hashes of their keys, and each comes with all its rows in the tables below it. Small tables are read whole. A row
/// that the sample refers to by another link is then added, so that no row lacks its parent.
/// </summary>
internal sealed class EntitySample(IReadOnlyList<StoredTable> tables, double share)
{
    // A table that would keep fewer rows than this is a list of codes, and its rows are no entities.
    private const int FewestEntities = 100;
    private const int MostRounds = 10;

    private readonly List<SampleLink> links = SampleLink.Among(tables);

    // The tables that are sampled, each with the link to the entity that its rows go with. Null makes it a root.
    private readonly Dictionary<StoredTable, SampleLink?> owners = [];

    // The sampled tables, with owners first.
    private readonly List<StoredTable> order = [];

    /// <summary>Reads a sample and returns true, unless all rows fit in that much memory.</summary>
    public static bool TryRead(IReadOnlyList<StoredTable> tables, double memoryBytes, WorkContext context)
    {
        var sizes = new double[tables.Count];
        TableSteps.Run(NamesOf(tables), "Measuring", context, (t, _) => sizes[t] = tables[t].EstimateBytes());
        double whole = sizes.Sum();
        if (whole <= memoryBytes)
        {
            return false;
        }

        // The largest tables are cut until the others take no more than a quarter of the memory.
        var large = new List<StoredTable>();
        double rest = whole;
        foreach (var (table, size) in tables.Zip(sizes).OrderByDescending(pair => pair.Second))
        {
            if (rest > memoryBytes / 4)
            {
                large.Add(table);
                rest -= size;
            }
        }

        new EntitySample(tables, (memoryBytes - rest) / (whole - rest)).Read(large, context);
        return true;
    }

    private static string[] NamesOf(IEnumerable<StoredTable> tables) => [.. tables.Select(table => table.Source.Name)];

    private void Read(List<StoredTable> large, WorkContext context)
    {
        large.ForEach(table => AddWithOwners(table));
        while (links.Where(IsToFollowDown).MaxBy(link => link.Parent.SourceRows) is { } link)
        {
            owners[link.Child] = link;
            order.Add(link.Child);
        }

        links.RemoveAll(link => !owners.ContainsKey(link.Parent));
        StoredTable[] all = [.. order.Union(tables)];
        TableSteps.Run(NamesOf(all), "Sampling", context,
            (t, tableContext) => Scan(all[t], DrawFor(all[t]), areDrawn: true, tableContext));
        long drawnRows = tables.Sum(table => (long)table.RowsRead);
        int round = 0;
        while (round++ < MostRounds && AddNeededParents(context))
        {
            context.ThrowIfStopped();
        }

        Warn(tables.Sum(table => (long)table.RowsRead) - drawnRows, context);
    }

    private bool HasEntities(StoredTable table) => table.SourceRows * share >= FewestEntities;

    // Of an order's product and its customer, the owner is the one of which there are more.
    private void AddWithOwners(StoredTable table, params StoredTable[] below)
    {
        if (owners.ContainsKey(table))
        {
            return;
        }

        bool MayOwn(SampleLink link) =>
            link.Child == table && link.Parent != table && !below.Contains(link.Parent) && HasEntities(link.Parent);
        var owner = links.Where(MayOwn).MaxBy(link => link.Parent.SourceRows);
        if (owner is not null)
        {
            AddWithOwners(owner.Parent, [.. below, table]);
        }

        owners[table] = owner;
        order.Add(table);
    }

    private bool IsToFollowDown(SampleLink link) => owners.ContainsKey(link.Parent) && !owners.ContainsKey(link.Child)
        && (HasEntities(link.Child) || !links.Exists(other => other.Parent == link.Child));

    private Func<object?[], bool> DrawFor(StoredTable table)
    {
        if (!owners.TryGetValue(table, out var owner))
        {
            return _ => true;
        }

        // A row without a key is drawn by its position.
        int[]? key = EntityKeyOf(table, isRoot: owner is null);
        long position = 0;
        bool IsDrawn(object?[] row) =>
            ((key is null ? null : SampleLink.HashOf(row, key)) ?? SampleLink.HashOf([position++], [0]))
            < share * ulong.MaxValue;
        return row => owner is not null && SampleLink.HashOf(row, owner.Columns) is { } parent
            ? owner.Drawn.Contains(parent)
            : IsDrawn(row);
    }

    // A root may hold the rows of entities that have no table of their own, as visits do with a PatientId.
    private int[]? EntityKeyOf(StoredTable table, bool isRoot)
    {
        var primaryKey = table.Source.Schema.PrimaryKey;
        bool MayNameEntity(StoredColumn column) => !primaryKey.SequenceEqual([column.Declared.Name])
            && (primaryKey.Contains(column.Declared.Name) || new ColumnHeader(column.Declared.Name).SaysKey)
            && table.CountDistinct(column) is var count && count * share >= FewestEntities && count < table.SourceRows;
        var entity = isRoot ? table.Columns.FirstOrDefault(MayNameEntity) : null;
        return SampleLink.PositionsOf(entity is null ? primaryKey : [entity.Declared.Name], table);
    }

    private void Scan(StoredTable table, Func<object?[], bool> isWanted, bool areDrawn, WorkContext context)
    {
        var toParents = links.FindAll(link => link.Child == table);
        var fromChildren = links.FindAll(link => link.Parent == table);
        table.Read(row => isWanted(row) && Note(row), context);

        bool Note(object?[] row)
        {
            foreach (var link in toParents)
            {
                Add(link.Needed, SampleLink.HashOf(row, link.Columns));
            }

            foreach (var link in fromChildren)
            {
                ulong? key = SampleLink.HashOf(row, link.ParentColumns);
                Add(link.Settled, key);
                Add(link.Drawn, areDrawn ? key : null);
            }

            return true;
        }

        static void Add(HashSet<ulong> keys, ulong? key)
        {
            if (key is not null)
            {
                keys.Add(key.Value);
            }
        }
    }

    /// <summary>Returns whether any was looked for. Those that it adds may need parents in their turn.</summary>
    private bool AddNeededParents(WorkContext context)
    {
        bool isAnyNeeded = false;
        foreach (var table in Enumerable.Reverse(order))
        {
            var wanted = links.Where(link => link.Parent == table)
                .Select(link => (Link: link, Keys: link.Needed.Except(link.Settled).ToHashSet()))
                .Where(want => want.Keys.Count > 0)
                .ToList();
            bool IsWanted(object?[] row) => wanted.Exists(want =>
                SampleLink.HashOf(row, want.Link.ParentColumns) is { } key && want.Keys.Contains(key));
            if (wanted.Count > 0)
            {
                isAnyNeeded = true;
                Scan(table, IsWanted, areDrawn: false, context);
                wanted.ForEach(want => want.Link.Settled.UnionWith(want.Keys));
            }
        }

        return isAnyNeeded;
    }

    private void Warn(long addedRows, WorkContext context)
    {
        var roots = NamesOf(order.Where(table => owners[table] is null));
        var counts = order.Select(table => $"{Wording.Number(table.RowsRead, "N0")} of "
            + $"{Wording.Count(table.SourceRows, "row")} of {Wording.Quote(table.Source.Name)}");
        string added = addedRows == 0
            ? ""
            : $" {Wording.Count(addedRows, "row")} of these came only because others refer to them.";
        context.Warn($"The source is too large for memory, so {Wording.Number(100 * share, "G2")}% of the entities in "
            + $"{Wording.List(roots)} were read, each with all its rows: {string.Join(", ", counts)}.{added} -Scale "
            + $"counts from this sample, so about {Wording.Number(1 / share, "G3")} gives the source's size.");
    }
}
