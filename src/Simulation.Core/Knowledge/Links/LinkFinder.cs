using Simulation.Databases;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Finds a database's keys and links. Start reading here. <see cref="GivenLinks"/> are believed, and
/// <see cref="SingleLinkSearch"/> and <see cref="CompositeLinkSearch"/> find the others. <see cref="KeptTables"/> picks
/// the lists of codes, and <see cref="LinkRoles"/> says how each link is simulated.
/// </summary>
internal static class LinkFinder
{
    /// <summary>The result does not depend on the order of the tables. Warnings say what was guessed.</summary>
    public static LinkedDatabase Find(IReadOnlyList<DatabaseTable> tables, LinkOptions options, WorkContext context)
    {
        var surveyed = SurveyedTable.Of([.. tables.OrderBy(table => table.Name, ColumnNames.Comparer)], context);
        var given = new GivenLinks(surveyed, options.Link, context);
        var dropped = new DroppedLinks(surveyed, options);
        bool IsDropped(Link link) => dropped.Has(link) && !given.FromUser.Contains(link);

        List<Link> links = [.. given.Links, .. SingleLinkSearch.Find(surveyed, given.Settled, context)];
        var linksByTable = links.Where(IsUsed).ToLookup(link => link.Table);
        links.RemoveAll(link => IsDropped(link) || CopiedColumns.IsCopy(link, linksByTable, surveyed));

        var combinations = FindCombinations(surveyed, links, context);
        var compositeKeys = surveyed
            .SelectMany(table => table.DeclaredKeys.Concat(combinations[table.Position].Found))
            .Where(key => key.Length > 1);
        links.AddRange(new CompositeLinkSearch(surveyed, [.. links, .. given.Links], context).Find([.. compositeKeys]));
        links.RemoveAll(IsDropped);
        dropped.RequireAllUsed();

        // A column that is part of a sure link needs no guess of its own.
        var used = links.FindAll(IsUsed);
        links.RemoveAll(link => !IsUsed(link)
            && used.Exists(other => other.Table == link.Table && link.Columns.All(other.Columns.Contains)));

        bool[] isKept = KeptTables.Choose(surveyed, links, options, context);
        var linked = new LinkedTable[surveyed.Length];
        context.For(surveyed.Length, t => linked[t] = new(surveyed[t].Source)
        {
            Keys = TableKeys.Of(surveyed[t], combinations[t], used, parent => surveyed[parent].RowCount),
            IsKept = isKept[t],
        });
        var database = LinkRoles.Assign(new(linked, used) { Doubtful = links.FindAll(link => !IsUsed(link)) });
        LinkWarnings.Give(database, context);
        return database;
    }

    private static bool IsUsed(Link link) => link.Role != LinkRole.Doubtful;

    private static UniqueCombinations[] FindCombinations(SurveyedTable[] tables, List<Link> links, WorkContext context)
    {
        HashSet<SurveyedColumn> linked =
            [.. links.Where(IsUsed).SelectMany(link => tables[link.Table].At(link.Columns))];
        var combinations = new UniqueCombinations[tables.Length];
        context.For(tables.Length, t => combinations[t] = new(tables[t], linked, context), "Finding keys");
        return combinations;
    }
}
