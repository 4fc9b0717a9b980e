using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>
/// The smoothed bootstrap, as in Wolodzko's R package kernelboot. It evaluates a statistic on samples from a table's
/// kernel density, and summarises each component.
/// </summary>
internal sealed class Bootstrap
{
    private const int PilotReplicates = 100, ShortestPilot = 20;

    // In standard errors. Replicates this near the estimate have not been moved, and need no pilot to show it.
    private const double NegligibleBias = 0.2;

    private readonly Table table;
    private readonly IStatistic statistic;
    private readonly BootstrapOptions options;
    private readonly long seed;
    private readonly WorkContext context;
    private readonly Groups groups;

    // Null when single rows are resampled.
    private readonly IResamplingUnits? units;

    private Bootstrap(Table table, IStatistic statistic, BootstrapOptions options, long seed, WorkContext context)
    {
        this.table = table;
        this.statistic = statistic;
        this.options = options;
        this.seed = seed;
        this.context = context;
        groups = new(table, options.Groups, context);
        if (options.Dependence.Entity is not null)
        {
            units = new ClusterBootstrap(table, groups, options, context);
        }
        else if (options.Dependence.IsSeries)
        {
            units = new StationaryBootstrap(table, groups, statistic, options.Dependence, context);
        }
    }

    private int PilotSize =>
        statistic.IsSlow ? Math.Clamp(options.Replicates, ShortestPilot, PilotReplicates) : PilotReplicates;

    public static BootstrapResult[] Run(
        Table table, IStatistic statistic, BootstrapOptions options, long seed, WorkContext context)
    {
        options.Check();
        if (!options.Dependence.AreRowsIndependent)
        {
            // Checked before the rows are sorted, so that an error has the user's own row number.
            _ = KernelFit.Weights(table, options.Smoothing);
            table = ResamplingOrder.Sort(table, options.Dependence, context);
            options = options with { Smoothing = ForDependentRows(options) };
        }

        return new Bootstrap(table, statistic, options, seed, context).Run();
    }

    // Each row has its own noise, which averages out within an entity or a block. Shrinking does not average out, so
    // it would narrow the interval. Keys and times get no noise.
    private static KernelOptions ForDependentRows(BootstrapOptions options) => options.Smoothing with
    {
        Shrink = false,
        Ignore = [.. options.Smoothing.Ignore, .. options.Dependence.Columns],
    };

    private BootstrapResult[] Run()
    {
        double[]? weights = KernelFit.Weights(table, options.Smoothing);
        var (replicator, smoothing) = Prepare();
        context.Verbose($"Bandwidth: {smoothing.Reason}.");
        double[][] replicates =
            replicator.Replicates(smoothing.Densities, options.Replicates, smoothing.KnownReplicates);
        var effects = EffectsOfNoise(replicator, smoothing, replicates);
        var settings = SettingsOf(smoothing);
        var results = Summarise(replicator, replicates, effects, units?.Describe(settings) ?? settings);
        if (units is null)
        {
            DependenceWarning.Give(table, groups, statistic, options, context);
        }

        var warnings = new BootstrapWarnings(results, context);
        bool isRatio = options.Groups?.Contrast == GroupContrast.Ratio;
        bool mayLackGroup = units is not null && groups.By is not null;
        warnings.OfGaps(statistic.CauseOfGaps
            + (isRatio ? " A ratio also has none where its divisor is 0." : "")
            + (mayLackGroup ? " A sample of entities or blocks may also lack one of the groups." : ""));
        warnings.OfShape();
        if (weights is not null && weights.Min() < weights.Max())
        {
            warnings.OfWeights();
        }

        if (effects is not null && options.IsSmoothingChosen)
        {
            warnings.OfChosenSmoothing(effects);
        }

        return results;
    }

    private (Replicator Replicator, Smoothing Smoothing) Prepare()
    {
        if (options.IsSmoothingChosen)
        {
            var chosen = Smoothing.AsChosen(table, groups, statistic, options.Smoothing, context).Unrounded();
            return (Estimate(chosen), chosen);
        }

        var byDefault = new DefaultSmoothing(table, groups, statistic, options.Smoothing, context);
        var replicator = Estimate(byDefault.Start);
        return (replicator, byDefault.ChooseBandwidths(replicator, PilotSize));
    }

