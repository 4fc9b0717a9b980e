using Simulation.Links;
using Simulation.Numerics;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>A parent's column that a formula gives from its children.</summary>
/// <param name="Aggregates">Those that the formula reads, each with its real cells.</param>
/// <param name="Formula">As -Rule takes it, with the aggregates' names as columns.</param>
internal sealed record FoundTotal(int Column, (Aggregate Aggregate, Column Real)[] Aggregates, string Formula);

/// <summary>Finds totals, such as an invoice's, which is the sum of its lines and perhaps its freight.</summary>
internal static class TotalSearch
{
    private const int MostFactors = 12, MostFactorsWithDiscount = 6, MostTried = 3, LeastValues = 3;

    // A total is hardly a sum's plus something else unless the two go together at least so well.
    private const double LeastCorrelation = 0.5;

    // A column that goes this well with a total, such as its tax, is drawn after it.
    private const double CorrelationOfFollowers = 0.3;

    public static List<FoundTotal> Find(RealTable parent, RealTable[] tables, TableRules rules, WorkContext context)
    {
        int[] quantities = parent.IsSimulated ? [.. QuantitiesOf(parent)] : [];
        var candidates = quantities.Length == 0 ? [] : Candidates(parent, tables, context);
        var best = quantities
            .Select(column => (Column: column, Aggregates: MostAlike(parent.Columns[column], candidates)))
            .Where(each => each.Aggregates.Count > 0)
            .OrderByDescending(each => each.Aggregates[0].Correlation);

        // Where Total = sum + Freight, Freight = Total - sum must not follow.
        List<FoundTotal> found = [];
        HashSet<int> inputs = [];
        foreach (var (column, alike) in best.Where(each => !inputs.Contains(each.Column)))
        {
            int[] others = [.. quantities.Except([column, .. found.Select(total => total.Column)])];
            var aggregates = alike.ConvertAll(each => (each.Aggregate, each.Real));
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
        var followers = QuantitiesOf(parent).Where(column => Follows(parent.Columns[column]));
        return [.. totals.Select(total => total.Column).Union(followers).Order()];
    }

    private static IEnumerable<int> QuantitiesOf(RealTable table) => table.FreeColumns.Where(column =>
        table.Columns[column] is { Type: ColumnType.Continuous or ColumnType.Date or ColumnType.Duration,
            IsConstant: false }
        && !table.IsReferenced(column) && !table.Source.Keys.Take(1).Any(key => key.Contains(column)));

    private static List<(Aggregate Aggregate, Column Real)> Candidates(
        RealTable parent, RealTable[] tables, WorkContext context)
    {
        List<(Aggregate, Column)> candidates = [];
        foreach (var child in tables.Where(table => table.IsSimulated))
        {
            foreach (int link in child.EarlyLinks.Where(link => child.Parents[link] == parent))
            {
                foreach (var (kind, factors) in TermsOf(child, link))
                {
                    context.ThrowIfStopped();
                    var aggregate = new Aggregate(child.Index, link, kind, factors);
                    double[] results = aggregate.Start(parent.RowCount);
                    aggregate.Add(child.AsRead, results);
                    var like = factors is [var only] ? child.ReadColumnAt(only) : null;
                    string name = NameOf(aggregate, child);
                    candidates.Add((aggregate, like is { IsTime: true }
                        ? new(name, like.Type, aggregate.Finish(results), like.Format)
                        : Column.OfNumbers(name, aggregate.Finish(results))));
                }
            }
        }

        return [.. candidates.DistinctBy(candidate => candidate.Item2.Name)];
    }

    // Simple terms come first, since the first of several that fit equally well is taken.
    private static IEnumerable<(AggregateKind Kind, ColumnPath[] Factors)> TermsOf(RealTable child, int link)
    {
        bool IsNumber(ColumnPath path) => child.ReadColumnAt(path).Type == ColumnType.Continuous;
        bool IsFraction(ColumnPath path) => child.ReadColumnAt(path).Present().All(cell => cell is >= 0 and <= 1);
        ColumnPath[] own = [.. QuantitiesOf(child).Take(MostFactors).Select(ColumnPath.Own)];

        // A line may lack its price, and have only its product's.
        var inherited = child.EarlyLinks.Where(other => other != link).SelectMany(other =>
            QuantitiesOf(child.Parents[other]).Select(column => ColumnPath.Own(column).Behind(other)));
        ColumnPath[] numbers = [.. own.Concat(inherited).Where(IsNumber).Take(MostFactors)];
        var pairs = numbers.SelectMany((one, i) => numbers.Skip(i + 1).Select(other => new[] { one, other })).ToList();

        // An owner's number of children is drawn given its cells, so a rule there keeps any count that it holds.
        ColumnPath[][] count = child.Links[link].Role == LinkRole.Owner ? [] : [[]];
        var singles = own.Where(path => child.ReadColumnAt(path).Type == ColumnType.Duration).Concat(numbers);
        var sums = count.Concat(singles.Select(path => new[] { path })).Concat(pairs);
        var discounted = numbers.Length > MostFactorsWithDiscount ? [] : numbers.Where(IsFraction).SelectMany(
            discount => pairs.Where(pair => !pair.Contains(discount)).Select(pair => pair.Append(discount).ToArray()));
        AggregateKind[] extremes = [AggregateKind.Least, AggregateKind.Greatest];
        return sums.Select(factors => (AggregateKind.Sum, factors))
            .Concat(discounted.Select(factors => (AggregateKind.DiscountedSum, factors)))
            .Concat(own.SelectMany(path => extremes.Select(kind => (kind, new[] { path }))));
    }

    private static string NameOf(Aggregate aggregate, RealTable child)
    {
        string[] names = Array.ConvertAll(aggregate.Factors, child.NameOf);
        return aggregate.Kind switch
        {
            AggregateKind.Sum => names.Length == 0 ? $"count({child.Name})" : $"sum({string.Join(" * ", names)})",
            AggregateKind.DiscountedSum => $"sum({names[0]} * {names[1]} * (1 - {names[2]}))",
            AggregateKind.Least => $"min({names[0]})",
            _ => $"max({names[0]})",
        };
    }

    private static List<(Aggregate Aggregate, Column Real, double Correlation)> MostAlike(
        Column column, List<(Aggregate Aggregate, Column Real)> candidates) =>
    [
        .. candidates.Where(each => each.Real.Type == column.Type)
            .Select(each => (each.Aggregate, each.Real, Descriptive.Correlation(column.Values, each.Real.Values)))
            .Where(each => each.Item3 >= LeastCorrelation)
            .OrderByDescending(each => Math.Round(each.Item3, 9))
            .Take(MostTried),
    ];

    private static (FoundTotal Total, int[] Inputs)? FormulaFor(
        RealTable parent, int column, int[] others, List<(Aggregate Aggregate, Column Real)> aggregates,
            WorkContext context)
    {
        var target = parent.Columns[column];
        var table =
            new Table([target, .. aggregates.Select(each => each.Real), .. others.Select(c => parent.Columns[c])]);
        int equal = aggregates.FindIndex(each => IsEqual(target, each.Real));
        if (equal >= 0)
        {
            return (new(
                column, [aggregates[equal]], $"{RuleSyntax.Name(table, 0)} = {RuleSyntax.Name(table, 1 + equal)}"), []);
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
