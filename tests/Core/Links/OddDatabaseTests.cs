using Simulation.Databases;
using Simulation.Links;

namespace Simulation.Tests.Links;

/// <summary>
/// Whatever is found in small tables with odd names and values, the generator must be able to rely on.
/// </summary>
public class OddDatabaseTests
{
    private static readonly string[] TableNames =
        ["users", "orders", "order_items", "types", "dbo.staff", "_", "1", "客户", "t_", "countries", "a.b."];

    private static readonly string[] ColumnNames =
    [
        "id", "user_id", "order_id", "type_id", "staff_id", "parent_id", "created_by", "name", "#", "2", "客户ID",
        "line", "code", "country", "birth_date", "email", "id_", "item_id", "customer_id",
    ];

    [Fact]
    public void Keys_roles_and_order_are_sound()
    {
        var random = new Random(1);
        int linkCount = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            DatabaseTable[] tables = [.. Some(TableNames, random).Select(name => OddTable(name, random))];
            var database = ImpliedTables.Add(LinkFinder.Find(tables, new(), new(1)), new(), new(1));
            Assert.All(database.Links, link => AssertSound(database, link));
            Assert.Distinct(database.Links.Where(link => link.Role == LinkRole.Owner).Select(link => link.Table));
            linkCount += database.Links.Count;
        }

        Assert.True(linkCount > 100, "The trials should have links to check.");
    }

    private static void AssertSound(LinkedDatabase database, Link link)
    {
        var (table, parent) = (database.Tables[link.Table], database.Tables[link.Parent]);
        Assert.Contains(parent.Keys, key => key.Order().SequenceEqual(link.ParentColumns.Order()));
        Assert.Equal(table.Table.RowCount, link.ParentRows.Length);
        Assert.All(link.ParentRows, row => Assert.InRange(row, -1, parent.Table.RowCount - 1));
        Assert.Equal(parent.IsKept, link.Role == LinkRole.List);
        Assert.True(parent.IsKept || !table.IsKept);
        Assert.True(link.Parent < link.Table || link.Role is LinkRole.Hierarchy or LinkRole.Cycle || table.IsKept);
    }

    private static string[] Some(string[] all, Random random) =>
        [.. all.OrderBy(_ => random.Next()).Take(random.Next(1, 7))];

    private static DatabaseTable OddTable(string name, Random random)
    {
        Func<int, string>[] kinds =
        [
            row => $"{row + 1}", row => $"{row + 1}", row => $"{row}", row => $"{row + 1:000}", _ => "", _ => "0",
            _ => $"{random.Next(-1, 4)}", _ => $"{random.Next(1, 9)}", row => $"word{row % 7}", row => $"Word{row}",
            row => $"2020-01-{(row % 9) + 1:00}", row => $"anna{row % 12}@example.org", row => $"{row % 2 == 0}",
            row => $"{long.MaxValue - row}",
        ];
        string[] columns = Some(ColumnNames, random);
        var cells = Array.ConvertAll(columns, _ => kinds[random.Next(kinds.Length)]);
        var rows = Enumerable.Range(0, (int)Math.Pow(random.Next(8), 2))
            .Select(row => string.Join(',', cells.Select(cell => cell(row)).Append("x")));
        return MadeUpDatabase.Read(name, string.Join('|', rows.Prepend(string.Join(',', columns.Append("last")))));
    }
}
