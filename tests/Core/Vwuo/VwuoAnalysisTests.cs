using CsCheck;
using Simulation.Tables;
using Simulation.Vwuo;
using static Simulation.Tests.TestData;
using static Simulation.Tests.Vwuo.VwuoData;

namespace Simulation.Tests.Vwuo;

public class VwuoAnalysisTests
{
    [Fact]
    public void The_weights_sum_to_p_whatever_the_order_labels_and_units() =>
        Gen.Select(Gen.Int, Gen.Int[30, 60], Gen.Bool).Check((seed, count, onlyCategories) =>
    {
        var random = new Random(seed);
        double[][] rows = AllTypes(count, random);
        string[] names = AllTypeNames.Split();
        int[] columns = [.. Enumerable.Range(onlyCategories ? 3 : 0, onlyCategories ? 6 : 9)];
        IReadOnlyList<VwuoWeight> FitOf(IEnumerable<double[]> data)
        {
            string header = string.Join(' ', columns.Select(c => names[c]));
            return Fit(Table(header, data.Select(row => Array.ConvertAll(columns, c => row[c]))));
        }

        var before = FitOf(rows);

        random.Shuffle(rows);
        random.Shuffle(columns);
        static double[] Recoded(double[] row) =>
            [7 - (3 * row[0]), 1e6 * row[1], row[2], row[3] + 10, (row[4] * 2) % 3, 5 - row[5], .. row[6..]];
        var after = FitOf(rows.Select(Recoded));
        Assert.Equal(before.Count, before.Sum(result => result.Weight), 1e-9);
        var matched = before.Select(result => after.Single(other => other.Name == result.Name));
        AssertWeights(before.Select(result => result.Weight), matched, 1e-4);
    }, count: 40);

    [Theory]
    [InlineData(1e7)]
    [InlineData(1e6)]
    public void Sampled_triples_give_nearly_the_exact_weights_and_say_so(double maxTriples)
    {
        var table = Table(AllTypeNames, AllTypes(1000, new(1)));
        var options = Defaults with { Search = new() { Restarts = 0 } };
        var heard = new Heard();
        var exact = Fit(table, options);
        var sampled = Fit(table, options with { Loss = new(new(), maxTriples, 1) }, heard.Context);
        AssertWeights(exact.Select(result => result.Weight), sampled, 0.02);
        Assert.Equal((false, true), (exact[0].Fit.Sampled, sampled[0].Fit.Sampled));
        Assert.InRange(sampled[0].Fit.Triples, maxTriples / 2, maxTriples);
        Assert.Equal(exact[0].Fit.Loss, sampled[0].Fit.Loss, 0.05 * exact[0].Fit.Loss);
        var errorRatios = exact.Zip(sampled, (all, some) => some.StandardError.Value / all.StandardError.Value);
        Assert.All(errorRatios, ratio => Assert.InRange(ratio, 1 / 1.5, 1.5));
        Assert.Contains(heard.Warnings, warning => warning.Contains("-MaxTriples"));
    }

    [Fact]
    public void Duplicate_rows_have_the_standard_errors_of_rows_that_barely_differ()
    {
        double[][] few = Clusters(30, new(1));
        double[][] rows = [.. Enumerable.Range(0, 90).Select(row => few[row % 45 % 30])];
        var apart = Fit(Table("C1 C2 C3", rows.Select((row, i) => new[] { row[0] + (1e-9 * i), row[1], row[2] })));
        Assert.All(Fit(Table("C1 C2 C3", rows)).Zip(apart), pair =>
            Assert.Equal(pair.Second.StandardError.Value, pair.First.StandardError.Value, 1e-5));
    }

