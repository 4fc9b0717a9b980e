using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

public class DependentRowsTests
{
    private const int Many = 20_000;

    private static readonly BootstrapOptions Plain =
        new() { Smoothing = new() { Kernel = Kernel.None }, IsSmoothingChosen = true, Replicates = Many };

    private static readonly BootstrapOptions ByEntity = Plain with { Dependence = new() { Entity = "key" } };

    // Thirty entities whose four rows lie far apart in the table.
    private static readonly double[] Keys = Cells(120, row => row % 30);
    private static readonly double[] Values = Cells(120, row => (3 * Math.Sin(row % 30)) + Math.Cos(row));
    private static readonly double[] EntityMeans =
        Cells(30, key => Values.Where((_, row) => Keys[row] == key).Average());

    /// <summary>An autoregression of order 1.</summary>
    internal static double[] Series(int count, double autocorrelation, int seed)
    {
        double[] values = NormalColumns(count, 1, seed)[0];
        for (int row = 1; row < count; row++)
        {
            values[row] += autocorrelation * values[row - 1];
        }

        return values;
    }

    [Fact]
    public void Entities_of_one_size_give_the_standard_error_of_their_means() =>
        AssertStandardError(Math.Sqrt(PopulationVariance(EntityMeans) / 30), Mean(Keyed(Keys, Values), ByEntity));

    // Of two draws from {1} and {5, 5, 5}, half give (1 + 15) / 4.
    [Fact]
    public void Entities_of_unequal_size_come_whole()
    {
        var result = Mean(Keyed([7, 8, 7, 7], [5, 1, 5, 5]), ByEntity);
        Assert.Equal([1, 4, 5], result.Replicates.Distinct().Order());
        AssertMean(0.5, result.Replicates.Select(value => value == 4 ? 1.0 : 0));
    }

    [Fact]
    public void Noise_adds_its_own_variance_and_is_not_shrunk()
    {
        var smoothing = new KernelOptions { Bandwidth = new BandwidthChoice.ByRule(null), Adjust = 5, Shrink = true };
        var result = Mean(Keyed(Keys, Values), ByEntity with { Smoothing = smoothing });
        double width = Assert.Single(result.Settings.Bandwidth).Value;
        AssertStandardError(Math.Sqrt((PopulationVariance(EntityMeans) / 30) + (width * width / 120)), result);
    }

    [Fact]
    public void Groups_of_different_entities_are_drawn_apart()
    {
        var table = Keyed(Keys, Values, Cells(120, row => Keys[row] < 10 ? 1 : 0));
        double variance = (PopulationVariance(EntityMeans[..10]) / 10) + (PopulationVariance(EntityMeans[10..]) / 20);
        AssertStandardError(Math.Sqrt(variance), Mean(table, ByEntity with { Groups = new("other") }));
    }

    [Fact]
    public void Entities_in_both_groups_give_the_paired_standard_error()
    {
        var table = Keyed(Keys[..60], Values[..60], Cells(60, row => row / 30));
        double[] changes = Cells(30, key => Values[key + 30] - Values[key]);
        var result = Mean(table, ByEntity with { Groups = new("other") });
        Assert.Equal(changes.Average(), result.Estimate, 1e-12);
        AssertStandardError(Math.Sqrt(PopulationVariance(changes) / 30), result);
    }

    [Fact]
    public void An_entitys_weight_is_its_chance()
    {
        var weighted = ByEntity with { Smoothing = Plain.Smoothing with { WeightColumn = "other" } };
        double expected = EntityMeans.Select((mean, key) => mean * key).Sum() / Enumerable.Range(0, 30).Sum();
        AssertMean(expected, Mean(Keyed(Keys, Values, Keys), weighted).Replicates);
        AssertError("InvalidWeight", () => Mean(Keyed(Keys, Values, Cells(120, row => row)), weighted), "one weight");
    }

    // Unless a few entities stand out, the expanded interval is Student's. From R: qt(0.975, 29).
    [Fact]
    public void The_normal_interval_is_Students_on_the_entities()
    {
        var result = Mean(Keyed(Keys, Values), ByEntity with { Interval = IntervalKind.Normal });
        double halfWidth = 2.045229642 * Math.Sqrt(30.0 / 29) * result.StandardError;
        Assert.Equal(halfWidth, (result.Upper - result.Lower) / 2, 1e-6);
    }

    // Two of twenty units have the squares 1, so the squares' variance is 1.8 / 19. That gives 38 / 9 degrees of
    // freedom. The quantile is SciPy's t.ppf(0.975, 38 / 9).
    [Fact]
    public void A_statistic_that_few_units_decide_has_few_degrees_of_freedom()
    {
        double expected = Math.Sqrt(20.0 / 19) * 2.719753581 / 1.959963985;
        Assert.Equal(expected, IntervalExpansion.Of(0.95, 20, [1, -1, .. new double[18]]), 1e-6);
    }

