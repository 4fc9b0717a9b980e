using Simulation.Linked;
using Simulation.Tables;
using Simulation.Tests.Links;

namespace Simulation.Tests.Linked;

public class DatabaseShapeTests
{
    public static TheoryData<string> Schemas => [.. KnownSchemas.All.Keys];

    [Theory]
    [MemberData(nameof(Schemas))]
    public void Any_schema_joins_at_any_scale_and_its_saved_model_gives_the_same_rows(string name)
    {
        var model = DrawnDatabase.Fit(new MadeUpDatabase(KnownSchemas.All[name].Schema).Tables);
        new DrawnDatabase(model, new() { Scale = 0.01 }).AssertJoins();
        var made = new DrawnDatabase(model, new() { Scale = 4 });
        made.AssertJoins();
        var again = new DrawnDatabase(DrawnDatabase.SavedAndRead(model), new() { Scale = 4 }, context: new(threads: 1));
        Assert.All(made.Keys, table => Assert.Equal(made.Lines(table), again.Lines(table)));
    }

    [Fact]
    public void A_link_that_says_none_with_a_zero_still_does()
    {
        var made =
            new DrawnDatabase(DrawnDatabase.Fit(new MadeUpDatabase(KnownSchemas.All["WordPress"].Schema).Tables));
        Assert.DoesNotContain(made["wp_comments"], row => row["user_id"] == "");
        double share = made["wp_comments"].Average(row => row["user_id"] == "0" ? 1 : 0);
        Statistics.AssertNear(1.0 / 3, share, Math.Sqrt(2 * (2.0 / 9) / 400));
    }

    [Fact]
    public void The_top_of_a_small_hierarchy_keeps_its_title()
    {
        static string RoleOf(int id) => id == 1 ? "Director" : id <= 4 ? "Manager" : "Clerk";
        var rows = Enumerable.Range(1, 13).Select(id => $"{id},{(id == 1 ? "" : (id + 1) / 3)},{RoleOf(id)}");
        var model = DrawnDatabase.Fit(MadeUpDatabase.Read("Staff", $"StaffId,ManagerId,Role|{string.Join('|', rows)}"));
        var roles = new DrawnDatabase(model)["Staff"].Select(row => row["Role"]);
        Assert.Equal(Enumerable.Range(1, 13).Select(RoleOf), roles);
    }

    [Fact]
    public void A_hierarchy_has_no_loop_and_keeps_its_depth()
    {
        // A complete tree with four reports to a manager: 1, 4, 16, 64 and 256 rows at the depths 0 to 4.
        var rows = Enumerable.Range(0, 341)
            .Select(row => $"{row + 1},{(row == 0 ? "" : ((row - 1) / 4) + 1)},{(row < 85 ? "Lead" : "Clerk")}");
        var model =
            DrawnDatabase.Fit(MadeUpDatabase.Read("Employees", $"EmployeeId,ManagerId,Role|{string.Join('|', rows)}"));
        var made = new DrawnDatabase(model, new() { Scale = 2 });
        var staff = made.By("Employees", "EmployeeId");
        int DepthOf(TextRow row) => row["ManagerId"] == "" ? 0 : 1 + DepthOf(staff[row["ManagerId"]]);
        var managed = staff.Values.Where(row => row["ManagerId"] != "").ToList();
        Assert.All(managed, row => Assert.True(row.Number("ManagerId") < row.Number("EmployeeId")));
        Assert.All(managed, row => Assert.Equal("Lead", staff[row["ManagerId"]]["Role"]));
        Assert.Equal([2, 8, 32, 128, 512], staff.Values.GroupBy(DepthOf).Select(level => level.Count()));
    }

    [Fact]
    public void A_cycle_is_closed_with_a_row_of_the_same_parent()
    {
        var teams = Enumerable.Range(1, 40).Select(team => $"{team},{(5 * team) - (team % 5)},{team % 7}");
        var staff = Enumerable.Range(1, 200).Select(row => $"{row},{(row + 4) / 5},{row * 37 % 11}");
        var model = DatabaseFit.Fit(
            [
                MadeUpDatabase.Read("Teams", $"TeamId,LeadId,Floor|{string.Join('|', teams)}"),
                MadeUpDatabase.Read("Staff", $"StaffId,TeamId,Grade|{string.Join('|', staff)}"),
            ],
            new() { Links = new() { Link = ["Teams.LeadId -> Staff.StaffId"] } },
            new());
        var made = new DrawnDatabase(model, new() { Scale = 3 });
        made.AssertJoins();
        var byId = made.By("Staff", "StaffId");
        Assert.All(made["Teams"], team => Assert.Equal(team["TeamId"], byId[team["LeadId"]]["TeamId"]));
    }