    [Fact]
    public void Replicate_weights_refit_with_the_rows_that_they_keep()
    {
        double[][] rows = Clusters(60, new(1));
        var results = Fit(Table("C1 C2 C3 W0 W1 W2", rows.Select((row, i) => (double[])[.. row, 1, i % 2, i % 3])));
        var fit = results[0].Fit;
        var fromFullFit = Defaults with { InitialWeights = [.. results.Select(result => result.Weight)] };
        AssertWeights(fit.Replicates[0], Fit(Table("C1 C2 C3", rows.Where((_, i) => i % 2 == 1)), fromFullFit), 1e-5);
        Assert.Equal(UncertaintySource.ReplicateWeights, fit.Uncertainty);
        double Product(double[] weights) => (weights[0] - results[0].Weight) * (weights[2] - results[2].Weight);
        Assert.Equal(fit.Replicates.Average(Product), fit.Covariance[0][2], 1e-12);
    }

    [Fact]
    public void Intervals_follow_their_kind_and_level()
    {
        var table = Table("C1 C2 C3", Clusters(40, new(1)));
        var normal = Fit(table, Defaults with { ConfidenceLevel = 0.85, Bonferroni = true })[0];
        Assert.Equal(1.959964, (normal.Upper.Value - normal.Weight) / normal.StandardError.Value, 1e-6);
        var percentile = Fit(table, Defaults with { Bootstrap = 41 })[2];
        var sorted = percentile.Fit.Replicates.Select(weights => weights[2]).Order();
        Assert.Equal(sorted.ElementAt(1), percentile.Lower.Value, 1e-12);
    }

    // With two variables there is one direction, (1, -1) / sqrt(2) in the log weights.
    [Fact]
    public void The_gradient_and_the_curvature_agree_with_differences_of_the_loss()
    {
        var table = Table("C1 C2", Clusters(200, new(1)).Select(row => row[1..]));
        double LogLoss(double[] weights, double step)
        {
            double factor = Math.Exp(step / Math.Sqrt(2));
            return Math.Log(Fit(table, At([weights[0] * factor, weights[1] / factor]))[0].Fit.Loss);
        }

        var results = Fit(table);
        var fit = results[0].Fit;
        double slope = Math.Abs(LogLoss([1, 1], 1e-6) - LogLoss([1, 1], -1e-6)) / 2e-6;
        Assert.Equal(slope, fit.History[0].GradientNorm, 1e-4);
        Assert.Equal(slope, Fit(table, At([1, 1]))[0].Fit.History[0].GradientNorm, 1e-4);
        Assert.InRange(fit.History[^1].GradientNorm, 0, 1e-4);

        double[] end = [results[0].Weight, results[1].Weight];
        double bend = (LogLoss(end, 0.1) - (2 * LogLoss(end, 0)) + LogLoss(end, -0.1)) / 0.01;
        Assert.Equal(bend, Assert.Single(fit.HessianEigenvalues), 0.02 * bend);
    }

    [Fact]
    public void Times_and_durations_are_continuous()
    {
        var asTimes = TestData.Csv("at,took\n09:00,1h 30m\n10:00,3h\n13:00,2h\n17:30,8h\n");
        var table = VwuoTable.From(asTimes, new(), ColumnNames.SimpleWildcards, new());
        var asNumbers = Fit(Table("C1 C2", [[9, 1.5], [10, 3], [13, 2], [17.5, 8]]));
        AssertWeights(asNumbers.Select(result => result.Weight), Fit(table), 1e-5);
    }

    [Fact]
    public void Elimination_drops_the_noise_and_records_the_order()
    {
        var random = new Random(1);
        var rows = Clusters(80, random).Select(row => (double[])[.. row, random.NextDouble()]);
        var table = Table("C1 C2 Cnoise Cmore", rows);
        var kept = Fit(table, Defaults with { Keep = 2 });
        Assert.Equal(["C1", "C2"], kept.Select(result => result.Name));
        Assert.Equal(Fit(table).Single(result => result.Rank == 4).Name, kept[0].Fit.Dropped[0].Name);
        Assert.Equal([1, 2], kept[0].Fit.Dropped.Select(dropped => dropped.Round));
    }

