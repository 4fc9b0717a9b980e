using Simulation.Links;
using Simulation.Quality;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>The figures of one link, in the real and in the simulated tables.</summary>
internal sealed class ComparedLink
{
    private const int MostRows = 20_000;
    private const int MostColumns = 30;
    private const int MostRelations = 20;
    private const double Weak = 0.1;

    private readonly ComparedDatabases databases;
    private readonly ComparedTable child;
    private readonly ComparedTable parent;

    public ComparedLink(ComparedDatabases databases, Link link, ComparedTable[] tables, WorkContext context)
    {
        (this.databases, Link, child, parent) = (databases, link, tables[link.Table], tables[link.Parent]);
        (Real, Simulated) = (databases.Real.JoinOf(link)!, databases.Simulated.JoinOf(link));
        (RealCounts, SimulatedCounts) = (databases.Real.CountChildren(link), databases.Simulated.CountChildren(link));
        if (Simulated is null || Simulated.CountMatched() == 0 || Real.CountMatched() == 0)
        {
            ScaledCounts = SimulatedCounts;
            return;
        }

        // A list does not grow with the database, so its rows have more children in a larger one.
        double scale = IsToList ? RealCounts.Sum() / SimulatedCounts.Sum() : 1;
        ScaledCounts = Array.ConvertAll(SimulatedCounts, count => Math.Round(count * scale));
        CountScore = Similarity.Shape(
            Column.OfNumbers("", RealCounts), Column.OfNumbers("", ScaledCounts), context.Cancellation);
        Relations =
        [
            .. RelationsOfRows(context).Concat(IsToList ? [] : RelationsOfCounts())
                .Where(relation => relation.Severity != Severity.None || Math.Abs(relation.Real) >= Weak)
                .OrderByDescending(relation => relation.Severity)
                .ThenByDescending(relation =>
                    relation.Severity == Severity.None ? Math.Abs(relation.Real) : relation.Difference)
                .Take(MostRelations),
        ];
    }

    /// <summary>As it was found in the real tables.</summary>
    public Link Link { get; }

    public string Text => databases.Linked.TextOf(Link);

    public Link Real { get; }

    /// <summary>Null if the simulated child or its columns are missing.</summary>
    public Link? Simulated { get; }

    /// <summary>Whether the parent's real rows are passed on.</summary>
    public bool IsToList => parent.Pair.IsPassedOn;

    /// <summary>Each real parent's number of children.</summary>
    public double[] RealCounts { get; }

    public double[] SimulatedCounts { get; }

    /// <summary>The same, but for a list as if the simulated child had as many rows as the real one.</summary>
    public double[] ScaledCounts { get; }

    public double? CountScore { get; }

    public RelationComparison[] Relations { get; } = [];

    public IReadOnlyList<LinkRuleScore> Rules { get; init; } = [];

    /// <summary>The rows that name no parent.</summary>
    public static int CountEmpty(Link link) => link.ParentRows.Length - link.CountMatched() - link.Orphans;

    public LinkComparison ToResult(Severity severity)
    {
        static double? EmptyShare(Link? link) =>
            link is { ParentRows.Length: > 0 } ? (double)CountEmpty(link) / link.ParentRows.Length : null;
        static double? Mean(IEnumerable<double> numbers) => numbers.Cast<double?>().Average();
        static double? Childless(double[] counts) => Mean(counts.Select(count => count == 0 ? 1.0 : 0));
        return new()
        {
            Text = Text,
            Table = child.Pair.Name,
            Parent = parent.Pair.Name,
            Role = Link.Role,
            Severity = severity,
            RealOrphans = Real.Orphans,
            Orphans = Simulated?.Orphans,
            RepeatedKeys = databases.Simulated.RepeatsOf(Link.Parent, Link.ParentColumns),
            RealEmptyShare = EmptyShare(Real),
            SimulatedEmptyShare = EmptyShare(Simulated),
            CountScore = CountScore,
            RealMeanChildren = Mean(RealCounts),
            SimulatedMeanChildren = Mean(SimulatedCounts),
            RealChildlessShare = Childless(RealCounts),
            SimulatedChildlessShare = Childless(SimulatedCounts),
            Relations = new(Relations),
            Rules = new(Rules.Select(rule => rule.Result)),
        };
    }

