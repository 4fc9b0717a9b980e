using System.Data;
using Simulation.Databases;
using Simulation.Tables;
using Simulation.Tests.Files;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Databases;

public sealed class DatabaseSourceTests : IDisposable
{
    private readonly TableFiles files = new();

    public DatabaseSourceTests() => files.Make("shop",
        ("Orders.csv", "Id,Zip,Notes\n1,10115,a\n2,20095,a\n"),
        ("customers.json", """[{"Id":1,"Zip":10115,"Home":{"City":"York"}},{"Id":2,"Zip":20095}]"""));

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_folders_files_are_its_tables_in_order_of_name()
    {
        var tables = files.Read(files.Open("shop"));
        Assert.Equal(["customers.json", "Orders.csv"], tables.Select(table => table.Name + table.FileEnding));
        Assert.Equal(["Id", "Zip", "Home.City"], tables[0].Table.Names);
        Assert.Equal(',', tables[1].Table.Spelling.Dialect.Delimiter);
        Assert.Empty(files.Heard.Warnings);
    }

    [Fact]
    public void What_is_no_table_is_skipped_and_named()
    {
        files.Make("shop", ("README.txt", "One, two\nthree, four\n"), ("notes.txt", "Exported on Monday.\nAsk Ann.\n"),
            ("schema.sql", "create table t (a int)"), ("stops.txt", "Stop\tLine\na\t1\n"), (".hidden.csv", "a\n1\n"),
            ("~$open.xlsx", "lock"), ("pom.xml", "<project><name>shop</name></project>"));
        files.Make("shop/old");
        Assert.Equal(["customers", "Orders", "stops"], files.Open("shop").ListTables(new()));
        Assert.EndsWith(
            "'notes.txt', 'old', 'pom.xml', 'README.txt', 'schema.sql'.", Assert.Single(files.Heard.Warnings));
    }

    [Theory]
    [InlineData("Returns.csv", "Id;Reason\n", 2)]
    [InlineData("Returns.csv", "Id", 1)]
    [InlineData("Returns.csv", "", 0)]
    [InlineData("Returns.json", "[]", 0)]
    [InlineData("Returns.jsonl", "", 0)]
    public void A_table_may_be_empty(string name, string text, int columnCount)
    {
        files.Make("shop", (name, text));
        var table = files.Read(files.Open("shop"))[^1].Table;
        Assert.Equal((0, columnCount), (table.RowCount, table.Columns.Count));
    }

    [Fact]
    public void Two_files_of_one_name_are_refused()
    {
        files.Make("shop", ("orders.tsv.gz", ""));
        AssertError("RepeatedTable", () => files.Open("shop"), "'Orders.csv', 'orders.tsv.gz'");
    }

    [Fact]
    public void A_folder_without_tables_is_refused()
    {
        string folder = files.Make("none");
        AssertError("NoTables", () => files.Read(files.Open("none")), folder);
    }

