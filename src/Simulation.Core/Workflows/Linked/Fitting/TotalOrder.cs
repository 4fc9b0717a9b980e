namespace Simulation.Linked;

/// <summary>
/// Decides which children may read a parent's totals. A payment may equal its invoice's total, but the lines that make
/// up that total are drawn before it is known.
/// </summary>
internal static class TotalOrder
{
    /// <param name="totals">For each table. Those that cannot be kept are removed.</param>
    public static void Settle(RealTable[] tables, List<FoundTotal>[] totals)
    {
        int[][] late = [.. tables.Select(table => TotalSearch.WithFollowers(table, totals[table.Index]))];
        bool ReadsTotal(Aggregate aggregate) => aggregate.Factors.Any(factor =>
            factor.Links.Length > 0 && late[tables[aggregate.Child].TableAt(factor).Index].Contains(factor.Column));
        bool IsImpossible(FoundTotal total) => total.Aggregates.Select(each => each.Aggregate)
            .Any(aggregate => ReadsTotal(aggregate) || IsParentsCopy(tables[aggregate.Child], aggregate, total.Column));
        foreach (var table in tables)
        {
            totals[table.Index].RemoveAll(IsImpossible);
            table.Totals = TotalSearch.WithFollowers(table, totals[table.Index]);
        }

        foreach (var table in tables.Where(table => table.IsSimulated))
        {
            foreach (int link in table.EarlyLinks.Where(link => table.Parents[link].Totals.Length > 0))
            {
                var before = AllBefore(new(table.Parents[link].Index, IsFinished: true), tables, totals);
                table.SeesTotals[link] = !before.Contains(new(table.Index, IsFinished: false));
            }
        }
    }

    private static HashSet<TableStage> AllBefore(TableStage last, RealTable[] tables, List<FoundTotal>[] totals)
    {
        HashSet<TableStage> needed = [];
        Stack<TableStage> waiting = new([last]);
        while (waiting.TryPop(out var stage))
        {
            foreach (var earlier in JustBefore(stage, tables[stage.Table], totals[stage.Table]).Where(needed.Add))
            {
                waiting.Push(earlier);
            }
        }

        return needed;
    }

    private static IEnumerable<TableStage> JustBefore(TableStage stage, RealTable table, List<FoundTotal> totals)
    {
        if (!stage.IsFinished)
        {
            return table.EarlyLinks.Select(link => new TableStage(table.Parents[link].Index, table.SeesTotals[link]));
        }

        var children = totals.SelectMany(total => total.Aggregates).Select(each => each.Aggregate.Child);
        var finished = children.Select(child => new TableStage(child, IsFinished: true));
        var drawn = table.Parents.Append(table).Select(each => new TableStage(each.Index, IsFinished: false));
        return finished.Concat(drawn);
    }

    // Where every child has the parent's value, so have their least and greatest. The parent's is then drawn first.
    private static bool IsParentsCopy(RealTable child, Aggregate aggregate, int column)
    {
        var ofParent = ColumnPath.Own(column).Behind(aggregate.Link);
        return aggregate.Factors is [var only]
            && Agreement.Of(child, only, ofParent, leastShare: 1, _ => true) is { IsNearlyAlways: true };
    }

    /// <summary>A table is first drawn, and later finished with its totals.</summary>
    private readonly record struct TableStage(int Table, bool IsFinished);
}
