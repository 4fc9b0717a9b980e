using Simulation.Entities;
using Simulation.Links;
using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>
/// Hands one table to the comparison of single tables. Keys that only count rows are left out, and so are links to
/// simulated parents. A link to a kept list is a category, and the link to the rows' owner is their entity.
/// </summary>
internal sealed class ComparedTable
{
    private readonly ComparedDatabases databases;
    private readonly Link? owner;
    private readonly HashSet<int> listColumns;

    public ComparedTable(
        ComparedDatabases databases,
        TablePair[] pairs,
        int position,
        RealValueIndex realValues,
        long seed,
        WorkContext context)
    {
        (this.databases, Pair) = (databases, pairs[position]);
        var links = databases.Linked.Links.Where(link => link.Table == position).ToList();
        var toSimulated = links.FindAll(link => !pairs[link.Parent].KeepsKeys);
        listColumns = [.. Pair.Keys.Links.Except(toSimulated.SelectMany(link => link.Columns))];

        owner = toSimulated.Find(link => link.Role == LinkRole.Owner && HasFamilies(databases.Real.JoinOf(link)));
        WithDetails = [.. Enumerable.Range(0, Pair.Real.Columns.Count).Where(c => HasForeignDetails(c, realValues))];
        if (Pair.Status != TableStatus.Simulated || Pair.Real.RowCount == 0)
        {
            return;
        }

        try
        {
            Comparison = Compare(seed, context);
        }
        catch (SimulationException error) when (error.Fault == Fault.BadData)
        {
            Failure = error.Message;
        }
    }

    public TablePair Pair { get; }

    /// <summary>Null if the table is not simulated, has only keys, or could not be compared.</summary>
    public Comparison? Comparison { get; }

    /// <summary>Why it could not be compared, if so.</summary>
    public string? Failure { get; }

    /// <summary>The column that stands for each row's owner in <see cref="Comparison"/>, if one does.</summary>
    public string? OwnerColumn => owner is null ? null : Pair.Real.Names[owner.Columns[0]];

    /// <summary>The real columns that are not personal by themselves, but hold details from other tables.</summary>
    private HashSet<int> WithDetails { get; }

    /// <summary>Whether a column is a quantity or a category, which means the same in both databases.</summary>
    public bool IsData(int column) => listColumns.Contains(column)
        || !(Pair.Keys.All.Contains(column) || Pair.Real.Columns[column].Type == ColumnType.Identifier
            || Pair.Scan?[column] is not null || WithDetails.Contains(column));

    private static bool HasFamilies(Link? link) =>
        link is not null && Partition.Of(OwnerNumbers(link)) is { Count: > 1, Repeated.Length: > 0 };

    private static double[] OwnerNumbers(Link link) =>
        Array.ConvertAll(link.ParentRows, row => row < 0 ? double.NaN : row);

    private bool HasForeignDetails(int c, RealValueIndex realValues) =>
        Pair.Scan?[c] is null && Pair.Scan?.TextAt(c) is { Source.Type: not ColumnType.Identifier } text
        && !Pair.Keys.All.Contains(c)
        && text.Values.Any(value => realValues.FindIn(value).Any(found => !found.IsRemark));

    private Comparison? Compare(long seed, WorkContext context)
    {
        var names = Pair.Real.Names;
        bool IsCompared(int c) => Pair.Keys.All.Contains(c)
            ? databases.Simulated.ColumnAt(Pair.Position, c) is not null
                && (listColumns.Contains(c) || (Pair.Keys.Own.Contains(c) && !Pair.RowNumberKeys.Contains(c)))
            : databases.Simulated.ComparableAt(Pair.Position, c) is not null;
        int[] columns = [.. Enumerable.Range(0, names.Count).Where(IsCompared)];
        if (Array.TrueForAll(columns, c => Array.TrueForAll(Pair.Real.Columns[c].Values, double.IsNaN)))
        {
            return null;
        }

        // Names alone make no history. An owner's key that is a date is a column of data already.
        bool hasOwner = owner is not null && columns.Any(IsData) && !columns.Contains(owner.Columns[0])
            && databases.Simulated.JoinOf(owner)?.CountMatched() > 0;
        var real = TableOf(databases.Real, columns, hasOwner)!;
        string[] linkColumns =
            [.. listColumns.Select(c => names[c]).Concat(hasOwner ? [OwnerColumn!] : []).Intersect(real.Names)];
        var pseudonyms = Pair.Personal.Pseudonyms
            .Concat(WithDetails.Select(c => (Pattern: names[c], Kind: PersonalKind.Text)));
        var personal = Pair.Personal with
        {
            Pseudonyms = [.. pseudonyms.Where(entry => real.Names.Except(linkColumns).Contains(entry.Pattern))],
            KeepValue = [.. Pair.Personal.KeepValue.Intersect(real.Names).Union(linkColumns)],
        };
        var tables = ComparisonTables.Of(
            real,
            TableOf(databases.Simulated, columns, hasOwner)!,
            personal,
            new() { Entity = hasOwner ? [OwnerColumn!] : [] },
            context,
            Pair.HasHoldout ? TableOf(databases.Holdout!, columns, hasOwner) : null);
        tables = tables with { LinkColumns = linkColumns, IsInDatabase = true, AreOurOwn = databases.AreOurOwn };
        var rules = databases.RulesOf(databases.RealTables[Pair.Position]).ToOptions();
        var fitting = rules.Given.Where(rule => GivenRuleCheck.TryOn(tables.WholeReal, rule, context) is not null);
        return new(tables, rules with { Given = [.. fitting], GivenForHistories = [] }, seed, context);
    }

    /// <summary>Null if that database lacks one of the columns.</summary>
    private Table? TableOf(JoinedTables side, int[] positions, bool hasOwner)
    {
        List<Column?> columns = [.. positions.Select(c => ColumnOf(side, c))];
        if (hasOwner)
        {
            columns.Insert(0, side.JoinOf(owner!) is { } joined ? OwnerOfRows(joined) : null);
        }

        return columns.Contains(null) ? null : new([.. columns.OfType<Column>()]);
    }

    private Column? ColumnOf(JoinedTables side, int c)
    {
        bool isKey = Pair.Keys.All.Contains(c);
        if ((isKey ? side.ColumnAt(Pair.Position, c) : side.ComparableAt(Pair.Position, c)) is not { } found)
        {
            return null;
        }

        var type = listColumns.Contains(c) ? ColumnType.Nominal : ColumnType.Identifier;
        var column = isKey ? KeyColumns.AsText(found, type) : found;
        return new(Pair.Real.Names[c], column.Type, column.Values, column.Format);
    }

    private Column OwnerOfRows(Link link)
    {
        var owners = Partition.Of(OwnerNumbers(link));
        double[] cells = Array.ConvertAll(owners.Groups, group => group < 0 ? double.NaN : group);
        object[] numbers = [.. Enumerable.Range(1, owners.Count).Select(number => $"{number}")];
        return new(OwnerColumn!, ColumnType.Nominal, cells, new LevelFormat(numbers));
    }
}
