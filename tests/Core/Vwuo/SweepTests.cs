using Simulation.Numerics;
using Simulation.Tables;
using Simulation.Vwuo;
using Simulation.Vwuo.Sweep;
using static Simulation.Tests.Vwuo.VwuoData;

namespace Simulation.Tests.Vwuo;

public class SweepTests
{
    private static readonly double[] Weights = [1.5, 0.5, 1.1, 1.25, 0.75, 0.8, 1.2, 0.9];

    // Every width runs on every processor; one that is not native is emulated.
    [Theory]
    [InlineData(3, true)]
    [InlineData(64, false)]
    [InlineData(65, true)]
    [InlineData(200, false)]
    [InlineData(203, true)]
    public void Every_vector_width_equals_a_plain_loop(int count, bool weighted)
    {
        var table = Table(AllTypeNames, AllTypes(203, new(1)));
        var rows = ScaledRows.Of(table.Variables, weighted ? table.Weights : null, new());
        double[] t = rows.Weights;
        var rowLosses = new double[count];
        double[][] d = Matrices.Create(count, count, (i, j) => Distance(table, i, j));
        double squares = 0;
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                squares += t[i] * t[j] * d[i][j] * d[i][j];
                for (int k = 0; k < j; k++)
                {
                    double[] sides = [d[i][j], d[i][k], d[j][k]];
                    Array.Sort(sides);
                    double loss = t[i] * t[j] * t[k] * Math.Pow(sides[2] - sides[1], 2);
                    rowLosses[i] += loss;
                    rowLosses[j] += loss;
                    rowLosses[k] += loss;
                }
            }
        }

        static bool Close(double a, double b) => Math.Abs(a - b) <= 1e-10 * (Math.Abs(a) + 1e-3);
        var sums = Array.ConvertAll([128, 256, 512], bits => SweepAll(rows, count, Weights, bits));
        Assert.All(sums, sum =>
        {
            Assert.Equal([rowLosses.Sum() / 3, squares], [sum.SquaredGaps, sum.SquaredDistances], Close);
            Assert.Equal(rowLosses, sum.RowLosses, Close);
            Assert.Equal(sums[0].Gradient, sum.Gradient, Close);
        });
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50_000.0)]
    public void The_gradient_agrees_with_finite_differences_for_all_types(double? maxTriples)
    {
        var table = Table(AllTypeNames, AllTypes(150, new(2)));
        var loss = new VwuoLoss(table, table.Weights, new(new(), maxTriples, 1));
        var search = new WeightSearch(loss, new() { MinWeight = 0.05 }, new());
        Statistics.AssertGradient(search.LogLoss, Array.ConvertAll(Weights, Math.Log));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2e6)]
    public void The_bits_do_not_depend_on_the_thread_count(double? maxTriples)
    {
        var table = Table(AllTypeNames, AllTypes(400, new(3)));
        var options = new VwuoOptions(new(new(), maxTriples, 1)) { Search = new() { Restarts = 1 } };
        Assert.Equal(Fit(table, options, new(1)).Select(result => (result.Weight, result.StandardError)),
            Fit(table, options, new(5)).Select(result => (result.Weight, result.StandardError)));
    }

    [Fact]
    public void Collapsing_identical_rows_changes_nothing()
    {
        double[][] few = AllTypes(30, new(4));
        var table = Table(AllTypeNames, Enumerable.Range(0, 100).Select(row => few[row * row % 30]));
        var loss = new VwuoLoss(table, table.Weights, Defaults.Loss);
        var all = ScaledRows.Of(table.Variables, table.Weights, new());
        double[] weights = Weights[..table.Names.Count];
        double expected = SweepAll(all, 100, weights, 256).SquaredGaps;
        Assert.Equal(12, loss.Triples.Rows.Count);
        Assert.Equal(expected, loss.Triples.Sweep(weights, false, new()).SquaredGaps, 1e-10 * expected);
    }

    [Fact]
    public void The_distance_matrix_follows_the_formula()
    {
        var table = Table(AllTypeNames, AllTypes(41, new(5)));
        double[][] found = Fit(table, At(Weights) with { IncludeDistances = true })[0].Fit.Distances;
        double[][] expected = Matrices.Create(41, 41, (i, j) => Distance(table, i, j));
        Assert.InRange(Matrices.Distance(expected, found), 0, 1e-12);
    }

    private static SweepSums SweepAll(ScaledRows rows, int count, double[] weights, int bits)
    {
        var sweep = new BlockSweep(rows, count) { VectorBits = bits };
        return sweep.Run([.. Enumerable.Range(0, count)], new(rows, weights), withRowLosses: true, new());
    }

    private static double Distance(VwuoTable table, int i, int j)
    {
        double squares = 0, nominal = 0, differing = 0, bothAbsent = 0;
        foreach (var (column, weight) in table.Variables.Zip(Weights))
        {
            double u = weight / Weights.Length;
            double a = Convert.ToDouble(column[i], null);
            double b = Convert.ToDouble(column[j], null);
            double range = column.Type == ColumnType.Ordinal
                ? (long)column.Levels[^1] - (long)column.Levels[0]
                : column.Values.Max() - column.Values.Min();
            double q = range * new VwuoMultipliers().For(column.Type);
            squares += column.Name[0] is 'C' or 'O' ? u * Math.Pow((a - b) / q, 2) : 0;
            nominal += column.Name[0] == 'N' && a != b ? Math.Sqrt(u) / q : 0;
            differing += column.Name[0] == 'A' && a != b ? Math.Sqrt(u) : 0;
            bothAbsent += column.Name[0] == 'A' && a + b == 0 ? Math.Sqrt(u) : 0;
        }

        return Math.Sqrt(squares + Math.Pow(nominal / 2, 2) + Math.Pow(differing / (2 - bothAbsent), 2));
    }
}
