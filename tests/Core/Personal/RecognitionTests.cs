using Simulation.Personal;
using Simulation.Tables;
using static Simulation.Tests.Personal.PersonalTables;

namespace Simulation.Tests.Personal;

public class RecognitionTests
{
    [Fact]
    public void No_part_of_a_shared_password_passes_through_but_a_setting_about_it_does()
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{(row % 2 == 0 ? "Winter2024!" : "hunter22")},Standard");
        var table = TestData.Csv($"Password,PasswordPolicy\n{string.Join('\n', rows)}");
        var safe = PersonalData.Protect(table, new() { KeepsForms = true }, new()).Table;
        Assert.All(safe.Columns[0].Levels, level => Assert.DoesNotMatch("Winter|2024|hunter", (string)level));
        Assert.Equal(["Standard"], safe.Columns[1].Levels);
    }

    [Theory]
    [InlineData("86 Meadow Road", "# * Road")]
    [InlineData("12 Park Avenue", "# * Avenue")]
    [InlineData("7 Alder Hill Road", "# * Hill Road")]
    public void A_streets_name_is_replaced_though_it_is_a_kind_of_street(string address, string layout) => Assert.Equal(
        layout.Replace('#', StreetFormat.HouseNumber).Replace('*', StreetFormat.StreetName),
        new StreetLayouts([address]).LayoutOf(address));

    [Theory]
    [InlineData(PersonalKind.Name, "x", "Anna Smith|David Jones|Maria Garcia")]
    [InlineData(PersonalKind.Name, "x", "SMITH, Anna|JONES, David|GARCIA, Maria")]
    [InlineData(PersonalKind.Name, "Bearbeiter", "Jürgen Okoreh|Dr. Ilse von Dravik|Wen Quillan")]
    [InlineData(PersonalKind.Name, "x", "Иван Петров|Антип Чернов|Ольга Орлова|Евсей Гуляев|Нина Фомина")]
    [InlineData(PersonalKind.Name, "Approvers", "Xoq Vrell|Ybb Okoreh|Zeph Quillan|Ulk Dravik|Oon Penhale")]
    [InlineData(PersonalKind.UserName, "Owner", "Xoq.Vrell|Ybb.Okoreh|Zeph.Quillan|Ulk.Dravik|Oon.Penhale")]
    [InlineData(PersonalKind.FirstName, "Prénom", "Zoé|Gaspard")]
    [InlineData(PersonalKind.LastName, "last_name", "Okoreh|Dravik")]
    [InlineData(PersonalKind.UserName, "x", @"CORP\a1|CORP\zz|CORP\qq")]
    [InlineData(PersonalKind.UserName, "CreatedBy", "asmith|djones|mgarcia")]
    [InlineData(PersonalKind.UserName, "SamAccountName", "u1001|u1002")]
    [InlineData(PersonalKind.FirstName, "host_name", "Anna|Peter|Zubq")]
    [InlineData(PersonalKind.FirstName, "FIRST", "Anna11|Peter12|Zubq3")]
    [InlineData(PersonalKind.LastName, "MAIDEN", "Smith10|Okoreh12")]
    [InlineData(PersonalKind.Name, "x", "Anna11 Smith2|David3 Jones45|Maria6 Garcia7")]
    [InlineData(PersonalKind.Text, "x", @"docs\a.txt|docs\b.txt")]
    [InlineData(PersonalKind.Mail, "x", "a@b.test|c@d.test")]
    [InlineData(PersonalKind.Phone, "x", "+49 30 1234567|030 7654321|(303) 555-6982")]
    [InlineData(PersonalKind.Phone, "Mobile", "3035556982|3035551234")]
    [InlineData(PersonalKind.StreetAddress, "x", "12 High Street|Hauptstraße 7|3, rue des Lilas")]
    [InlineData(PersonalKind.IPv4, "x", "10.1.2.3|172.16.0.9:443|-")]
    [InlineData(PersonalKind.IPv6, "x", "fe80::1ff:fe23:4567:890a|2a00:1450::5")]
    [InlineData(PersonalKind.MacAddress, "x", "3C-52-82-AA-01-0F|3c:52:82:aa:01:10")]
    [InlineData(PersonalKind.Sid, "x", "S-1-5-21-1-2-3-1104|S-1-5-18")]
    [InlineData(PersonalKind.CardNumber, "x", "4012888888881881|5105105105105100|371449635398431")]
    [InlineData(PersonalKind.BankAccount, "x", "GB82 WEST 1234 5698 7654 32|DE89370400440532013000")]
    [InlineData(PersonalKind.BankAccount, "AccountNumber", "12345678|87654321")]
    [InlineData(PersonalKind.Identifier, "x", "078-05-1120|219-09-9999")]
    [InlineData(PersonalKind.Identifier, "password_hash", "8cb2237d0679ca88|8cb2237d0679ca88")]
    [InlineData(PersonalKind.Text, "x", "all is well|locked out from 10.1.2.3")]
    public void Details_are_known_by_their_values_or_their_header(PersonalKind kind, string name, string values) =>
        Assert.Equal(kind, KindOf(name, values.Split('|')));

    [Theory]
    [InlineData("Name", "Florence|Victoria|Charlotte|Austin|Leeds|York|Paris|Lincoln")]
    [InlineData("x", "Milton Keynes|San Jose|Santa Ana|St Albans|Palo Alto|Ann Arbor|Alice Springs")]
    [InlineData("Name", "Rosa canina|Erica carnea|Iris setosa|Viola odorata|Daphne odora")]
    [InlineData("x", "Grey Heron|Barn Owl|Sand Martin|Blue Jay|King Penguin|Golden Eagle")]
    [InlineData("x", "Earl Grey|Amber Ale|Ruby Port|Granny Smith|Ginger Beer|Olive Oil|Basil Pesto")]
    [InlineData("ProductName", "Anna Smith|David Jones|Maria Garcia")]
    [InlineData("x", "Baker|Cook|Carpenter|Nurse|Teacher|Driver|Mason|Plumber")]
    [InlineData("Employee", "Prefix Chef|Sales Manager|Senior Analyst")]
    [InlineData("CustomerName", "Acme Ltd|Smith and Sons|Jones Holdings")]
    [InlineData("Login", "success|failure")]
    [InlineData("Manager", "yes|no")]
    [InlineData("Customer", "C0012|C0013|C0014|C0015|C0016")]
    [InlineData("Version", "10.0.1.4|2.3.4.5")]
    [InlineData("x", "255.255.255.0|255.255.0.0")]
    [InlineData("x", "0-306-40615-2|0-19-852663-6")]
    [InlineData("x", "Gate 4|Route 66|Platform 9")]
    [InlineData("host_name", "web01|zeus|db-2|anna-pc")]
    [InlineData("Last", "Won|Lost|Drawn")]
    [InlineData("TargetLogonId", "0x3e7|0x3e4|0x5a1c2|0xa41f|0x77b1e")]
    [InlineData("Sid", "S-1-5-18|S-1-5-32-544")]
    [InlineData("CellCount", "1200000|3400000")]
    [InlineData("x", "1700000000000|1700000000001|1700000000002")]
    public void Things_are_not_taken_for_people(string name, string values) =>
        Assert.Null(KindOf(name, values.Split('|')));

    [Fact]
    public void Unlisted_names_are_known_by_the_mail_addresses_beside_them()
    {
        string[] names = ["Xoq Vrell", "Ybb Okoreh", "Zeph Quillan"];
        var table = Rows("a;b;c;d", 12, row =>
        {
            string[] words = names[row % 3].ToLowerInvariant().Split(' ');
            return $"{names[row % 3]};{words[0]}.{words[1]}@corp.test;{words[0][0]}{words[1]};{names[row / 4]}";
        });
        Assert.Equal(
            [PersonalKind.Name, PersonalKind.Mail, PersonalKind.UserName, PersonalKind.Name],
            new PersonalScan(table, new(), new()).Columns.Select(column => column.Kind));
    }

    [Fact]
    public void Only_logins_is_personal_among_the_samples_and_cases()
    {
        var files = Directory.GetFiles(TestData.CasePath(""), "*.csv")
            .Concat(Directory.GetFiles(TestData.SamplePath(""), "*.csv"));
        Assert.Equal(["User", "Mail", "Phone", "Address"], files.SelectMany(PersonalColumnsOf));
    }

    [TrialFact]
    public void No_public_table_has_people() =>
        Assert.Empty(Directory.GetFiles(TestData.TrialFolder, "*.csv").SelectMany(PersonalColumnsOf));

    private static IEnumerable<string> PersonalColumnsOf(string path) =>
        new PersonalScan(TestData.Case(path), new(), new()).Columns.Select(column => column.Name);
}