    [Fact]
    public void Orphans_become_valid_links_and_empty_and_unlinked_tables_come_along()
    {
        var people = Enumerable.Range(1, 60).Select(row => $"{row},{20 + (row * 7 % 40)}");
        var visits = Enumerable.Range(1, 300)
            .Select(row => $"{row},{(row % 100 == 0 ? 999 : 1 + (row * row % 60))},{row % 9}");
        var readings = Enumerable.Range(1, 50).Select(row => $"{row * 13 % 50}.5,{row % 4}");
        var model = DatabaseFit.Fit(
            [
                MadeUpDatabase.Read("Patients", $"PatientId,Age|{string.Join('|', people)}"),
                MadeUpDatabase.Read("Visits", $"VisitId,PatientId,Cost|{string.Join('|', visits)}"),
                MadeUpDatabase.Read("Complaints", "ComplaintId,PatientId"),
                MadeUpDatabase.Read("Readings", $"Level,Gauge|{string.Join('|', readings)}"),
            ],
            new() { Links = new() { Link = ["Visits.PatientId -> Patients.PatientId"] } },
            new());
        var made = new DrawnDatabase(DrawnDatabase.SavedAndRead(model), new() { Scale = 2 });
        made.AssertJoins();
        Assert.Equal(3, model.Links.Single(link => link.Table == "Visits").Orphans);
        Assert.DoesNotContain(made["Visits"], visit => visit["PatientId"] == "");
        Assert.Equal((600, 0, 100), (made["Visits"].Count, made["Complaints"].Count, made["Readings"].Count));
    }

    [Fact]
    public void Declared_lengths_and_keys_hold_where_the_real_rows_only_just_keep_them()
    {
        var rows = Enumerable.Range(1, 50).Select(row => $"{row},a.b{row}@x.org,{row % 5},{row / 5}");
        var table = MadeUpDatabase.Read("Members", $"MemberId,Email,Shelf,Slot|{string.Join('|', rows)}");
        ColumnSchema Whole(string name) => new(name, NativeKind.Integer, "int");
        var email = new ColumnSchema("Email", NativeKind.Text, "varchar") { Length = 12 };
        var schema = new TableSchema([Whole("MemberId"), email, Whole("Shelf"), Whole("Slot")])
        {
            PrimaryKey = ["MemberId"],
            UniqueKeys = [["Email"], ["Shelf", "Slot"]],
        };
        var made = new DrawnDatabase(DrawnDatabase.Fit(table with { Schema = schema }), new() { Scale = 40 });
        made.AssertJoins();
        Assert.All(made["Members"], row => Assert.InRange(row["Email"].Length, 1, 12));
    }

    [Fact]
    public void A_person_whom_no_table_lists_is_the_same_stand_in_in_every_table()
    {
        string[] logins =
            [.. "asmith bjones ctaylor dwilson edavies fevans gwalker hwright iroberts jhughes".Split(' ')];
        string Rows(int count) =>
            string.Join('|', Enumerable.Range(1, count).Select(row => $"{row},{logins[row * 7 % 10]},{row % 6}"));
        var model = DrawnDatabase.Fit(
            MadeUpDatabase.Read("Tickets", $"TicketId,CreatedBy,Level|{Rows(200)}"),
            MadeUpDatabase.Read("Changes", $"ChangeId,CreatedBy,Risk|{Rows(150)}"));
        var made = new DrawnDatabase(model);
        HashSet<string> LoginsIn(string table) => [.. made[table].Select(row => row["CreatedBy"])];
        Assert.Equal(["Changes", "Tickets"], made.Keys.Order());
        Assert.Equal(LoginsIn("Tickets").Order(), LoginsIn("Changes").Order());
        Assert.Empty(LoginsIn("Tickets").Intersect(logins));
        Assert.All(model.Tables, table => Assert.Equal(["CreatedBy"], table.Replaced));
    }
}
