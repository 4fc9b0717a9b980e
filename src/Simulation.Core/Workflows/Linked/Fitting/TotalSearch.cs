using Simulation.Numerics;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>A parent's column that a formula gives from its children.</summary>
/// <param name="Aggregates">Those that the formula reads, each with its real cells.</param>
/// <param name="Formula">As -Rule takes it, with the aggregates' names as columns.</param>
internal sealed record FoundTotal(int Column, RealAggregate[] Aggregates, string Formula);

/// <summary>Finds totals, such as an invoice's, which is the sum of its lines and perhaps its freight.</summary>
internal static class TotalSearch
{
    private const int MostTried = 3, LeastValues = 3;

    // A total is hardly a sum's plus something else unless the two go together at least so well.
    private const double LeastCorrelation = 0.5;

    // A column that goes this well with a total, such as its tax, is drawn after it.
    private const double CorrelationOfFollowers = 0.3;

    public static List<FoundTotal> Find(RealTable parent, RealTable[] tables, TableRules rules, WorkContext context)
    {
        if (!parent.IsSimulated || parent.Quantities.Length == 0)
        {
            return [];
        }

        var candidates = AggregateCandidates.Of(parent, tables, context);
        var likeliestFirst = parent.Quantities
            .Select(column => (Column: column, Alike: MostAlike(parent.Columns[column], candidates, context)))
            .Where(each => each.Alike.Count > 0)
            .OrderByDescending(each => each.Alike[0].Correlation);

        // Where Total = sum + Freight, Freight = Total - sum must not follow.
        List<FoundTotal> found = [];
        HashSet<int> inputs = [];
        foreach (var (column, alike) in likeliestFirst.Where(each => !inputs.Contains(each.Column)))
        {
            int[] others = [.. parent.Quantities.Except([column, .. found.Select(total => total.Column)])];
            var aggregates = alike.ConvertAll(each => each.Candidate);
            if (FormulaFor(parent, column, others, aggregates, context) is var (total, read)
                && !rules.Drops(total.Formula, [parent.Columns[column].Name]))
            {
                found.Add(total);
                inputs.UnionWith(read);
            }
        }

        return found;
    }

    /// <summary>The totals, and the columns that go with them and so must be drawn after them.</summary>
    public static int[] WithFollowers(RealTable parent, List<FoundTotal> totals)
    {
        bool Follows(Column column) => !column.IsTime && totals.Exists(total =>
            parent.Columns[total.Column] is { IsTime: false } sum
            && Math.Abs(Descriptive.Correlation(column.Values, sum.Values)) >= CorrelationOfFollowers);
        var followers = parent.Quantities.Where(column => Follows(parent.Columns[column]));
        return [.. totals.Select(total => total.Column).Union(followers).Order()];
    }

    private static List<(RealAggregate Candidate, double Correlation)> MostAlike(
        Column column, List<RealAggregate> candidates, WorkContext context)
    {
        List<(RealAggregate Candidate, double Correlation)> alike = [];
        foreach (var candidate in candidates.Where(candidate => candidate.Real.Type == column.Type))
        {
            context.ThrowIfStopped();
            double correlation = Descriptive.Correlation(column.Values, candidate.Real.Values);
            if (correlation >= LeastCorrelation)
            {
                alike.Add((candidate, correlation));
            }
        }

        return [.. alike.OrderByDescending(each => Math.Round(each.Correlation, 9)).Take(MostTried)];
    }

    /// <returns>Null if there is no formula. The inputs are the other columns that it reads.</returns>
    private static (FoundTotal Total, int[] Inputs)? FormulaFor(
        RealTable parent, int column, int[] others, List<RealAggregate> aggregates, WorkContext context)
    {
        var target = parent.Columns[column];
        var otherColumns = others.Select(other => parent.Columns[other]);
        var table = new Table([target, .. aggregates.Select(each => each.Real), .. otherColumns]);
        if (aggregates.Find(each => IsEqual(target, each.Real)) is { } equal)
        {
            return (new(column, [equal], TableRules.Spell(target.Name, "=", equal.Real.Name)), []);
        }

        // An order's date that equals its first line's is the line's copy of it, and no total.
        if (target.IsTime)
        {
            return null;
        }

        var survey = new Survey(table, context);
        var rule = new FormulaSearch(survey).Find(survey.Facts[0], barred: [0]).FirstOrDefault()?.Rule;
        var read = aggregates.Where((_, a) => rule?.Columns.Contains(1 + a) == true).ToArray();
        int[] inputs = [.. others.Where((_, o) => rule?.Columns.Contains(1 + aggregates.Count + o) == true)];
        bool isOfSum = read.Any(each => each.Aggregate.Kind is AggregateKind.Sum or AggregateKind.DiscountedSum);
        return isOfSum ? (new(column, read, rule!.Describe(table)), inputs) : null;
    }

    private static bool IsEqual(Column target, Column aggregate)
    {
        var pairs = target.Values.Zip(aggregate.Values).Where(pair => !double.IsNaN(pair.First + pair.Second)).ToList();
        int broken = pairs.Count(pair => !RuleCells.AreSame(pair.First, pair.Second));
        return 100 * broken < pairs.Count && pairs.DistinctBy(pair => pair.First).Count() >= LeastValues;
    }
}
