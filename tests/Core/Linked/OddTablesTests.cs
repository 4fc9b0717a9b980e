using Simulation.Databases;
using Simulation.Linked;
using Simulation.Links;
using Simulation.Tables;
using Simulation.Tests.Links;

namespace Simulation.Tests.Linked;

public class OddTablesTests
{
    private static readonly DatabaseTable People = Table("People", "Id,Age", 60, row => $"{row},{20 + (row * 7 % 40)}");

    private static readonly Dictionary<string, (DatabaseTable[] Tables, string[] Links)> Cases = new()
    {
        ["one row each"] = (
            [Table("A", "Id,Size", 1, _ => "1,5"), Table("B", "Id,AId,Note", 1, _ => "1,1,x")], ["B.AId -> A.Id"]),
        ["one column each"] = (
            [Table("A", "Id", 40, row => $"{row}"), Table("B", "AId", 90, row => $"{1 + (row * row % 40)}")],
            ["B.AId -> A.Id"]),
        ["empty columns"] = (
            [People, Table("B", "Id,PersonId,OtherId,Note", 90, row => $"{row},{1 + (row * row % 60)},,")],
            ["B.PersonId -> People.Id", "B.OtherId -> People.Id"]),
        ["only an empty link"] = (
            [People, Table("B", "Id,PersonId", 90, row => $"{row},")], ["B.PersonId -> People.Id"]),
        ["a parent without rows"] = (
            [MadeUpDatabase.Read("A", "Id,Size"), Table("B", "Id,AId,Size", 50, row => $"{row},,{row % 7}")],
            ["B.AId -> A.Id"]),
        ["a key that is a date"] = (
            [
                Table("Days", "Day,Rain", 300, row => $"{Day(row)},{row * 7 % 23}"),
                Table("Sales", "Id,Day,Amount", 900, row => $"{row},{Day(1 + (row * 7 % 300))},{row % 31}"),
            ],
            ["Sales.Day -> Days.Day"]),
        ["only two links to one parent"] = (
            [People, Table("Follows", "FromId,ToId", 240, row => $"{1 + (row % 60)},{1 + (row * 7 % 59)}")],
            ["Follows.FromId -> People.Id", "Follows.ToId -> People.Id"]),
        ["a link to itself that is never empty"] = (
            [Table("Staff", "Id,BossId,Grade", 80, row => $"{row},{Math.Max(1, row / 4)},{row % 5}")],
            ["Staff.BossId -> Staff.Id"]),
        ["a cycle of one to one"] = (
            [
                Keyed(Table("A", "Id,BId,Size", 50, row => $"{row},{51 - row},{row % 7}"), "Id", "BId"),
                Keyed(Table("B", "Id,AId,Size", 50, row => $"{row},{51 - row},{row % 3}"), "Id", "AId"),
            ],
            ["A.BId -> B.Id", "B.AId -> A.Id"]),
        ["partners who name each other"] = (
            [Keyed(Table("A", "Id,PartnerId,Size", 60, row => $"{row},{61 - row},{row % 7}"), "Id", "PartnerId")],
            ["A.PartnerId -> A.Id"]),
        ["a unique column that some rows copy"] = (
            [
                Table("Firms", "Id,Email", 100, row => $"{row},office{row}@firm{row}.org"),
                Keyed(Table("Contacts", "Id,FirmId,Email", 300, ContactRow), "Id", "Email"),
            ],
            ["Contacts.FirmId -> Firms.Id"]),
        ["a unique copy from a parent that is picked once"] = (
            [
                People,
                Table("Cards", "Id,Email,Level", 200, row => $"{row},card{row}@firm.org,{row % 2}"),
                Keyed(Table("Loans", "Id,Email,PersonId,CardId", 200, LoanRow), "Id", "Email", "CardId"),
            ],
            ["Loans.PersonId -> People.Id", "Loans.CardId -> Cards.Id"]),
        ["a parent that is picked once within a tenant"] = (
            [
                Table("Tenants", "Id,Size", 40, row => $"{row},{row % 9}"),
                Keyed(Table("Desks", "TenantId,No,Floor", 400, row => $"{Tenant(row)},{row},{row % 4}"), "TenantId,No"),
                Keyed(Table("Teams", "TenantId,No,Size", 80, row => $"{Tenant(row)},{row},{row % 6}"), "TenantId,No"),
                Keyed(Table("Seats", "Id,TenantId,TeamNo,DeskNo", 200, SeatRow), "Id", "TenantId,DeskNo"),
            ],
            [
                "Desks.TenantId -> Tenants.Id", "Teams.TenantId -> Tenants.Id",
                "Seats.TenantId, Seats.TeamNo -> Teams.TenantId, Teams.No",
                "Seats.TenantId, Seats.DeskNo -> Desks.TenantId, Desks.No",
            ]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Odd_tables_keep_their_keys_and_links(string name)
    {
        var (tables, links) = Cases[name];
        var options = new LinkOptions { Link = links, SimulateTable = ["*"] };
        var model = DrawnDatabase.SavedAndRead(DatabaseFit.Fit(tables, new() { Links = options }, new()));
        foreach (double scale in new[] { 0.01, 1, 10 })
        {
            new DrawnDatabase(model, new() { Scale = scale }).AssertJoins();
        }
    }

    /// <param name="line">Gives a row's text by its number, from 1.</param>
    internal static DatabaseTable Table(string name, string header, int rows, Func<int, string> line) =>
        MadeUpDatabase.Read(name, $"{header}|{string.Join('|', Enumerable.Range(1, rows).Select(line))}");

    private static DatabaseTable Keyed(DatabaseTable table, string primary, params string[] unique) => table with
    {
        Schema = new([.. table.Table.Names.Select(name => new ColumnSchema(name, NativeKind.Other, ""))])
        {
            PrimaryKey = primary.Split(','),
            UniqueKeys = [.. unique.Select(key => key.Split(','))],
        },
    };

    private static string Day(int number) => $"{new DateTime(2020, 1, 1).AddDays(number):yyyy-MM-dd}";

    private static int Tenant(int row) => 1 + (row % 40);

    private static string SeatRow(int row) => $"{row},{Tenant(row)},{1 + ((row - 1) % 80)},{row}";

    private static string LoanRow(int row) => $"{row},card{201 - row}@firm.org,{1 + (row % 60)},{201 - row}";

    // One of each firm's three contacts, at any place, has the firm's own address.
    private static string ContactRow(int row)
    {
        int firm = (row + 2) / 3;
        bool isOffice = row % 3 == firm * firm % 7 % 3;
        return $"{row},{firm},{(isOffice ? $"office{firm}" : $"desk{row}")}@firm{firm}.org";
    }
}
