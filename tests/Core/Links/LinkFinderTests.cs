using Simulation.Databases;
using Simulation.Links;
using Simulation.Tables;
using Simulation.Tables.Saving;
using static Simulation.Tests.Links.MadeUpDatabase;

namespace Simulation.Tests.Links;

public class LinkFinderTests
{
    private const string Shop = """
        Customers 40: Id=id Name=name
        Orders 200: Id=id CustomerId>Customers.Id Slot=int:30
        """;

    [Fact]
    public void Each_row_gets_its_parents_row_and_orphans_are_counted()
    {
        var heard = new Heard();
        var found = LinkFinder.Find(
            [Read("Orders", "Id,CustomerId|1,30|2,10|3,|4,99|5,30"), Read("Customers", "Id,Age|10,5|20,5|30,6")],
            new(),
            heard.Context);
        var link = Assert.Single(found.Links);
        Assert.Equal([2, 0, -1, -1, 2], link.ParentRows);
        Assert.Equal(1, link.Orphans);
        Assert.Contains("1 of 5 rows in Orders.CustomerId -> Customers.Id", Assert.Single(heard.Warnings));
    }

    [Theory]
    [InlineData("007|008|010", "8|7|8|10", new[] { 1, 0, 1, 2 })]
    [InlineData("7|8|10", "008|007|008|010", new[] { 1, 0, 1, 2 })]
    [InlineData("7|8|10", "8.0|7.0|8.0|10.0", new[] { 1, 0, 1, 2 })]
    [InlineData("7|A8|10", "10|7|10|7", new[] { 2, 0, 2, 0 })]
    [InlineData("7|07|007", "007|7|07|7", new[] { 2, 0, 1, 0 })]
    [InlineData("ABC|DEF|GHI", "def|ABC|Ghi|def", new[] { 1, 0, 2, 1 })]
    [InlineData("abc|ABC|xyz", "ABC|abc|Abc|xyz", new[] { 1, 0, -1, 2 })]
    [InlineData("9007199254740993|9007199254740992|5", "9007199254740992|9007199254740993|5|5", new[] { 1, 0, 2, 2 })]
    public void Values_are_matched_by_what_they_show(string keys, string values, int[] rows)
    {
        var found = Find(Read("Agents", $"Id|{keys}"), Read("Jobs", $"AgentId|{values}"));
        Assert.Equal(rows, Assert.Single(found.Links).ParentRows);
    }

    [Fact]
    public void A_zero_that_the_parent_lacks_is_an_empty_link()
    {
        var link = Assert.Single(Find(Read("Users", "Id|1|2|3"), Read("Posts", "UserId|0|0|0|2|3|2")).Links);
        Assert.Equal([-1, -1, -1, 1, 2, 1], link.ParentRows);
        Assert.Equal((0, 0.0), (link.Orphans, link.EmptyCell));
    }

    [Theory]
    [InlineData("Doctors", "SeenBy>Doctors.Id", LinkRole.Owner)]
    [InlineData("Agents", "AssigneeId>Agents.Id", LinkRole.Owner)]
    [InlineData("Agents", "AssignedTo>Agents.Id", LinkRole.Owner)]
    [InlineData("Agents", "EscalateTo>Agents.Login", LinkRole.Owner)]
    [InlineData("Doctors", "GP>Doctors.Id", LinkRole.Doubtful)]
    [InlineData("Doctors", "DriverId>Doctors.Id", LinkRole.Doubtful)]
    [InlineData("Doctors", "OwnerId>Doctors.Id", LinkRole.Doubtful)]
    public void A_small_table_of_one_trade_is_the_parent_of_who_did_the_work(string name, string link, LinkRole role)
    {
        var made = new MadeUpDatabase($"{name} 12: Id=id Login=login\nJobs 200: Id=id {link}");
        var found = made.Find();
        var only = Assert.Single(found.Links.Concat(found.Doubtful));
        Assert.Equal((made.Links[0], role), (found.TextOf(only), only.Role));
    }

    [Fact]
    public void Running_numbers_alone_link_nothing()
    {
        var found = new MadeUpDatabase("""
            Rooms 50: Id=id Beds=int:4 Floor=int:12
            Guests 50: Id=id Age=int:50 Visits=int:9
            Ratings 300: RatingId=id Stars=int:5
            Hotels 12: Id=id Rooms=int:50 Rating=int:5
            Sales2023 80: SaleId=id Amount=money Units=int:12
            Sales2024 90: SaleId=id Amount=money Units=int:12
            """).Find();
        Assert.Empty(found.Links.Concat(found.Doubtful).Select(found.TextOf));
    }

    [Fact]
    public void A_column_whose_table_is_missing_is_not_given_to_another()
    {
        var found = new MadeUpDatabase("""
            Employees 60: Id=id Name=name
            Products 500: Id=id Name=label
            Orders 300: Id=id CustomerId=int:40 WarehouseId=int:4
            OrderItems 900: Id=id OrderId>Orders.Id ItemId=int:70
            """).Find();
        Assert.Equal(["OrderItems.OrderId -> Orders.Id"], found.Links.Select(found.TextOf));
    }

