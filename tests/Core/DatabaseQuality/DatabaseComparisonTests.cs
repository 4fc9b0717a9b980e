using Simulation.DatabaseQuality;
using Simulation.Quality;

namespace Simulation.Tests.DatabaseQuality;

/// <summary>Each test spoils a perfect simulation in one way.</summary>
public class DatabaseComparisonTests
{
    private const string ToCustomers = "Orders.CustomerId -> Customers.CustomerId";

    private readonly MadeUpShop real = new(1);
    private readonly MadeUpShop made = new(2);

    private DatabaseComparison Result => field ??= real.Compare(made).Result;

    private LinkComparison Orders => Result.Links.Single(link => link.Text == ToCustomers);

    [Fact]
    public void Another_sample_with_the_same_running_keys_and_list_has_no_finding()
    {
        Assert.Empty(Result.Findings);
        Assert.Equal(("Yes", "Only kept tables"), (Result.KeepsRules.Verdict, Result.GivesRowsAway.Verdict));
        Assert.Equal(["Genres"], Result.PassedOn);
        Assert.Contains("'Genres'", Result.GivesRowsAway.Reason);
        Assert.Superset(
            new HashSet<string>
            {
                "Orders.Email = Customers.Email",
                "Orders.Placed >= Customers.Joined",
                "Orders.Total = sum(OrderLines.Amount)",
            },
            Result.Links.SelectMany(link => link.Rules).Select(rule => rule.Text).ToHashSet());

        string[] parents = made.Cells("Orders", "CustomerId");
        Assert.Equal((double)parents.Length / MadeUpShop.Customers, Orders.SimulatedMeanChildren.Value, 12);
        Assert.Equal(
            1 - ((double)parents.Distinct().Count() / MadeUpShop.Customers), Orders.SimulatedChildlessShare.Value, 12);
    }

    [Theory]
    [InlineData("id-{0}", "id-{0}")]
    [InlineData("{0}", "{0}.0")]
    public void Keys_of_another_form_join(string parent, string child)
    {
        made.Set("Customers", "CustomerId", (_, key) => parent.Replace("{0}", key));
        made.Set("Orders", "CustomerId", (_, key) => child.Replace("{0}", key));
        Assert.Empty(Result.Findings);
    }

    [Fact]
    public void Orphans_and_repeated_keys_are_counted()
    {
        made.Set("Orders", "CustomerId", (row, key) => row < 7 ? "999" : key);
        made["Customers"].AddRange(made["Customers"].GetRange(1, 2));
        Assert.Equal((7, 2, Severity.Serious), (Orders.Orphans, Orders.RepeatedKeys, Orders.Severity));
        Assert.Equal("No", Result.KeepsRules.Verdict);
        Assert.Contains(
            Result.Findings, finding => finding.Text == "In 'Customers', the key 'CustomerId' repeats in 2 rows.");
    }

    [Fact]
    public void A_link_that_is_never_empty_must_not_be()
    {
        made.Set("Orders", "CustomerId", (row, key) => row % 10 == 0 ? "" : key);
        Assert.Equal(0, Orders.Orphans);
        Assert.Contains(
            Result.Findings, finding => finding.Kind == FindingKind.Rules && finding.Text.Contains("is empty in"));
    }

    [Theory]
    [InlineData("Total", "0.01", "Orders.Total = sum(OrderLines.Amount)")]
    [InlineData("CustomerId", "", ToCustomers)]
    public void The_answer_names_what_one_row_breaks(string column, string value, string broken)
    {
        made.Set("Orders", column, (row, cell) => row == 3 ? value : cell);
        Assert.Equal("Nearly", Result.KeepsRules.Verdict);
        Assert.Contains(broken, Result.KeepsRules.Reason);
    }

    [Theory]
    [InlineData("Genres")]
    [InlineData("Customers")]
    public void A_table_with_none_of_the_real_columns_is_a_finding(string table)
    {
        made[table][0] = [.. made[table][0].Select(name => $"x{name}")];
        Assert.Contains(Result.Findings, finding => finding.Text.Contains($"The table '{table}' lacks"));
        Assert.DoesNotContain(table, Result.PassedOn);
    }

    [Fact]
    public void Parents_without_children_count()
    {
        var withOrders = made.Cells("Orders", "CustomerId").Append("CustomerId").ToHashSet();
        made["Customers"].RemoveAll(row => !withOrders.Contains(row[0]));
        real["Customers"].AddRange(
            new MadeUpShop(3)["Customers"].Skip(1).Select((row, i) => row[1..].Prepend($"{201 + i}").ToArray()));

        // The two distributions are furthest apart at none.
        Assert.Equal(1 - Orders.RealChildlessShare.Value, Orders.CountScore.Value, 12);
        Assert.StartsWith(
            "The numbers of children", Assert.Single(Result.Findings, finding => finding.Table == "Orders").Text);
    }

