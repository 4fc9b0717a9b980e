using System.Globalization;
using MathNet.Numerics.Distributions;
using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

public class KernelModelTests
{
    [Theory]
    [InlineData("price\n1\n200\n", "'price' is negative")]
    [InlineData("debt\n-1\n-200\n", "'debt' is positive")]
    [InlineData("share\n0.6\n0.99\n", "'share' is outside 0 to 1")]
    [InlineData("pct_free\n80\n99\n", "'pct_free' is outside 0 to 100")]
    public void Noise_past_a_natural_bound_is_warned_of(string csv, string fragment) =>
        Assert.Contains(fragment, Assert.Single(Warnings(Csv(csv), new())));

    [Fact]
    public void The_warning_gives_the_share_of_rows()
    {
        // Half of the rows start one standard deviation above 0, so 7.9% end below it.
        var options = new KernelOptions { Bandwidth = new BandwidthChoice.ByValues([2]) };
        string warning = Assert.Single(Warnings(Numbers([2, 1000]), options));
        double percent = double.Parse(warning.Split("about ")[1].Split('%')[0], CultureInfo.InvariantCulture);
        double expected = Normal.CDF(0, 1, -1) / 2;
        AssertNear(expected, percent / 100, Math.Sqrt(expected * (1 - expected) / 65_536));
    }

    [Fact]
    public void Nothing_is_said_where_no_bound_is_in_reach()
    {
        Assert.Empty(Warnings(Numbers([-1, 0, 3]), new()));
        Assert.Empty(Warnings(Numbers([1000, 1001, 1003]), new()));
        var narrow = new KernelOptions { Kernel = Kernel.Rectangular, Bandwidth = new BandwidthChoice.ByValues([1]) };
        Assert.Empty(Warnings(Numbers([2, 9]), narrow));
        Assert.Empty(Warnings(Numbers([1, 200]), new(), keepRange: true));
    }

    [Theory]
    [InlineData(Kernel.Multivariate, 1)]
    [InlineData(Kernel.Cosine, 50)]
    public void Kept_ranges_hold_their_ends_steps_and_gaps(Kernel kernel, double adjust)
    {
        var table = Csv("price,cyl,on,day\n0.15,4,0,2024-01-01\n9.95,8,1,2024-03-01\n,6,1,2024-01-09\n2,4,0,\n");
        var model = KernelModel.Fit(table, new() { Kernel = kernel, Adjust = adjust }, new(), keepRange: true);
        var drawn = DrawTable(model.CreateGenerator(1), table, 50_000);
        double[] Values(int column) => [.. drawn.Columns[column].Present().Distinct().Order()];
        Assert.Equal(Enumerable.Range(3, 197).Select(step => step * 5 / 100.0), Values(0));
        Assert.Equal([4, 6, 8], Values(1));
        Assert.Equal([0, 1], Values(2));
        Assert.All(Values(3), day => Assert.InRange(day, table.Columns[3].Values[0], table.Columns[3].Values[1]));
        Assert.IsType<long>(drawn.Columns[1][0]);
        AssertMean(0.25, drawn.Columns[0].Values.Select(price => double.IsNaN(price) ? 1.0 : 0));
    }

    [Fact]
    public void Mirroring_keeps_an_even_spread_even_and_zeros_zero()
    {
        double[] even = [.. Enumerable.Range(0, 100).Select(i => 5.0 + (i % 10))];
        double[] mostlyZero = [.. Enumerable.Range(0, 100).Select(i => i < 70 ? 0 : Math.Sqrt(i))];
        var model = KernelModel.Fit(Numbers(even, mostlyZero), new(), new(), keepRange: true);
        double[][] drawn = Draw(model.CreateGenerator(1), 100_000);
        Assert.All(even.Distinct(), value => AssertMean(0.1, drawn[0].Select(cell => cell == value ? 1.0 : 0)));
        AssertMean(0.7, drawn[1].Select(cell => cell == 0 ? 1.0 : 0));
    }

    [Fact]
    public void Draws_around_one_value_have_the_kernels_distribution()
    {
        double[] drawn = Draw(KernelModel.Around(10, Kernel.Rectangular, 2).CreateGenerator(1), 100_000)[0];
        double reach = 2 * Math.Sqrt(3);
        AssertDistribution(drawn, x => (x - (10 - reach)) / (2 * reach));
    }

    private static List<string> Warnings(Table table, KernelOptions options, bool keepRange = false)
    {
        var heard = new Heard();
        KernelModel.Fit(table, options, heard.Context, keepRange).CheckRun(0, 1000, heard.Context);
        return heard.Warnings;
    }
}
