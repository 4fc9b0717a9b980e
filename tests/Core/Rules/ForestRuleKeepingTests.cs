using System.Globalization;
using Simulation.Rules;
using Simulation.Synthetic;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>
/// The main generator keeps every kind of rule. Rows are checked as the text that a user would get, with decimal and
/// calendar arithmetic that shares no code with the rules.
/// </summary>
public class ForestRuleKeepingTests
{
    private const int RowCount = 3000;

    private static readonly Dictionary<RuleKind, (string Table, Action<Row[]> Check)[]> Checks = new()
    {
        [RuleKind.Order] = [("quotes", Each(PricesLieBetweenLowAndHigh)), ("orders", Each(StagesFollowEachOther))],
        [RuleKind.Formula] =
        [
            ("invoices", Each(InvoiceAddsUp)), ("stays", Each(NightsAreTheDaysBetween)), ("fares", Each(FeeIsARealOne)),
        ],
        [RuleKind.Lookup] = [("branches", KeysHaveTheirRealValues), ("routes", Each(RouteHasItsLength))],
        [RuleKind.Step] =
        [
            ("invoices", Each(row => Assert.Equal(0, row.Number("Price") % 0.05m))),
            ("orders", Each(row => Assert.Equal(0.99m, row.Number("Unit price") % 1))),
            ("appointments", Each(row => Assert.Equal(0, row.Date("Start").TimeOfDay.TotalMinutes % 15))),
        ],
        [RuleKind.Calendar] = [("appointments", Each(StartIsInOfficeHours))],
        [RuleKind.Special] = [("readings", HumidityIsSpecialOrOrdinary)],
        [RuleKind.Presence] = [("orders", Each(StatusDecidesWhichDatesExist)), ("trips", CashHasNoTip)],
        [RuleKind.Unique] = [("readings", NoTimeRepeats), ("panel", NoStoreHasADayTwice)],
        [RuleKind.Moment] =
        [
            ("bookings", Each(DateExistsOnItsWeekday)),
            ("routes", Each(row => Assert.InRange(row.Number("Departs") % 100, 0, 59))),
        ],
        [RuleKind.Range] = [("pupils", Each(AgeAndScoreDecide))],
        [RuleKind.Scale] = [("results", Each(ResultSuitsItsTest))],
    };

    public static TheoryData<RuleKind> Kinds => [.. Checks.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_of_rule_is_found_and_kept(RuleKind kind)
    {
        foreach (var (name, check) in Checks[kind])
        {
            var real = RuleKeepingTests.Tables[name];
            var model = SyntheticFit.Fit(real, new() { Entities = new() { NoEntity = true } }, new());
            Assert.Contains(model.Rules, rule => rule.Kind == kind);
            check(RowsOf(real));
            check(Draw(model));
        }
    }

    // Shows that the checks can fail, and that it is the rules and not the trees that pass them.
    [Theory]
    [InlineData(RuleKind.Order)]
    [InlineData(RuleKind.Formula)]
    [InlineData(RuleKind.Lookup)]
    [InlineData(RuleKind.Calendar)]
    [InlineData(RuleKind.Unique)]
    public void The_forest_alone_breaks_them(RuleKind kind)
    {
        var (name, check) = Checks[kind][0];
        var withoutRules = new SyntheticOptions { Rules = new() { Dropped = ["*"] } };
        var rows = Draw(SyntheticFit.Fit(RuleKeepingTests.Tables[name], withoutRules, new()));
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => check(rows));
    }

    [Fact]
    public void A_rule_that_a_few_real_rows_break_is_kept_by_every_simulated_row()
    {
        var real = MadeUpTables.Trips()
            .With("Total", (total, row) => row % 200 == 0 ? Math.Round(total + 7, 2) : total);
        Assert.All(Draw(SyntheticFit.Fit(real, new(), new())), row =>
            Assert.Equal(row.Number("Fare") + row.Number("Tip") + row.Number("Tolls") + 0.8m, row.Number("Total")));
    }

    [Fact]
    public void A_key_with_a_trend_keeps_it_and_the_relations_of_its_label()
    {
        var real = RuleKeepingTests.Tables["launches"];
        var rows = Draw(SyntheticFit.Fit(real, new() { Entities = new() { NoEntity = true } }, new()));
        Assert.All(rows, row => Assert.Equal((row.Number("ProductId") - 1000) % 3 == 0, row.Text("Line") == "premium"));

        // A mean of uniform values is known as well as the real rows tell it, and as the simulated ones do.
        void AssertMean(double mean, double width, Func<Row, bool> isIn, Func<Row, decimal> value)
        {
            double variance = width * width / 12 * ((1.0 / RowsOf(real).Count(isIn)) + (1.0 / rows.Count(isIn)));
            Statistics.AssertNear(mean, (double)rows.Where(isIn).Average(value), Math.Sqrt(variance));
        }

        AssertMean(45, 10, row => row.Text("Line") == "premium", row => row.Number("Weight"));
        AssertMean(15, 10, row => row.Text("Line") == "basic", row => row.Number("Weight"));
        AssertMean(15, 30, row => row.Number("ProductId") < 1090,
            row => row.Number("Week") - (row.Number("ProductId") - 1000));
    }

    [Fact]
    public void A_given_rule_is_kept_when_none_is_looked_for()
    {
        var rules = new RuleOptions { Given = [GivenRule.Parse("Nights = Discharged - Admitted")], Dropped = ["*"] };
        var model = SyntheticFit.Fit(RuleKeepingTests.Tables["stays"], new() { Rules = rules }, new());
        Assert.All(Draw(model), NightsAreTheDaysBetween);
    }

