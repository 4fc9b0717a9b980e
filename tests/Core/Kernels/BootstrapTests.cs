using MathNet.Numerics.Distributions;
using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

public class BootstrapTests
{
    private static readonly KernelOptions Plain = new() { Kernel = Kernel.None }, Shrunk = new() { Shrink = true };

    [Theory]
    [InlineData(0, Kernel.Gaussian, true)]
    [InlineData(1, Kernel.Epanechnikov, false)]
    [InlineData(2, Kernel.None, false)]
    public void The_median_matches_Rs_kernelboot(int row, Kernel kernel, bool shrink)
    {
        var smoothing = new KernelOptions { Kernel = kernel, Shrink = shrink };
        var results = Run(Cars("mpg"), new(StatisticName.Median), smoothing, new() { Replicates = 100_000 });
        AssertMatchesR(row, results[0]);
    }

    [Theory]
    [InlineData(3, Kernel.Multivariate)]
    [InlineData(6, Kernel.None)]
    public void The_regression_matches_Rs_kernelboot(int firstRow, Kernel kernel)
    {
        var regression = new StatisticOptions(StatisticName.Regression) { Response = "mpg" };
        var smoothing = Shrunk with { Kernel = kernel };
        var results = Run(Cars("mpg", "drat", "wt"), regression, smoothing, new() { Replicates = 20_000 });
        Assert.All(results, (result, c) => AssertMatchesR(firstRow + c, result));
    }

    // From R 4.2 and SciPy 1.10, on mtcars.
    [Theory]
    [InlineData(StatisticName.Mean, "hp", 146.6875)]
    [InlineData(StatisticName.Median, "hp", 123)]
    [InlineData(StatisticName.StandardDeviation, "hp", 68.56286848932059)]
    [InlineData(StatisticName.Variance, "hp", 4700.866935483871)]
    [InlineData(StatisticName.Quantile, "hp", 253.55)]
    [InlineData(StatisticName.TrimmedMean, "hp", 141.19230769230768)]
    [InlineData(StatisticName.Correlation, "mpg wt", -0.8676593765)]
    public void Each_estimate_is_the_peers_and_skips_gaps(StatisticName name, string columns, double expected)
    {
        var gappy = new Table([.. Cars(columns.Split()).Columns.Select((column, c) =>
            Column.OfNumbers(column.Name, [c == 0 ? double.NaN : 99, .. column.Values]))]);
        Assert.Equal(expected, Assert.Single(Run(gappy, new(name), Shrunk, new())).Estimate, 1e-9);
    }

    // The variance of mtcars' hp: SciPy 1.10 with 1,000,000 resamples, and R's boot with 200,000 for Normal.
    [Theory]
    [InlineData(IntervalKind.Percentile, 2528.8, 7055.5)]
    [InlineData(IntervalKind.Basic, 2346.2, 6873.0)]
    [InlineData(IntervalKind.Normal, 2554.2, 7141.3)]
    [InlineData(IntervalKind.BCa, 3065.0, 8436.6)]
    public void Each_interval_is_the_peers(IntervalKind kind, double lower, double upper)
    {
        var options = new BootstrapOptions { Replicates = 200_000, Interval = kind };
        var result = Run(Cars("hp"), new(StatisticName.Variance), Plain, options)[0];

        // BCa's upper end is near the replicates' 99.8% quantile.
        double upperShare = kind == IntervalKind.BCa ? 0.998 : 0.975;
        double errorOfMean = result.StandardError * Math.Sqrt(2 / 200_000.0);
        AssertNear(lower, result.Lower, QuantileError(0.025) * errorOfMean);
        AssertNear(upper, result.Upper, QuantileError(upperShare) * errorOfMean);
    }

    [Theory]
    [InlineData(IntervalKind.Percentile)]
    [InlineData(IntervalKind.Basic)]
    [InlineData(IntervalKind.Normal)]
    [InlineData(IntervalKind.BCa)]
    public void Intervals_for_a_mean_cover_the_truth_as_often_as_they_claim(IntervalKind kind)
    {
        var results = NormalColumns(100, 600, 1).Select((sample, seed) =>
            Run(Numbers(sample), new(StatisticName.Mean), Shrunk, new() { Interval = kind }, seed: seed)[0]);
        int covering = results.Count(result => result.Lower < 0 && result.Upper > 0);
        AssertNear(0.95, covering / 600.0, Math.Sqrt(0.95 * 0.05 / 600));
    }