    /// <summary>How many simulated orphans name a real parent, by a key that is more than a row's number.</summary>
    public int CountOrphansWithRealKeys()
    {
        var keys = Link.ParentColumns.Select(column => parent.Pair.Real.Columns[column]);
        if (Simulated is not { Orphans: > 0 } || parent.Pair.Linked.IsKept
            || keys.All(key => key.IsTime || KeyColumns.AreRowNumbers(key)))
        {
            return 0;
        }

        int[] inReal = databases.Simulated.Join(Link, databases.Real)!.ParentRows;
        return inReal.Where((realParent, row) => realParent >= 0 && Simulated.ParentRows[row] < 0).Count();
    }

    private static int[] Sample(IEnumerable<int> rows)
    {
        int[] all = [.. rows];
        return all.Length <= MostRows
            ? all
            : Array.ConvertAll(new RandomStream(0, "related rows").Permutation(all.Length)[..MostRows], i => all[i]);
    }

    private List<RankedColumn> Rank(ComparedTable table, int[] except, int[] realRows, int[] simulatedRows) =>
    [
        .. Enumerable.Range(0, table.Pair.Real.Columns.Count).Except(except).Where(table.IsData)
            .Select(column => table.Pair.Align(column, databases.Simulated))
            .OfType<(Column Real, Column Other)>()
            .Take(MostColumns)
            .Select(both => new RankedColumn(
                $"{table.Pair.Name}.{both.Real.Name}",
                both.Real.IsNumeric,
                both.Real.Take(realRows).Values,
                both.Other.Take(simulatedRows).Values)),
    ];

    private List<RelationComparison> RelationsOfRows(WorkContext context)
    {
        static int[] WithParent(Link link) =>
            Sample(Enumerable.Range(0, link.ParentRows.Length).Where(row => link.ParentRows[row] >= 0));
        var (realRows, simulatedRows) = (WithParent(Real), WithParent(Simulated!));
        int[] realParents = Array.ConvertAll(realRows, row => Real.ParentRows[row]);
        int[] simulatedParents = Array.ConvertAll(simulatedRows, row => Simulated!.ParentRows[row]);

        // A list is the same in both databases, so only the children are a matter of chance.
        var tables = child.Comparison?.Tables;
        var relations = new LinkRelations(IsToList
            ? (Math.Min(realRows.Length, tables?.RealGroups.Count ?? MostRows),
                Math.Min(simulatedRows.Length, tables?.SimulatedGroups.Count ?? MostRows))
            : (EffectiveCount(realParents), EffectiveCount(simulatedParents)));
        var ofChild = Rank(child, Link.Columns, realRows, simulatedRows);
        List<RelationComparison> found = [];
        var ofParents = ofChild.Count == 0 ? [] : Rank(parent, Link.ParentColumns, realParents, simulatedParents);
        foreach (var ofParent in ofParents)
        {
            context.ThrowIfStopped();
            found.AddRange(ofChild.Select(column => relations.Compare(ofParent, column)).OfType<RelationComparison>());
        }

        return found;
    }

    /// <summary>Kish's effective sample size. A few parents with most of the children count as only a few.</summary>
    private static int EffectiveCount(int[] parentOfRows) => (int)(Math.Pow(parentOfRows.Length, 2)
        / parentOfRows.GroupBy(row => row).Sum(family => Math.Pow(family.Count(), 2)));

    private IEnumerable<RelationComparison> RelationsOfCounts()
    {
        int[] real = Sample(Enumerable.Range(0, RealCounts.Length));
        int[] simulated = Sample(Enumerable.Range(0, SimulatedCounts.Length));
        var counts = new RankedColumn(
            name: null,
            isNumeric: true,
            Array.ConvertAll(real, row => RealCounts[row]),
            Array.ConvertAll(simulated, row => SimulatedCounts[row]));
        var relations = new LinkRelations((real.Length, simulated.Length));
        return Rank(parent, [], real, simulated)
            .Select(column => relations.Compare(column, counts))
            .OfType<RelationComparison>();
    }
}
