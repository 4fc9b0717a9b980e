using Simulation.Numerics;
using Simulation.Vwuo;
using Simulation.Vwuo.Shuffles;
using static Simulation.Tests.Vwuo.VwuoData;
using static Simulation.Vwuo.VwuoStructure;

namespace Simulation.Tests.Vwuo;

public class VerdictTests
{
    [Fact]
    public void Two_variables_that_form_clusters_are_told_from_noise()
    {
        var random = new Random(1);
        var rows = VwuoData.Clusters(100, random).Select(row => (double[])[.. row, random.Noise()]);
        var verdicts = Test(Table("Ca Cb Cnoise Cmore", rows));
        Assert.Equal([VwuoStructure.Clusters, VwuoStructure.Clusters, None, None], Structures(verdicts));
    }

    [Fact]
    public void Two_variables_on_a_line_are_an_association_with_a_negative_signal()
    {
        var random = new Random(1);
        double[] Row(double along) => [10 * along, (20 * along) + random.Noise(), random.NextDouble()];
        var verdicts = Test(Table("Ca Cb Cnoise", Enumerable.Range(0, 100).Select(_ => Row(random.NextDouble()))));
        Assert.Equal([Association, Association, None], Structures(verdicts));
        Assert.All(verdicts[..2], verdict => Assert.True(verdict.Signal < -4));
    }

    [Fact]
    public void Noise_beside_iris_is_found_although_it_outweighs_the_petals()
    {
        var random = new Random(1);
        var iris = TestData.Sample("iris.csv").Columns.Take(4).ToList();
        double[] Noise() => [random.Noise(), random.NextDouble(), Math.Exp(random.Noise())];
        double[] Row(int row) => [.. iris.Select(column => column.Values[row]), .. Noise()];
        var table = Table("C1 C2 C3 C4 Cnormal Cuniform Cskewed", Enumerable.Range(0, 150).Select(Row));
        var results = Fit(table, new(Defaults.Loss));
        Assert.Equal([Association, VwuoStructure.Clusters, Association, Association, None, None, None],
            results.Select(result => result.Structure.Value));
        Assert.True(results[4].Weight > results[2].Weight);
        Assert.Equal(Fit(table).Select(result => result.Weight), results.Select(result => result.Weight));
    }

