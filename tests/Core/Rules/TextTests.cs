using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Tests;

public class RuleTextTests
{
    private static readonly Table Stays = TestData.Case("stays.csv");

    [Fact]
    public void Every_found_rule_can_be_given_back()
    {
        foreach (var table in RuleKeepingTests.Tables.Values)
        {
            var found = RuleSet.Find(table, new(), new()).Rules.Select(rule => (rule.Kind, rule.Text)).ToList();
            var given = Find(table, [.. found.Select(rule => rule.Text)], "*");
            Assert.Equal(found, given.Select(rule => (rule.Kind, rule.Text)));
        }
    }

    [Theory]
    [InlineData("admitted<=DISCHARGED", "Discharged >= Admitted")]
    [InlineData("Discharged = \"Admitted\"+Nights", "Discharged = Admitted + Nights")]
    [InlineData("Nights = -(Admitted - Discharged) * 2e0 / 2", "Nights = -(Admitted - Discharged) * 2 / 2")]
    [InlineData("nearly Age step 1", "Age step 1")]
    public void A_given_rule_is_spelled_as_a_found_one(string given, string expected) =>
        Assert.Equal(expected, Assert.Single(Find(Stays, [given], "*")).Text);

    [Theory]
    [InlineData("Fee = 0 when Brand = O'Brien", "Fee = 0 when Brand = 'O''Brien'")]
    [InlineData("Size = 12\" when Fee = 0", "Size = '12\"' when Fee = 0")]
    public void A_quote_within_a_value_is_text(string given, string expected)
    {
        var table = MadeUpTables.Of("Brand,Size,Fee", 60, 1, (_, row) =>
            row % 2 == 0 ? ["O'Brien", "12\"", 0] : ["Smith", "small", row]);
        Assert.Equal(expected, Assert.Single(Find(table, [given], "*")).Text);
    }

    [Theory]
    [InlineData("09:00", 9.0)]
    [InlineData("24:00", 24.0)]
    [InlineData("48:00", 48.0)]
    [InlineData("48:00:00", 48.0)]
    [InlineData("-36:30:00", -36.5)]
    [InlineData("2.12:00", 60.0)]
    [InlineData("30:12:00:00", 732.0)]
    [InlineData("48:75", null)]
    public void A_length_of_time_may_have_more_than_24_hours(string text, double? hours) =>
        Assert.Equal(hours, RuleSyntax.ReadClock(text) is double days ? Math.Round(days * 24, 9) : null);

    [Fact]
    public void Days_may_be_listed_and_run_over_the_weekend() =>
        Assert.Equal("Mon-Tue, Thu, Sat-Sun", Weekdays.Parse(new("Saturday-Tue, thu")).ToString());

    [Theory]
    [InlineData("it's", "'it''s'")]
    [InlineData("$(Remove-Item x)", "'$(Remove-Item x)'")]
    [InlineData("2024", "'2024'")]
    [InlineData("when", "'when'")]
    [InlineData("Größe", "Größe")]
    [InlineData("step", "step")]
    public void An_odd_name_is_quoted_and_read_back(string name, string spelled)
    {
        var renamed = new Table([.. Stays.Columns.Select(column =>
            new Column(column.Name == "Admitted" ? name : column.Name, column.Type, column.Values, column.Format))]);
        string[] expected = [$"Discharged >= {spelled}", $"Nights = Discharged - {spelled}"];
        Assert.Equal(expected, Find(renamed, []).Select(rule => rule.Text));
        Assert.Equal(expected, Find(renamed, expected, "*").Select(rule => rule.Text));
    }

    [Theory]
    [InlineData("", "a column's name")]
    [InlineData("Unit price >= Cost", "one of >=")]
    [InlineData("A >= B + 1", "nothing more")]
    [InlineData("Age >= 18", "between two columns")]
    [InlineData("A = 'B", "a closing quote")]
    [InlineData("A = exec(B)", "a known function")]
    [InlineData("A = B - oneof(1, 2)", "must be added last")]
    [InlineData("A = $(Get-Date)", "a column's name")]
    [InlineData("A on Funday", "a day")]
    [InlineData("A between 9 and 17", "a time of day")]
    [InlineData("A missing", "'when'")]
    public void Text_that_is_no_rule_is_refused(string text, string expected) =>
        TestData.AssertError("InvalidRule", () => GivenRule.Parse(text), expected);

