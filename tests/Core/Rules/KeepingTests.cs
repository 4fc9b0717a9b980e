using Simulation.Generation;
using Simulation.Neighbors;
using Simulation.Numerics;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Tests;

public class RuleKeepingTests
{
    private static readonly string[] Cases = ["stays", "quotes", "invoices", "branches", "appointments", "contracts"];

    public static TheoryData<string> TableNames => [.. Tables.Keys];

    internal static Dictionary<string, Table> Tables { get; } =
        new(Cases.ToDictionary(name => name, name => TestData.Case($"{name}.csv")))
        {
            ["trips"] = MadeUpTables.Trips(),
            ["orders"] = MadeUpTables.Orders(),
            ["shifts"] = MadeUpTables.Shifts(),
            ["readings"] = MadeUpTables.Readings(),
            ["tickets"] = MadeUpTables.Tickets(),
            ["routes"] = KeyAndRangeTables.Routes(),
            ["panel"] = KeyAndRangeTables.Panel(),
            ["bookings"] = KeyAndRangeTables.Bookings(),
            ["pupils"] = KeyAndRangeTables.Pupils(),
            ["fares"] = KeyAndRangeTables.Fares(),
            ["results"] = KeyAndRangeTables.Results(),
            ["stock"] = KeyAndRangeTables.Stock(),
            ["launches"] = KeyAndRangeTables.Launches(),
        };

    [Theory]
    [MemberData(nameof(TableNames))]
    public void No_row_in_ten_thousand_breaks_a_rule_or_leaves_the_real_range(string name)
    {
        var real = Tables[name];
        var rules = RuleSet.Find(real, new(), new());
        foreach (var simulated in new[] { Blend(real, 10_000), Draw(Alone(real), real, 10_000) })
        {
            Assert.All(rules.BrokenRows(simulated, new()), broken => Assert.DoesNotContain(true, broken));
            foreach (var (column, made) in real.Columns.Zip(simulated.Columns))
            {
                Assert.InRange(made.Present().Min(), column.Present().Min(), column.Present().Max());
                Assert.InRange(made.Present().Max(), column.Present().Min(), column.Present().Max());
                Assert.Equal(column.HasMissing, made.HasMissing);
            }
        }
    }

    [Fact]
    public void Invoices_add_up_in_decimal_arithmetic()
    {
        var rows = Blend(Tables["invoices"], 2000);
        for (int row = 0; row < rows.RowCount; row++)
        {
            decimal Cell(string name) => (decimal)rows.Cells(name)[row];
            Assert.Equal(0, Cell("Price") % 0.05m);
            Assert.Equal(Cell("Units") * Cell("Price"), Cell("Net"));
            Assert.Equal(Math.Round(Cell("Net") * 0.19m, 2, MidpointRounding.AwayFromZero), Cell("Tax"));
            Assert.Equal(Cell("Net") + Cell("Tax") + Cell("Freight"), Cell("Total"));
        }
    }

    [Fact]
    public void Appointments_fall_in_office_hours_by_the_calendar()
    {
        var start = Blend(Tables["appointments"], 2000).Columns[0];
        Assert.All(Enumerable.Range(0, 2000).Select(row => (DateTime)start[row]!), date =>
        {
            Assert.InRange(date.DayOfWeek, DayOfWeek.Monday, DayOfWeek.Friday);
            Assert.InRange(date.TimeOfDay, new(9, 0, 0), new(16, 45, 0));
            Assert.Equal(0, date.Minute % 15);
        });
    }

    [Fact]
    public void The_ends_of_months_stay_the_ends_of_months()
    {
        object[] Row(Random random, int row) => [new DateTime(2001, 1, 1).AddMonths(row).AddDays(-1), random.Next()];
        var ends = Blend(MadeUpTables.Of("End,Sales", 120, 1, Row), 500).Columns[0];
        Assert.All(Enumerable.Range(0, 500), row => Assert.Equal(1, ((DateTime)ends[row]!).AddDays(1).Day));
    }

    [Fact]
    public void Repeated_keys_take_only_real_values_under_any_name()
    {
        var branches = Tables["branches"];
        Column Renamed(Column old, int position) => new($"c{position}", old.Type, old.Values, old.Format);
        var real = new Table([.. branches.Columns.Select(Renamed)]);
        var simulated = Blend(real, 10_000);
        foreach (string key in new[] { "c0", "c3", "c5" })
        {
            Assert.Subset(real.Cells(key).ToHashSet(), simulated.Cells(key).ToHashSet());
        }
    }

