using MathNet.Numerics.Distributions;
using Simulation.Kernels;
using Simulation.Sampling;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

public class KernelDensityTests
{
    private static readonly Table Cars = Sample("mtcars.csv", new() { Include = ["mpg", "disp", "wt"] });

    public static TheoryData<Kernel> Kernels => [.. Enum.GetValues<Kernel>().Where(kernel => kernel != Kernel.None)];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Each_kernel_has_its_exact_distribution_and_variance_one(Kernel kernel)
    {
        (double Reach, Func<double, double> Integral) exact = kernel switch
        {
            Kernel.Rectangular => (Math.Sqrt(3), u => (1 + u) / 2),
            Kernel.Triangular => (Math.Sqrt(6), u => 0.5 + u - (u * Math.Abs(u) / 2)),
            Kernel.Epanechnikov => (Math.Sqrt(5), u => 0.5 + (0.75 * (u - (u * u * u / 3)))),
            Kernel.Biweight => (Math.Sqrt(7), u => 0.5 + (15.0 / 16 * (u - (2 * u * u * u / 3) + (Math.Pow(u, 5) / 5)))),
            Kernel.Cosine => (1 / Math.Sqrt((1.0 / 3) - (2 / (Math.PI * Math.PI))), u => (1 + u + (Math.Sin(Math.PI * u) / Math.PI)) / 2),
            Kernel.Optcosine => (1 / Math.Sqrt(1 - (8 / (Math.PI * Math.PI))), u => (1 + Math.Sin(Math.PI * u / 2)) / 2),
            _ => (1, u => Normal.CDF(0, 1, u)),
        };
        var noise = new double[1_000_000];
        KernelNoise.Fill(kernel, new(1, "test"), noise);
        AssertDistribution(noise, x => exact.Integral(x / exact.Reach));
        AssertMean(1, noise.Select(x => x * x));
    }