    [Fact]
    public void A_one_to_one_link_points_to_the_table_that_the_key_is_named_for()
    {
        var made = new MadeUpDatabase("""
            Users 50: UserId=id Name=name
            Accounts 50: UserId>Users.UserId! Credit=money
            Logins 200: Id=id UserId>Users.UserId
            """);
        var found = made.Find();
        Assert.Equal(made.Links, found.Links.Select(found.TextOf));
        Assert.Equal(["UserId"], KeysOf(found, "Accounts"));
    }

    [Fact]
    public void Tables_that_share_their_guids_are_linked_in_one_direction()
    {
        var made = new MadeUpDatabase("""
            users 50: id=guid email=mail
            profiles 50: id>users.id! height=int:200
            """);
        var found = made.Find();
        Assert.Equal(made.Links, found.Links.Select(found.TextOf));
    }

    [Fact]
    public void Logins_link_to_a_second_key_but_a_copied_cell_does_not()
    {
        var made = new MadeUpDatabase("""
            Users 40: Id=id Login=login Email=mail
            Tickets 200: Id=id UserId+Email>Users.Id+Email ClosedBy>Users.Login
            """);
        var found = made.Find();
        Assert.Equal(
            ["Tickets.UserId -> Users.Id", "Tickets.ClosedBy -> Users.Login"], found.Links.Select(found.TextOf));
        Assert.Equal(["Id", "Login"], KeysOf(found, "Users"));
    }

    [Fact]
    public void Staff_who_are_customers_too_are_not_their_children() => Assert.Empty(new MadeUpDatabase("""
        Customers 60: Id=id Email=mail
        Employees 9: Id=id Email=mail
        """).Find().Links);

    [Fact]
    public void An_index_that_an_export_added_is_not_the_key()
    {
        var made = new MadeUpDatabase("""
            people 50: index=id:0 playerID=id:1
            seasons 200: index=id:0 playerID>people.playerID
            """);
        var found = made.Find();
        Assert.Equal(made.Links, found.Links.Select(found.TextOf));
    }

    [Fact]
    public void A_date_is_linked_to_a_calendar_only_as_a_key()
    {
        var days = Enumerable.Range(0, 365).Select(day => new DateTime(2023, 1, 1).AddDays(day)).ToList();
        var calendar = days.Select(day => FormattableString.Invariant($"{day:yyyyMMdd},{day:yyyy-MM-dd},{day:MMMM}"));
        var sales = Enumerable.Range(0, 500)
            .Select(row => $"{days[row * 7 % 300]:yyyyMMdd},{days[row % 90]:yyyy-MM-dd}");
        var found = Find(
            Read("DimDate", string.Join('|', calendar.Prepend("DateKey,Date,MonthName"))),
            Read("FactSales", string.Join('|', sales.Prepend("OrderDateKey,ShipDate"))));
        var link = Assert.Single(found.Links);
        Assert.Equal(("FactSales.OrderDateKey -> DimDate.DateKey", LinkRole.List), (found.TextOf(link), link.Role));
    }

    [Fact]
    public void Keys_of_several_columns_are_those_that_chance_does_not_explain()
    {
        var found = new MadeUpDatabase("""
            Students 300: Id=id Name=name
            Courses 30: Id=id Name=label
            Enrolments 1500: Id=id StudentId>Students.Id CourseId>Courses.Id unique:StudentId+CourseId
            Prizes 20: Id=id StudentId>Students.Id CourseId>Courses.Id unique:StudentId+CourseId
            Essays 900: StudentId>Students.Id Seq=line:StudentId Words=int:9000
            """).Find();
        Assert.Equal(["Id", "StudentId CourseId"], KeysOf(found, "Enrolments"));
        Assert.Equal(["Id"], KeysOf(found, "Prizes"));
        Assert.Equal(["StudentId Seq"], KeysOf(found, "Essays"));
    }