    // Under a weight, the sample is drawn to match: a row is kept with a chance that is the weight's inverse.
    [Theory]
    [InlineData("no weights")]
    [InlineData("weights on one variable's extremes")]
    [InlineData("weights that link two variables in the sample")]
    public void Few_of_300_tables_of_independent_columns_get_any_verdict(string design)
    {
        var random = new Random(1);
        double[] Row()
        {
            double x = random.Noise();
            double flag = random.Level(3, 1) - 1;
            double weight = design switch
            {
                "no weights" => 1,
                "weights on one variable's extremes" => Math.Abs(x) > 1 ? 5 : 1,
                _ => (x > 0) == (flag > 0) ? 1 : 4,
            };
            return [x, Math.Exp(random.Noise()), random.Level(1, 2, 1), random.Level(1, 1, 2), flag, weight];
        }

        bool GetsVerdict(int seed)
        {
            var population = Enumerable.Range(0, int.MaxValue).Select(_ => Row());
            var sample = population.Where(row => random.NextDouble() < 1 / row[^1]).Take(60);
            return Structures(Test(Table("C1 C2 O N A W", sample), seed)).Any(structure => structure != None);
        }

        Assert.InRange(Enumerable.Range(0, 300).Count(GetsVerdict), 0, 0.07 * 300);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_type_is_found_when_it_is_linked(bool weighted)
    {
        var rows = AllTypes(200, new(1)).Select(row => weighted ? row : [.. row[..^1], 1]);
        var isLinked = Structures(Test(Table(AllTypeNames, rows))).Select(structure => structure != None);
        Assert.Equal([true, true, false, true, true, false, true, false], isLinked);
    }

    [Fact]
    public void The_link_is_the_weighted_distance_covariance()
    {
        var table = Table("C1 N1 W", AllTypes(37, new(2)).Select(row => new[] { row[0], row[4], row[8] }));
        var rows = TestedRows.Of(table, Defaults.Loss);
        double[] t = Vectors.Scaled(rows.Weights, 1 / rows.Weights.Sum());
        double[][] a = Matrices.Create(37, 37, (i, j) => rows.Columns[1][i] == rows.Columns[1][j] ? 0 : 1);
        double scale = Math.Sqrt(0.5) / new VwuoMultipliers().Continuous;
        double[][] b = Matrices.Create(37, 37, (i, j) => scale * Math.Abs(rows.Columns[0][i] - rows.Columns[0][j]));

        // Székely, Rizzo and Bakirov's S1 + S2 - 2 S3, which needs no centring.
        double Mean(Func<int, double> of) => t.Select((share, i) => share * of(i)).Sum();
        double s1 = Mean(i => Mean(j => a[i][j] * b[i][j]));
        double s2 = Mean(i => Mean(j => a[i][j])) * Mean(i => Mean(j => b[i][j]));
        double s3 = Mean(i => Mean(j => a[i][j]) * Mean(j => b[i][j]));
        double expected = (s1 + s2 - (2 * s3)) / 2 / Vectors.Dot(t, t);
        Assert.Equal(expected, new LinkStatistic(rows, 1, null, new()).Real(), 1e-12);
    }

    [Fact]
    public void The_shuffled_loss_is_the_sweeps_for_every_type()
    {
        var table = Table(AllTypeNames, AllTypes(61, new(3)));
        var rows = TestedRows.Of(table, Defaults.Loss);
        double expected = Fit(table, At(null))[0].Fit.Loss;
        Assert.All(Enumerable.Range(0, 8), v => Assert.Equal(expected, new ShuffledLoss(rows, v, null).Real(), 1e-8));
    }

    [Fact]
    public void A_weighted_shuffle_that_keeps_the_order_of_the_values_changes_nothing()
    {
        var rows = TestedRows.Of(Table(AllTypeNames, AllTypes(100, new(4))), Defaults.Loss);
        var loss = new ShuffledLoss(rows, 0, null);
        Assert.Equal(loss.Real(), loss.Shuffled([.. Enumerable.Range(0, 100).OrderBy(row => rows.Columns[0][row])]));
    }

    [Fact]
    public void A_categorical_tables_cells_give_what_its_rows_do()
    {
        var table = Table("O N A W", AllTypes(64, new(6)).Select(row => new[] { row[3], row[5], row[6], row[8] }));
        var rows = TestedRows.Of(table, Defaults.Loss);
        double[] Figures(int v, CellGrid grid)
        {
            var link = new LinkStatistic(rows, v, grid, new());
            var loss = new ShuffledLoss(rows, v, grid);
            return [link.Shuffled(rows.Order(1)), link.Real(), loss.Shuffled(rows.Order(1)), loss.Real()];
        }

        Assert.All(Enumerable.Range(0, 3), v =>
        {
            var grid = CellGrid.TryOf(rows, v);
            Assert.NotNull(grid);
            Assert.Equal(Figures(v, null), Figures(v, grid), (a, b) => Math.Abs(a - b) < 1e-9);
        });
    }

    // The first variable's 3 is reached once more, by the second's shuffle. The second then competes alone, and its 1
    // is reached twice more.
    [Fact]
    public void P_values_step_down() =>
        Assert.Equal([2 / 5.0, 3 / 5.0], Verdicts.AdjustedPValues([[3, 2, 0, 2, 0], [1, 0, 4, 0, 1]]));

    [Fact]
    public void A_large_table_is_tested_on_a_sample_with_the_same_result_on_any_threads()
    {
        var table = Table("C1 C2 C3", VwuoData.Clusters(2500, new(5)));
        var one = Verdicts.Of(table, 19, Defaults.Loss, new(1));
        Assert.Equal(2000, one.Rows);
        Assert.Equal(one.ByName, Verdicts.Of(table, 19, Defaults.Loss, new(3)).ByName);
    }

    private static Verdict[] Test(VwuoTable table, long seed = 1)
    {
        var verdicts = Verdicts.Of(table, Verdicts.DefaultShuffles, Defaults.Loss with { Seed = seed }, new());
        return [.. table.Names.Select(name => verdicts.ByName[name])];
    }

    private static IEnumerable<VwuoStructure> Structures(Verdict[] verdicts) =>
        verdicts.Select(verdict => verdict.Structure);
}
