using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Fits how many children a parent has over one link, given its cells and its earlier kinds of child.
/// </summary>
internal static class CountFit
{
    private const int MostInputs = 12, MostSiblings = 6;

    public static double[] RealCounts(RealTable child, int link)
    {
        var counts = new double[child.Parents[link].RowCount];
        foreach (int parent in child.Links[link].ParentRows.Where(row => row >= 0))
        {
            counts[parent]++;
        }

        return counts;
    }

    public static CountModel Fit(RealTable child, int link, RealTable[] tables, ConditionalFit fit)
    {
        var parent = child.Parents[link];
        var counts = Column.OfNumbers(" children", RealCounts(child, link));
        var (least, most) = ((int)counts.Values.Min(), (int)counts.Values.Max());
        if (least == most)
        {
            return new([], [], null, least, most);
        }

        var paths = parent.UsablePaths(withTotals: false);
        var inputs = InputChoice.Ranked(parent, parent.Safe, paths, [counts], parent.RowCount)
            .Where(input => input.IsClear || input.Path.Links.Length == 0)
            .Select(input => input.Path)
            .Take(MostInputs)
            .ToArray();
        var siblings = LinksTo(parent, tables)
            .TakeWhile(sibling => sibling != (child.Index, link))
            .TakeLast(MostSiblings)
            .ToArray();
        var given = inputs.Select(path => parent.Gather(path, parent.Safe))
            .Concat(siblings.Select(sibling => Column.OfNumbers("", RealCounts(tables[sibling.Table], sibling.Link))))
            .Select((column, c) => new Column($" given {c}", column.Type, column.Values, column.Format));
        int width = inputs.Length + siblings.Length;
        var model = fit.Fit(new([.. given, counts]), [.. Enumerable.Range(0, width)], [width], isWanted: IsWanted);
        return new(inputs, siblings, model, least, most);
    }

    private static bool IsWanted(Rule rule) =>
        rule.Kind is RuleKind.Formula or RuleKind.Lookup or RuleKind.Presence or RuleKind.Range;

    private static IEnumerable<(int Table, int Link)> LinksTo(RealTable parent, RealTable[] tables) =>
        from table in tables
        where table.IsSimulated
        from link in table.EarlyLinks
        where table.Parents[link] == parent
        select (table.Index, link);
}