    [Theory]
    [InlineData("trips", "Dropoff", "Pickup")]
    [InlineData("stays", "Discharged", "Admitted")]
    [InlineData("quotes", "High", "Low")]
    [InlineData("orders", "Shipped", "Ordered")]
    [InlineData("orders", "Sales", "Paid")]
    [InlineData("tickets", "Closed", "Opened")]
    public void A_gap_keeps_its_distribution(string name, string later, string earlier)
    {
        double[] real = Gaps(Tables[name], later, earlier);
        double[] simulated = Gaps(Blend(Tables[name], 10_000), later, earlier);
        foreach (double level in new[] { 0.1, 0.5, 0.9 })
        {
            double edge = Descriptive.Quantile(real, level);
            double share = real.Average(gap => gap <= edge ? 1.0 : 0);
            double error = Math.Sqrt(share * (1 - share) / real.Length);
            Statistics.AssertNear(share, simulated.Average(gap => gap <= edge ? 1.0 : 0), error);
        }
    }

    [Fact]
    public void A_gap_keeps_its_relation_to_other_columns()
    {
        double Relation(Table trips) => Math.Atanh(Descriptive.Correlation(
            [.. trips.Cells("Dropoff").Zip(trips.Cells("Pickup"), (end, start) => Math.Log(end - start))],
            [.. trips.Cells("Miles").Select(miles => Math.Log(miles))]));
        var real = Tables["trips"];
        Statistics.AssertNear(Relation(real), Relation(Blend(real, 10_000)), 1 / Math.Sqrt(real.RowCount - 3));
    }

    [Fact]
    public void A_column_is_missing_as_often_as_before_when_its_inputs_are_missing_too()
    {
        var real = Tables["trips"]
            .With("Pickup", (cell, row) => row % 10 == 0 ? double.NaN : cell)
            .With("Tip", (cell, row) => row % 7 == 0 ? double.NaN : cell)
            .With("Borough", (cell, row) => row % 9 == 0 ? double.NaN : cell);
        foreach (var (column, made) in real.Columns.Zip(Blend(real, 10_000).Columns))
        {
            double share = column.Values.Average(cell => double.IsNaN(cell) ? 1.0 : 0);
            double error = Math.Sqrt(share * (1 - share) / real.RowCount);
            Statistics.AssertNear(share, made.Values.Average(cell => double.IsNaN(cell) ? 1.0 : 0), error);
        }
    }

    [Fact]
    public void A_unique_column_repeats_nothing_across_slices_and_keeps_its_trend()
    {
        var real = Tables["readings"];
        var generator = Calibrated(real).CreateGenerator(1);
        double[][] first = Statistics.Draw(generator, 250), rest = Statistics.Draw(generator, 350, skip: 250);
        Assert.Equal(600, first[0].Concat(rest[0]).Distinct().Count());
        double trend = Math.Atanh(Descriptive.Correlation(real.Cells("Time"), real.Cells("Celsius")));
        Statistics.AssertNear(trend, Math.Atanh(Descriptive.Correlation(first[0], first[2])), 1 / Math.Sqrt(247));
    }

