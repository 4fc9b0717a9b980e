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
        foreach (var table in tables)
        {
            totals[table.Index].RemoveAll(total => total.Aggregates.Any(each =>
                ReadsTotal(each.Aggregate)
                    || IsParentsCopy(tables[each.Aggregate.Child], each.Aggregate, total.Column)));
            table.Totals = TotalSearch.WithFollowers(table, totals[table.Index]);
        }

        IEnumerable<(int Table, bool IsFinished)> Needs((int Table, bool IsFinished) stage)
        {
            var table = tables[stage.Table];
            var children = totals[stage.Table].SelectMany(total => total.Aggregates)
                .Select(each => each.Aggregate.Child);
            return stage.IsFinished
                ? children.Select(child => (child, true))
                    .Concat(table.Parents.Append(table).Select(each => (each.Index, false)))
                : table.EarlyLinks.Select(link => (table.Parents[link].Index, table.SeesTotals[link]));
        }

        foreach (var table in tables.Where(table => table.IsSimulated))
        {
            foreach (int link in table.EarlyLinks.Where(link => table.Parents[link].Totals.Length > 0))
            {
                HashSet<(int Table, bool IsFinished)> needed = [];
                Stack<(int Table, bool IsFinished)> waiting = new([(table.Parents[link].Index, true)]);
                while (waiting.TryPop(out var stage))
                {
                    Needs(stage).Where(needed.Add).ToList().ForEach(waiting.Push);
                }

                table.SeesTotals[link] = !needed.Contains((table.Index, false));
            }
        }
    }

    // Where every child has the parent's value, so have their least and greatest. The parent's is then drawn first.
    private static bool IsParentsCopy(RealTable child, Aggregate aggregate, int column)
    {
        var ofParent = ColumnPath.Own(column).Behind(aggregate.Link);
        return aggregate.Factors is [var only]
            && Agreement.Of(child, only, ofParent, leastShare: 1, _ => true) is { IsNearlyAlways: true };
    }
}
