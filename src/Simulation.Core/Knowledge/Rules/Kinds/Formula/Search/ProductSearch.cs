using System.Runtime.CompilerServices;
using Simulation.Numerics;

namespace Simulation.Rules;

/// <summary>
/// A beam search for products and quotients of terms. It adds a factor at a time, and keeps the few candidates that
/// correlate best with the target.
/// </summary>
internal static class ProductSearch
{
    private const int BeamWidth = 3, MostFactors = 4, Rows = 64;

    // A further factor must leave less than this share of what was unexplained, and a product must explain half.
    private const double Gain = 0.8, MostUnexplained = 0.5;

    public static bool IsProduct(Expression term) => term.Operation is Operation.Multiply or Operation.Divide;

    /// <summary>The best products, best first. Most columns have none.</summary>
    public static Expression[] Best(StepwiseRegression stepwise, Expression[] features, Survey survey)
    {
        int[] rows = [.. stepwise.Rows.Take(Rows)];
        double[] target = Array.ConvertAll(rows, row => stepwise.Target.Cells[row]);
        Candidate Measure(Expression term)
        {
            double[] values = term.Evaluate(survey.Cells, rows);
            return new(term, values, Unexplained(target, values, values, Operation.Column));
        }

        Candidate[] plain = Array.ConvertAll(features, Measure);
        Candidate[] factors = [.. plain, .. plain.SelectMany(Rates).Select(Measure)];
        Candidate[] beam = [.. plain.OrderBy(term => term.Unexplained).Take(BeamWidth)];
        List<Candidate> kept = [];
        for (int size = 2; size <= MostFactors && beam.Length > 0; size++)
        {
            var longer = beam.SelectMany(stem => Extensions(stem, factors, target))
                .Concat(beam.SelectMany(stem => Brackets(stem, plain, target)));
            var distinct = longer.OrderBy(one => one.Unexplained).DistinctBy(one => (float)one.Unexplained);
            beam = [.. distinct.Take(BeamWidth).Select(one => Measure(one.Term))];
            kept.AddRange(beam.Where(one => one.Unexplained < MostUnexplained));
        }

        // Of two that fit alike, the shorter comes first.
        double Cost(Candidate one) => Math.Max(one.Unexplained, 1e-13) * (1 + (0.01 * one.Term.Nodes.Count()));
        return [.. kept.OrderBy(Cost).Select(one => one.Term)];
    }

    private static IEnumerable<Proposal> Extensions(Candidate stem, Candidate[] factors, double[] target)
    {
        double enough = Gain * stem.Unexplained;
        if (stem.Unexplained < 1e-12)
        {
            yield break;
        }

        foreach (var factor in factors)
        {
            double left = Unexplained(target, stem.Values, factor.Values, Operation.Multiply);
            if (left < enough)
            {
                yield return new(Times(stem.Term, factor.Term), left);
            }

            left = Unexplained(target, stem.Values, factor.Values, Operation.Divide);
            if (left < enough)
            {
                yield return new(stem.Term / factor.Term, left);
            }

            left = Unexplained(target, factor.Values, stem.Values, Operation.Divide);
            if (left < enough && !IsProduct(stem.Term))
            {
                yield return new(factor.Term / stem.Term, left);
            }
        }
    }

    /// <summary>From Price * Units to (Price - Cost) * Units, and the like.</summary>
    private static IEnumerable<Proposal> Brackets(Candidate stem, Candidate[] plain, double[] target)
    {
        var left = Array.Find(plain, one => one.Term == stem.Term.Left);
        var right = Array.Find(plain, one => one.Term == stem.Term.Right);
        if (!IsProduct(stem.Term) || left is null || right is null || stem.Unexplained is < 1e-12 or > MostUnexplained)
        {
            yield break;
        }

        var operation = stem.Term.Operation;
        var widened = new double[target.Length];
        var changes = plain.SelectMany(extra =>
            new Widening[] { new(left, extra, 1), new(right, extra, 1), new(left, extra, -1), new(right, extra, -1) });
        foreach (var (inner, extra, sign) in changes)
        {
            inner.Values.CopyTo(widened, 0);
            Vectors.AddScaled(widened, sign, extra.Values);
            bool isLeft = ReferenceEquals(inner, left);
            var (first, second) = isLeft ? (widened, right.Values) : (left.Values, widened);
            double rest = Unexplained(target, first, second, operation);
            if (rest < stem.Unexplained / 10)
            {
                var bracket = sign > 0 ? inner.Term + extra.Term : inner.Term - extra.Term;
                var term = isLeft ? stem.Term with { Left = bracket } : stem.Term with { Right = bracket };
                yield return new(term, rest);
            }
        }
    }

    // Plain columns go in the table's order and before any rate, as people write them.
    private static Expression Times(Expression stem, Expression factor)
    {
        if (factor.Operation != Operation.Column)
        {
            return stem * factor;
        }

        bool ComesLater(Expression other) => other.Operation != Operation.Column || other.Constant > factor.Constant;
        if (stem.Operation == Operation.Multiply && ComesLater(stem.Right!))
        {
            return Times(stem.Left!, factor) * stem.Right!;
        }

        return stem.Operation == Operation.Column && stem.Constant > factor.Constant ? factor * stem : stem * factor;
    }

    /// <summary>The factors that a discount or a tax rate gives, as a fraction or in per cent.</summary>
    private static IEnumerable<Expression> Rates(Candidate rate)
    {
        if (rate.Term.Operation != Operation.Column || rate.Values.Min() < 0 || rate.Values.Max() > 100)
        {
            return [];
        }

        var fraction = rate.Values.Max() <= 1 ? rate.Term : rate.Term / Expression.Number(100);
        return [Expression.Number(1) - fraction, Expression.Number(1) + fraction];
    }

    /// <summary>
    /// 1 - r², where r is the correlation of the target with a, a * b or a / b, over the rows where that has a value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Unexplained(double[] target, double[] a, double[] b, Operation operation)
    {
        double count = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < target.Length; i++)
        {
            double value = operation switch
            {
                Operation.Multiply => a[i] * b[i],
                Operation.Divide => a[i] / b[i],
                _ => a[i],
            };
            if (double.IsFinite(value))
            {
                double response = target[i] - target[0];
                (count, x, y) = (count + 1, x + value, y + response);
                (xx, xy, yy) = (xx + (value * value), xy + (value * response), yy + (response * response));
            }
        }

        double covariance = xy - (x * y / count), variance = xx - (x * x / count);
        double explained = covariance * covariance / (variance * (yy - (y * y / count)));
        bool isSound = count >= 0.75 * target.Length && variance > 1e-12 * xx && double.IsFinite(explained);
        return isSound ? Math.Max(0, 1 - explained) : 1;
    }

    private sealed record Candidate(Expression Term, double[] Values, double Unexplained);

    // These are classes because .NET ships compiled queries over classes, and must compile those over tuples anew.
    private sealed record Proposal(Expression Term, double Unexplained);

    private sealed record Widening(Candidate Inner, Candidate Extra, int Sign);
}
