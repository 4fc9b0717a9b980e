using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>Fits nearest-neighbour models to a table.</summary>
internal static class NeighborSimulation
{
    private const int PilotRows = 1 << 17, PilotRowsPerRealRow = 200, PilotCells = 1 << 24;

    public static NeighborModel Fit(Table table, NeighborOptions options, long seed, WorkContext context)
    {
        var groups = Groups(table, options.GroupBy);
        int[] sizes = Sizes(table, groups, options, context);

        var scales = Scales(table, options.Method);
        var models = new GroupModel[groups.Length];
        ForEachGroup(table, groups, context, (g, part, inner) =>
            models[g] = Model(new(part, options.Method, sizes[g], inner), sizes[g], scales, seed + g, inner, PilotRows));
        return new(table, groups, models, OutputColumns(table, options.Method));
    }

    internal static RowGroup[] Groups(Table table, IReadOnlyList<string> groupBy)
    {
        Column[] by = [.. groupBy.Select(name => table.Find(name, "GroupBy"))];
        if (!NeighborSpace.BlendedColumns(table).Any(c => !by.Contains(table.Columns[c])))
        {
            throw SimulationException.BadData("NoColumnToSimulate",
                $"There is no column to simulate: none of {Wording.List(table.Names)} holds numbers or dates that vary{(by.Length > 0 ? ", apart from -GroupBy" : "")}. "
                + "Get-ColumnProfile shows how each was read, and -ColumnType changes it.");
        }

        return RowGroup.Split(table.RowCount, by);
    }

    /// <summary>Large groups take all the threads in turn, and small ones a thread each.</summary>
    internal static void ForEachGroup(Table table, RowGroup[] groups, WorkContext context, Action<int, Table, WorkContext> body)
    {
        var isLarge = Enumerable.Range(0, groups.Length).ToLookup(g => groups[g].Rows.Length * 8L > table.RowCount);
        foreach (int g in isLarge[true])
        {
            body(g, groups.Length == 1 ? table : table.Take(groups[g].Rows), context);
        }

        int[] small = [.. isLarge[false]];
        context.For(small.Length, i => body(small[i], table.Take(groups[small[i]].Rows), context.Nested), "Fitting groups");
    }

    internal static double?[]? Scales(Table table, NeighborMethod method) =>
        method == NeighborMethod.Classic ? null : [.. table.Columns.Select(column => column.IsNumeric ? QuantileMap.ScaleOf(column) : null)];

    internal static GroupModel Model(Blender blender, int size, double?[]? scales, long seed, WorkContext context, int mostPilotRows)
    {
        long pilotRows = Math.Min((long)blender.Table.RowCount * PilotRowsPerRealRow,
            Math.Min(mostPilotRows, PilotCells / Math.Max(1, blender.Width)));
        return new(blender, size, scales, (int)pilotRows, seed, context);
    }

    private static OutputColumn[] OutputColumns(Table table, NeighborMethod method) =>
    [
        .. table.Columns.Select(column => method == NeighborMethod.Classic && column.IsNumeric && !column.IsConstant
            ? OutputColumn.Unrounded(column)
            : OutputColumn.Carried(column)),
    ];

    private static int[] Sizes(Table table, RowGroup[] groups, NeighborOptions options, WorkContext context)
    {
        int[] wanted = Array.ConvertAll(groups, group => options.NeighborsByGroup is not { } byGroup ? options.Neighbors
            : group.Name is not null && byGroup.TryGetValue(group.Name, out int size) ? size
            : throw SimulationException.BadArgument("NeighborsDoNotMatchGroups",
                $"-Neighbors has sizes for the groups {Wording.List(byGroup.Keys)}, but none for {Wording.Quote(group.Name ?? "the whole table")}. "
                + "Give the same -GroupBy as to Find-OptimalNeighbors."));
        if (wanted.Max() > table.RowCount)
        {
            throw SimulationException.BadArgument("TooManyNeighbors",
                $"-Neighbors is {wanted.Max()}, but the table has only {Wording.Count(table.RowCount, "row")}. "
                + $"Give -Neighbors {table.RowCount} or less.");
        }

        var small = groups.Where((group, g) => group.Rows.Length < wanted[g]).ToList();
        if (small.Count > 0)
        {
            bool Copies(RowGroup group) => NeighborSpace.BlendedColumns(table.Take(group.Rows)).Length == 0;
            var copied = small.FindAll(Copies);
            context.Warn($"Groups with fewer rows than -Neighbors use the rows they have: {Wording.List(small.Select(group => group.Name!))}."
                + (copied.Count == 0 ? "" : $" With nothing to blend, the rows made for {Wording.List(copied.Select(group => group.Name!))} are copies of real rows."));
        }

        return [.. wanted.Select((size, g) => Math.Min(size, groups[g].Rows.Length))];
    }
}
