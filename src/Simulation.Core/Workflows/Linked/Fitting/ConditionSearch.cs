using Simulation.Links;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>A condition on a link's parent, with the real rows that it applies to and those that break it.</summary>
internal sealed record FoundCondition(ParentCondition Condition, int Rows, int BrokenRows);

/// <summary>
/// Finds what limits the parent that a row picks: that it has a value in common with the row's other parents, or a date
/// before or after one of theirs.
/// </summary>
internal static class ConditionSearch
{
    private const double LeastSurprisal = 12, LeastSurprisalOfKeys = 5;
    private const int MostOrders = 4;

    /// <summary>
    /// The most telling value that a parent shares with what is known, if any. Others tend to follow it.
    /// </summary>
    public static FoundCondition? Equality(RealTable table, int link)
    {
        var parent = table.Parents[link];
        int[] ofParent = [.. parent.KnownColumns(withTotals: false)];
        bool isCycle = table.Links[link].Role == LinkRole.Cycle;
        List<(ParentCondition Condition, Agreement Agreement)> found = [];
        foreach (var known in KnownPaths(table, link))
        {
            var origin = OriginOf(table.TableAt(known), known.Column);
            foreach (int column in ofParent)
            {
                // A table's own key equals no other row's, and two tables' running numbers agree by accident.
                bool isOneKey = origin == OriginOf(parent, column) && origin.Table.IsReferenced(origin.Column);
                bool areNamesakes = !IsKey(parent, column) && !table.ReadColumnAt(known).IsTime
                    && ColumnNames.Comparer.Equals(table.ReadColumnAt(known).Name, parent.Columns[column].Name);
                var other = ColumnPath.Own(column).Behind(link);
                bool AreKnown(int row) =>
                    !double.IsNaN(table.AsRead.At(known, row) + table.AsRead.ParentRows(link)[row]);
                if ((isOneKey || areNamesakes)
                    && Agreement.Of(table, known, other, leastShare: 1, AreKnown) is { IsNearlyAlways: true } agreement
                    && agreement.Surprisal > (!isOneKey ? LeastSurprisal : isCycle ? 0 : LeastSurprisalOfKeys))
                {
                    found.Add((new(known, ParentRelation.Equal, column), agreement));
                }
            }
        }

        return found.OrderBy(each => each.Agreement.Chance)
            .Select(each =>
                new FoundCondition(each.Condition, each.Agreement.Rows, each.Agreement.Rows - each.Agreement.Agreeing))
            .FirstOrDefault();
    }

    /// <param name="rows">The table's safe rows, with its working columns.</param>
    /// <param name="time">The position there of a history's time, if that is a date.</param>
    public static IEnumerable<FoundCondition> Orders(RealTable table, int link, JoinedRows rows, int? time)
    {
        var parent = table.Parents[link];
        var dates = KnownPaths(table, link).Where(path => path.Links.Length <= 1 && IsDate(table.ReadColumnAt(path)));
        var found =
            from known in time is { } column && !RealTable.IsFilledLast(table.Links[link])
                ? dates.Prepend(ColumnPath.Own(column))
                : dates
            from ofParent in parent.KnownColumns(withTotals: false)
                .Where(each => IsDate(parent.Source.Table.Columns[each]))
            from relation in new[] { ParentRelation.NotLater, ParentRelation.NotEarlier }
            select Confirmed(new(known, relation, ofParent), rows, link);
        return found.OfType<FoundCondition>().Take(MostOrders);
    }

    private static bool IsDate(Column column) => column.Type == ColumnType.Date;

    private static bool IsKey(RealTable table, int column) =>
        table.Source.Keys.Any(key => key is [var only] && only == column);

    private static IEnumerable<ColumnPath> KnownPaths(RealTable table, int link)
    {
        bool isLast = RealTable.IsFilledLast(table.Links[link]);
        var own = isLast ? table.KnownColumns(withTotals: false).Select(ColumnPath.Own) : [];
        return own.Concat(table.EarlyLinks.Where(earlier => earlier < link).SelectMany(table.PathsBehind));
    }

    /// <summary>The key that a column's values come from, over any number of links.</summary>
    private static (RealTable Table, int Column) OriginOf(RealTable table, int column)
    {
        HashSet<(RealTable, int)> seen = [];
        while (seen.Add((table, column))
            && Array.FindIndex(table.Links, link => link.Columns.Contains(column)) is >= 0 and int l)
        {
            (table, column) =
                (table.Parents[l], table.Links[l].ParentColumns[Array.IndexOf(table.Links[l].Columns, column)]);
        }

        return (table, column);
    }

    private static FoundCondition? Confirmed(ParentCondition condition, JoinedRows rows, int link)
    {
        double[] known = rows.Gather(condition.Known);
        double[] ofParent = rows.Gather(ColumnPath.Own(condition.ParentColumn).Behind(link));
        int[] dated = [.. Enumerable.Range(0, rows.Count).Where(row => !double.IsNaN(known[row] + ofParent[row]))];
        int broken = dated.Count(row => condition.IsBroken(known[row], ofParent[row]));
        if (dated.Length == 0 || 100 * broken >= dated.Length)
        {
            return null;
        }

        var shuffled = new FeistelPermutation(dated.Length, 0, "parents at random");
        int byChance = dated.Where((row, i) => condition.IsBroken(known[row], ofParent[dated[shuffled.At(i)]])).Count();
        return Significance.IsSignificant(byChance, tests: 1, broken) ? new(condition, dated.Length, broken) : null;
    }
}