    private static void PricesLieBetweenLowAndHigh(Row row)
    {
        Assert.InRange(row.Number("Open"), row.Number("Low"), row.Number("High"));
        Assert.InRange(row.Number("Close"), row.Number("Low"), row.Number("High"));
    }

    private static void StagesFollowEachOther(Row row)
    {
        string[] stages = ["Ordered", "Shipped", "Delivered"];
        DateTime[] dates = [.. stages.Where(row.Has).Select(row.Date)];
        Assert.Equal(dates.Order(), dates);
        Assert.InRange(row.Number("Paid"), 0, row.Number("Sales"));
    }

    private static void InvoiceAddsUp(Row row)
    {
        decimal net = row.Number("Net");
        Assert.Equal(row.Number("Units") * row.Number("Price"), net);

        // Tax is the nearest cent. The real invoices round an exact half cent either way.
        Assert.Equal(0, row.Number("Tax") % 0.01m);
        Assert.InRange(row.Number("Tax") - (net * 0.19m), -0.005m, 0.005m);
        Assert.Equal(net + row.Number("Tax") + row.Number("Freight"), row.Number("Total"));
    }

    private static void NightsAreTheDaysBetween(Row row) =>
        Assert.Equal((row.Date("Discharged") - row.Date("Admitted")).Days, row.Number("Nights"));

    private static void KeysHaveTheirRealValues(Row[] rows)
    {
        var real = RowsOf(RuleKeepingTests.Tables["branches"]);
        foreach (var (key, value) in new[] { ("Zip", "City"), ("Zip", "Latitude"), ("DeptCode", "Dept") })
        {
            HashSet<string> Pairs(Row[] some) => [.. some.Select(row => $"{row.Text(key)}: {row.Text(value)}")];
            Assert.Subset(Pairs(real), Pairs(rows));
        }
    }

    private static void FeeIsARealOne(Row row) =>
        Assert.Contains(row.Number("Total") - row.Number("Fare") - row.Number("Tip"), KeyAndRangeTables.Fees);

    private static void RouteHasItsLength(Row row)
    {
        int Place(string name) => int.Parse(row.Text(name)[1..], CultureInfo.InvariantCulture);
        Assert.Equal(KeyAndRangeTables.KmBetween(Place("From"), Place("To")), row.Number("Km"));
    }

    // Twelve stores and 200 days make 2,400 combinations.
    private static void NoStoreHasADayTwice(Row[] rows) =>
        Assert.Equal(2400, rows.Take(2400).DistinctBy(row => (row.Text("Store"), row.Date("Date"))).Count());

    private static void DateExistsOnItsWeekday(Row row)
    {
        var date = new DateTime((int)row.Number("Year"), (int)row.Number("Month"), (int)row.Number("Day"));
        Assert.Equal($"{date.DayOfWeek}", row.Text("Weekday"));
    }

    private static void AgeAndScoreDecide(Row row)
    {
        Assert.False(row.Number("Age") < 18 && row.Number("Credit") != 0);
        Assert.Equal(KeyAndRangeTables.GradeOf((double)row.Number("Score")), row.Text("Grade"));
    }

    private static void ResultSuitsItsTest(Row row)
    {
        var (least, most, step) = row.Text("Test") == "whole" ? (20m, 400m, 1m) : (10m, 90m, 0.01m);
        Assert.InRange(row.Number("Result"), least, most);
        Assert.Equal(0, row.Number("Result") % step);
    }

    private static void StartIsInOfficeHours(Row row)
    {
        Assert.InRange(row.Date("Start").DayOfWeek, DayOfWeek.Monday, DayOfWeek.Friday);
        Assert.InRange(row.Date("Start").TimeOfDay, new(9, 0, 0), new(16, 45, 0));
    }

    private static void HumidityIsSpecialOrOrdinary(Row[] rows)
    {
        var isSpecial = rows.Select(row => row.Number("Humidity")).ToLookup(humidity => humidity == -999);
        Assert.NotEmpty(isSpecial[true]);
        Assert.NotEmpty(isSpecial[false]);
        Assert.All(isSpecial[false], humidity => Assert.InRange(humidity, 0, 100));
    }

    private static void StatusDecidesWhichDatesExist(Row row)
    {
        Assert.Equal(row.Text("Status") != "open", row.Has("Shipped"));
        Assert.Equal(row.Text("Status") == "delivered", row.Has("Delivered"));
    }

    private static void CashHasNoTip(Row[] rows) => Assert.Equal(
        [0m], rows.Where(row => row.Text("Payment") == "cash").Select(row => row.Number("Tip")).Distinct());

    // The real range holds 600 times, five minutes apart, so only that many rows can differ.
    private static void NoTimeRepeats(Row[] rows) =>
        Assert.Equal(600, rows.Take(600).Select(row => row.Date("Time")).Distinct().Count());

    private static Action<Row[]> Each(Action<Row> check) => rows => Array.ForEach(rows, check);

    private static Row[] Draw(SyntheticModel model) => RowsOf(Synthetic.SyntheticTables.Draw(model, RowCount));

    private static Row[] RowsOf(Table table) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => new Row(table, row))];

    private sealed class Row(Table table, int row)
    {
        public string Text(string name) => table.Find(name, "Test").Format.ToText(table.Cells(name)[row]);

        public bool Has(string name) => Text(name).Length > 0;

        public decimal Number(string name) => decimal.Parse(Text(name), CultureInfo.InvariantCulture);

        public DateTime Date(string name) => DateTime.Parse(Text(name), CultureInfo.InvariantCulture);
    }
}
