using Simulation.Databases.Engines;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;

namespace Simulation.Tests.Engines;

public sealed class EntitySampleTests : IDisposable
{
    private const string Numbers = "CREATE TEMP VIEW n AS "
        + "WITH RECURSIVE r (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM r LIMIT 24000) SELECT i FROM r";

    private readonly ScratchFolder folder = new();
    private readonly Heard heard = new();

    public void Dispose() => folder.Dispose();

    // Each of 4,000 customers has 3 orders of 2 lines. The link from lines to orders is not declared.
    [Fact]
    public void A_customer_comes_with_all_orders_and_lines_and_no_row_lacks_its_parent()
    {
        var column = Sample("""
            CREATE TABLE products (id INTEGER PRIMARY KEY);
            CREATE TABLE customers (id INTEGER PRIMARY KEY, friend INT REFERENCES customers);
            CREATE TABLE orders (id INTEGER PRIMARY KEY, buyer INT REFERENCES customers);
            CREATE TABLE lines (order_id INT, item INT REFERENCES products);
            INSERT INTO products SELECT i FROM n WHERE i < 20;
            INSERT INTO customers SELECT i, CASE WHEN i % 50 = 49 THEN i - 1 END FROM n WHERE i < 4000;
            INSERT INTO orders SELECT i, i % 4000 FROM n WHERE i < 12000;
            INSERT INTO lines SELECT i % 12000, i % 20 FROM n
            """);
        Assert.Equal(20, column("products.id").Length);
        Assert.All(column("orders.buyer").CountBy(buyer => buyer), orders => Assert.Equal(3, orders.Value));
        Assert.Equal(column("orders.id").SelectMany(id => new[] { id, id }).Order(), column("lines.order_id").Order());
        Assert.Empty(column("orders.buyer").Concat(column("customers.friend")).Except(column("customers.id")));

        // The rows would take 3.84 MB, so 1 MB holds 26% of them: 1,040 customers, with a standard error of 28.
        Assert.InRange(column("orders.buyer").Distinct().Count(), 1040 - (4 * 28), 1040 + (4 * 28));
        Assert.Contains($"{column("lines.item").Length:N0} of 24,000 rows of 'lines'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Entities_without_a_table_of_their_own_stay_whole()
    {
        var column = Sample("""
            CREATE TABLE visits (id INTEGER PRIMARY KEY, ward_id INT, patient_id INT);
            INSERT INTO visits SELECT i, i % 7, i % 3000 FROM n
            """);
        Assert.InRange(column("visits.id").Length, 1, 12_000);
        Assert.All(column("visits.patient_id").CountBy(patient => patient), visits => Assert.Equal(8, visits.Value));
    }

    private Func<string, long[]> Sample(string script)
    {
        string path = folder.PathOf("large.sqlite");
        QueryFile(path, $"{Numbers}; {script}");
        var tables = Read(new EngineSource(DatabaseAddress.OfSqliteFile(path)) { MemoryBytes = 1e6 }, heard.Context);
        var columns = tables.SelectMany(table => table.Table.Columns.Select(column => (table.Name, column)))
            .ToDictionary(entry => $"{entry.Name}.{entry.column.Name}", entry => entry.column);
        return name => [.. columns[name].Values.Select(columns[name].Format.ToValue).OfType<long>()];
    }
}
