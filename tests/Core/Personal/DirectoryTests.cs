using Simulation.Personal;
using Simulation.Synthetic;
using Simulation.Tables;
using Simulation.Tests.Synthetic;
using static Simulation.Tests.Personal.PersonalTables;

namespace Simulation.Tests.Personal;

public class DirectoryTests
{
    private static readonly string[] Women = ["Anna", "Carla", "Elena", "Greta", "Irene", "Karin", "Maria", "Olga"];

    /// <summary>Person p reports to person (p - 1) / 3, so the tiers have 1, 3, 9, 27, 81 and 79 people.</summary>
    private static readonly Table Staff = Rows("Sex;First;Last;Login;Dn;EmpNo;Manager;Boss;ReportsTo;Pay", 200, p =>
    {
        string Dn(int person) => $"CN={First(person)} {Last(person)},OU=Unit{person % 2},DC=corp";
        int m = (p - 1) / 3;
        string managers = p == 0 ? ";;" : $"{Dn(m)};{First(m)} {Last(m)};{5000 + m}";
        return $"{(Women.Contains(First(p)) ? 2 : 1)};{First(p)};{Last(p)};{Mail(p).Split('@')[0]};{Dn(p)};{5000 + p};"
            + $"{managers};{p * 37 % 101}";
    });

