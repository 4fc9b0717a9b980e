using System.Text.Json;
using Simulation.Numerics;
using Simulation.Vwuo;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.Vwuo.VwuoData;

namespace Simulation.Tests.Vwuo;

/// <summary>Figures from Sayre's thesis, and from an independent implementation of it.</summary>
public class ThesisTests
{
    private static readonly VwuoTable DeSoete = Prepare(TestData.Reference("de-soete.csv"));

    [Fact]
    public void De_Soetes_data_give_the_thesis_weights_and_losses()
    {
        AssertWeights([0.055194, 0.068019, 1.950106, 1.926682], Fit(DeSoete), 5e-6);
        double[][] points = [[0, 0, 3.75, 0.25], [0, 0, 2.5, 1.5]];
        var surface = LossSurface.Evaluate(DeSoete, points, LossKind.DeSoete, Defaults.Loss, new());
        Assert.Equal([0.46825420, 0.00902386], surface.Select(point => Math.Round(point.Loss, 8)));
    }

    [Fact]
    public void Restarts_find_a_lower_minimum_on_De_Soetes_data_than_the_thesis_did()
    {
        var minima = Fit(DeSoete, Defaults with { Search = new() { Restarts = 40 } })[0].Fit.Minima;
        Assert.Equal(1.950106, minima[1].Weights["C2"], 1e-5);
        Assert.True(minima[0].Converged && minima[0].Loss < 0.995 * minima[1].Loss);
        Assert.Equal(41, minima.Sum(minimum => minimum.Hits));
    }

    [Theory]
    [InlineData("unweighted")]
    [InlineData("weightedByW0")]
    public void The_mixed_table_gives_the_independent_losses_and_weights(string scenario)
    {
        string json = File.ReadAllText(TestData.ReferencePath("vwuo-mixed.json"));
        var expected = JsonElement.Parse(json).GetProperty(scenario);
        double[] List(string name) => expected.GetProperty(name).Deserialize<double[]>();
        var table = Mixed(weighted: scenario != "unweighted");
        double LossAt(double[] weights) => Fit(table, At(weights))[0].Fit.Loss;

        Assert.Equal(expected.GetProperty("lossAtOnes").GetDouble(), LossAt(null), 1e-7);
        Assert.Equal(expected.GetProperty("lossAtProbe").GetDouble(), LossAt(List("probeWeights")), 1e-7);
        var fit = Fit(table);
        Assert.Equal(expected.GetProperty("minimumLoss").GetDouble(), fit[0].Fit.Loss, 1e-4);
        AssertWeights(List("weights"), fit, 0.002);
        Assert.True(fit[0].Fit.Converged);
    }

    [Theory]
    [InlineData(46, "C", 0.924, 0.963, 1.113)]
    [InlineData(57, "C", 1.311, 1.345, 0.344)]
    [InlineData(63, "C", 1.053, 1.152, 0.795)]
    [InlineData(86, "O", 0.936, 0.950, 1.113)]
    [InlineData(89, "O", 1.152, 1.172, 0.677)]
    [InlineData(96, "N", 1.253, 1.287, 0.460)]
    [InlineData(100, "N", 1.292, 1.271, 0.437)]
    [InlineData(105, "A", 1.370, 1.258, 0.372)]
    public void Chapter_5s_mean_weights_are_reproduced(int figure, string type, double x, double y, double noise)
    {
        var random = new Random(figure);
        double[] Row(int row)
        {
            double u = random.NextDouble();
            double second = row / 25;
            double level = random.Level(1, 1, 1);
            double bit = random.Next(2);
            double along = (8 * u) + (12 * second);
            double Mostly(double likely) =>
                random.Level([.. new[] { 1, 2, 3 }.Select(each => each == likely ? 0.8 : 0.1)]);
            return figure switch
            {
                46 => [10 * u, (20 * u) + random.Noise(), random.NextDouble()],
                57 => [along, (-2 * along) + random.Noise() + (48 * second), random.NextDouble()],
                63 => [8 * u, Math.Pow((8 * u) - 4, 2) + random.Noise(), random.NextDouble()],
                86 or 96 => [level, Mostly(level), random.Level(1, 1, 1)],
                89 => [level, Mostly(level == 2 ? 1 : 3), random.Level(1, 1, 1)],
                _ => [bit, u < 0.9 ? bit : 1 - bit, random.Next(2)],
            };
        }

        string names = $"{type}x {type}y {type}r";
        var fits = Enumerable.Range(0, 100)
            .Select(_ => Fit(Table(names, Enumerable.Range(0, 50).Select(Row))))
            .ToList();
        Assert.All(new[] { x, y, noise }.Index(), expected =>
        {
            // The thesis's mean is also of 100 data sets.
            double[] weights = [.. fits.Select(fit => fit[expected.Index].Weight)];
            AssertNear(expected.Item, weights.Average(), Descriptive.StandardDeviation(weights) * Math.Sqrt(2 / 100.0));
        });
    }

