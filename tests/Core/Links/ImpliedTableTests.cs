using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Tests.Links;

public class ImpliedTableTests
{
    // Tables whose names start with Hidden make the rows, and are then left out of the source.
    private const string OrdersWithCustomers = """
        HiddenCustomers 60: Id=id:5001 Name=name Born=date
        Orders 400: Id=id CustomerId+CustomerName+BirthDate>HiddenCustomers.Id+Name+Born Total=money
        Lines 900: OrderId>Orders.Id Amount=money
        """;

    private const string LoginsInThreeTables = """
        HiddenUsers 25: Login=login
        Tickets 90: Id=id CreatedBy>HiddenUsers.Login ClosedBy>HiddenUsers.Login?
        Replies 200: TicketId>Tickets.Id CreatedBy>HiddenUsers.Login
        Pages 30: Id=id Editor>HiddenUsers.Login
        """;

    [Fact]
    public void A_repeated_record_becomes_a_table_that_owns_its_rows()
    {
        var heard = new Heard();
        var database = Add(OrdersWithCustomers, context: heard.Context);
        var (customers, orders) = (database.Tables[0], database.Tables[1].Table);
        Assert.True(customers.IsImplied);
        Assert.Equal(["CustomerId", "CustomerName", "BirthDate"], customers.Table.Names);
        Assert.Equal(orders.Columns[1].Values.Distinct().Count(), customers.Table.RowCount);
        Assert.Contains(("CustomerName", PersonalKind.Name), customers.PersonalOptionsUnder(new()).Pseudonyms);
        Assert.Contains("'Orders.CustomerId', with 'CustomerName', 'BirthDate'", Assert.Single(heard.Warnings));

        Assert.Equal(LinkRole.Owner, database.Links[0].Role);
        AssertRowsAgree(database, database.Links[0], "CustomerId", "CustomerName", "BirthDate");
    }

    [Fact]
    public void Nested_entities_become_a_chain_of_tables()
    {
        var database = Add("""
            HiddenCustomers 40: Id=id:5001 Born=date
            HiddenOrders 200: No=id:70001 Placed=date CustomerId+BirthDate>HiddenCustomers.Id+Born
            Products 20: Id=id Name=label
            Lines 900: OrderNo+Placed+CustomerId+BirthDate>HiddenOrders.No+Placed+CustomerId+BirthDate
                ProductId>Products.Id Amount=money
            """);
        Assert.Equal(
            ["(OrderNo).CustomerId -> (CustomerId).CustomerId", "Lines.OrderNo -> (OrderNo).OrderNo"],
            ImpliedLinks(database).Select(database.TextOf));
    }

    [Fact]
    public void A_login_in_three_tables_is_one_person()
    {
        var database = Add(LoginsInThreeTables);
        var people = Assert.Single(database.Tables, table => table.IsImplied);
        Assert.Equal((1, 25), (people.Table.Columns.Count, people.Table.RowCount));
        Assert.Equal(4, ImpliedLinks(database).Count);
        Assert.All(ImpliedLinks(database), link => Assert.All(
            Enumerable.Range(0, link.ParentRows.Length),
            row => Assert.Equal(
                database.Tables[link.Table].Table.Columns[link.Columns[0]][row],
                link.ParentRows[row] < 0 ? null : people.Table.Columns[0][link.ParentRows[row]])));
    }

    [Fact]
    public void An_id_in_two_tables_joins_the_record_that_one_of_them_repeats()
    {
        var database = Add(OrdersWithCustomers + "\nCalls 300: Id=id CustomerId>HiddenCustomers.Id Minutes=int:60");
        Assert.Single(database.Tables, table => table.IsImplied);
        Assert.Equal(2, ImpliedLinks(database).Count);
        Assert.All(ImpliedLinks(database), link => AssertRowsAgree(database, link, "CustomerId"));
    }

    [Fact]
    public void Ids_of_different_things_stay_apart_and_codes_stay_codes()
    {
        var database = Add("""
            Views 300: users_id=int:50 status_id=int:5 driver_id=int:50
            Buys 200: users_id=int:50 status_id=int:5 patient_id=int:50
            """);
        Assert.Equal(
            ["Buys.users_id -> (users_id).users_id", "Views.users_id -> (users_id).users_id"],
            ImpliedLinks(database).Select(database.TextOf));
    }

    [Fact]
    public void A_copy_of_a_parents_record_implies_nothing() => Assert.Empty(ImpliedLinks(Add("""
        Customers 60: Id=id Email=mail Born=date
        Orders 400: Id=id CustomerId+Email+BirthDate>Customers.Id+Email+Born
        """)));

    [Fact]
    public void A_column_that_the_user_names_is_left_alone()
    {
        Assert.Equal(3, ImpliedLinks(Add(LoginsInThreeTables, new() { NoLink = ["Pages.Editor"] })).Count);
        Assert.Empty(ImpliedLinks(Add(LoginsInThreeTables, new() { PersonalFor = _ => new() { KeepValue = ["*"] } })));
    }

    [Theory]
    [InlineData("Chinook")]
    [InlineData("Northwind")]
    [InlineData("TPC-H")]
    [InlineData("Django")]
    public void A_database_that_has_all_its_tables_gains_none(string name) =>
        Assert.Empty(ImpliedLinks(Add(KnownSchemas.All[name].Schema)));

    private static LinkedDatabase Add(string schema, LinkOptions options = null, WorkContext context = null)
    {
        var tables = new MadeUpDatabase(schema).Tables
            .Where(table => !table.Name.StartsWith("Hidden", StringComparison.Ordinal));
        options ??= new();
        return ImpliedTables.Add(LinkFinder.Find([.. tables], options, new()), options, context ?? new());
    }

    private static List<Link> ImpliedLinks(LinkedDatabase database) =>
        [.. database.Links.Where(link => database.Tables[link.Parent].IsImplied)];

    private static void AssertRowsAgree(LinkedDatabase database, Link link, params string[] columns)
    {
        foreach (string name in columns)
        {
            var own = database.Tables[link.Table].Table.Find(name, "");
            var parents = database.Tables[link.Parent].Table.Find(name, "");
            Assert.Equal(link.ParentRows.Select((_, row) => own[row]), link.ParentRows.Select(row => parents[row]));
        }
    }
}