    [Fact]
    public void A_row_that_was_exported_twice_does_not_hide_the_key()
    {
        var heard = new Heard();
        var customers = Read("Customers", $"Id|{string.Join('|', Enumerable.Range(1, 50))}|7");
        var found = LinkFinder.Find([customers, Read("Orders", "CustomerId|7|8|7")], new(), heard.Context);
        Assert.Equal([6, 7, 6], Assert.Single(found.Links).ParentRows);
        Assert.Contains("repeat in 'Customers.Id'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Empty_tables_and_columns_are_linked_by_their_names()
    {
        var found = Find(
            Read("Customers", "Id,Age,CouponId|1,30,|2,30,"),
            Read("Coupons", "Id,Percent"),
            Read("Returns", "Id,CustomerId,Reason"),
            new("Nothing", new([])));
        Assert.Equal(
            ["Customers.CouponId -> Coupons.Id", "Returns.CustomerId -> Customers.Id"],
            found.Links.Select(found.TextOf));
        Assert.All(found.Links, link => Assert.Equal(LinkRole.Reference, link.Role));
        Assert.DoesNotContain(found.Tables, table => table.IsKept);
    }

    [Fact]
    public void A_declared_link_is_believed_and_others_are_still_found()
    {
        var found = Find(WithForeignKey("Slot", "customers"));
        Assert.Equal(
            [("Orders.CustomerId -> Customers.Id", false), ("Orders.Slot -> Customers.Id", true)],
            found.Links.Select(link => (found.TextOf(link), link.IsDeclared)));
    }

    [Fact]
    public void A_link_declared_to_a_table_that_was_not_read_goes_nowhere_else() =>
        Assert.Empty(Find(WithForeignKey("CustomerId", "FormerCustomers")).Links);

    [Theory]
    [InlineData("Orders.Slot -> Customers.Id")]
    [InlineData(" orders.slot->CUSTOMERS.id ")]
    [InlineData("Orders.Slot -> Customers")]
    public void A_given_link_outlasts_a_wildcard_that_drops_all(string text)
    {
        var found = new MadeUpDatabase(Shop).Find(new() { Link = [text], NoLink = ["*"] });
        Assert.Equal("Orders.Slot -> Customers.Id", found.TextOf(Assert.Single(found.Links)));
    }

    [Fact]
    public void Names_in_a_given_link_may_hold_dots_and_commas()
    {
        const string Text = "dbo.Use.a, b, dbo.Use.c.d -> dbo.Grid.x, dbo.Grid.y";
        DatabaseTable[] tables = [Read("dbo.Grid", "x,y|1,1|1,2|2,1"), Read("dbo.Use", "\"a, b\",c.d|2,1|1,2|1,2")];
        var found = LinkFinder.Find(tables, new() { Link = [Text] }, new());
        Assert.Equal(Text, found.TextOf(Assert.Single(found.Links)));
        Assert.Equal([2, 1, 1], found.Links[0].ParentRows);
    }

    [Theory]
    [InlineData("Orders.CustomerId", "needs one ->")]
    [InlineData("Orders.CustomerId ->", "needs one ->")]
    [InlineData("Orders.Custmer -> Customers.Id", "Did you mean 'Orders.CustomerId'?")]
    [InlineData("CustomerId -> Customers.Id", "'CustomerId' is no column")]
    [InlineData("Orders.Id, Orders.Slot -> Customers.Id", "2 columns on the left and 1 on the right")]
    [InlineData("Orders.Id, Customers.Id -> Customers.Id, Name", "in one table")]
    [InlineData("Customers.Id -> Orders.CustomerId", "values repeat in 'Orders.CustomerId'")]
    [InlineData("Orders.Slot -> Customers.Name", "none of its 200 rows")]
    [InlineData("Orders.Id -> Orders.Id", "to itself")]
    public void A_bad_link_is_refused_with_its_cause(string text, string cause) =>
        TestData.AssertError("InvalidLink", () => new MadeUpDatabase(Shop).Find(new() { Link = [text] }), cause);

    [Fact]
    public void A_doubtful_link_is_offered_as_an_argument_until_it_is_dropped()
    {
        var made = new MadeUpDatabase("""
            Shippers 4: Id=id Fee=money
            Orders 90: Id=id ShipVia>Shippers.Id~
            """);
        var heard = new Heard();
        Assert.Empty(made.Find(context: heard.Context).Links);
        Assert.Contains("-Link: 'Orders.ShipVia -> Shippers.Id'", Assert.Single(heard.Warnings));
        Assert.Empty(made.Find(new() { NoLink = ["Orders.ShipVia"] }).Doubtful);
    }

    [Fact]
    public void A_link_is_loaded_as_it_was_saved()
    {
        var found = Find(Read("Orders", "CustomerId|1|1|2|9"), Read("Customers", "Id|1|2"));
        using var bytes = new MemoryStream();
        using (var writer = new ModelWriter(bytes))
        {
            TableLink.Of(found, found.Links[0]).Save(writer);
        }

        var link = TableLink.Load(new ModelReader(bytes.ToArray(), SavedFormats.Kinds));
        Assert.Equal(
            ("Orders.CustomerId -> Customers.Id", LinkRole.Owner, false, 1),
            (link.Text, link.Role, link.Declared, link.Orphans));
    }

    private static LinkedDatabase Find(params DatabaseTable[] tables) => LinkFinder.Find(tables, new(), new());

    private static DatabaseTable[] WithForeignKey(string column, string parent)
    {
        var tables = new MadeUpDatabase(Shop).Tables;
        var schema = TableSchema.Empty with { ForeignKeys = [new([column], parent, ["Id"])] };
        return [tables[0], tables[1] with { Schema = schema }];
    }

    private static IEnumerable<string> KeysOf(LinkedDatabase database, string name)
    {
        var table = database.Tables.Single(table => table.Name == name);
        return table.Keys.Select(key => string.Join(' ', key.Select(column => table.Table.Names[column])));
    }
}
