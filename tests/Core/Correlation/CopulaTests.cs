using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Simulation.Correlation;
using Simulation.Numerics;
using static Simulation.Tests.Correlation.MarginalTests;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Correlation;

public class CopulaTests
{
    private static readonly string[] EveryKind =
    [
        "Normal(5, 2)", "LogNormal(0, 0.5)", "Uniform(0, 1)", "Exponential(2)", "Gamma(2, 1)", "Beta(0.5, 2)",
        "Weibull(1.5, 1)", "StudentT(0, 1, 9)", "Triangular(0, 4, 1)", "Poisson(3)", "Binomial(0.3, 5)",
        "NegativeBinomial(2, 0.4)", "Bernoulli(0.2)", "Labels(a = 2, b = 5, c = 3)", "Moments(0, 1, 1.75, 3.75)",
        "Values(0, 0, 0, 1.5, 2, 7, 20)",
    ];

    // The closed forms are ln(1 + 0.5 (e - 1)) and 2 sin(pi/12); the others are by numerical integration.
    [Theory]
    [InlineData("LogNormal(0, 1)", "LogNormal(0, 1)", false, 0.5, 0.620115, 1e-6)]
    [InlineData("Uniform(0, 1)", "Uniform(0, 1)", false, 0.5, 0.517638, 1e-6)]
    [InlineData("Bernoulli(0.2)", "Poisson(3)", false, 0.4, 0.558, 5e-4)]
    [InlineData("Exponential(1)", "Exponential(1)", false, -0.5, -0.724, 5e-4)]
    [InlineData("StudentT(0, 1, 1)", "Gamma(2, 1)", true, 0.5, 0.517638, 1e-6)]
    public void The_normals_get_the_known_correlation(
        string first, string second, bool byRank, double asked, double expected, double tolerance) =>
        Assert.Equal(expected, Match(asked, byRank, first, second).ToNormals()[0][1], tolerance);

