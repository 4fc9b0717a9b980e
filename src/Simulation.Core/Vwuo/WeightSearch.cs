using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Vwuo.Sweep;

namespace Simulation.Vwuo;

/// <summary>How the weights are searched for.</summary>
internal sealed record SearchOptions
{
    public int MaxIterations { get; init; } = 200;

    public double Tolerance { get; init; } = 1e-6;

    public double MinWeight { get; init; } = 1e-6;

    /// <summary>Null chooses by the variables' types and the table's size.</summary>
    public int? Restarts { get; init; }

    public double RestartRadius { get; init; } = 0.5;
}

internal enum Ending
{
    Converged,
    OutOfIterations,
    AtBoundary,
    ZeroLoss,
}

/// <summary>One descent: every step's weights and loss, and why it ended.</summary>
internal sealed record Descent(List<(double[] Weights, double Loss)> Steps, Ending Ending)
{
    public double[] Weights => Steps[^1].Weights;

    public double Loss => Steps[^1].Loss;
}

/// <summary>Minimises the loss's logarithm over a softmax of the weights, which treats all variables alike.</summary>
internal sealed class WeightSearch(VwuoLoss loss, SearchOptions options, WorkContext context)
{
    // In log weight. Where valleys lie close, this decides which a descent ends in: on De Soete's data, 0.5 ends in the thesis's.
    private const double LongestStep = 0.5;

    private readonly int p = loss.Variables;

    public bool HasCategories => loss.Triples.Rows.Types.Any(type => type != ColumnType.Continuous);

    // Random choices go to the variables in this order, so that the result does not depend on the columns' order.
    private int[] CanonicalOrder => field ??= VariableOrder.Of(loss.Triples.Rows);

    /// <summary>As many of ten restarts as keep the whole of the given number of fits to seconds.</summary>
    public int DefaultRestarts(int fits, int least) =>
        HasCategories ? (int)Math.Clamp(TripleSet.DefaultMaximum(p) / 2 / (loss.Triples.Count * fits), least, 10) : 0;

    /// <summary>The descent from the start, and then one from near the best point so far for each restart.</summary>
    public List<Descent> Run(double[] start, int restarts, RandomStream random)
    {
        List<Descent> descents = [Descend(start)];
        for (int restart = 0; restart < restarts && options.MaxIterations > 0; restart++)
        {
            descents.Add(Descend(Near(Best(descents).Weights, random)));
        }

        return descents;
    }

    /// <summary>The lowest; of those equal but for rounding, the first that converged.</summary>
    public static Descent Best(List<Descent> descents)
    {
        double lowest = descents.Min(descent => descent.Loss);
        return descents.Where(descent => descent.Loss <= lowest * (1 + 1e-9)).OrderBy(descent => descent.Ending != Ending.Converged).First();
    }

    internal Probe LogLoss(double[] point)
    {
        double[] shares = Softmax(point), weights = WeightsAt(point);
        var sums = loss.Triples.Sweep(weights, withRowLosses: false, context);
        double gaps = sums.SquaredGaps + loss.Negligible;
        double[] byShare = [.. weights.Select((weight, v) =>
            ((sums.Gradient[v] / gaps) - VwuoLoss.PenaltyPower) * (weight - options.MinWeight) / weight)];
        double total = byShare.Sum();
        return new(point, Math.Log(gaps) - (VwuoLoss.PenaltyPower * weights.Sum(Math.Log)),
            [.. byShare.Zip(shares, (own, share) => own - (share * total))]);
    }

    private Descent Descend(double[] start)
    {
        if (options.MaxIterations == 0)
        {
            return new([(start, loss.At(start, LossKind.Vwuo, context))], Ending.OutOfIterations);
        }

        // Categorical data tie exactly at equal weights, and row order would decide which way off that ridge to go.
        double[] point = Array.ConvertAll(start, weight => Math.Log(Math.Max(weight - options.MinWeight, 1e-3 * weight)));
        for (int rank = 0; HasCategories && rank < p; rank++)
        {
            point[CanonicalOrder[rank]] += 1e-7 * Math.Sqrt(rank + 2);
        }

        var steps = new List<(double[] Weights, double Loss)>();
        var ending = Ending.Converged;
        foreach (var probe in QuasiNewton.Descend(LogLoss, point, 1, LongestStep, options.Tolerance))
        {
            steps.Add((WeightsAt(probe.Point), Math.Exp(probe.Value)));
            double slope = Vectors.LargestMagnitude(probe.Gradient);
            context.Progress("Fitting the weights", Math.Log(slope) / Math.Log(options.Tolerance));
            if (slope < options.Tolerance)
            {
                break;
            }

            if (steps.Count > options.MaxIterations)
            {
                ending = Ending.OutOfIterations;
                break;
            }
        }

        var (weights, value) = steps[^1];
        return new(steps, weights.Min() < options.MinWeight * 1.01 ? Ending.AtBoundary
            : value * VwuoLoss.Penalty(weights) < 1e4 * loss.Negligible ? Ending.ZeroLoss
            : ending);
    }

    private double[] Near(double[] weights, RandomStream random)
    {
        double[] normals = new double[p], direction = new double[p];
        random.FillNormal(normals);
        for (int rank = 0; rank < p; rank++)
        {
            direction[CanonicalOrder[rank]] = normals[rank] - normals.Average();
        }

        // Uniform in the ball, on the plane where the weights keep their sum.
        double length = options.RestartRadius * Math.Pow(random.NextUniform(), 1.0 / (p - 1)) / Math.Sqrt(Vectors.Dot(direction, direction));
        return VwuoLoss.Normalised([.. weights.Zip(direction, (weight, step) => Math.Max(Math.Abs(weight + (length * step)), 1e-3))]);
    }

    private double[] WeightsAt(double[] point) =>
        Array.ConvertAll(Softmax(point), share => options.MinWeight + (p * (1 - options.MinWeight) * share));

    private static double[] Softmax(double[] point)
    {
        double largest = point.Max();
        double[] powers = Array.ConvertAll(point, coordinate => Math.Exp(coordinate - largest));
        return Vectors.Scaled(powers, 1 / powers.Sum());
    }
}
