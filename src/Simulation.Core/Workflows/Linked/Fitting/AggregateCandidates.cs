using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>An aggregate, with what it gives for each real parent. That column is named as a rule spells it.</summary>
internal sealed record RealAggregate(Aggregate Aggregate, Column Real);

/// <summary>Lists the sums and extremes over a parent's children that a total might be made of.</summary>
internal static class AggregateCandidates
{
    private const int MostFactors = 12, MostFactorsWithDiscount = 6;

    public static List<RealAggregate> Of(RealTable parent, RealTable[] tables, WorkContext context)
    {
        List<RealAggregate> candidates = [];
        foreach (var child in tables.Where(table => table.IsSimulated))
        {
            foreach (int link in child.EarlyLinks.Where(link => child.Parents[link] == parent))
            {
                foreach (var (kind, factors) in TermsOf(child, link))
                {
                    context.ThrowIfStopped();
                    candidates.Add(WorkOut(new(child.Index, link, kind, factors), child, parent.RowCount));
                }
            }
        }

        return [.. candidates.DistinctBy(candidate => candidate.Real.Name)];
    }

    private static RealAggregate WorkOut(Aggregate aggregate, RealTable child, int parentCount)
    {
        double[] results = aggregate.Start(parentCount);
        aggregate.Add(child.AsRead, results);
        results = aggregate.Finish(results);
        string name = NameOf(aggregate, child);
        return aggregate.Factors is [var only] && child.ReadColumnAt(only) is { IsTime: true } time
            ? new(aggregate, new(name, time.Type, results, time.Format))
            : new(aggregate, Column.OfNumbers(name, results));
    }

    // Simple terms come first, since the first of several that fit equally well is taken.
    private static List<(AggregateKind Kind, ColumnPath[] Factors)> TermsOf(RealTable child, int link)
    {
        ColumnType TypeOf(ColumnPath path) => child.ReadColumnAt(path).Type;
        bool IsFraction(ColumnPath path) => child.ReadColumnAt(path).Present().All(cell => cell is >= 0 and <= 1);
        ColumnPath[] own = [.. child.Quantities.Take(MostFactors).Select(ColumnPath.Own)];
        var durations = own.Where(path => TypeOf(path) == ColumnType.Duration);

        // A line may lack its price, and have only its product's.
        var inherited = child.EarlyLinks
            .Where(other => other != link)
            .SelectMany(other => child.Parents[other].Quantities.Select(c => ColumnPath.Own(c).Behind(other)));
        var numbers = own.Concat(inherited).Where(path => TypeOf(path) == ColumnType.Continuous).Take(MostFactors)
            .ToList();
        var pairs = numbers.SelectMany((one, i) => numbers.Skip(i + 1).Select(other => new[] { one, other })).ToList();

        // An owner's number of children is drawn given its cells, so a rule there keeps any count that it holds.
        List<(AggregateKind Kind, ColumnPath[] Factors)> terms = [];
        if (child.Links[link].Role != LinkRole.Owner)
        {
            terms.Add((AggregateKind.Sum, []));
        }

        terms.AddRange(durations.Concat(numbers).Select(path => (AggregateKind.Sum, new[] { path })));
        terms.AddRange(pairs.Select(pair => (AggregateKind.Sum, pair)));
        foreach (var discount in numbers.Count <= MostFactorsWithDiscount ? numbers.Where(IsFraction) : [])
        {
            foreach (var pair in pairs.Where(pair => !pair.Contains(discount)))
            {
                terms.Add((AggregateKind.DiscountedSum, [.. pair, discount]));
            }
        }

        foreach (var path in own)
        {
            terms.Add((AggregateKind.Least, [path]));
            terms.Add((AggregateKind.Greatest, [path]));
        }

        return terms;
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
}