    [Fact]
    public void A_unique_column_with_gaps_fills_its_range_and_then_says_so()
    {
        var real = MadeUpTables.Of("Seat,Load", 1501, 1, (random, row) => [(3 * row) + (row % 3), random.NextDouble()]);
        const int Capacity = (3 * 1500) + 1;
        var model = Alone(real);
        Assert.Equal(Capacity, Statistics.Draw(model.CreateGenerator(1), Capacity)[0].Distinct().Count());
        var heard = new Heard();
        model.CheckRun(0, Capacity, heard.Context);
        Assert.Empty(heard.Warnings);
        model.CheckRun(1, Capacity, heard.Context);
        Assert.Contains("only 4,501 values", Assert.Single(heard.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("iris.csv")]
    [InlineData("faithful.csv")]
    public void Rows_that_break_no_rule_are_those_of_the_method_alone(string name)
    {
        var table = TestData.Sample(name);
        var alone = NeighborSimulation.Fit(table, new(), 1, new()).CreateGenerator(1);
        Assert.Equal(Statistics.Draw(alone, 100_000), Statistics.Draw(Calibrated(table).CreateGenerator(1), 100_000));
    }

    [Fact]
    public void A_row_does_not_depend_on_the_slice_or_the_threads()
    {
        var generator = Calibrated(Tables["orders"]).CreateGenerator(7);
        var whole = Statistics.Draw(generator, 3000, threads: 1).Select(column => column[1500..]);
        Assert.Equal(whole, Statistics.Draw(generator, 1500, skip: 1500, threads: 2));
    }

    [Fact]
    public void Redrawing_changes_the_rows_asked_for_and_no_others()
    {
        var generator = Alone(Tables["trips"]).CreateGenerator(1);
        var block = new RowBlock(generator.Columns.Count);
        generator.Fill(block);
        double[] before = block[0].ToArray();
        generator.Redraw(block, [3, 500], attempt: 1);
        double[] after = block[0].ToArray();
        Assert.Equal([3, 500], Enumerable.Range(0, block.RowCount).Where(row => before[row] != after[row]));
    }

    [Fact]
    public void A_generator_that_never_keeps_a_rule_ends_in_an_error()
    {
        var (reduced, plan) = Simulator.Reduce(Tables["stays"], new(), new());
        var backward = reduced.With(reduced.Names[1], (_, _) => -3);
        var generator = plan.Around(new EachColumnAlone(backward)).CreateGenerator(1);
        var block = new RowBlock(generator.Columns.Count);
        TestData.AssertError(
            "RuleCannotBeKept", () => generator.Redraw(block, [4], 0), "Row 5 ", "Discharged >= Admitted");
    }

    [Fact]
    public void Tables_of_awkward_cells_give_rows_that_keep_whatever_was_found()
    {
        object?[][] pools =
        [
            [null], [0, 1], [0, null, -0.0], [1e308, -1e308, 1e-308, 0], [9_007_199_254_740_991, 3, -999],
            [0.1, 0.2, 0.30000000000000004], ["a", "b", null], [DateTime.MinValue, DateTime.MaxValue, null],
            [new DateTime(2024, 1, 1), new DateTime(2024, 2, 1), new DateTime(9999, 12, 1)],
            [TimeOnly.MinValue, TimeOnly.MaxValue], [.. Enumerable.Range(0, 400).Select(i => (object)(i * 1e150))],
        ];
        for (int seed = 0; seed < 150; seed++)
        {
            var chooser = new Random(seed);
            object?[][] chosen = [.. "ABCDE".Select(_ => pools[chooser.Next(pools.Length)])];

            // The cells of a row often share their place in the pools, which gives rules of every kind.
            object?[] Row(Random random, int row) =>
                [1, .. chosen.Select((pool, c) => pool[(c < seed % 6 ? row : random.Next()) % pool.Length])];
            var real = MadeUpTables.Of("One,A,B,C,D,E", rowCount: 1 + (seed * seed / 100), seed, Row);
            var broken = RuleSet.Find(real, new(), new()).BrokenRows(Draw(Alone(real), real, 100), new());
            Assert.All(broken, rows => Assert.DoesNotContain(true, rows));
        }
    }

    private static IRedrawingModel Alone(Table real)
    {
        var (reduced, plan) = Simulator.Reduce(real, new(), new());
        return plan.Around(new EachColumnAlone(reduced));
    }

    private static IRedrawingModel Calibrated(Table real)
    {
        var method = new PilotedMethod((seen, work) => NeighborSimulation.Fit(seen, new(), 1, work), Seed: 1);
        return Simulator.FitKeepingRules(real, new(), new([], NeedsQuantity: true), method, new());
    }

    private static Table Blend(Table real, int count) => Draw(Calibrated(real), real, count);

    // Each cell as it would be read back from the output.
    private static Table Draw(IRedrawingModel model, Table like, int count) => new(
    [
        .. Statistics.DrawTable(model.CreateGenerator(1), like, count).Columns.Select(column =>
            new Column(column.Name, column.Type, [.. column.Values.Select(column.Format.Round)], column.Format)),
    ]);

    private static double[] Gaps(Table table, string later, string earlier)
    {
        var gaps = table.Cells(later).Zip(table.Cells(earlier), (high, low) => Math.Round(high - low, 6));
        return [.. gaps.Where(double.IsFinite).Order()];
    }
}
