using System.Text.RegularExpressions;
using Simulation.Quality;
using Simulation.Reports;

namespace Simulation.Tests.DatabaseQuality;

/// <summary>What a simulated database gives away, and that its report gives away nothing.</summary>
public class DatabaseDisclosureTests
{
    private readonly MadeUpShop real = new(1);
    private readonly MadeUpShop made = new(2);

    [Fact]
    public void The_real_tables_are_a_disclosure_but_for_the_list()
    {
        var result = real.Compare(real).Result;
        Assert.Equal(4, result.PassedOn.Count);
        Assert.Equal(
            ["Customers", "OrderLines", "Orders"],
            result.Findings.Select(finding => finding.Table).Order(StringComparer.Ordinal));
        Assert.Equal("Yes", result.GivesRowsAway.Verdict);
    }

    [Fact]
    public void A_table_that_is_named_as_kept_is_a_disclosure_only_with_people_in_it()
    {
        real.Tables["Rates"] =
            [["Low", "High"], .. Enumerable.Range(1, 40).Select(i => new[] { $"{i}.5", $"{i * i}.25" })];
        (made.Tables["Rates"], made.Tables["Customers"]) = (real["Rates"], real["Customers"]);
        string[] Disclosed(params string[] kept) =>
        [
            .. real.Compare(made, new() { Links = new() { KeepTable = kept } }).Result.Findings
                .Where(finding => finding.Kind == FindingKind.Disclosure).Select(finding => finding.Table).Order(),
        ];
        Assert.Equal(["Customers", "Rates"], Disclosed());
        Assert.Equal(["Customers"], Disclosed("Customers", "Rates"));
    }

