using Simulation.Databases;
using Simulation.Linked;
using Simulation.Personal;
using Simulation.Tables;
using static Simulation.Tests.Linked.OddTablesTests;

namespace Simulation.Tests.Linked;

public class LinkedPrivacyTests
{
    // The members' numbers rise with the totals, as they may by chance in a small table.
    private static readonly DatabaseTable[] Accounts =
    [
        Table("Accounts", "AccountId,Member,Total", 60, row => $"{row},{MemberOf(row)},{(3 * row) + (row % 5) + 2}"),
        Table("Fees", "FeeId,AccountId,Amount", 120, row =>
            $"{row},{(row + 1) / 2},{(row % 2 == 0 ? row : ((row + 1) / 2) + ((row + 1) / 2 % 5) + 2)}"),
    ];

    private static readonly DatabaseTable[] Jobs =
    [
        Table("Sites", "SiteId,Tag", 60, row => $"{row},{TagOf(row)}"),
        Table("Jobs", "JobId,SiteId,Tag", 240, row => $"{row},{1 + (row % 60)},{TagOf(1 + (row % 60))}"),
    ];

    [Fact]
    public void A_personal_number_that_goes_with_a_total_is_still_replaced()
    {
        var model = Fit(Accounts, new() { Pseudonyms = [("Member", PersonalKind.Identifier)] }, ["Accounts"], new());
        Assert.Contains("Accounts.Total = sum(Fees.Amount)", model.Rules.Select(rule => rule.Text));
        var real = Enumerable.Range(1, 60).Select(row => $"{MemberOf(row)}");
        Assert.Empty(new DrawnDatabase(model)["Accounts"].Select(row => row["Member"]).Intersect(real));
        Assert.Contains("Member", model.Tables[0].Replaced);
    }

    [Fact]
    public void A_pseudonym_for_a_copy_is_refused_while_its_source_stays_real()
    {
        var personal = new PersonalOptions { Pseudonyms = [("Tag", PersonalKind.LastName)] };
        TestData.AssertError("InvalidPseudonym", () => Fit(Jobs, personal, ["Jobs"], new()), "Jobs.Tag", "Sites.Tag");

        var made = new DrawnDatabase(Fit(Jobs, personal, ["Jobs", "Sites"], new()));
        Assert.Empty(made["Jobs"].Select(job => job["Tag"]).Intersect(Enumerable.Range(1, 60).Select(TagOf)));
    }

    [Fact]
    public void A_warning_says_that_a_key_cannot_keep_its_values()
    {
        var heard = new Heard();
        Fit(Jobs, new() { KeepValue = ["SiteId"] }, ["Sites"], heard.Context);
        Assert.Contains(heard.Warnings, warning => warning.Contains("-KeepValue") && warning.Contains("SiteId"));
    }

    private static long MemberOf(int row) => 5_550_000L + (row / 2 * 104_729L);

    private static string TagOf(int row) => $"zq{(char)('a' + (row % 12))}x";

    private static DatabaseModel Fit(DatabaseTable[] tables, PersonalOptions given, string[] of, WorkContext context)
    {
        PersonalOptions PersonalFor(string table) => of.Contains(table) ? given : new();
        var options = new DatabaseOptions { Links = new() { SimulateTable = ["*"], PersonalFor = PersonalFor } };
        return DatabaseFit.Fit(tables, options, context);
    }
}