    [Fact]
    public void A_lost_relation_is_found()
    {
        string[] incomes = made.Cells("Customers", "Income");
        made.Set("Customers", "Income", (row, _) => incomes[(row + 1) % incomes.Length]);
        var relation = Orders.Relations[0];
        Assert.Equal(
            ("Customers.Income", "Orders.Fee", Severity.Serious),
            (relation.ParentColumn, relation.ChildColumn, relation.Severity));

        // The correlation of U and U + 0.3 V is 1 / sqrt(1.09), and both are nearly their own ranks.
        Assert.Equal(1 / Math.Sqrt(1.09), relation.Real, 0.03);
        Assert.Equal(0, relation.Simulated, 4 / Math.Sqrt(MadeUpShop.Customers / 2.0));
    }

    [Fact]
    public void A_reversed_relation_of_categories_is_found_though_it_is_as_strong()
    {
        made.Set("Orders", "Channel", (_, channel) => channel == "Web" ? "Phone" : "Web");
        var relation = Orders.Relations[0];
        Assert.Equal(("Customers.Segment", Severity.Serious), (relation.ParentColumn, relation.Severity));

        // Nine in ten agree, so V is 0.9 - 0.1, with a standard error of 0.6 over the root of the 400 rows.
        Assert.All([relation.Real, relation.Simulated], strength => Assert.Equal(0.8, strength, 4 * 0.03));
    }

    [Theory]
    [InlineData("Email", "nobody@shop.test", "Orders.Email = Customers.Email")]
    [InlineData("Placed", "2019-01-01", "Orders.Placed >= Customers.Joined")]
    [InlineData("Total", "0.01", "Orders.Total = sum(OrderLines.Amount)")]
    public void Rows_that_break_a_rule_across_a_link_are_counted(string column, string value, string text)
    {
        made.Set("Orders", column, (row, cell) => row < 20 ? value : cell);
        RuleComparison[] Broken(DatabaseComparison result) =>
            [.. result.Links.SelectMany(link => link.Rules).Where(rule => rule.BrokenRows > 0)];
        Assert.Equal([(text, 20)], Broken(Result).Select(rule => (rule.Text, rule.BrokenRows)));
        Assert.Equal("No", Result.KeepsRules.Verdict);
        Assert.Empty(Broken(real.Compare(made, new() { NoRule = [$"Orders.{column}"] }).Result));
    }

    [Fact]
    public void A_given_rule_and_a_count_of_children_are_checked()
    {
        foreach (var shop in new[] { real, made })
        {
            string[] parents = shop.Cells("Orders", "CustomerId");
            shop.Set("Customers", "Purchases", (row, _) => $"{parents.Count(key => key == $"{row + 1}")}");
        }

        made.Set("Customers", "Purchases", (row, cell) => row < 9 ? "50" : cell);
        made.Set("Orders", "Fee", (row, cell) => row < 12 ? "-1" : cell);
        var result = real.Compare(made, new() { Rule = ["Orders.Fee >= Customers.Income"] }).Result;
        Assert.Equal(
            [("Orders.Fee >= Customers.Income", 12), ("Customers.Purchases = count(Orders)", 9)],
            result.Links.Single(link => link.Text == ToCustomers).Rules.Take(2)
                .Select(rule => (rule.Text, rule.BrokenRows)));
    }

    [Fact]
    public void A_circle_in_a_hierarchy_breaks_a_rule()
    {
        real.Set("Customers", "ParentCustomerId", (row, _) => row < 100 ? "" : $"{1 + (row % 70)}");
        made.Set("Customers", "ParentCustomerId", (row, _) =>
            row < 100 ? "" : $"{(row < 110 ? 101 + ((row + 1) % 10) : 1 + (row % 70))}");
        var rule = Result.Links.Single(link => link.Table == link.Parent).Rules[0];
        Assert.Equal(("Customers.ParentCustomerId never leads in a circle", 10), (rule.Text, rule.BrokenRows));
    }

    [Fact]
    public void A_missing_table_an_empty_one_and_a_missing_or_mistyped_column_are_findings()
    {
        made.Tables.Remove("Genres");
        made.Tables["OrderLines"] = made["OrderLines"][..1];
        made["Orders"][0][1] = "Buyer";
        made.Set("Customers", "Income", (row, cell) => row == 3 ? "plenty" : cell);
        Assert.Superset(
            new HashSet<string>
            {
                "The table 'Genres' is missing.",
                $"The table 'OrderLines' is empty, and the real one has {real["OrderLines"].Count - 1} rows.",
                "The table 'Orders' lacks 'CustomerId'.",
                "In 'Customers', some cells of 'Income' are not of the real column's type.",
            },
            Result.Findings.Select(finding => finding.Text).ToHashSet());
        Assert.Null(Orders.Orphans);
        Assert.Contains(
            Result.NotChecked, text => text.Contains("'Orders.Buyer'") && text.Contains("'Customers.Income'"));
    }

    [Fact]
    public void Without_any_table_in_common_nothing_is_known()
    {
        made.Tables.Clear();
        made.Tables["Other"] = [["a", "b"], ["1", "2"]];
        Assert.Equal(
            ("No", "Unknown", "Unknown"),
            (Result.LooksReal.Verdict, Result.KeepsRules.Verdict, Result.GivesRowsAway.Verdict));
    }
}
