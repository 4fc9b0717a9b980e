using MathNet.Numerics.Distributions;
using Simulation.Personal;
using Simulation.Quality;
using Simulation.Reports;
using Simulation.Tables;
using static Simulation.Tests.Quality.Comparing;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Quality;

public class FindingTests
{
    [Fact]
    public void The_area_counts_wins_and_half_the_ties() => Assert.Equal(4.5 / 6, Auc.Of([1, 2, 3], [0, 2]).Value);

    // No classifier can beat the normal curve's value at the shift over the root of 2.
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Detection_reaches_the_best_possible_area_for_a_shift_and_names_its_column(double shift)
    {
        const int Rows = 9000;
        double[][] shifted = Statistics.NormalColumns(Rows, 3, 2);
        shifted[1] = Array.ConvertAll(shifted[1], value => value + shift);
        var detection = Detection.Of(Numbers(Statistics.NormalColumns(Rows, 3, 1)), Numbers(shifted), new());

        // Hanley and McNeil's standard error.
        double best = Normal.CDF(0, 1, shift / Math.Sqrt(2));
        double variance = ((best / (2 - best)) + (2 * best * best / (1 + best)) - (2 * best * best)) / Rows;
        Statistics.AssertNear(best, detection.Auc.Value, Math.Sqrt(variance));
        Assert.True(shift == 0 || detection.Columns is ["x2"]);
    }

    [Fact]
    public void Detection_sees_a_relation_that_no_score_does_and_gaps_in_the_wrong_rows()
    {
        double[] x = Statistics.NormalColumns(600, 1, 1)[0];
        var squares = Numbers(x, Array.ConvertAll(x, value => value * value));
        var result = Compare(RowsOf(squares, 0, 300), ShuffledColumns.Of(RowsOf(squares, 300, 300)));
        Assert.InRange(result.Score, 0.9, 1);
        Assert.Equal((Severity.Serious, "No"), (result.LooksReal.Severity, result.LooksReal.Verdict));

        Table Gaps(int sign) => Numbers(x, Array.ConvertAll(x, value => sign * value > 0 ? double.NaN : 1));
        Assert.InRange(Detection.Of(Gaps(1), Gaps(-1), new()).Auc.Value, 0.95, 1);
    }

    [Theory]
    [InlineData("stays.csv")]
    [InlineData("quotes.csv")]
    [InlineData("invoices.csv")]
    [InlineData("branches.csv")]
    [InlineData("contracts.csv")]
    [InlineData("survey.csv")]
    public void Two_halves_of_a_real_table_give_no_finding(string name)
    {
        var (one, other) = Halves(Case(name), 1);
        var result = Compare(one, other);
        Assert.Empty(result.Findings);
        Statistics.AssertNear(0.5, result.DetectionAuc.Value, new Auc(0.5, one.RowCount, one.RowCount).StandardError);
    }

    [Fact]
    public void Copies_and_near_copies_are_disclosures_with_or_without_a_holdout()
    {
        var (training, holdout) = Halves(Numbers(Statistics.NormalColumns(600, 4, 1)), 1);
        var jittered = Numbers([.. training.Columns.Select(column => Array.ConvertAll(column.Values, x => x + 0.001))]);
        SyntheticComparison[] results =
        [
            Compare(training, training),
            Compare(training, jittered),
            Compare(training, training, holdout),
            Compare(training, jittered, holdout),
        ];
        Assert.All(results, result =>
        {
            var finding = Assert.Single(result.Findings);
            Assert.Equal((FindingKind.Disclosure, Severity.Serious), (finding.Kind, finding.Severity));
            Assert.Equal("Yes", result.GivesRowsAway.Verdict);
        });
        Assert.Equal([null, null, 1, 1], results.Select(result => result.MembershipAuc));
    }

    [Fact]
    public void Real_values_in_new_rows_are_no_disclosure()
    {
        var rows = Enumerable.Range(0, 900).Select(row => $"t{row / 2},{row * 7 % 11}\n");
        var table = Csv("Town,x\n" + string.Concat(rows));
        var result = Compare(table, ShuffledColumns.Of(table));
        Statistics.AssertNear(2 / 11.0, result.CopiedRowShare, Math.Sqrt(2 / 11.0 * 9 / 11 / 900));
        Assert.Equal(Severity.None, result.GivesRowsAway.Severity);
    }