    [Fact]
    public void The_grids_lowest_point_is_beside_the_fit()
    {
        var table = Table("C1 C2 C3", Clusters(40, new(1)));
        var grid = WeightGrid.Points(3, 0.05, null, null, LossKind.Vwuo);
        Assert.Equal(59 * 58 / 2, grid.Count);
        var surface = LossSurface.Evaluate(table, grid, LossKind.Vwuo, Defaults.Loss, new());
        AssertWeights(surface.MinBy(point => point.Loss).Weights, Fit(table), 0.05);
        Assert.Equal([[0.5, 1.5], [1, 1]], WeightGrid.Points(2, 0.5, [0, 1], [2, 1.6], LossKind.DeSoete));
        AssertError("TooManyPoints", () => WeightGrid.Points(40, null, null, null, LossKind.Vwuo), "-Step");
    }

    [Fact]
    public void What_is_left_out_is_counted_or_named()
    {
        var heard = new Heard();
        var input = Csv("id,a,same,b\n1,1,5,2\n2,NA,5,3\n3,4,5,9\n4,2,5,1\n");
        var table = VwuoTable.From(input, new(), ColumnNames.SimpleWildcards, heard.Context);
        Assert.Equal(["a", "b"], table.Names);
        Assert.Equal([0, 2, 3], table.Rows);
        Assert.Collection(heard.Warnings,
            first => Assert.Contains("'id'", first),
            second => Assert.Contains("1 row of 4", second),
            third => Assert.Contains("'same'", third));
    }

    [Theory]
    [InlineData("N1 N2", 200, "-MinWeight")]
    [InlineData("C1 C2", 1, "-MaxIterations")]
    public void A_fit_that_did_not_converge_says_so(string names, int iterations, string fragment)
    {
        var random = new Random(1);
        var heard = new Heard();
        var rows = Enumerable.Range(0, 50).Select(_ => new[] { random.Level(1, 1, 1), random.Level(1, 2) });
        var options = Defaults with { Search = new() { MaxIterations = iterations } };
        Assert.False(Fit(Table(names, rows), options, heard.Context)[0].Fit.Converged);
        Assert.Contains(heard.Warnings, warning => warning.Contains("did not converge") && warning.Contains(fragment));
    }

    [Fact]
    public void Noise_with_many_levels_is_warned_of()
    {
        var random = new Random(1);
        var heard = new Heard();
        var rows = Clusters(100, random).Select(row => (double[])[.. row, random.Next(50)]);
        Table("C1 C2 C3 Nmany", rows, heard.Context);
        Assert.Contains("'Nmany'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Doubtful_standard_errors_point_to_the_bootstrap()
    {
        var heard = new Heard();
        Fit(Mixed(weighted: false), null, heard.Context);
        Assert.Matches("ordinal.*too small.*-Bootstrap", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void What_cannot_be_weighted_is_named()
    {
        AssertError("TooFewRows", () => Fit(Table("C1 C2", [[1, 2], [3, 4], [1, 2], [3, 4]])), "three", "has 2");
        AssertError("TooFewVariables", () => Table("C1 C2", [[1, 2], [3, 2], [4, 2]]), "two variables");
        AssertError("NotTwoValued", () => Table("C1 A2", [[1, 0], [3, 1], [4, 2]]), "'A2'");
        AssertError("InvalidWeight", () => Table("C1 C2 W", [[1, 0, 1], [3, 1, -1], [4, 2, 1]]), "row 2", "negative");
        AssertError("NameHasNoType", () => Table("C1 X2", [[1, 0], [3, 1], [4, 2]]), "'X2'");
        var oneType = Table("C1 C2", [[1, 0], [3, 1], [4, 2]]);
        AssertError("TooFewTypes", () => Calibration.Run(oneType, Defaults.Loss, new()), "Continuous");
    }
}
