using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

/// <summary>Proportions, logistic regression and comparisons of two groups.</summary>
public class CategoryStatisticsTests
{
    private static readonly BootstrapOptions Plain =
        new() { Smoothing = new() { Kernel = Kernel.None }, IsSmoothingChosen = true };

    [Fact]
    public void A_proportion_has_the_binomial_error_under_any_kernel()
    {
        var options = new BootstrapOptions { IsSmoothingChosen = true, Replicates = 20_000 };
        var result = Assert.Single(Run(Cars("am", "mpg"), new(StatisticName.Proportion), options));
        Assert.Equal(("am = 1", 13 / 32.0), (result.Name, result.Estimate));
        double error = Math.Sqrt(13 / 32.0 * (19 / 32.0) / 32);
        AssertNear(error, result.StandardError, error / Math.Sqrt(2 * 20_000));
    }

    [Fact]
    public void A_proportion_counts_yes_each_level_or_the_named_one_among_the_cells_present()
    {
        var table = Csv("ok,size\nyes,S\nno,L\n,S\nyes,M\n");
        IEnumerable<(string, double)> Shares(string outcome) =>
            Run(table, new(StatisticName.Proportion) { Outcome = outcome }, new())
                .Select(result => (result.Name, result.Estimate));
        Assert.Equal([("ok = yes", 2 / 3.0), ("size = L", 0.25), ("size = M", 0.25), ("size = S", 0.5)], Shares(null));
        Assert.Equal([("size = S", 0.5)], Shares("s"));
        var manual = Run(Cars("am"), new(StatisticName.Proportion) { Outcome = "True" }, new());
        Assert.Equal("am = 1", manual[0].Name);
        AssertError("UnknownLevel", () => Shares("XL"), "-Outcome", "'XL'");
        AssertError("NoCategories", () => Run(Cars("mpg"), new(StatisticName.Proportion), new()), "'mpg'");
    }

    // From glm in R 4.2.
    [Fact]
    public void Logistic_coefficients_are_Rs()
    {
        var cars = Run(Cars("hp", "wt", "am"), Logistic("am"), new() { Replicates = 2 });
        double[] expected = [18.8662987172041, 0.0362555960822, -8.0834751824446];
        Assert.All(cars, (result, c) => Assert.Equal(expected[c], result.Estimate, 1e-8));

        var iris = Sample("iris.csv", new() { Include = ["Sepal.Width", "Species"] });
        var slope = Run(iris, Logistic("Species") with { Outcome = "versicolor" }, new() { Replicates = 2 })[1];
        Assert.Equal(-3.22234810112, slope.Estimate, 1e-8);
        Assert.Equal("LogisticRegression of Species = versicolor", slope.Settings.Statistic);
        AssertError("InvalidResponse", () => Run(iris, Logistic("Species"), new()), "two values", "-Outcome");
    }

    [Fact]
    public void A_coefficient_that_grows_without_end_has_no_value()
    {
        // Where x is 0 the odds are 1 to 2, and where it is 1 they are infinite.
        var heard = new Heard();
        var results = Run(Numbers([0, 0, 0, 1, 1], [0, 0, 1, 1, 1]), Logistic("x2"), Plain, heard.Context);
        Assert.Equal(Math.Log(0.5), results[0].Estimate, 1e-6);
        Assert.Equal(double.NaN, results[1].Estimate);
        Assert.Contains(heard.Warnings, warning => warning.Contains("separate the outcomes"));
    }

    [Fact]
    public void A_difference_of_means_has_the_error_of_two_independent_samples()
    {
        var cars = Cars("mpg", "am");
        double[] Group(int am) => [.. cars.Columns[0].Values.Where((_, row) => cars.Columns[1].Values[row] == am)];
        var result = Assert.Single(Compare(cars, new("am"), Plain with { Replicates = 20_000 }));
        Assert.Equal("mpg: 1 - 0", result.Name);
        Assert.Equal(Group(1).Average() - Group(0).Average(), result.Estimate, 1e-12);
        double error = Math.Sqrt((PopulationVariance(Group(1)) / 13) + (PopulationVariance(Group(0)) / 19));
        AssertNear(error, result.StandardError, error / Math.Sqrt(2 * 20_000));
    }

    // From R's boot with strata and 50,000 replicates. A 2.5% quantile's error is 2.67 times the mean's.
    [Theory]
    [InlineData(IntervalKind.Percentile, 1.200, 1.674)]
    [InlineData(IntervalKind.BCa, 1.202, 1.675)]
    public void A_ratio_of_means_has_Rs_interval(IntervalKind kind, double lower, double upper)
    {
        var groups = new GroupOptions("am") { Contrast = GroupContrast.Ratio };
        var result = Compare(Cars("mpg", "am"), groups, Plain with { Replicates = 50_000, Interval = kind })[0];
        Assert.Equal(1.42251027058, result.Estimate, 1e-10);
        double error = 2.67 * result.StandardError * Math.Sqrt(2 / 50_000.0);
        AssertNear(lower, result.Lower, error);
        AssertNear(upper, result.Upper, error);
    }

    [Fact]
    public void Each_group_is_smoothed_by_its_own_spread()
    {
        double[] values = [.. NormalColumns(60, 1, 1)[0].Select((value, row) => row < 30 ? value : 1e6 + value)];
        var table = Numbers(values, [.. values.Select(value => value > 1e3 ? 1.0 : 0)]);
        var widths = Compare(table, new("x2"), new())[0].Settings.Bandwidth;
        Assert.Equal(["x1 (x2 = 1)", "x1 (x2 = 0)"], widths.Keys);
        Assert.All(widths.Values, width => Assert.InRange(width, 0, 1));
    }

    [Fact]
    public void Groups_that_cannot_be_compared_are_named()
    {
        var cars = Cars("mpg", "carb");
        AssertError("NotTwoGroups", () => Compare(cars, new("carb"), new()), "'1', '2', '3'", "-Group");
        AssertError("NotTwoGroups", () => Compare(cars, new("carb", ["1", "1.0"]), new()), "twice");
        AssertError("UnknownLevel", () => Compare(cars, new("carb", ["1", "5"]), new()), "'5'");
        AssertError("TooFewRows", () => Compare(cars, new("carb", ["1", "8"]), new()), "carb = 8");
    }

    private static Table Cars(params string[] columns) => Sample("mtcars.csv", new() { Include = columns });

    private static StatisticOptions Logistic(string response) =>
        new(StatisticName.LogisticRegression) { Response = response };

    private static BootstrapResult[] Compare(Table table, GroupOptions groups, BootstrapOptions options) =>
        Run(table, new(StatisticName.Mean) { Reserved = [groups.Column] }, options with { Groups = groups });

    private static BootstrapResult[] Run(
        Table table, StatisticOptions named, BootstrapOptions options, WorkContext context = null)
    {
        context ??= new();
        return Bootstrap.Run(table, NamedStatistics.Create(table, named, context), options, 1, context);
    }
}
