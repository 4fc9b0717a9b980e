using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>Evaluates a statistic on resamples from a kernel density, and summarises each of its components.</summary>
internal sealed class Bootstrap(KernelDensity density, IStatistic statistic, BootstrapOptions options, long seed, WorkContext context)
{
    private const int RowsAtOnce = 1024, MostJackknifeGroups = 1000;

    private readonly WorkContext evaluators = statistic.IsThreadSafe ? context : context.OnOneThread;

    // Smoothed whole numbers are whole no longer, and a statistic should see the same types in every sample.
    private readonly Table original = new(
        [.. density.Table.Columns.Select((column, c) =>
            density.Smoothed.Contains(c) ? new(column.Name, column.Type, column.Values, OutputColumn.Unrounded(column).Format) : column)],
        density.Table.IsBareValues);

    public BootstrapResult[] Run()
    {
        CheckInterval();
        var estimate = statistic.Evaluate(original, () => "the original rows", context);
        Limits.RequireMemory((estimate.Values.Length + 2.0) * options.Replicates * 3 * sizeof(double), "Keeping the replicates",
            "Lower -Replicates.");
        double[][] replicates = Replicates(estimate);
        double[][]? jackknife = options.Interval == IntervalKind.BCa ? Jackknife(estimate) : null;

        var settings = new BootstrapSettings(
            statistic.Name, original.RowCount, options.Replicates, density.Kernel,
                new(density.Smoothed.Select(c => original.Names[c]).Zip(density.Widths)),
            density.Adjust, density.Shrinks, density.WeightColumn?.Name, options.Interval, options.ConfidenceLevel, seed);
        var results = new BootstrapResult[replicates.Length];
        context.For(results.Length, c =>
        {
            double[] sorted = Sorting.Sort(Array.FindAll(replicates[c], double.IsFinite), context.Cancellation);
            double value = estimate.Values[c], mean = Descriptive.Mean(sorted);
            var (lower, upper) = Intervals.Of(options.Interval, options.ConfidenceLevel, value, sorted, jackknife?[c]);
            results[c] = new(estimate.Names[c], value, mean, mean - value, Descriptive.StandardDeviation(sorted), lower, upper,
                new(options.Probabilities, sorted), new(replicates[c]), settings);
        });
        WarnOfDegenerate(results);
        return results;
    }

    private void CheckInterval()
    {
        if (options.Interval == IntervalKind.BCa && (density.Smoothed.Length > 0 || density.WeightColumn is not null))
        {
            throw SimulationException.BadArgument("BCaNeedsPlainBootstrap",
                "-Interval BCa is defined for the unsmoothed, unweighted bootstrap. Give -Kernel None, and no -WeightProperty.");
        }

        if (options.Interval != IntervalKind.Percentile && density.WeightColumn is not null)
        {
            context.Warn($"The estimate is of the unweighted rows, so the {options.Interval} interval takes the weights' effect for bias. "
                + "Prefer -Interval Percentile.");
        }
    }

    private double[][] Replicates(StatisticValue estimate)
    {
        int n = original.RowCount, atOnce = Math.Min(n, RowsAtOnce);
        int[] carried = [.. Enumerable.Range(0, original.Columns.Count).Except(density.Smoothed)];
        double[][] replicates = [.. estimate.Values.Select(_ => new double[options.Replicates])];
        Table EmptyCopy() => new([.. original.Columns.Select(column => new Column(column.Name, column.Type, new double[n], column.Format))],
            original.IsBareValues);

        evaluators.For(options.Replicates, () => (EmptyCopy(), new int[atOnce], new double[density.ScratchLength(atOnce)]), (r, scratch) =>
        {
            var (sample, rows, smoothed) = scratch;
            var random = new RandomStream(seed, "replicate", r);
            for (int first = 0; first < n; first += atOnce)
            {
                int count = Math.Min(atOnce, n - first);
                density.Draw(random, rows.AsSpan(0, count), smoothed, context.Cancellation);
                for (int s = 0; s < density.Smoothed.Length; s++)
                {
                    smoothed.AsSpan(s * count, count).CopyTo(sample.Columns[density.Smoothed[s]].Values.AsSpan(first));
                }

                foreach (int c in carried)
                {
                    original.Columns[c].Gather(rows.AsSpan(0, count), sample.Columns[c].Values.AsSpan(first));
                }
            }

            Record(replicates, r, estimate, sample, () => $"replicate {r + 1}");
        }, "Resampling");
        return replicates;
    }

    // Past a thousand rows, random groups are left out in place of single rows; the acceleration has the same limit.
    private double[][] Jackknife(StatisticValue estimate)
    {
        int n = original.RowCount, groups = n < 2 ? 0 : Math.Min(n, MostJackknifeGroups);
        int[] place = new RandomStream(seed, "jackknife").Permutation(n);
        double[][] values = [.. estimate.Values.Select(_ => new double[groups])];
        evaluators.For(groups, g =>
            Record(values, g, estimate, original.Take([.. Enumerable.Range(0, n).Where(row => place[row] % groups != g)]), () =>
                $"jackknife sample {g + 1}"),
            "Jackknifing");
        return values;
    }

    private void Record(double[][] components, int index, StatisticValue estimate, Table sample, Func<string> occasion)
    {
        var value = statistic.Evaluate(sample, occasion, context);
        if (!ReferenceEquals(value.Names, estimate.Names) && !value.Names.SequenceEqual(estimate.Names, ColumnNames.Comparer))
        {
            throw SimulationException.BadData("StatisticShapeChanged",
                $"The statistic gave {Wording.Count(estimate.Names.Count, "value")} ({Wording.List(estimate.Names)}) for the original rows, but "
                + $"{value.Names.Count} ({Wording.List(value.Names)}) for {occasion()}. "
                + "It must give the same components every time; use $null for one that is undefined.");
        }

        for (int c = 0; c < components.Length; c++)
        {
            components[c][index] = value.Values[c];
        }
    }

    private void WarnOfDegenerate(BootstrapResult[] results)
    {
        var undefined = results.Select(result => (result.Name, Count: result.Replicates.Count(value => !double.IsFinite(value))))
            .Where(gap => gap.Count > 0).ToList();
        if (undefined.Count > 0)
        {
            context.Warn($"{Wording.List(undefined.Select(gap => gap.Name))} had no value in up to {undefined.Max(gap => gap.Count)} of the "
                + $"{options.Replicates} replicates, which the summary leaves out. Constant, collinear or missing values cause this.");
        }

        var constant = results.Where(result => result.StandardError == 0).Select(result => result.Name).ToList();
        if (constant.Count > 0)
        {
            context.Warn($"Every replicate of {Wording.List(constant)} is the same, as with a constant sample, so the interval has no width.");
        }
    }
}
