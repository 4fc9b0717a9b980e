using MathNet.Numerics.Distributions;
using Simulation.Numerics;

namespace Simulation.Kernels;

/// <summary>Bootstrap confidence intervals, as R's boot and SciPy define them.</summary>
internal static class Intervals
{
    /// <param name="sorted">The finite replicates, in rising order.</param>
    public static (double Lower, double Upper) Of(IntervalKind kind, double level, double estimate, double[] sorted, double[]? jackknife)
    {
        if (sorted.Length == 0 || (kind != IntervalKind.Percentile && !double.IsFinite(estimate)))
        {
            return (double.NaN, double.NaN);
        }

        double Bound(double share) => kind switch
        {
            IntervalKind.Percentile => Descriptive.Quantile(sorted, share),
            IntervalKind.Basic => estimate + (estimate - Descriptive.Quantile(sorted, 1 - share)),
            IntervalKind.Normal => estimate + (estimate - Descriptive.Mean(sorted))
                + (Normal.InvCDF(0, 1, share) * Descriptive.StandardDeviation(sorted)),
            _ => Descriptive.Quantile(sorted, Accelerated(share, estimate, sorted, Array.FindAll(jackknife!, double.IsFinite))),
        };

        return (Bound((1 - level) / 2), Bound((1 + level) / 2));
    }

    private static double Accelerated(double share, double estimate, double[] replicates, double[] jackknife)
    {
        // Ties count half, and the share stays off 0 and 1, where the bias would be infinite.
        double below = Math.Clamp(replicates.Sum(value => value < estimate ? 1 : value == estimate ? 0.5 : 0), 0.5, replicates.Length - 0.5);
        double bias = Normal.InvCDF(0, 1, below / replicates.Length), mean = Descriptive.Mean(jackknife);
        double squares = jackknife.Sum(value => Math.Pow(mean - value, 2));
        double acceleration = squares > 0 ? jackknife.Sum(value => Math.Pow(mean - value, 3)) / (6 * Math.Pow(squares, 1.5)) : 0;
        double z = bias + Normal.InvCDF(0, 1, share);
        return Normal.CDF(0, 1, bias + (z / Math.Max(1 - (acceleration * z), 1e-9)));
    }
}
