using Simulation.Links;
using static Simulation.Links.LinkRole;

namespace Simulation.Tests.Links;

public class LinkRoleTests
{
    [Fact]
    public void The_parent_with_the_fewest_children_owns() =>
        Assert.Equal([Reference, Owner], RolesOf("Visits", """
            Doctors 10: Id=id Name=name
            Patients 90: Id=id Name=name
            Visits 400: Id=id DoctorId>Doctors.Id PatientId>Patients.Id
            """));

    [Fact]
    public void A_link_that_is_often_empty_yields_to_a_full_one() =>
        Assert.Equal([Owner, Reference], RolesOf("Visits", """
            Doctors 10: Id=id Name=name
            Patients 90: Id=id Name=name
            Visits 400: Id=id DoctorId>Doctors.Id PatientId>Patients.Id?
            """));

    [Fact]
    public void A_link_that_is_half_empty_owns_nothing()
    {
        var found = LinkFinder.Find(
            [MadeUpDatabase.Read("Users", "Id|1|2"), MadeUpDatabase.Read("Posts", "Id,UserId|1,1|2,|3,2|4,")],
            new(),
            new());
        Assert.Equal(Reference, Assert.Single(found.Links).Role);
    }

    [Fact]
    public void A_line_belongs_to_its_invoice_though_each_track_has_fewer() =>
        Assert.Equal([Owner, Reference], RolesOf("InvoiceLines", """
            Invoices 100: Id=id Total=money
            Tracks 900: Id=id Composer=name
            InvoiceLines 500: Id=id InvoiceId>Invoices.Id TrackId>Tracks.Id
            """));

    [Fact]
    public void A_cycle_is_broken_at_its_optional_link()
    {
        var found = LinkFinder.Find(
            [
                MadeUpDatabase.Read("Customers", "Id,LastOrderId|1,2|2,|3,4"),
                MadeUpDatabase.Read("Orders", "Id,CustomerId|1,1|2,1|3,3|4,3"),
            ],
            new(),
            new());
        Assert.Equal(["Customers", "Orders"], found.Tables.Select(table => table.Name));
        Assert.Equal([Cycle, Owner], found.Links.Select(link => link.Role));
    }

    [Fact]
    public void A_cycle_of_full_links_is_broken_at_its_one_to_one_link()
    {
        var found = LinkFinder.Find(
            [
                MadeUpDatabase.Read("Employees", "Id,TeamId|1,1|2,1|3,2|4,2|5,2"),
                MadeUpDatabase.Read("Teams", "Id,ManagerId|1,2|2,5"),
            ],
            new(),
            new());
        Assert.Equal(
            [("Teams.ManagerId -> Employees.Id", Cycle), ("Employees.TeamId -> Teams.Id", Owner)],
            found.Links.Select(link => (found.TextOf(link), link.Role)));
    }

    [Fact]
    public void A_link_within_a_wider_one_is_covered_and_owns_nothing()
    {
        var found = new MadeUpDatabase(KnownSchemas.All["German"].Schema).Find();
        var links = found.Links.Where(link => found.Tables[link.Table].Name == "Lieferungen");
        Assert.Equal(
            [(1, true, Reference), (2, false, Owner)],
            links.Select(link => (link.Columns.Length, link.IsCovered, link.Role)));
    }

    [Fact]
    public void A_link_to_its_own_table_is_a_hierarchy_unless_the_table_is_kept()
    {
        Assert.Equal([Hierarchy], RolesOf("Staff", "Staff 30: Id=id Name=name BossId>Staff.Id"));
        Assert.Equal([List], RolesOf("Categories", "Categories 30: Id=id Name=label ParentId>Categories.Id"));
    }

    private static IEnumerable<LinkRole> RolesOf(string table, string schema)
    {
        var found = new MadeUpDatabase(schema).Find();
        return found.Links.Where(link => found.Tables[link.Table].Name == table).Select(link => link.Role);
    }
}
