using Simulation.Linked;
using Simulation.Synthetic;

namespace Simulation.Tests.Linked;

public class DatabaseSizeTests
{
    private static DatabaseModel Model => TradingCompany.Model;

    [Fact]
    public void Parts_put_end_to_end_are_the_whole_and_keep_an_owner_with_its_rows()
    {
        // Large enough for the lines to take several chunks.
        var size = new DatabaseSize { Scale = 12 };
        var whole = new DrawnDatabase(Model, size);
        var parts = Enumerable.Range(1, 3)
            .Select(part =>
                new DrawnDatabase(Model, size with { Part = part, PartCount = 3 }, context: new(threads: part)))
            .ToList();
        Assert.All(whole.Keys, table => Assert.Equal(whole.Lines(table), parts.SelectMany(part => part.Lines(table))));
        Assert.All(parts, part =>
            Assert.Empty(part["Lines"].Select(line => line["OrderId"])
                .Except(part["Orders"].Select(order => order["OrderId"]))));
    }

    [Fact]
    public void The_model_does_not_depend_on_the_threads_and_the_rows_depend_on_the_seed()
    {
        var alone = DatabaseFit.Fit(TradingCompany.Tables, TradingCompany.Options, new(threads: 1));
        Assert.Equal(DatabaseModelFile.ContentOf(Model), DatabaseModelFile.ContentOf(alone));
        Assert.NotEqual(
            new DrawnDatabase(Model, seed: 1).Lines("Lines"), new DrawnDatabase(Model, seed: 2).Lines("Lines"));
    }

    [Theory]
    [InlineData("Orders", 777)]
    [InlineData("Lines", 10)]
    [InlineData("Customers", 1)]
    [InlineData("Payments", 0)]
    public void A_named_table_has_exactly_its_count(string table, int rows)
    {
        var made = new DrawnDatabase(Model, new() { Counts = [(table, rows)] });
        made.AssertJoins();
        Assert.Equal(rows, made[table].Count);
        Assert.Equal(120, made["Products"].Count);
    }

    [Fact]
    public void Counts_may_change_how_many_children_a_parent_has_but_not_a_one_to_one_link()
    {
        var made = new DrawnDatabase(Model, new() { Counts = [("Customers", 10), ("Orders", 500)] });
        made.AssertJoins();
        Assert.Equal((10, 500), (made["Customers"].Count, made["Orders"].Count));

        var size = new DatabaseSize { Counts = [("Orders", 10), ("Payments", 11)] };
        TestData.AssertError("InvalidCount", () => _ = new DrawnDatabase(Model, size), "'Payments'", "room for 10");
    }

    [Fact]
    public void A_damaged_model_is_refused_or_draws_but_never_crashes()
    {
        byte[] content = DatabaseModelFile.ContentOf(
            DrawnDatabase.Fit(new Links.MadeUpDatabase(Links.KnownSchemas.All["Oracle"].Schema).Tables));
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] damaged = [.. content];
            damaged[random.Next(damaged.Length)] ^= (byte)(1 << random.Next(8));
            try
            {
                var model = DatabaseModelFile.Read(new MemoryStream(ModelFile.Pack(damaged, new())), "test", new());
                _ = new DrawnDatabase(model);
            }
            catch (SimulationException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 399);
    }

    [Fact]
    public void Each_kind_of_model_file_names_the_cmdlet_that_reads_it()
    {
        var database = new MemoryStream(DatabaseModelFile.ToBytes(Model, new()));
        TestData.AssertError("WrongKindOfModel", () =>
            ModelFile.Read(database, "test", new()), "New-SyntheticDatabase");

        byte[] content = ModelFile.ContentOf(SyntheticFit.Fit(TestData.Sample("iris.csv"), new(), new()));
        var table = new MemoryStream(ModelFile.Pack(content, new()));
        TestData.AssertError("WrongKindOfModel", () =>
            DatabaseModelFile.Read(table, "test", new()), "New-SyntheticData ");
    }
}
