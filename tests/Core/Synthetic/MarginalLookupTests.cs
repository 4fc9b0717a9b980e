using Simulation.Forest;
using Simulation.Tables;

namespace Simulation.Tests.Synthetic;

public class MarginalLookupTests
{
    // The search tree gains a level after 16, 256 and 4,096 values.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(16)]
    [InlineData(17)]
    [InlineData(256)]
    [InlineData(257)]
    [InlineData(4097)]
    public void A_cell_finds_the_nearest_value_or_the_higher_of_two(int count)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(index => 4.0 * index)];
        int[] ones = [.. values.Select(_ => 1)];
        var marginal = EmpiricalMarginal.Of(ColumnType.Continuous, values, ones, ones);
        double[] cells =
        [
            .. Enumerable.Range(-3, (4 * count) + 6).Select(cell => (double)cell),
            double.NaN, double.NegativeInfinity, double.PositiveInfinity,
        ];
        int Nearest(double cell) => double.IsNaN(cell)
            ? EmpiricalMarginal.MissingIndex
            : (int)Math.Clamp(Math.Floor((cell + 2) / 4), 0, count - 1);

        var indexes = new int[cells.Length];
        marginal.FindIndexes(cells, indexes);
        Assert.Equal(cells.Select(Nearest), indexes);
        Assert.Equal(cells.Select(Nearest), cells.Select(marginal.IndexOf));
    }
}
