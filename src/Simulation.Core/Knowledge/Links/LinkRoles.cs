using Simulation.Tables;

namespace Simulation.Links;

/// <summary>Gives each link its role, and puts the tables in the order in which they can be simulated.</summary>
internal sealed class LinkRoles
{
    private const double FewEmpty = 0.05, Half = 0.5;

    // What a name or a key says about the owner outweighs all but a great difference in the number of children.
    private const double WeightOfHint = 20;

    private readonly LinkedDatabase database;
    private readonly TableTitle[] titles;
    private readonly Dictionary<Link, (double EmptyShare, double Children)> shapes;

    // For each table, the parents that must come before it.
    private readonly List<int>[] earlier;

    private LinkRoles(LinkedDatabase database)
    {
        this.database = database;
        titles = TableTitle.Of([.. database.Tables.Select(table => table.Name)]);
        shapes = database.Links.ToDictionary(link => link, ShapeOf);
        earlier = [.. database.Tables.Select(_ => new List<int>())];
    }

    /// <summary>The tables may come in any order, and the links with any roles.</summary>
    public static LinkedDatabase Assign(LinkedDatabase database) => new LinkRoles(database).Assign();

    /// <summary>
    /// The share of rows without a parent, and the mean number of children of a parent that has some.
    /// </summary>
    private static (double EmptyShare, double Children) ShapeOf(Link link)
    {
        int matched = link.CountMatched();
        int parents = link.ParentRows.Where(row => row >= 0).Distinct().Count();
        return matched == 0 ? (1, 0) : (1 - ((double)matched / link.ParentRows.Length), (double)matched / parents);
    }

    private LinkedDatabase Assign()
    {
        var closing = BreakCycles();
        HashSet<Link> owners =
        [
            .. database.Links.Where(link => CanOwn(link) && !closing.Contains(link))
                .GroupBy(link => link.Table)
                .Select(own => own.OrderBy(link => shapes[link].EmptyShare > FewEmpty).ThenBy(CostAsOwner)
                    .ThenBy(link => link.Columns[0]).First()),
        ];
        LinkRole RoleOf(Link link) => link switch
        {
            _ when database.Tables[link.Parent].IsKept => LinkRole.List,
            _ when link.Table == link.Parent => LinkRole.Hierarchy,
            _ when closing.Contains(link) => LinkRole.Cycle,
            _ => owners.Contains(link) ? LinkRole.Owner : LinkRole.Reference,
        };

        var order = ParentsFirst();
        Link[] Arrange(IEnumerable<Link> links) =>
        [
            .. links
                .Select(link => link with { Table = order.IndexOf(link.Table), Parent = order.IndexOf(link.Parent) })
                .OrderBy(link => link.Table).ThenBy(link => link.Columns[0]).ThenBy(link => link.Columns.Length)
                .ThenBy(link => link.Parent),
        ];
        var links = database.Links.Select(link => link with { Role = RoleOf(link), IsCovered = IsCovered(link) });
        return new([.. order.Select(table => database.Tables[table])], Arrange(links))
        {
            Doubtful = Arrange(database.Doubtful),
        };
    }

    /// <summary>
    /// Takes the links from the strongest down, so that one which closes a cycle is the weakest in it.
    /// </summary>
    private HashSet<Link> BreakCycles()
    {
        // Of store.manager_staff_id and staff.store_id, the plainer name is the stronger link.
        int NameLength(Link link) => link.Columns.Sum(column => database.Tables[link.Table].Table.Names[column].Length)
            - database.Tables[link.Parent].Name.Length;
        var strongestFirst = database.Links.Where(link => link.Table != link.Parent)
            .OrderBy(link => shapes[link].EmptyShare)
            .ThenBy(MayBeNull)
            .ThenByDescending(link => shapes[link].Children)
            .ThenBy(NameLength)
            .ThenBy(database.TextOf, StringComparer.Ordinal);
        HashSet<Link> closing = [];
        foreach (var link in strongestFirst)
        {
            if (Descends(link.Parent, link.Table))
            {
                closing.Add(link);
            }
            else
            {
                earlier[link.Table].Add(link.Parent);
            }
        }

        return closing;
    }

    private bool MayBeNull(Link link)
    {
        var table = database.Tables[link.Table];
        return link.Columns.Any(column => table.Source.Schema.Find(table.Table.Names[column])?.IsNullable ?? true);
    }

    private bool Descends(int table, int ancestor)
    {
        HashSet<int> seen = [table];
        var open = new Stack<int>(seen);
        while (open.TryPop(out int next))
        {
            earlier[next].Where(seen.Add).ToList().ForEach(open.Push);
        }

        return seen.Contains(ancestor);
    }

    private List<int> ParentsFirst()
    {
        var waiting = Enumerable.Range(0, earlier.Length)
            .OrderByDescending(table => database.Tables[table].IsKept)
            .ThenBy(table => database.Tables[table].Name, ColumnNames.Comparer)
            .ToList();
        var isPlaced = new bool[earlier.Length];
        List<int> order = [];
        while (waiting.Count > 0)
        {
            int next = waiting.Find(table => earlier[table].TrueForAll(parent => isPlaced[parent]));
            waiting.Remove(next);
            isPlaced[next] = true;
            order.Add(next);
        }

        return order;
    }

    private bool CanOwn(Link link) => link.Table != link.Parent && !database.Tables[link.Parent].IsKept
        && shapes[link].EmptyShare < Half && !IsCovered(link);

    /// <summary>
    /// The owner is the parent with the fewest children. That alone would give an invoice's line to its track, since
    /// most tracks are sold once or never, so names and keys have a say too.
    /// </summary>
    private double CostAsOwner(Link link)
    {
        bool isNamedAfter = titles[link.Table].Subject.StartsWith(titles[link.Parent].Subject);
        bool IsLinked(int column) =>
            database.Links.Any(other => other.Table == link.Table && other.Columns.Contains(column));
        bool numbersWithin = database.Tables[link.Table].Keys.Any(key => key.Length > link.Columns.Length
            && link.Columns.All(key.Contains) && !key.Except(link.Columns).Any(IsLinked));
        bool isLookedUp = titles[link.Parent].SaysList || titles[link.Parent].SaysAddresses;
        int hints = (isNamedAfter ? 1 : 0) + (numbersWithin ? 1 : 0) - (isLookedUp ? 1 : 0);
        return shapes[link].Children / Math.Pow(WeightOfHint, hints);
    }

    private bool IsCovered(Link link) => database.Links.Any(wider =>
    {
        if (wider.Table != link.Table || wider.Parent == link.Table || wider.Columns.Length <= link.Columns.Length
            || !link.Columns.All(wider.Columns.Contains)
            || shapes[wider].EmptyShare > shapes[link].EmptyShare + FewEmpty)
        {
            return false;
        }

        int[] inParent =
            Array.ConvertAll(link.Columns, column => wider.ParentColumns[Array.IndexOf(wider.Columns, column)]);
        return database.Links.Any(onward => onward.Table == wider.Parent && onward.Parent == link.Parent
            && onward.Columns.SequenceEqual(inParent) && onward.ParentColumns.SequenceEqual(link.ParentColumns));
    });
}