    [Theory]
    [InlineData(7)]
    [InlineData(200)]
    [InlineData(3000)]
    public void Each_manager_is_an_earlier_row_in_every_column_that_names_them(int count)
    {
        var made = SyntheticTables.Draw(SyntheticTables.Fit(Staff), count);
        string[] Of(string name) => Texts(made.Find(name, ""));
        string[] names = [.. Of("First").Zip(Of("Last"), (first, last) => $"{first} {last}")];
        int[] managers = ManagersOf(Of("Manager"), Of("Dn"));
        Assert.Equal(managers, ManagersOf(Of("Boss"), names));
        Assert.Equal(managers, ManagersOf(Of("ReportsTo"), Of("EmpNo")));
        Assert.All(managers, (manager, row) => Assert.InRange(manager, row % 200 == 0 ? -1 : 0, row - 1));
        Assert.All(Of("Dn"), (dn, row) => Assert.Matches($"^CN={names[row]},OU=Unit[01],DC=corp$", dn));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_manager_with_an_escaped_comma_is_an_earlier_rows_distinguished_name(bool hasOwnDn)
    {
        static string Name(int person) => $"{Last(person)}, {First(person)}";
        static string Dn(string name) => $"CN={name.Replace(",", @"\,")},OU=Staff,DC=corp";
        var real = Rows("Name;Manager;Dn;Pay", 100, p =>
            $"{Name(p)};{(p == 0 ? "" : Dn(Name((p - 1) / 3)))};{(hasOwnDn ? Dn(Name(p)) : "-")};{p * 37 % 101}");
        var made = SyntheticTables.Draw(SyntheticTables.Fit(real), 100);
        string[] dns = Array.ConvertAll(Texts(made.Find("Name", "")), Dn);
        Assert.All(dns, dn => Assert.Contains(@"\, ", dn));
        int[] managers = ManagersOf(Texts(made.Find("Manager", "")), dns);
        Assert.All(managers, (manager, row) => Assert.InRange(manager, row == 0 ? -1 : 0, row - 1));
        Assert.Equal(hasOwnDn, dns.SequenceEqual(Texts(made.Find("Dn", ""))));
    }

    [Fact]
    public void The_warning_says_that_a_managers_unit_and_domain_pass()
    {
        var heard = new Heard();
        PersonalData.Protect(Staff, KeepingForms, heard.Context);
        string passing = Assert.Single(heard.Warnings).Split("pass through in")[1];
        Assert.Contains("'Manager' (the parts that many rows share)", passing);
        Assert.DoesNotContain("'Boss'", passing);
        Assert.DoesNotContain("'ReportsTo'", passing);
    }

    [Fact]
    public void The_tree_is_as_deep_as_the_real_one()
    {
        var made = SyntheticTables.Draw(SyntheticTables.Fit(Staff), 200);
        int[] managers = ManagersOf(Texts(made.Find("ReportsTo", "")), Texts(made.Find("EmpNo", "")));
        int DepthOf(int row) => managers[row] < 0 ? 0 : 1 + DepthOf(managers[row]);
        var tiers = Enumerable.Range(0, 200).GroupBy(DepthOf).OrderBy(tier => tier.Key);
        Assert.Equal([1, 3, 9, 27, 81, 79], tiers.Select(tier => tier.Count()));
    }

    [Fact]
    public void A_slice_from_a_saved_model_joins_the_whole()
    {
        var model = SyntheticTables.Fit(Staff);
        var whole = SyntheticTables.Draw(model, 1100).Columns.Select(column => Texts(column)[1030..]);
        var reopened = ModelFile.Read(new MemoryStream(ModelFile.Pack(ModelFile.ContentOf(model), new())), "", new());
        Assert.Equal(whole, SyntheticTables.Draw(reopened, 70, skip: 1030).Columns.Select(Texts));
    }

    [Fact]
    public void Numbers_that_only_look_like_references_are_left_alone()
    {
        var real = Rows("StoreId;ManagerId;ManagerRating", 40, row => $"{row + 1};{1 + (row / 4)};{1 + (row / 9)}");
        Assert.Equal(real.Columns.Skip(1), Protect(real).Columns.Skip(1));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(400)]
    public void A_first_name_suits_its_title_and_sex(int people)
    {
        var real = TestData.Case("personal/titles.csv").Take([.. Enumerable.Range(0, 400).Select(row => row % people)]);
        var model = SyntheticFit.Fit(real, new() { Entities = new() { NoEntity = true } }, new());
        var made = SyntheticTables.Draw(model, 2000);
        var sexes = Texts(made.Find("FirstName", "")).Select(name => NameLists.SexOf(name.ToLowerInvariant()));
        Assert.Equal(Texts(made.Find("Title", "")).Select(title => title == "Mr" ? Sex.Male : Sex.Female), sexes);
    }

    [Theory]
    [InlineData("F", 256)]
    [InlineData("fl", 256)]
    [InlineData("L", 512)]
    [InlineData("Fl", 4096)]
    [InlineData("Lf", 8192)]
    [InlineData("FL", 131_072)]
    public void A_login_gets_a_number_only_when_it_is_taken(string pattern, int combinations)
    {
        var secret = SecretKey.Of(Staff, new());
        var people = PersonGrid.Of(new(_ => false, secret), cues: null, secret);
        var format = new PersonFormat(people, PersonalKind.UserName, pattern, Casing.Lower);
        string[] logins = Stream(format, 2 * combinations);
        Assert.DoesNotContain(logins[..combinations], login => login.Any(char.IsDigit));
        Assert.Equal(2 * combinations, logins.Distinct().Count());
        Assert.Empty(logins[combinations..].Except(logins[..combinations].Select(login => login + "2")));
    }

    [Fact]
    public void Built_in_accounts_stay_and_a_machine_stays_a_machine()
    {
        string[] accounts = [@"NT AUTHORITY\SYSTEM;S-1-5-18", @"CORP\Administrator;S-1-5-21-1-2-3-500",
            @"CORP\ANNA-PC$;S-1-5-21-1-2-3-1104", @"CORP\jdoe;S-1-5-21-1-2-3-1105", @"CORP\asmith;S-1-5-21-1-2-3-1106"];
        var real = Rows("Account;Sid;LogonId", 50, row => $"{accounts[row % 5]};0x3e{row % 7}");
        string[][] made = [.. Protect(real).Columns.Select(Texts)];
        Assert.Equal([@"NT AUTHORITY\SYSTEM", @"CORP\Administrator", @"CORP\HOST0001$"], made[0][..3]);
        Assert.Equal("S-1-5-18", made[1][0]);
        Assert.Matches(@"^S-1-5-21-\d{10}-\d+-\d+-500$", made[1][1]);
        Assert.Equal(["0x3e0", "0x3e1"], made[2][..2]);
    }

    /// <summary>Each row's manager's row, or -1 if it has none. A manager who is no row is an error.</summary>
    private static int[] ManagersOf(string[] managers, string[] keys)
    {
        var rowOf = keys.Select((key, row) => KeyValuePair.Create(key, row)).ToDictionary();
        return Array.ConvertAll(managers, manager => manager == "" ? -1 : rowOf[manager]);
    }
}
