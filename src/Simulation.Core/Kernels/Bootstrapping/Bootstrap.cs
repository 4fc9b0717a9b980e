using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>Evaluates a statistic on samples from a table's kernel density, and summarises each component.</summary>
internal static class Bootstrap
{
    public static BootstrapResult[] Run(
        Table table, IStatistic statistic, BootstrapOptions options, long seed, WorkContext context)
    {
        var density = WithUnroundedColumns(KernelFit.Of(table, options.Smoothing, context));
        bool isPlain = density.Smoothed.Count == 0 && density.ByWeight is null;
        if (options.Interval == IntervalKind.BCa && !isPlain)
        {
            throw SimulationException.BadArgument("BCaNeedsPlainBootstrap",
                "-Interval BCa is defined for the unsmoothed, unweighted bootstrap. "
                + "Give -Kernel None, and no -WeightProperty.");
        }

        var replicator = new Replicator(density.Table, statistic, seed, context);
        var (names, estimates) = replicator.Estimate;
        double bytes = (estimates.Length + 2.0) * options.Replicates * 3 * sizeof(double);
        Limits.RequireMemory(bytes, "Keeping the replicates", "Lower -Replicates.");
        double[][] replicates = replicator.Replicates(density, options.Replicates);
        double[][]? jackknife = options.Interval == IntervalKind.BCa ? replicator.Jackknife() : null;

        var settings = SettingsOf(density, statistic, options, seed);
        var results = new BootstrapResult[estimates.Length];
        context.For(results.Length, c =>
        {
            double[] sorted = Sorting.Sort(Array.FindAll(replicates[c], double.IsFinite), context.Cancellation);
            double mean = Descriptive.Mean(sorted);
            var (lower, upper) =
                Intervals.Of(options.Interval, options.ConfidenceLevel, estimates[c], sorted, jackknife?[c] ?? []);
            results[c] = new(
                names[c], estimates[c], mean, Bias: mean - estimates[c], Descriptive.StandardDeviation(sorted),
                lower, upper, new(options.Probabilities, sorted), new(replicates[c]), settings);
        });
        BootstrapWarnings.Give(results, context);
        return results;
    }

    // Smoothed whole numbers are whole no longer, and a statistic should see the same types in every sample.
    private static KernelDensity WithUnroundedColumns(KernelDensity density)
    {
        Column[] columns = [.. density.Table.Columns];
        foreach (var smoothed in density.Smoothed)
        {
            var real = columns[smoothed.Position];
            columns[smoothed.Position] = new(real.Name, real.Type, real.Values, OutputColumn.Unrounded(real).Format);
        }

        return density with { Table = new(columns, density.Table.IsBareValues) };
    }

    private static BootstrapSettings SettingsOf(
        KernelDensity density, IStatistic statistic, BootstrapOptions options, long seed)
    {
        var table = density.Table;
        string? weights = options.Smoothing.WeightColumn;
        return new(
            statistic.Name, table.RowCount, options.Replicates, density.Kernel,
            Bandwidth: new(density.Smoothed.Select(column => (table.Names[column.Position], column.Width))),
            options.Smoothing.Adjust,
            Shrink: density.Smoothed.Any(column => column.Shrinkage is not null),
            WeightProperty: weights is null ? null : table.Find(weights, "WeightProperty").Name,
            options.Interval, options.ConfidenceLevel, seed);
    }
}
