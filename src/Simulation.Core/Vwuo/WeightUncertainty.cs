using MathNet.Numerics.Distributions;
using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Vwuo;

public enum WeightInterval
{
    Percentile,
    Normal,
}

public enum UncertaintySource
{
    None,
    UStatistic,
    Bootstrap,
    ReplicateWeights,
}

/// <summary>The fitted weights' covariance and intervals, from replicates where there are any and else from the U-statistic.</summary>
internal sealed record WeightUncertainty(UncertaintySource Source, double[][]? Covariance, double[][] Replicates)
{
    public static WeightUncertainty Estimate(VwuoTable table, VwuoLoss loss, Descent fit, int minima, VwuoOptions options, WorkContext context)
    {
        double[] weights = fit.Weights;
        int count = options.Bootstrap ?? table.ReplicateWeights.Length, p = weights.Length;
        if (options.Search.MaxIterations == 0 || (count == 0 && fit.Ending != Ending.Converged))
        {
            return new(UncertaintySource.None, null, []);
        }

        if (count > 0)
        {
            Limits.RequireMemory(count * (p + 32.0) * 4 * sizeof(double), "Keeping the replicates", "Lower -Bootstrap.");
            int restarts = options.Search.Restarts ?? new WeightSearch(loss, options.Search, context).DefaultRestarts(count, least: 0);
            double[][] replicates = ReplicateFits.Run(table, weights, options.Bootstrap, options.Loss, options.Search, restarts, context);
            double[][] departures = Matrices.Create(p, replicates.Length, (v, r) => (replicates[r][v] - weights[v]) / Math.Sqrt(replicates.Length));
            return new(options.Bootstrap is null ? UncertaintySource.ReplicateWeights : UncertaintySource.Bootstrap,
                replicates.Length == 0 ? null : Matrices.RowProducts(departures, departures, context), replicates);
        }

        double[][]? covariance = UStatistic.Covariance(loss, weights, context);
        string? doubt = covariance is null ? "There are no standard errors, because the loss is not bowl-shaped around these weights"
            : table.Variables.Any(variable => variable.Type == ColumnType.Ordinal)
                ? "With ordinal variables the default standard errors are known to be too small"
            : table.Weights is not null && table.Weights.Min() < table.Weights.Max()
                ? "With sample weights the default standard errors are known to be too small"
            : minima > 1 ? "The loss has several minima, and the default standard errors are too small because they see only one"
            : null;
        if (doubt is not null)
        {
            context.Warn($"{doubt}. Give -Bootstrap 500, or the survey's -ReplicateWeightProperty.");
        }

        return new(covariance is null ? UncertaintySource.None : UncertaintySource.UStatistic, covariance, []);
    }

    public WeightInterval IntervalKind(VwuoOptions options) =>
        options.Interval ?? (Replicates.Length > 0 ? WeightInterval.Percentile : WeightInterval.Normal);

    public (double? StandardError, double? Lower, double? Upper) Of(int variable, double[] weights, VwuoOptions options)
    {
        if (Covariance is null)
        {
            return default;
        }

        double error = Math.Sqrt(Math.Max(0, Covariance[variable][variable]));
        double tail = (1 - options.ConfidenceLevel) / 2 / (options.Bonferroni ? weights.Length : 1);
        double[] sorted = [.. Replicates.Select(replicate => replicate[variable]).Order()];
        double Bound(double share) => IntervalKind(options) == WeightInterval.Percentile
            ? Descriptive.Quantile(sorted, share)
            : Math.Clamp(weights[variable] + (Normal.InvCDF(0, 1, share) * error), 0, weights.Length);
        return (error, Bound(tail), Bound(1 - tail));
    }
}