    [Fact]
    public void The_jackknife_leaves_out_whole_entities()
    {
        var context = new WorkContext();
        var table = ResamplingOrder.Sort(Keyed(Keys, Values), ByEntity.Dependence, context);
        var groups = new Groups(table, null, context);
        var entities = new ClusterBootstrap(table, groups, ByEntity, context);
        double[] found = new Replicator([table], groups, entities, MeanOf(table), 1, context).Jackknife()[0];
        double[] expected = [.. EntityMeans.Select(mean => (EntityMeans.Sum() - mean) / 29).Order()];
        Assert.Equal(expected, found.Order(), (first, second) => Math.Abs(first - second) < 1e-12);
    }

    // Lemma 1 of Politis and Romano (1994), in terms of the circular autocovariances. The rows come shuffled.
    [Theory]
    [InlineData(1)]
    [InlineData(7.5)]
    public void Blocks_give_the_standard_error_of_the_closed_form(double blockLength)
    {
        const int Count = 100;
        double[] values = Series(Count, 0.7, seed: 1);
        double mean = values.Average();
        double Covariance(int lag) =>
            Cells(Count, t => (values[t] - mean) * (values[(t + lag) % Count] - mean)).Average();
        double variance = Covariance(0) + Enumerable.Range(1, Count - 1)
            .Sum(lag => 2 * (1 - ((double)lag / Count)) * Math.Pow(1 - (1 / blockLength), lag) * Covariance(lag));

        int[] order = [.. Enumerable.Range(0, Count).Select(t => t * 37 % Count)];
        var shuffled = Keyed(Cells(Count, t => t), values).Take(order);
        var result = Mean(shuffled, Plain with { Dependence = new() { OrderBy = ["key"], BlockLength = blockLength } });
        AssertMean(mean, result.Replicates);
        AssertStandardError(Math.Sqrt(variance / Count), result);
    }

    // The best length is the cube root of n (Σ|k| r(k) / Σ r(k))², summed over all lags k. A moving sum of four values
    // has the autocorrelations 3/4, 1/2 and 1/4, so the sums are 5 and 4.
    [Fact]
    public void The_chosen_block_length_is_the_best_one_on_average()
    {
        const int Count = 20_000;
        static double Chosen(int seed)
        {
            double[] noise = NormalColumns(Count + 3, 1, seed)[0];
            return BlockLengthRule.Of(Cells(Count, t => noise[t..(t + 4)].Sum()), new()).Length;
        }

        AssertMean(Math.Cbrt(Count * 25.0 / 16), Cells(20, Chosen));
    }

    [Theory]
    [InlineData(StatisticName.Median, IntervalKind.BCa)]
    [InlineData(StatisticName.Quantile, IntervalKind.Basic)]
    [InlineData(StatisticName.Correlation, IntervalKind.BCa)]
    [InlineData(StatisticName.Regression, IntervalKind.Normal)]
    public void Threads_do_not_change_a_smoothed_result(StatisticName name, IntervalKind interval)
    {
        var table = Keyed(Keys, Values, Series(120, 0.5, seed: 2));
        var statistic = NamedStatistics.Create(table, new(name) { Response = "x", Reserved = ["key"] }, new());
        Assert.All([ByEntity.Dependence, new() { InOrder = true }], dependence =>
        {
            var options = new BootstrapOptions { Dependence = dependence, Interval = interval };
            var one = Bootstrap.Run(table, statistic, options, 1, new(1))[0];
            var four = Bootstrap.Run(table, statistic, options, 1, new(4))[0];
            Assert.Equal(one.Replicates, four.Replicates);
            Assert.InRange(one.Estimate, four.Lower, four.Upper);
        });
    }

    [Fact]
    public void What_cannot_be_resampled_is_refused()
    {
        var byTime = Plain with { Dependence = new() { OrderBy = ["key"] } };
        AssertError("TooFewEntities", () => Mean(Keyed([1, 1, 1], [1, 2, 3]), ByEntity), "-OrderBy");
        AssertError("TooFewRows", () => Mean(Keyed([1, 2, 3], [1, 2, 3]), byTime));
        AssertError("InvalidOrder", () => Mean(Keyed([1, double.NaN, 3], [1, 2, 3]), byTime), "row 2");
        AssertError("InvalidOrder", () => Mean(Csv("key,x\nMay,1\nJune,2\nJuly,3"), byTime), "'May'");
        AssertError("ConflictingParameters", () => Mean(Keyed(Keys, Values), ByEntity with { Groups = new("key") }));
    }

    private static double[] Cells(int count, Func<int, double> cell) => [.. Enumerable.Range(0, count).Select(cell)];

    private static Table Keyed(double[] keys, double[] values, double[]? other = null) => new(
    [
        Column.OfNumbers("key", keys),
        Column.OfNumbers("x", values),
        Column.OfNumbers("other", other ?? new double[keys.Length]),
    ]);

    private static ColumnStatistic MeanOf(Table table) => new(table, [1], new(StatisticName.Mean));

    private static BootstrapResult Mean(Table table, BootstrapOptions options) =>
        Assert.Single(Bootstrap.Run(table, MeanOf(table), options, 1, new()));

    private static void AssertStandardError(double expected, BootstrapResult result) =>
        AssertNear(expected, result.StandardError, expected / Math.Sqrt(2 * Many));
}