    [Fact]
    public void Endless_brackets_are_refused() =>
        TestData.AssertError("InvalidRule", () => GivenRule.Parse("A = " + new string('(', 100_000)));

    [Theory]
    [InlineData("Admited <= Discharged", "UnknownColumn", "Did you mean 'Admitted'")]
    [InlineData("Age on Mon-Fri", "InvalidRule", "needs dates")]
    [InlineData("Age >= Admitted", "InvalidRule", "compares")]
    [InlineData("Age step 0", "InvalidRule", "above zero")]
    [InlineData("Age = Age + 1", "InvalidRule", "both sides")]
    [InlineData("Admitted -> Age", "InvalidRule", "would copy real rows")]
    [InlineData("Admitted >= Discharged", "RuleBrokenByRealRows", "Row 1 (Admitted '2024-06-21', Discharged '2024")]
    public void A_rule_that_does_not_fit_the_table_is_refused(string text, string id, string fragment) =>
        TestData.AssertError(id, () => Find(Stays, [text]), fragment);

    [Fact]
    public void One_broken_row_refuses_a_rule_unless_it_is_given_as_nearly_kept()
    {
        const string Rule = "Nights = Discharged - Admitted";
        var table = Stays.With("Nights", (nights, row) => row == 41 ? nights + 1 : nights);
        TestData.AssertError("RuleBrokenByRealRows", () => Find(table, [Rule]), "Row 42 ", $"nearly {Rule}");
        Assert.Equal(1, Assert.Single(Find(table, [$"nearly {Rule}"], "*")).BrokenRows);
    }

    [Theory]
    [InlineData("stays", "Discharged >= Admitted", "Discharged < Admitted")]
    [InlineData("invoices", "Total = Net + Tax - Freight", "Total = Net + Tax + Freight")]
    [InlineData("quotes", "Day on Mon-Fri", "Day on Sat, Sun")]
    [InlineData("contracts", "Refund missing when Status = active", "Refund present when Status = active")]
    public void Rules_that_contradict_each_other_are_named_as_a_pair(string name, string first, string second) =>
        TestData.AssertError(
            "ConflictingRules", () => Find(TestData.Case($"{name}.csv"), [first, second]), first, second);

    [Theory]
    [InlineData("Discharged >= Admitted", "Nights = Discharged - Admitted")]
    [InlineData("Admitted<=Discharged", "Nights = Discharged - Admitted")]
    [InlineData("nights", "Discharged >= Admitted")]
    [InlineData("* >= *", "Nights = Discharged - Admitted")]
    public void A_rule_is_dropped_by_its_text_or_a_column(string pattern, string left) =>
        Assert.Equal(left, Assert.Single(Find(Stays, [], pattern)).Text);

    [Fact]
    public void A_pattern_that_fits_nothing_gets_a_warning()
    {
        var heard = new Heard();
        RuleSet.Find(Stays, new() { Dropped = ["Age", "Night"] }, heard.Context);
        Assert.StartsWith("-NoRule 'Night' fits no", Assert.Single(heard.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_table_is_checked_by_names_and_by_the_text_of_its_levels()
    {
        var rules = RuleSet.Find(MadeUpTables.Trips(), new(), new());
        var other = TestData.Csv("""
            Borough,Zone,Fare,payment,Tip
            B2,101,5.5,cash,0
            B0,101,5.25,card,1
            B2,102,6,cash,2
            Elsewhere,104,6,cheque,2
            """);
        var broken = rules.Rules.Select(rule => rule.Text).Zip(rules.BrokenRows(other, new())).ToDictionary();
        Assert.Equal([false, true, true, false], broken["Zone -> Borough"]);
        Assert.Equal([false, true, false, false], broken["Fare step 0.5"]);
        Assert.Equal([false, false, true, false], broken["Tip = 0 when Payment = cash"]);
        Assert.DoesNotContain(true, broken["Dropoff >= Pickup"]);
    }

    private static IReadOnlyList<DataRule> Find(Table table, string[] given, params string[] dropped) =>
        RuleSet.Find(table, new() { Given = [.. given.Select(GivenRule.Parse)], Dropped = dropped }, new()).Rules;
}
