using System.Data;
using Simulation.Sources;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Tests;

public class TableSchemaTests
{
    private static readonly TableSchema Lines = new(
    [
        new("Order", NativeKind.Integer, "int") { IsNullable = false },
        new("Line", NativeKind.Integer, "smallint") { IsNullable = false },
        new("Code", NativeKind.Text, "varchar") { Length = 12 },
        new("Price", NativeKind.Decimal, "numeric") { Precision = 10, Scale = -2 },
    ])
    {
        PrimaryKey = ["Order", "Line"],
        UniqueKeys = [["Order", "Code"]],
        ForeignKeys = [new(["Order"], "Orders", ["Id"])],
    };

    [Fact]
    public void A_saved_schema_loads_as_it_was()
    {
        var loaded = SaveAndLoad(Lines);
        Assert.Equivalent(Lines.Columns, loaded.Columns, strict: true);
        Assert.Equal(Lines.PrimaryKey, loaded.PrimaryKey);
        Assert.Equal(Lines.UniqueKeys, loaded.UniqueKeys);
        Assert.Equal("Order -> Orders.Id", Describe(Assert.Single(loaded.ForeignKeys)));
        Assert.Empty(SaveAndLoad(TableSchema.Empty).Columns);
    }

    [Fact]
    public void A_schema_that_contradicts_itself_is_refused()
    {
        TableSchema[] unsound =
        [
            Lines with { Columns = [.. Lines.Columns, new("CODE", NativeKind.Text, "text")] },
            Lines with { Columns = [.. Lines.Columns, new("Note", NativeKind.Text, "text") { Length = -1 }] },
            Lines with { Columns = [.. Lines.Columns, new("Note", (NativeKind)99, "text")] },
            Lines with { PrimaryKey = ["Absent"] },
            Lines with { PrimaryKey = ["Line", "Line"] },
            Lines with { UniqueKeys = [[]] },
            Lines with { ForeignKeys = [new(["Order", "Line"], "Orders", ["Id"])] },
            Lines with { ForeignKeys = [new(["Absent"], "Orders", ["Id"])] },
        ];
        Assert.All(unsound, schema => Assert.Throws<InvalidDataException>(() => SaveAndLoad(schema)));
    }

    [Fact]
    public void A_key_goes_when_one_of_its_columns_does()
    {
        var kept = Lines.KeepOnly(["order", "Code"]);
        Assert.Equal(["Order", "Code"], kept.Columns.Select(column => column.Name));
        Assert.Empty(kept.PrimaryKey);
        Assert.Single(kept.UniqueKeys);
        Assert.Single(kept.ForeignKeys);
        Assert.Empty(Lines.KeepOnly(["Line"]).ForeignKeys);
    }

    [Fact]
    public void A_DataTable_and_its_reader_declare_types_and_keys()
    {
        using var shop = new DataSet();
        var orders = DataTables.Orders();
        shop.Tables.Add(orders);
        DataTables.Add(orders, "Follows", row => 1000);
        orders.Columns["City"]!.MaxLength = 20;
        orders.Columns["Token"]!.Unique = true;
        orders.Constraints.Add("Slot", [orders.Columns["Placed"]!, orders.Columns["Due"]!], primaryKey: false);
        shop.Relations.Add(orders.Columns["OrderId"]!, orders.Columns["Follows"]!);

        var ofTable = AdoNetSchema.Of(orders);
        Assert.Equal(new("OrderId", NativeKind.Integer, "Int32") { IsNullable = false }, ofTable.Columns[0]);
        Assert.Equal(new("City", NativeKind.Text, "String") { Length = 20 }, ofTable.Find("city"));
        Assert.Equal(["OrderId"], ofTable.PrimaryKey);
        Assert.Equal([["Token"], ["Placed", "Due"]], ofTable.UniqueKeys);
        Assert.Equal("Follows -> Orders.OrderId", Describe(Assert.Single(ofTable.ForeignKeys)));

        var ofReader = DataTables.Read(orders).Schema;
        Assert.Equal(ofTable.Columns, ofReader.Columns);
        Assert.Equal(["OrderId"], ofReader.PrimaryKey);
        Assert.Equal([["Token"]], ofReader.UniqueKeys);
    }

    private static string Describe(ForeignKey key) =>
        $"{string.Join(',', key.Columns)} -> {key.ParentTable}.{string.Join(',', key.ParentColumns)}";

    private static TableSchema SaveAndLoad(TableSchema schema)
    {
        using var bytes = new MemoryStream();
        using (var writer = new ModelWriter(bytes))
        {
            schema.Save(writer);
        }

        return TableSchema.Load(new(bytes.ToArray(), SavedFormats.Kinds));
    }
}