    [Fact]
    public void A_list_is_still_passed_on_with_other_keys_and_stamps()
    {
        real.Set("Genres", "Updated", (_, _) => "2020-01-01 10:00:00");
        made.Set("Genres", "Updated", (_, _) => "2024-05-06 11:30:00");
        made.Set("Genres", "GenreId", (_, key) => $"g{key}");
        made.Set("OrderLines", "GenreId", (_, key) => $"g{key}");
        var result = real.Compare(made).Result;
        Assert.Equal(["Genres"], result.PassedOn);
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Real_rows_under_new_keys_are_copies()
    {
        made.Tables["Customers"] = [.. new MadeUpShop(1)["Customers"]];
        made.Set("Customers", "CustomerId", (row, _) => $"{MadeUpShop.Customers - row}");
        Assert.Contains(
            real.Compare(made).Result.Findings,
            finding => finding.Text.Contains("100.0% of the simulated rows are copies"));
    }

    [Theory]
    [InlineData("Orders", "call {0} {1} first")]
    [InlineData("Orders", "{1}, {0}")]
    [InlineData("OrderLines", """{"{0}_{1}": 1}""")]
    [InlineData("Genres", "from <{2}>")]
    [InlineData("Log", "{0} {1}")]
    [InlineData("Orders", "ask {0} K. {1} first")]
    [InlineData("Orders", "see scan{0}{1}2021.pdf")]
    [InlineData("Orders", "/find?who={0}%20{1}")]
    public void One_real_detail_in_another_table_is_found_and_never_shown(string table, string template)
    {
        string[] person = real["Customers"][5][1..4];
        made.Tables["Log"] = [["Level"], ["info"], ["debug"]];
        string text = template.Replace("{0}", person[0]).Replace("{1}", person[1].ToUpperInvariant())
            .Replace("{2}", person[2]);
        made.Set(table, "Memo", (row, _) => row == 1 ? text : "none");

        var comparer = real.Compare(made);
        var finding = Assert.Single(comparer.Result.Findings);
        Assert.Equal((FindingKind.Disclosure, $"{table}.Memo"), (finding.Kind, finding.Columns.Single()));
        Assert.Equal("Yes", comparer.Result.GivesRowsAway.Verdict);
        Assert.DoesNotContain(person[1], DatabaseReport.Render(comparer, new()), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("tel4152001007", true)]
    [InlineData("call +14152001007", true)]
    [InlineData("parcel 994152001007", false)]
    public void A_phone_number_is_found_after_a_word_or_a_countrys_code(string text, bool isFound)
    {
        real.Set("Customers", "Phone", (row, _) => $"(415) {200 + row}-{1007 + (37 * row)}");
        made.Set("Customers", "Phone", (row, _) => $"(628) {200 + row}-{1007 + (37 * row)}");
        made.Set("Orders", "Memo", (row, _) => row == 1 ? text : "none");
        Assert.Equal(isFound, DisclosedColumns().Contains("Orders.Memo"));
    }

    [Theory]
    [InlineData(true, "FirstName")]
    [InlineData(false, "FirstName", "LastName")]
    public void A_full_name_is_searched_for_unless_the_last_names_are_allowed(bool isFound, params string[] kept)
    {
        made.Set("Orders", "Memo", (row, _) => row == 1 ? string.Join(' ', real["Customers"][5][1..3]) : "none");
        var result = real.Compare(
            made,
            new() { Links = new() { PersonalFor = table => new() { KeepValue = table == "Customers" ? kept : [] } } })
            .Result;
        Assert.Equal(isFound, result.Findings.Any(finding => finding.Columns.Contains("Orders.Memo")));
    }

    [Theory]
    [InlineData("Placed")]
    [InlineData("OrderId")]
    public void A_detail_is_found_in_place_of_a_date_or_a_running_key(string column)
    {
        made.Set("Orders", column, (row, cell) => row == 1 ? real["Customers"][5][3] : cell);
        Assert.Equal([$"Orders.{column}"], DisclosedColumns());
    }

    [Fact]
    public void A_personal_key_is_searched_for_though_the_simulated_keys_count_rows()
    {
        string[] mails = [.. new MadeUpShop(3).Cells("Customers", "Email")];
        real.Tables["Logins"] = [["Email"], .. mails.Select(mail => new[] { mail })];
        made.Tables["Logins"] = [["Email"], .. mails.Select((_, row) => new[] { $"{row + 1}" })];
        real.Tables["Visits"] = [["Email"], [mails[0]], [mails[0]], [mails[1]]];
        made.Set("Orders", "Memo", (row, _) => row == 1 ? mails[7] : "none");
        var result = real.Compare(made, new() { Links = new() { Link = ["Visits.Email -> Logins.Email"] } }).Result;
        Assert.Contains(result.Findings, finding => finding.Columns.Contains("Orders.Memo"));
    }

    [Theory]
    [InlineData("backup", "Unknown")]
    [InlineData("renamed table", "Unknown")]
    [InlineData("renamed columns", "Unknown")]
    [InlineData("unrelated", "Only kept tables")]
    public void Real_rows_under_other_headings_get_no_assurance(string change, string verdict)
    {
        List<string[]> lines = [.. real["OrderLines"]];
        string[] headings = ["OrderId", "Line", "GenreId", "Sum"];
        switch (change)
        {
            case "backup":
                made.Tables["Old"] = lines;
                break;
            case "renamed table":
                made.Tables.Remove("OrderLines");
                made.Tables["Old"] = [["a", "b", "c", "d"], .. lines.Skip(1)];
                break;
            case "renamed columns":
                made.Tables["OrderLines"][0] = headings;
                made.Set("OrderLines", "Sum", (row, _) => lines[1 + (row % (lines.Count - 1))][3]);
                break;
            default:
                made.Tables["Migrations"] = [["Version"], ["1"], ["2"]];
                break;
        }

        Assert.Equal(verdict, real.Compare(made).Result.GivesRowsAway.Verdict);
    }

    [Fact]
    public void Real_keys_that_are_more_than_row_numbers_are_found_in_orphans_too()
    {
        static string Code(int row, string key) => $"K{int.Parse(key, null) * 48_271L % 999_983:D6}";
        real.Set("Customers", "CustomerId", Code);
        real.Set("Orders", "CustomerId", Code);
        made.Set("Orders", "CustomerId", Code);
        Assert.Contains("Orders.CustomerId", DisclosedColumns());

        made.Set("Customers", "CustomerId", Code);
        Assert.Contains("Customers.CustomerId", DisclosedColumns());
    }

    [Fact]
    public void A_holdout_is_used_only_where_it_has_other_rows()
    {
        var holdout = new MadeUpShop(3);
        holdout.Tables["OrderLines"] = real["OrderLines"];
        var result = real.Compare(made, holdout: holdout).Result;
        Assert.Empty(result.Findings);
        Assert.Equal(
            ["Customers", "Orders"],
            result.Tables.Where(table => table.Comparison?.MembershipAuc is not null).Select(table => table.Table));
        Assert.Contains(
            result.NotChecked, text => text.StartsWith("which real rows of 'OrderLines'", StringComparison.Ordinal));
    }

    [Fact]
    public void The_report_has_no_password_and_no_name_that_only_another_table_explains()
    {
        string[] names = [.. real["Customers"][1..3].Select(row => $"{row[1]} {row[2]}")];
        real.Set("Orders", "Tag", (row, _) => $"for {names[row % 2]}");
        made.Set("Orders", "Tag", (row, _) => $"for {row % 2}");
        real.Set("Customers", "Password", (row, _) => $"hunter{row % 2}x");
        made.Set("Customers", "Password", (row, _) => $"hunter{row % 2}x");
        var comparer = real.Compare(made);
        Assert.DoesNotMatch($"hunter|{real["Customers"][1][1]}", DatabaseReport.Render(comparer, new()));
        Assert.Contains(
            comparer.Result.Findings,
            finding => finding.Kind == FindingKind.Disclosure && finding.Columns.Contains("Customers.Password"));
    }

    [Fact]
    public void The_report_draws_every_table_and_link_and_keeps_names_as_text()
    {
        foreach (var shop in new[] { real, made })
        {
            shop.Tables["<script>&\u0001"] =
                [["CustomerId", "<img src=x>"], .. shop["Orders"].Skip(1).Select(row => new[] { row[1], row[5] })];
        }

        string page = DatabaseReport.Render(real.Compare(made), new());
        Assert.DoesNotMatch("<script|<img|\u0001", page);
        Assert.Equal((5, 4), (Regex.Count(page, "<g class=\"table"), Regex.Count(page, "<g class=\"link")));
    }

    [Fact]
    public void No_box_of_a_large_diagram_covers_another_or_an_arrow()
    {
        var random = new Simulation.Sampling.RandomStream(1, "schema");
        int[] nodes = [.. Enumerable.Range(0, 200)];
        (int Upper, int Lower)[] edges =
            [.. nodes.Skip(1).Concat(nodes.Skip(100)).Select(node => (random.NextIndex(node), node))];
        var layout = new DiagramLayout(nodes, edges);
        int BoxesAt((double X, double Y) place, double reach) =>
            nodes.Select(layout.PlaceOf).Count(box => box.Y == place.Y && Math.Abs(box.X - place.X) < reach);
        Assert.All(nodes, node => Assert.Equal(1, BoxesAt(layout.PlaceOf(node), DiagramLayout.BoxWidth)));
        Assert.All(edges, edge =>
        {
            Assert.True(layout.PlaceOf(edge.Upper).Y < layout.PlaceOf(edge.Lower).Y);
            Assert.All(
                layout.RouteOf(edge.Upper, edge.Lower)[1..^1],
                lane => Assert.Equal(0, BoxesAt(lane, DiagramLayout.BoxWidth / 2)));
        });
    }

    private string[] DisclosedColumns() =>
    [
        .. real.Compare(made).Result.Findings.Where(finding => finding.Kind == FindingKind.Disclosure)
            .SelectMany(finding => finding.Columns),
    ];
}
