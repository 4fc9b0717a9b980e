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
    public static FoundCondition? Equality(RealTable table, int link, WorkContext context)
    {
        int[] ofParent = [.. table.Parents[link].KnownColumns(withTotals: false)];
        FoundCondition? best = null;
        double leastChance = double.MaxValue;
        foreach (var known in KnownPaths(table, link))
        {
            foreach (int column in ofParent)
            {
                context.ThrowIfStopped();
                if (ClearAgreement(table, link, known, column) is { } agreement && agreement.Chance < leastChance)
                {
                    best = new(new(known, ParentRelation.Equal, column), agreement.Rows, agreement.Disagreeing);
                    leastChance = agreement.Chance;
                }
            }
        }

        return best;
    }

    /// <param name="rows">The table's safe rows, with its working columns.</param>
    /// <param name="time">The position there of a history's time, if that is a date.</param>
    public static List<FoundCondition> Orders(
        RealTable table, int link, JoinedRows rows, int? time, WorkContext context)
    {
        var dates = KnownPaths(table, link).Where(path => path.Links.Length <= 1 && IsDate(table.ReadColumnAt(path)));
        if (time is { } own && !RealTable.IsFilledLast(table.Links[link]))
        {
            dates = dates.Prepend(ColumnPath.Own(own));
        }

        var parent = table.Parents[link];
        var parentDates = parent.KnownColumns(withTotals: false).Where(c => IsDate(parent.Source.Table.Columns[c]));
        var found =
            from known in dates
            from ofParent in parentDates
            from relation in new[] { ParentRelation.NotLater, ParentRelation.NotEarlier }
            select Confirmed(new(known, relation, ofParent), rows, link, context);
        return [.. found.OfType<FoundCondition>().Take(MostOrders)];
    }

    /// <summary>Null unless a known cell nearly always equals the parent's, and chance does not explain it.</summary>
    private static Agreement? ClearAgreement(RealTable table, int link, ColumnPath known, int parentColumn)
    {
        var parent = table.Parents[link];
        var origin = OriginOf(table.TableAt(known), known.Column);
        bool isOneKey = origin == OriginOf(parent, parentColumn) && origin.Table.IsReferenced(origin.Column);

        // A table's own key equals no other row's, and two tables' running numbers agree by accident.
        var knownColumn = table.ReadColumnAt(known);
        bool areNamesakes = !IsKey(parent, parentColumn) && !knownColumn.IsTime
            && ColumnNames.Comparer.Equals(knownColumn.Name, parent.Columns[parentColumn].Name);
        if (!isOneKey && !areNamesakes)
        {
            return null;
        }

        double leastOfKeys = table.Links[link].Role == LinkRole.Cycle ? 0 : LeastSurprisalOfKeys;
        double least = isOneKey ? leastOfKeys : LeastSurprisal;
        bool AreKnown(int row) => !double.IsNaN(table.AsRead.At(known, row) + table.AsRead.ParentRows(link)[row]);
        var agreement = Agreement.Of(table, known, ColumnPath.Own(parentColumn).Behind(link), leastShare: 1, AreKnown);
        return agreement is { IsNearlyAlways: true } && agreement.Surprisal > least ? agreement : null;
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
        HashSet<(RealTable Table, int Column)> seen = [];
        while (seen.Add((table, column)) && table.NamedBy(column) is { } named)
        {
            (table, column) = named;
        }

        return (table, column);
    }

    private static FoundCondition? Confirmed(ParentCondition condition, JoinedRows rows, int link, WorkContext context)
    {
        context.ThrowIfStopped();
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
