using Simulation.Neighbors;
using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Neighbors;

public class NeighborSimulationTests
{
    private static readonly Table Iris = Sample("iris.csv");

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0, 5)]
    [InlineData(1, 5)]
    [InlineData(2, 5)]
    [InlineData(2, 50)]
    public void Classic_has_the_closed_form_mean_and_covariance(int species, int m)
    {
        var table = Iris.Take([.. Enumerable.Range(50 * species, 50)]);
        double[] RowAt(int row) => [.. table.Columns.Take(4).Select(column => column.Values[row])];
        double[][] rows = [.. Enumerable.Range(0, 50).Select(RowAt)];
        double[][][] near = [.. rows.Select(anchor => Nearest(rows, anchor, m))];
        double[][] centres = [.. near.Select(Centre)];
        double[] mean = Centre(centres);

        double[][] simulated = Draw(Fit(table, new() { Method = NeighborMethod.Classic, Neighbors = m }), 400_000);
        for (int a = 0; a < 4; a++)
        {
            AssertMean(mean[a], simulated[a]);
            for (int b = 0; b <= a; b++)
            {
                double between = centres.Average(centre => (centre[a] - mean[a]) * (centre[b] - mean[b]));
                double Scatter(double[][] local, double[] centre) =>
                    local.Sum(row => (row[a] - centre[a]) * (row[b] - centre[b]));
                double within = near.Zip(centres, Scatter).Average();
                var products = simulated[a].Zip(simulated[b], (x, y) => (x - mean[a]) * (y - mean[b]));
                AssertMean(between + ((m - 1.0) / (m * m) * within), products);
            }
        }
    }

    [Theory]
    [InlineData(NeighborMethod.Classic)]
    [InlineData(NeighborMethod.Calibrated)]
    public void One_neighbour_gives_only_real_rows(NeighborMethod method)
    {
        var simulated = DrawTable(Fit(Iris, new() { Method = method, Neighbors = 1 }), Iris, 5000);
        Assert.Equal(RowTexts(Iris).ToHashSet(), RowTexts(simulated).ToHashSet());
    }

    [Fact]
    public void Calibrated_keeps_the_means_and_spreads_of_iris() => AssertMomentsKept(Iris, 100_000);

    [TrialFact]
    public void Calibrated_keeps_the_means_and_spreads_of_diamonds() =>
        AssertMomentsKept(Trial("diamonds.csv"), 1_000_000);

    [Fact]
    public void Calibrated_keeps_range_precision_few_values_and_point_masses()
    {
        var random = new Random(1);
        double[] Make(Func<double> value) => [.. Enumerable.Range(0, 2000).Select(_ => value())];
        var table = Numbers(
            Make(() => Math.Round(Math.Exp(random.NextDouble() * 5), 2)),
            Make(() => new[] { 4, 6, 8.5 }[random.Next(3)]),
            Make(() => random.Next(10) < 4 ? 0 : random.NextDouble()));
        double[][] simulated = Draw(Fit(table, new()), 100_000);

        Assert.All(simulated[0], value => Assert.Equal(Math.Round(value, 2), value));
        Assert.InRange(simulated[0].Min(), table.Columns[0].Values.Min(), 1.01);
        Assert.InRange(simulated[0].Max(), 140, table.Columns[0].Values.Max());
        Assert.Equal([4, 6, 8.5], simulated[1].Distinct().Order());
        double shareOfZeros = table.Columns[2].Values.Count(value => value == 0) / 2000.0;
        AssertMean(shareOfZeros, simulated[2].Select(value => value == 0 ? 1.0 : 0));
    }

    [Fact]
    public void Missing_cells_categories_constants_and_dates_follow_the_real_rows()
    {
        static string Line(int i)
        {
            var (kind, gap) = i % 4 == 0 ? ("a", "NA") : ("b", $"{i}.5");
            return $"{kind},{i * 3},{gap},7,{new DateTime(2020, 1, 1).AddMonths(i):yyyy-MM-dd},\n";
        }

        var table = Csv("kind,size,gap,same,when,none\n" + string.Concat(Enumerable.Range(0, 200).Select(Line)));
        var simulated = DrawTable(Fit(table, new()), table, 20_000);
        Assert.All(Enumerable.Range(0, simulated.RowCount), row =>
        {
            Assert.Equal(simulated.Columns[0][row] is "a", simulated.Columns[2][row] is null);
            Assert.IsType<long>(simulated.Columns[1][row]);
            Assert.Equal(7L, simulated.Columns[3][row]);
            Assert.True(simulated.Columns[4][row] is DateTime { Day: 1, Hour: 0, Year: >= 2020 and <= 2036 });
            Assert.Null(simulated.Columns[5][row]);
        });
        AssertMean(0.25, simulated.Columns[2].Values.Select(value => double.IsNaN(value) ? 1.0 : 0));
    }

    [Theory]
    [InlineData("Id", "{0}", @"^\d+$")]
    [InlineData("Id", "{0:000000}", @"^\d{6}$")]
    [InlineData("Person", "Person-{0}", @"^Person2-\d+$")]
    [InlineData("Mail", "user-{0}@example.invalid", @"^user2-\d+@example.invalid$")]
    [InlineData("Ref", "00000000-0000-4000-8000-{0:x12}", "^00000001-0000-4000-8000-[0-9a-f]{12}$")]
    public void Identifiers_become_unique_placeholders_that_are_never_real(string name, string pattern, string expected)
    {
        string[] real = [.. Enumerable.Range(1, 30).Select(i => string.Format(null, pattern, i))];
        var table = Csv($"{name},x\n" + string.Concat(real.Select((id, i) => $"{id},{i}\n")));
        var heard = new Heard();
        Placeholders.Announce(table, heard.Context);
        var generator = NeighborSimulation.Fit(table, new(), 1, heard.Context).CreateGenerator(1);
        var column = DrawTable(generator, table, 3000).Columns[0];
        var made = column.Values.Select(column.Format.ToText).ToHashSet();
        Assert.Equal(3000, made.Count);
        Assert.False(made.Overlaps(real));
        Assert.All(made, id => Assert.Matches(expected, id));
        Assert.Contains(name, Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Groups_come_in_proportion_and_from_their_own_rows()
    {
        var table = Iris.Take([.. Enumerable.Range(0, 70)]);
        var simulated = DrawTable(Fit(table, new() { GroupBy = ["species"], Neighbors = 15 }), table, 7000);
        var petals = simulated.Columns[2].Values.Zip(simulated.Columns[4].Values)
            .ToLookup(row => row.Second, row => row.First);
        Assert.Equal((5000, 2000), (petals[0].Count(), petals[1].Count()));
        Assert.All(petals[0], length => Assert.InRange(length, 1.0, 1.9));
        Assert.All(petals[1], length => Assert.InRange(length, 3.3, 4.9));
    }

    [Fact]
    public void Small_groups_get_one_warning_that_says_which_are_copied()
    {
        var heard = new Heard();
        var table = Iris.Take([.. Enumerable.Range(0, 53), 120]);
        NeighborSimulation.Fit(table, new() { GroupBy = ["Species"] }, 1, heard.Context);
        string warning = Assert.Single(heard.Warnings);
        Assert.Matches("have: 'versicolor', 'virginica'.* for 'virginica' are copies of real rows", warning);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rows_do_not_depend_on_threads_count_or_skip(bool grouped)
    {
        var options = new NeighborOptions { GroupBy = grouped ? ["Species"] : [] };
        double[][] whole = Draw(NeighborSimulation.Fit(Iris, options, 1, new(1)).CreateGenerator(1), 5000, threads: 1);
        var other = NeighborSimulation.Fit(Iris, options, 1, new(5)).CreateGenerator(1);
        double[][] first = Draw(other, 1500, threads: 3);
        double[][] rest = Draw(other, 3500, skip: 1500);
        Assert.Equal(whole, first.Zip(rest, (top, bottom) => top.Concat(bottom).ToArray()));
        Assert.NotEqual(whole, Draw(NeighborSimulation.Fit(Iris, options, 2, new()).CreateGenerator(2), 5000));
    }

    [Fact]
    public void What_cannot_be_simulated_is_named()
    {
        AssertError("NoColumnToSimulate", () => Fit(Csv("a,b\nx,1\ny,1\n"), new()), "'a', 'b'");
        AssertError("TooManyNeighbors", () => Fit(Iris, new() { Neighbors = 151 }), "151", "150 rows");
        AssertError("UnknownColumn", () => Fit(Iris, new() { GroupBy = ["Specis"] }),
            "-GroupBy", "Did you mean 'Species'");
        AssertError("ValuesTooLarge", () => Fit(Numbers([1, 2, 3, 4, 1e300]), new()), "x1");
    }

    private static IRowGenerator Fit(Table table, NeighborOptions options) =>
        NeighborSimulation.Fit(table, options, 1, new()).CreateGenerator(1);

    private static double[][] Nearest(double[][] rows, double[] anchor, int count) =>
        [.. rows.OrderBy(row => row.Zip(anchor, (a, b) => (a - b) * (a - b)).Sum()).Take(count)];

    private static double[] Centre(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(c => rows.Average(row => row[c]))];

    private static IEnumerable<string> RowTexts(Table table) => Enumerable.Range(0, table.RowCount)
        .Select(row => string.Join('|', table.Columns.Select(column => column[row])));

    private static void AssertMomentsKept(Table table, int count) =>
        Assert.All(table.Columns.Zip(Draw(Fit(table, new()), count)).Where(pair => pair.First.IsNumeric), pair =>
        {
            double spread = Descriptive.StandardDeviation(pair.First.Values);
            Assert.Equal(pair.First.Values.Average(), pair.Second.Average(), 0.03 * spread);
            Assert.Equal(spread, Descriptive.StandardDeviation(pair.Second), 0.03 * spread);
        });
}