    // Sheppard: two fair coins from normals of correlation r have the correlation 2 asin(r) / pi.
    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.9)]
    [InlineData(0.99)]
    [InlineData(-0.999)]
    [InlineData(1)]
    public void Steps_are_matched_up_to_the_very_end(double asked)
    {
        double r = Match(asked, false, "Bernoulli(0.5)", "Bernoulli(0.5)").ToNormals()[0][1];
        Assert.Equal(asked, 2 * Math.Asin(r) / Math.PI, 1e-5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_kind_of_pair_has_its_correlation_in_a_million_rows(bool byRank)
    {
        // One common factor, with loadings of both signs, so that no two pairs ask for the same.
        double[] loadings = [.. EveryKind.Select((_, v) => (0.35 + (0.015 * v)) * (v % 3 == 0 ? -1 : 1))];
        double[][] asked = Matrices.Create(16, 16, (i, j) => i == j ? 1 : loadings[i] * loadings[j]);
        var request = NormalRequest.From(new() { Correlation = new(null, asked) });
        var model = CopulaModel.Fit(request, Array.ConvertAll(EveryKind, Parse), byRank, new(RepairMethod.None), new());
        double[][] columns = Draw(model.CreateGenerator(1), 1_000_000);
        double[][] scores = Array.ConvertAll(columns, column => Standardised(byRank ? MeanRanks(column) : column));
        Assert.All(request.Pairs, pair => AssertCorrelation(asked[pair.I][pair.J], scores[pair.I], scores[pair.J]));
    }

    [Fact]
    public void Drawn_columns_follow_their_distribution_functions()
    {
        double[][] columns = Draw(Fit(0.6, new(), new(), "Gamma(2, 3)", "Beta(2, 5)").CreateGenerator(1), 100_000);
        AssertDistribution(columns[0], value => Gamma.CDF(2, 3, value));
        AssertDistribution(columns[1], value => Beta.CDF(2, 5, value));
    }

    // The least for two exponentials is 1 - pi²/6. For the coins the range is -sqrt(1/9) to sqrt(1/9).
    [Theory]
    [InlineData("Exponential(1)", "Exponential(3)", -0.7, "from -0.6449 to 1.")]
    [InlineData("Bernoulli(0.1)", "Bernoulli(0.5)", 0.4, "from -0.3333 to 0.3333.")]
    [InlineData("Normal(0, 1)", "StudentT(0, 1, 2)", 0.4, "'X2' has no finite variance")]
    [InlineData("Bernoulli(0)", "Poisson(1)", 0.4, "'X1' is constant")]
    public void An_unreachable_pair_is_named_with_its_range(string first, string second, double asked, string words) =>
        AssertError("UnreachableCorrelation", () => Fit(asked, new(), new(), first, second), "'X1' and 'X2'", words);

    // Three normals cannot be below -0.5, which gives uniforms 6 asin(-1/4) / pi = -0.4826.
    [Fact]
    public void A_repair_warns_of_what_the_rows_then_have()
    {
        string[] uniforms = ["Uniform(0, 1)", "Uniform(0, 2)", "Uniform(0, 3)"];
        var heard = new Heard();
        double[][] columns = Draw(Fit(-0.495, new(), heard.Context, uniforms).CreateGenerator(1), 200_000);
        Assert.Matches("all of them together.*'X1' and 'X2', from -0.495 to -0.4826", Assert.Single(heard.Warnings));
        AssertCorrelation(-0.4826, Standardised(columns[0]), Standardised(columns[1]));
        AssertError("ImpossibleCorrelation", () => Fit(-0.495, new(RepairMethod.None), new(), uniforms), "-Repair");
    }

    [Fact]
    public void A_singular_request_needs_no_repair()
    {
        var heard = new Heard();
        var model = Fit(-0.5, new(RepairMethod.None), heard.Context, "Normal(0, 1)", "Normal(0, 1)", "Normal(0, 1)");
        Assert.Equal(0, Draw(model.CreateGenerator(1), 1).Sum(column => column[0]), 1e-3);
        Assert.Empty(heard.Warnings);
    }

    [Fact]
    public void Tails_that_make_a_samples_correlation_wild_are_warned_of()
    {
        var heard = new Heard();
        Fit(0.1, new(), heard.Context, "LogNormal(0, 1)", "LogNormal(0, 2)");
        Assert.Contains("dominate 'X2',", Assert.Single(heard.Warnings));
    }

    private static NormalRequest Request(double common, int variables) =>
        NormalRequest.From(new() { Common = common, Variables = variables });

    private static NormalMatch Match(double common, bool byRank, params string[] texts) =>
        new(Request(common, texts.Length), Array.ConvertAll(texts, Parse), byRank, new());

    private static CopulaModel Fit(double common, RepairOptions repair, WorkContext context, params string[] texts) =>
        CopulaModel.Fit(Request(common, texts.Length), Array.ConvertAll(texts, Parse), byRank: false, repair, context);

    private static double[] MeanRanks(double[] values)
    {
        double[] sorted = [.. values];
        int[] rows = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, rows);
        var ranks = new double[values.Length];
        for (int start = 0; start < sorted.Length;)
        {
            int tied = sorted.AsSpan(start).IndexOfAnyExcept(sorted[start]);
            int end = tied < 0 ? sorted.Length : start + tied;
            Array.ForEach(rows[start..end], row => ranks[row] = (start + end) / 2.0);
            start = end;
        }

        return ranks;
    }

    private static double[] Standardised(double[] values)
    {
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(values);
        return Array.ConvertAll(values, value => (value - mean) / deviation);
    }

    // The standard error is that of the correlation's influence function, which holds for any distribution.
    private static void AssertCorrelation(double expected, double[] x, double[] y)
    {
        double found = Vectors.Dot(x, y) / (x.Length - 1);
        double squares = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double influence = (x[i] * y[i]) - (found * ((x[i] * x[i]) + (y[i] * y[i])) / 2);
            squares += influence * influence;
        }

        AssertNear(expected, found, Math.Sqrt(squares) / x.Length);
    }
}