    [Fact]
    public void The_rules_give_Rs_bandwidths()
    {
        var expected = Reference("bandwidths.csv");
        Assert.All(Enumerable.Range(0, expected.RowCount), row =>
        {
            string[] source = ((string)expected.Columns[0][row]).Split('.');
            var data = Sample($"{source[0]}.csv").Find(source[1], "");
            Assert.All(expected.Columns.Skip(1), rule => Assert.Equal(
                rule.Values[row], BandwidthRules.Apply(Enum.Parse<BandwidthRule>(rule.Name), [data], false, new()).Widths[0],
                    rule.Name[0] == 'N' ? 1e-9 : 0.05 * rule.Values[row]));
        });
        Assert.Equal(12.660867689, BandwidthRules.Apply(BandwidthRule.Silverman, Cars.Columns, true, new()).ToCovariance()[0][0], 1e-8);
        Assert.Equal(13.494352338, BandwidthRules.Apply(BandwidthRule.Scott, Cars.Columns, true, new()).ToCovariance()[0][0], 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Multivariate_noise_adds_the_adjusted_bandwidth_matrix(double adjust)
    {
        double[][] drawn = Draw(Sampler(Cars, new() { Adjust = adjust }), 400_000), real = [.. Cars.Columns.Select(column => column.Values)];
        double[] means = Array.ConvertAll(real, Enumerable.Average);
        IEnumerable<double> Products(double[][] cells, int a, int b) => cells[a].Zip(cells[b], (x, y) => (x - means[a]) * (y - means[b]));
        foreach (var (a, b) in new[] { (0, 0), (0, 1), (1, 2), (2, 2) })
        {
            AssertMean(Products(real, a, b).Sum() * ((1 / 32.0) + (adjust * Math.Pow(4.0 / (32 * 5), 2.0 / 7) / 31)), Products(drawn, a, b));
        }
    }

    [Fact]
    public void A_number_is_a_variance_for_the_joint_kernel_and_a_deviation_otherwise()
    {
        double[] Widths(Kernel kernel, BandwidthChoice bandwidth, params string[] ignore) =>
            new KernelDensity(Cars, new() { Kernel = kernel, Bandwidth = bandwidth, Adjust = 4, Ignore = ignore }, new()).Widths;
        Assert.Equal([6, 6, 6], Widths(Kernel.Multivariate, new BandwidthChoice.ByValues([9])));
        Assert.Equal([36], Widths(Kernel.Multivariate, new BandwidthChoice.ByValues([9]), "disp", "w*"));
        Assert.Equal([8, 4], Widths(Kernel.Cosine, new BandwidthChoice.ByValues([1, 2], ["WT", "mpg"]), "disp"));
        Assert.Equal([8, 12], Widths(Kernel.Cosine, new BandwidthChoice.ByMatrix(new(null, [[4, 1], [1, 9]])), "disp"));
    }

    [Theory]
    [InlineData(Kernel.Gaussian, false)]
    [InlineData(Kernel.Epanechnikov, true)]
    public void Shrinking_keeps_the_mean_and_variance(Kernel kernel, bool weighted)
    {
        double[] weights = weighted ? Cars.Columns[2].Values : [.. Enumerable.Repeat(1.0, 32)];
        double[][] drawn = Draw(Sampler(Cars, new() { Kernel = kernel, Shrink = true, Adjust = 2, WeightColumn = weighted ? "wt" : null }), 400_000);
        for (int c = 0; c < 2; c++)
        {
            double Average(Func<double, double> of) =>
                Cars.Columns[c].Values.Zip(weights, (value, weight) => of(value) * weight).Sum() / weights.Sum();
            double mean = Average(value => value);
            AssertMean(mean, drawn[c]);
            AssertMean(Average(value => Math.Pow(value - mean, 2)), drawn[c].Select(value => Math.Pow(value - mean, 2)));
        }
    }

    [Fact]
    public void Rows_are_drawn_in_proportion_to_their_weights()
    {
        double[] weights = [0, 5, 0.5, 0, 1, 3.5];
        var drawn = new int[200_000];
        new AliasTable(weights).Fill(new(1, "test"), drawn);
        Assert.All(Enumerable.Range(0, weights.Length), row => AssertMean(weights[row] / 10, drawn.Select(index => index == row ? 1.0 : 0)));
    }

    [Fact]
    public void Constants_stay_constant_collinear_columns_collinear_and_text_with_its_row()
    {
        var table = Csv("a,b,same,side\n" + string.Concat(Enumerable.Range(0, 40)
            .Select(i => $"{i + (i / 20 * 1000)},{(2 * (i + (i / 20 * 1000))) + 1},7,{(i < 20 ? "low" : "high")}\n")));
        double[][] drawn = Draw(Sampler(table, new() { Adjust = 0.01 }), 2000);
        Assert.All(Enumerable.Range(0, 2000), row =>
        {
            Assert.Equal((2 * drawn[0][row]) + 1, drawn[1][row], 1e-8);
            Assert.Equal((7, drawn[0][row] > 500 ? 1 : 0), (drawn[2][row], drawn[3][row]));
        });
        Assert.Equal(2000, drawn[0].Distinct().Count());
    }

    [Fact]
    public void With_more_columns_than_rows_the_draws_stay_in_the_rows_plane()
    {
        double[][] drawn = Draw(Sampler(Numbers(NormalColumns(4, 30, 1)), new()), 100);
        double[][] centred = Array.ConvertAll(drawn, column => Array.ConvertAll(column, value => value - column.Average()));
        Assert.Equal(3, MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowArrays(centred).Svd(false).S.Count(value => value > 1e-8));
    }

    [Fact]
    public void Bad_weights_and_bandwidths_are_named()
    {
        AssertError("InvalidWeight", () => Sampler(Numbers([1, 2], [1, -1]), new() { WeightColumn = "x2" }), "row 2", "negative");
        AssertError("InvalidWeight", () => Sampler(Numbers([1, 2], [0, 0]), new() { WeightColumn = "x2" }), "all of 'x2' is zero");
        AssertError("InvalidWeight", () => Sampler(Numbers([1, 2], [1, double.NaN]), new() { WeightColumn = "x2" }), "missing");
        AssertError("InvalidBandwidth", () =>
            Sampler(Cars, new() { Bandwidth = new BandwidthChoice.ByValues([1, 2]) }), "2 values", "'mpg', 'disp', 'wt'");
        AssertError("InvalidBandwidth", () => Sampler(Cars, new() { Bandwidth = new BandwidthChoice.ByValues([-1]) }), "negative");
        AssertError("InvalidBandwidth", () =>
            Sampler(Cars, new() { Ignore = ["wt"], Bandwidth = new BandwidthChoice.ByMatrix(new(null, [[1, 2], [2, 1]])) }), "eigenvalue");
    }

    private static IRowGenerator Sampler(Table table, KernelOptions options) =>
        KernelModel.Fit(table, options, new()).CreateGenerator(1);
}