    [Fact]
    public void New_keys_are_no_finding_where_real_keys_are_often_rare()
    {
        var rows = Enumerable.Range(0, 600).Select(row => $"{1000 + (row / 4 * 37 % 991)},site {row / 4 % 5}\n");
        var (one, other) = Halves(Csv("Patient,Site\n" + string.Concat(rows)), 1);
        var result = Compare(one, other);
        Assert.InRange(result.BrokenRuleShare, 0.01, 1);
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Impossible_dates_are_a_finding_and_not_an_error()
    {
        var result = Compare("Date,x\n20190718,1\n20200903,2\n", "Date,x\n20190789,3\n20190801,4\n");
        Assert.Equal(0.5, result.Columns.Single(column => column.Name == "Date").SimulatedMissingShare);
        Assert.Equal(["Date"], result.Findings[0].Columns);
    }

    [Fact]
    public void Broken_rules_are_counted_by_row_and_named()
    {
        var real = Case("stays.csv");
        var nights = real.Find("Nights", "");
        double[] wrong = [.. nights.Values.Select((count, row) => row % 4 == 0 ? count + 1 : count)];
        var made = new Table([.. real.Columns.Except([nights]), Column.OfNumbers("Nights", wrong)]);
        var result = Run(ComparisonTables.Of(real, made, new(), new(), new())).Result;
        Assert.Equal(0.25, result.BrokenRuleShare, 0.002);
        Assert.Contains("Nights", result.Rules[0].Columns);
        var finding = Assert.Single(result.Findings, finding => finding.Kind == FindingKind.Rules);
        Assert.Contains(result.Rules[0].Text, finding.Text);
    }

    [Fact]
    public void Real_people_are_counted_as_leaks_and_kept_out_of_the_report()
    {
        var real = Case("logins.csv");
        var copied = Run(ComparisonTables.Of(real, real, new(), new(), new()));
        int details = real.Columns.Take(5).Sum(column => column.Levels.Count);
        Assert.Equal(details, copied.Result.LeakedValueCount);
        Assert.Equal(real.Names.Take(5).Order(), copied.Result.Findings[0].Columns.Order());
        string page = ComparisonReport.Render(copied, new());
        Assert.DoesNotContain(real.Columns.SelectMany(column => column.Levels).Cast<string>(), page.Contains);
    }

    [Fact]
    public void Stand_ins_are_neither_leaks_nor_signs_of_fakery()
    {
        var (real, other) = Halves(Case("logins.csv"), 1);
        var made = PersonalData.Protect(other, new() { KeepsForms = true }, new()).Table;
        var result = Run(ComparisonTables.Of(real, made, new(), new(), new())).Result;
        Assert.Equal((0, 0), (result.LeakedValueCount, result.BrokenRuleShare));
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Leaks_are_found_in_other_spellings_and_inside_text()
    {
        string real = "Tel,Note,n\n" + string.Concat(
            Enumerable.Range(0, 10).Select(row => $"+44 20 7123 456{row % 2},from 10.0.0.{1 + (row % 3)},{row}\n"));
        var result = Compare(real, "Tel,Note,n\n'+442071234560,by 10.0.0.2,1\n+44 20 7946 0001,by 192.0.2.1,2\n");
        Assert.Equal(2, result.LeakedValueCount);
    }

    [Fact]
    public void A_table_of_nothing_but_people_is_compared_by_how_often_they_recur()
    {
        static string Mails(string a, string b) => $"Mail\n{a}@a.test\n{a}@a.test\n{a}@a.test\n{b}@a.test\n";
        var comparison = Run(Read(Mails("anna", "boris"), Mails("x", "y")));
        Assert.Equal(1, comparison.Result.Score);
        Assert.DoesNotContain("anna", ComparisonReport.Render(comparison, new()));
    }
}
