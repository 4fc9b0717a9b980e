using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Tests.Links;

public class KeptTableTests
{
    private static readonly MadeUpDatabase Shop = new("""
        Countries 9: Id=id Name=label
        Customers 40: Id=id Name=name CountryId>Countries.Id
        Orders 200: Id=id CustomerId>Customers.Id
        """);

    [Theory]
    [InlineData("Genres", "Name=label", true)]
    [InlineData("Flavours", "Name=label", true)]
    [InlineData("Products", "Name=label Price=money Launched=date", true)]
    [InlineData("CustomerTypes", "Name=label UpdatedAt=date", true)]
    [InlineData("Products", "Price=money", false)]
    [InlineData("Products", "Name=label Designer=name", false)]
    [InlineData("Products", "Name=label Team=name", false)]
    [InlineData("Products", "Name=label Support=mail", false)]
    [InlineData("Products", "Name=label CreatedBy=int:5", false)]
    [InlineData("Products", "Name=label Notes=label", false)]
    [InlineData("Services", "Name=label ApiKey=guid", false)]
    [InlineData("Services", "Name=label PasswordHash=guid", false)]
    [InlineData("Categories", "Name=name", false)]
    [InlineData("Flavours", "Name=label Tasted=date", false)]
    [InlineData("Customers", "Name=label", false)]
    [InlineData("Suppliers", "Name=label", false)]
    [InlineData("Asiakkaat", "Nimi=firm", false)]
    [InlineData("Asiakkaat", "Nimi=name", false)]
    [InlineData("Trainers", "Name=label", false)]
    [InlineData("RecoveryCodes", "Code=code:8", false)]
    [InlineData("Accounts", "Name=label", false)]
    [InlineData("Addresses", "Line=label", false)]
    [InlineData("Servers", "Name=label", false)]
    [InlineData("Tickets", "Subject=label", false)]
    [InlineData("Events", "Name=label", false)]
    [InlineData("Medications", "Name=label Price=money", true)]
    [InlineData("Semesters", "Name=label", true)]
    [InlineData("Vets", "Name=label", false)]
    [InlineData("Alumni", "Nick=label", false)]
    [InlineData("Spots", "Name=label Latitude=money Longitude=money", false)]
    [InlineData("Airports", "Name=label Latitude=money Longitude=money", true)]
    public void A_table_is_kept_only_if_it_is_plainly_a_list(string name, string columns, bool isKept)
    {
        var made = new MadeUpDatabase($"{name} 20: Id=id {columns}\nUses 200: Id=id Target>{name}.Id");
        Assert.Equal(isKept, made.Find(new() { Link = made.Links }).Tables.Single(table => table.Name == name).IsKept);
    }

    [Theory]
    [InlineData("Colours", "Name|Brown|White|Green|Black|Gray", true)]
    [InlineData("Countries", "Name|Jordan|Georgia|Chad|Sierra Leone|France", true)]
    [InlineData("Roles", "Name|admin|editor|viewer|guest", true)]
    [InlineData("Plans", "Name,Description|Basic,For small teams|Full,Made for Kevin Cooper on his request", false)]
    [InlineData("Plans", "Name,Description|Basic,For small teams|Full,Ask k.cooper@example.org", false)]
    public void Labels_may_look_like_names_but_text_may_not_name_anyone(string name, string csv, bool isKept) =>
        Assert.Equal(isKept, LinkFinder.Find([MadeUpDatabase.Read(name, csv)], new(), new()).Tables[0].IsKept);

    [Theory]
    [InlineData("Head", "Qorvath|Zelbin|Uxmar", false)]
    [InlineData("Run", "Adeyemi|Dubois|Miller", false)]
    [InlineData("Run", "Susan|Greta|Peter", false)]
    [InlineData("Run", "Mrs Qorvath|Prof. Zelbin|Vacant", false)]
    [InlineData("Run", "A. Qorvath|T. Zelbin|J.K. Uxmar", false)]
    [InlineData("Run", "Wanjiru Kamau|Bolormaa Batbayar|Sione Tuilagi", false)]
    [InlineData("Run", "daily|weekly|monthly", true)]
    [InlineData("Run", "High Priority|Low Priority|Not Set", true)]
    [InlineData("Colour", "Brown|White|Green", true)]
    [InlineData("Material", "Wood|Stone|Cotton", true)]
    public void A_list_that_names_someone_beside_each_label_is_not_kept(string header, string values, bool isKept)
    {
        var rows = values.Split('|').Select((value, row) => $"{row + 1},{value},line {row + 1}");
        var table = MadeUpDatabase.Read("Departments", $"Id,{header},Name|{string.Join('|', rows)}");
        Assert.Equal(isKept, LinkFinder.Find([table], new(), new()).Tables[0].IsKept);
    }