    [Fact]
    public void Errors_and_warnings_name_their_table()
    {
        files.Make("shop", ("Lines.csv", "Size,Size\n1,2\n"), ("Parts.csv", "a,b\n1,2\n3,4\n5,6,7\n"));
        AssertError("RaggedRow", () => files.Read(files.Open("shop")), "Table 'Parts': Line 4");
        Assert.StartsWith("Table 'Lines': ", Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void Tables_are_chosen_by_pattern()
    {
        IReadOnlyList<string> Choose(string[] include, params string[] exclude) =>
            new DatabaseReader(new()).ChooseTables(files.Open("shop"), include, exclude, new());

        Assert.Equal(["customers", "Orders"], Choose(["ORDERS", "c*"]));
        Assert.Equal(["customers"], Choose(null, "Ord*"));
        AssertError("UnknownTable", () => Choose(["Order"]), "-Table", "Did you mean 'Orders'?");
        AssertError("UnknownTable", () => Choose(null, "x*"), "-ExcludeTable");
        AssertError("NoTables", () => Choose(["Orders"], "*"));
    }

    [Fact]
    public void A_column_is_named_with_its_table()
    {
        string Columns(ReadOptions options) => string.Join(' ', files.Read(files.Open("shop"), options)
            .Select(table => string.Join(',', table.Table.Names)));

        Assert.Equal("Id,Zip Id,Zip", Columns(new() { Exclude = ["*.Notes", "Customers.Home.City"] }));
        Assert.Equal("Id,Zip,Home.City Id", Columns(new() { Include = ["Orders.I*"] }));
        AssertError("UnknownColumn", () => Columns(new() { Exclude = ["Notes"] }), "Did you mean 'Orders.Notes'?");
        AssertError("UnknownColumn", () => Columns(new() { Exclude = ["Customers.Notes"] }), "-ExcludeProperty");
        AssertError("UnknownColumn", () => Columns(new() { Types = [("*.Zap", new(ColumnType.Date))] }), "-ColumnType");
    }

    [Fact]
    public void A_pattern_for_columns_does_not_fit_a_tables_name()
    {
        var names = new DatabaseNames(ColumnNames.SimpleWildcards);
        Assert.False(names.Fits("*Code*", "PostCodes", "Owner"));
        Assert.True(names.Fits("sales.Orders.Ship.City", "sales.Orders", "Ship.City"));
    }

    [Fact]
    public void A_columns_own_type_beats_that_of_a_pattern()
    {
        var options = new ReadOptions
        {
            Types = [("Orders.Zip", new(ColumnType.Continuous)), ("*.Zip", new(ColumnType.Ordinal))],
        };
        var types = files.Read(files.Open("shop"), options).Select(table => table.Table.Find("Zip", "").Type);
        Assert.Equal([ColumnType.Ordinal, ColumnType.Continuous], types);
    }

    [Fact]
    public void A_data_set_keeps_its_keys_and_relations()
    {
        using var set = new DataSet();
        var (people, pets) = (set.Tables.Add("People"), set.Tables.Add("Pets"));
        people.PrimaryKey = [people.Columns.Add("Id", typeof(int))];
        people.Columns.Add("Photo", typeof(byte[]));
        people.Rows.Add(7, new byte[1]);
        set.Relations.Add("Owns", people.PrimaryKey[0], pets.Columns.Add("Owner", typeof(int)));
        set.Relations.Add("Feeds", people.PrimaryKey[0], pets.Columns.Add("Feeder", typeof(int)), false);

        var tables = files.Read(new TableListSource("the DataSet", DataSetTables.Of(set)));
        Assert.Equal(["Id"], tables[0].Table.Names);
        Assert.Equal(7L, tables[0].Table.Columns[0][0]);
        Assert.Equal(["Id"], tables[0].Schema.PrimaryKey);
        Assert.Equal(NativeKind.Binary, tables[0].Schema.Find("Photo").Kind);
        Assert.Equal(0, tables[1].Table.RowCount);
        Assert.Equal(["Owner People.Id", "Feeder People.Id"], tables[1].Table.Schema.ForeignKeys
            .Select(key => $"{key.Columns[0]} {key.ParentTable}.{key.ParentColumns[0]}"));
    }

    [Fact]
    public void A_workbooks_sheets_are_its_tables()
    {
        files.Make("shop", ("Returns.csv", "Id,Reason\n"), ("Void.json", "[]"));
        string path = files.PathOf("shop.xlsx");
        new WorkbookSink(path).Write(files.RowsOf("shop"), replaces: false, new());

        var sheets = files.Read(TableListSource.OfWorkbook(path, files.Heard.Context));
        Assert.Equal(["customers 2", "Orders 2", "Returns 0"], sheets.Select(s => $"{s.Name} {s.Table.RowCount}"));
        Assert.EndsWith("=a|a", ScratchFolder.Dump(sheets[1].Table));
        Assert.Equal(["Id", "Reason"], sheets[2].Table.Names);
        Assert.Contains(files.Heard.Warnings, warning => warning.EndsWith("hidden or empty: 'Void'.", default));
    }
}