    [Fact]
    public void Replicates_do_not_depend_on_threads_or_their_number()
    {
        var table = Numbers(NormalColumns(2500, 2, 1));
        var few = Run(table, new(StatisticName.Median), Shrunk, new() { Replicates = 20 }, new(1));
        var more = Run(table, new(StatisticName.Median), Shrunk, new() { Replicates = 50 }, new(4));
        Assert.Equal(few[1].Replicates, more[1].Replicates.Take(20));
    }

    [Theory]
    [InlineData(IntervalKind.Percentile)]
    [InlineData(IntervalKind.Basic)]
    [InlineData(IntervalKind.Normal)]
    [InlineData(IntervalKind.BCa)]
    public void A_constant_sample_gives_a_point_and_a_warning(IntervalKind kind)
    {
        var heard = new Heard();
        var table = Numbers([.. Enumerable.Repeat(0.1, 30)]);
        var result = Run(table, new(StatisticName.Mean), Shrunk, new() { Interval = kind }, heard.Context)[0];
        Assert.Equal((0.1, 0.1), (result.Lower, result.Upper));
        Assert.Contains("constant", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void A_predictor_that_others_determine_has_no_coefficient()
    {
        double[] x = NormalColumns(20, 1, 1)[0];
        var heard = new Heard();
        var results = Run(Numbers([.. x.Select(v => 1 + (3 * v))], x, [.. x.Select(v => 2 * v)]),
            new(StatisticName.Regression) { Response = "x1" }, Shrunk, new(), heard.Context);
        Assert.Equal([1, 3, double.NaN], results.Select(result => Math.Round(result.Estimate, 9)));
        Assert.Contains(heard.Warnings, warning => warning.Contains("'x3' had no value"));
    }

    [Fact]
    public void What_cannot_be_bootstrapped_is_named()
    {
        static Action Running(StatisticName name, Table table) => () => Run(table, new(name), Shrunk, new());
        var weighted = Plain with { WeightColumn = "wt" };
        AssertError("BCaNeedsPlainBootstrap", () =>
            Run(Cars("mpg", "wt"), new(StatisticName.Mean), weighted, new() { Interval = IntervalKind.BCa }));
        AssertError("TooFewNumericColumns", Running(StatisticName.Correlation, Cars("mpg", "model")), "2 columns");
        AssertError("InvalidResponse", Running(StatisticName.Regression, Cars("mpg", "wt")), "-Response");
    }

    private static Table Cars(params string[] columns) => Sample("mtcars.csv", new() { Include = columns });

    private static BootstrapResult[] Run(
        Table table, StatisticOptions named, KernelOptions smoothing, BootstrapOptions options,
        WorkContext context = null, long seed = 1)
    {
        context ??= new();
        options = options with { Smoothing = smoothing, IsSmoothingChosen = true };
        return Bootstrap.Run(table, NamedStatistics.Create(table, named, context), options, seed, context);
    }

    // Both sides are simulated, with equally many replicates.
    private static void AssertMatchesR(int row, BootstrapResult result)
    {
        var reference = Reference("kernelboot-mtcars.csv");
        double Expected(string name) => reference.Find(name, "").Values[row];
        double error = Expected("sd") * Math.Sqrt(2.0 / result.Replicates.Count);
        Assert.Equal(Expected("estimate"), result.Estimate, 1e-4);
        AssertNear(Expected("mean"), result.Mean, error);
        AssertNear(Expected("sd"), result.StandardError, error);
        AssertNear(Expected("q025"), result.Quantiles["2.5%"], QuantileError(0.025) * error);
        AssertNear(Expected("q50"), result.Quantiles["50%"], QuantileError(0.5) * error);
        AssertNear(Expected("q975"), result.Quantiles["97.5%"], QuantileError(0.975) * error);
    }

    // The standard error of a quantile of normal values, as a multiple of that of their mean.
    private static double QuantileError(double share) =>
        Math.Sqrt(share * (1 - share)) / Normal.PDF(0, 1, Normal.InvCDF(0, 1, share));
}