    [Theory]
    [InlineData("Flavours", false)]
    [InlineData("Categories", true)]
    public void Short_Chinese_labels_may_be_names_unless_the_table_is_called_a_list(string name, bool isKept)
    {
        var list = MadeUpDatabase.Read(name, "Id,Label|1,王伟|2,李娜|3,张敏");
        var uses = MadeUpDatabase.Read("Uses", $"{name}Id|1|2|3|1|2|3|1");
        Assert.Equal(isKept, Kept(LinkFinder.Find([list, uses], new(), new())).Contains(name));
    }

    [Fact]
    public void A_table_that_only_pairs_lists_is_kept_and_one_of_events_is_not() => Assert.Equal(
        ["Films", "Genres", "FilmGenres"],
        Kept(new MadeUpDatabase("""
            Films 30: Id=id Title=label
            Genres 8: Id=id Name=label
            FilmGenres 60: FilmId>Films.Id GenreId>Genres.Id unique:FilmId+GenreId
            Searches 200: FilmId>Films.Id GenreId>Genres.Id
            """).Find()));

    [Fact]
    public void A_list_whose_parent_is_simulated_is_simulated() => Assert.Empty(Kept(new MadeUpDatabase("""
        Users 20: Id=id Name=name
        Categories 30: Id=id Name=label UserId>Users.Id
        Products 90: Id=id Name=label CategoryId>Categories.Id
        Sales 300: Id=id ProductId>Products.Id
        """).Find()));

    [Fact]
    public void One_warning_names_the_kept_tables()
    {
        var heard = new Heard();
        Assert.Equal(["Countries", "Customers"], Kept(Shop.Find(new() { KeepTable = ["cust*"] }, heard.Context)));
        Assert.Contains("'Countries', 'Customers'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void An_exact_name_wins_over_a_pattern()
    {
        Assert.Empty(Kept(Shop.Find(new() { SimulateTable = ["*"] })));
        Assert.Equal(["Countries"], Kept(Shop.Find(new() { SimulateTable = ["*"], KeepTable = ["Countries"] })));
        TestData.AssertError(
            "ConflictingParameters",
            () => Shop.Find(new() { SimulateTable = ["Countries"], KeepTable = ["Countries"] }));
    }

    [Fact]
    public void A_table_cannot_be_kept_without_its_parent() => TestData.AssertError(
        "TableCannotBeKept",
        () => Shop.Find(new() { KeepTable = ["Orders"] }),
        "'Customers'",
        "-NoLink 'Orders.CustomerId'");

    [Fact]
    public void A_pseudonym_is_never_ignored()
    {
        var options = new LinkOptions
        {
            PersonalFor = table => new() { Pseudonyms = table == "Countries" ? [("Name", PersonalKind.Name)] : [] },
        };
        Assert.Empty(Kept(Shop.Find(options)));
        TestData.AssertError(
            "ConflictingParameters", () => Shop.Find(options with { KeepTable = ["Countries"] }), "'Countries.Name'");
    }

    [Fact]
    public void Letting_values_through_does_not_keep_a_table_of_people()
    {
        var made = new MadeUpDatabase("Products 20: Id=id Name=label Maker=name\nSales 90: ProductId>Products.Id");
        Assert.Empty(Kept(made.Find(new() { PersonalFor = _ => new() { KeepValue = ["*"] } })));
    }

    [Fact]
    public void Where_disclosure_is_an_error_each_kept_table_must_be_named()
    {
        var strict = new LinkOptions { PersonalFor = _ => new() { FailsOnDisclosure = true } };
        TestData.AssertError("Disclosure", () => Shop.Find(strict), "'Countries'", "-KeepTable", "-SimulateTable");
        Assert.Equal(["Countries"], Kept(Shop.Find(strict with { KeepTable = ["Countries"] })));
    }

    private static IEnumerable<string> Kept(LinkedDatabase database) =>
        database.Tables.Where(table => table.IsKept).Select(table => table.Name);
}