    [Fact]
    public void Default_standard_errors_are_within_half_again_of_the_true_spread()
    {
        var random = new Random(1);
        var fits = Enumerable.Range(0, 400).Select(_ => Fit(Table("C1 C2 C3", Clusters(50, random)))).ToList();
        Assert.All(Enumerable.Range(0, 3), v =>
        {
            double estimated = Math.Sqrt(fits.Average(fit => Math.Pow(fit[v].StandardError.Value, 2)));
            double spread = Descriptive.StandardDeviation([.. fits.Select(fit => fit[v].Weight)]);
            Assert.InRange(estimated / spread, 1 / 1.5, 1.5);
        });
    }

    [Fact]
    public void Bootstrap_standard_errors_are_within_half_again_of_the_thesis_true_spread()
    {
        var random = new Random(2);
        var options = Defaults with { Bootstrap = 60 };
        var fits = Enumerable.Range(0, 30).Select(_ => Fit(Table("C1 C2 C3", Clusters(50, random)), options)).ToList();

        // The variances of its table 12.
        Assert.All(new[] { 0.004681, 0.004962, 0.002775 }.Index(), truth =>
        {
            double variance = fits.Average(fit => fit[0].Fit.Covariance[truth.Index][truth.Index]);
            Assert.InRange(Math.Sqrt(variance / truth.Item), 1 / 1.5, 1.5);
        });
    }

    [Fact]
    public void Calibration_balances_the_types_near_the_thesis_multipliers()
    {
        var random = new Random(1);
        double[] Row(int row)
        {
            // Each group's centre, and its ordinal, nominal and asymmetric values.
            (double X, double Y, double[] Ordinals, double[] Nominals, double Flag) group = row switch
            {
                < 9 => (25, 25, [1, 1], [1, 1], 1),
                < 25 => (25, 75, [1, 3], [2, 2], 0),
                _ => (50, 50, [2, 2], [3, 1], 0),
            };
            return
            [
                group.X + random.Noise(), group.Y + random.Noise(),
                random.Truncated(37.5, 6.75, 12.5), random.Truncated(50, 12.5, 25),
                .. group.Ordinals, random.Level(1, 1), random.Level(1, 1, 1),
                .. group.Nominals, random.Level(1, 1, 1), random.Level(2, 1),
                group.Flag, group.Flag, random.Level(5, 1) - 1, random.Level(5, 1) - 1,
            ];
        }

        const string Names = "C1 C2 C3 C4 O1 O2 O3 O4 N1 N2 N3 N4 A1 A2 A3 A4";
        var tables = Enumerable.Range(0, 12).Select(_ => Table(Names, Enumerable.Range(0, 50).Select(Row))).ToList();
        var found = tables.ConvertAll(table => Calibration.Run(table, Defaults.Loss, new()));
        var multipliers = new VwuoMultipliers(found[0].Continuous, found[0].Ordinal, found[0].Nominal);
        var refit = Fit(tables[0], Defaults with { Loss = Defaults.Loss with { Multipliers = multipliers } });
        var byType = refit.GroupBy(result => result.Type, result => result.Weight);
        Assert.All(byType, weights => Assert.Equal(1, weights.Average(), 1e-3));
        Assert.All(found, calibration => Assert.True(calibration.Converged));

        // The thesis's values are one draw from the same design.
        void AssertDraw(double thesis, Func<VwuoCalibration, double> of) =>
            AssertNear(thesis, found.Average(of), Descriptive.StandardDeviation([.. found.Select(of)]));
        AssertDraw(1.076, calibration => calibration.Continuous);
        AssertDraw(1.616, calibration => calibration.Ordinal);
        AssertDraw(0.900, calibration => calibration.Nominal);
    }
}
