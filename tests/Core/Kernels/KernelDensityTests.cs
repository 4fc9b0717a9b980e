using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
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
            Kernel.Biweight => (
                Math.Sqrt(7),
                u => 0.5 + (15.0 / 16 * (u - (2 * u * u * u / 3) + (Math.Pow(u, 5) / 5)))),
            Kernel.Cosine => (
                1 / Math.Sqrt((1.0 / 3) - (2 / (Math.PI * Math.PI))),
                u => (1 + u + (Math.Sin(Math.PI * u) / Math.PI)) / 2),
            Kernel.Optcosine => (
                1 / Math.Sqrt(1 - (8 / (Math.PI * Math.PI))),
                u => (1 + Math.Sin(Math.PI * u / 2)) / 2),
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
            foreach (var rule in expected.Columns.Skip(1))
            {
                var named = Enum.Parse<BandwidthRule>(rule.Name);
                double width = BandwidthRules.Apply(named, [data], false, new()).Widths[0];
                bool isBinned = !rule.Name.StartsWith("Nrd", StringComparison.Ordinal);
                Assert.Equal(rule.Values[row], width, isBinned ? 0.05 * rule.Values[row] : 1e-9);
            }
        });

        static double FirstVariance(BandwidthRule rule) =>
            BandwidthRules.Apply(rule, Cars.Columns, true, new()).ToCovariance()[0][0];
        Assert.Equal(12.660867689, FirstVariance(BandwidthRule.Silverman), 1e-8);
        Assert.Equal(13.494352338, FirstVariance(BandwidthRule.Scott), 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Multivariate_noise_adds_the_adjusted_bandwidth_matrix(double adjust)
    {
        double[][] drawn = Draw(Sampler(Cars, new() { Adjust = adjust }), 400_000);
        double[][] real = [.. Cars.Columns.Select(column => column.Values)];
        double[] means = Array.ConvertAll(real, Enumerable.Average);
        IEnumerable<double> Products(double[][] cells, int a, int b) =>
            cells[a].Zip(cells[b], (x, y) => (x - means[a]) * (y - means[b]));
        double silverman = Math.Pow(4.0 / (32 * 5), 2.0 / 7);
        foreach (var (a, b) in new[] { (0, 0), (0, 1), (1, 2), (2, 2) })
        {
            double sum = Products(real, a, b).Sum();
            AssertMean((sum / 32) + (adjust * silverman * sum / 31), Products(drawn, a, b));
        }
    }

    [Fact]
    public void A_number_is_a_variance_for_the_joint_kernel_and_a_deviation_otherwise()
    {
        static double[] Widths(Kernel kernel, BandwidthChoice bandwidth, params string[] ignore)
        {
            var options = new KernelOptions { Kernel = kernel, Bandwidth = bandwidth, Adjust = 4, Ignore = ignore };
            return [.. KernelFit.Of(Cars, options, new()).Smoothed.Select(column => column.Width)];
        }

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
        var options = new KernelOptions { Kernel = kernel, Shrink = true, Adjust = 2 };
        double[][] drawn = Draw(Sampler(Cars, options with { WeightColumn = weighted ? "wt" : null }), 400_000);
        for (int c = 0; c < 2; c++)
        {
            double Average(Func<double, double> of) =>
                Cars.Columns[c].Values.Zip(weights, (value, weight) => of(value) * weight).Sum() / weights.Sum();
            double mean = Average(value => value);
            AssertMean(mean, drawn[c]);
            double Square(double value) => Math.Pow(value - mean, 2);
            AssertMean(Average(Square), drawn[c].Select(Square));
        }
    }

    [Fact]
    public void Rows_are_drawn_in_proportion_to_their_weights()
    {
        double[] weights = [0, 5, 0.5, 0, 1, 3.5];
        var drawn = new int[200_000];
        new AliasTable(weights).Fill(new(1, "test"), drawn);
        Assert.All(weights, (weight, row) => AssertMean(weight / 10, drawn.Select(index => index == row ? 1.0 : 0)));
    }

    [Fact]
    public void Constants_stay_constant_collinear_columns_collinear_and_text_with_its_row()
    {
        var lines = Enumerable.Range(0, 20)
            .Concat(Enumerable.Range(1020, 20))
            .Select(a => $"{a},{(2 * a) + 1},7,{(a < 20 ? "low" : "high")}\n");
        var table = Csv("a,b,same,side\n" + string.Concat(lines));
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
        var centred = drawn.Select(column => Array.ConvertAll(column, value => value - column.Average()));
        var singularValues = Matrix<double>.Build.DenseOfRowArrays(centred).Svd(false).S;
        Assert.Equal(3, singularValues.Count(value => value > 1e-8));
    }

    [Fact]
    public void Bad_weights_are_named()
    {
        static Action Weighing(params double[] weights) =>
            () => Sampler(Numbers([1, 2], weights), new() { WeightColumn = "x2" });
        AssertError("InvalidWeight", Weighing(1, -1), "row 2", "negative");
        AssertError("InvalidWeight", Weighing(0, 0), "all of 'x2' is zero");
        AssertError("InvalidWeight", Weighing(1, double.NaN), "missing");
    }

    [Fact]
    public void Bad_bandwidths_are_named()
    {
        static void AssertInvalid(BandwidthChoice bandwidth, string fragment) => AssertError(
            "InvalidBandwidth", () => Sampler(Cars, new() { Ignore = ["wt"], Bandwidth = bandwidth }), fragment);
        AssertInvalid(new BandwidthChoice.ByValues([1, 2, 3]), "3 values, but the smoothed columns number 2: 'mpg'");
        AssertInvalid(new BandwidthChoice.ByValues([-1]), "negative");
        AssertInvalid(new BandwidthChoice.ByMatrix(new(null, [[1, 2], [2, 1]])), "eigenvalue");
    }

    private static IRowGenerator Sampler(Table table, KernelOptions options) =>
        KernelModel.Fit(table, options, new()).CreateGenerator(1);
}