    private Replicator Estimate(Smoothing smoothing)
    {
        Table[] originals = Array.ConvertAll(smoothing.Densities, density => density.Table);
        var replicator = new Replicator(originals, groups, units, statistic, seed, context);
        double bytes = (replicator.Names.Count + 2.0) * options.Replicates * 3 * sizeof(double);
        Limits.RequireMemory(bytes, "Keeping the replicates", "Lower -Replicates.");
        return replicator;
    }

    // Null when neither the interval nor a warning needs them.
    private NoiseEffect[]? EffectsOfNoise(Replicator replicator, Smoothing smoothing, double[][] replicates)
    {
        bool mayHaveMoved = options.IsSmoothingChosen
            && options.Replicates >= ShortestPilot
            && replicates.Where((values, c) => !IsCentredOn(values, replicator.Estimates[c])).Any();
        if (smoothing.Columns.Length == 0 || !(mayHaveMoved || options.Interval == IntervalKind.BCa))
        {
            return null;
        }

        try
        {
            int count = Math.Min(PilotReplicates, options.Replicates);
            return NoiseEffect.Of(replicator.PlainReplicates(smoothing.Densities, count), replicates);
        }
        catch (SimulationException failure) when (options.Interval != IntervalKind.BCa)
        {
            // A script block may fail on unsmoothed rows, because they have ties. Its smoothed results are still valid.
            context.Warn($"Whether smoothing has moved the replicates is not known. Without noise: {failure.Message}");
            return null;
        }
    }

    private static bool IsCentredOn(double[] replicates, double estimate)
    {
        double[] finite = Array.FindAll(replicates, double.IsFinite);
        return Math.Abs(Descriptive.Mean(finite) - estimate) <= NegligibleBias * Descriptive.StandardDeviation(finite);
    }

    private BootstrapResult[] Summarise(
        Replicator replicator, double[][] replicates, NoiseEffect[]? effects, BootstrapSettings settings)
    {
        bool isBCa = options.Interval == IntervalKind.BCa;
        bool hasFewUnits = units?.Partition.Count <= IntervalExpansion.MostUnitsForJackknife;
        double[][]? jackknives = isBCa || hasFewUnits ? replicator.Jackknife() : null;
        double level = options.ConfidenceLevel;
        var results = new BootstrapResult[replicates.Length];
        context.For(results.Length, c =>
        {
            double[] sorted = Sorting.Sort(Array.FindAll(replicates[c], double.IsFinite), context.Cancellation);
            double estimate = replicator.Estimates[c];
            double mean = Descriptive.Mean(sorted);

            // BCa corrects for the statistic's own bias. The shift that the noise causes must not count as such bias.
            double centre = isBCa ? estimate + (effects?[c].Shift ?? 0) : estimate;
            double[] jackknife = jackknives?[c] ?? [];
            double expansion = units is null ? 1 : IntervalExpansion.Of(level, units.EffectiveCount, jackknife);
            var (lower, upper) = Intervals.Of(options.Interval, level, centre, sorted, jackknife, expansion);
            results[c] = new(
                groups.ComponentName(replicator.Names[c]), estimate, mean, Bias: mean - estimate,
                StandardError: Descriptive.StandardDeviation(sorted), lower, upper,
                new(options.Probabilities, sorted), new(replicates[c]), settings);
        });
        return results;
    }

    private BootstrapSettings SettingsOf(Smoothing smoothing)
    {
        var densities = smoothing.Densities;
        var widths = densities.SelectMany((density, g) =>
            density.Smoothed.Select(column => (groups.Within(table.Names[column.Position], g), column.Width)));
        string? weights = options.Smoothing.WeightColumn;
        return new(
            groups.Title(statistic.Name),
            Rows: groups.Tables.Sum(group => group.RowCount),
            options.Replicates,
            Kernel: densities.MaxBy(density => density.Smoothed.Count)!.Kernel,
            Bandwidth: new(widths),
            BandwidthReason: smoothing.Reason,
            options.Smoothing.Adjust,
            Shrink: densities.SelectMany(density => density.Smoothed).Any(column => column.Shrinkage is not null),
            WeightProperty: weights is null ? null : table.Find(weights, "WeightProperty").Name,
            options.Interval,
            options.ConfidenceLevel,
            seed);
    }
}
