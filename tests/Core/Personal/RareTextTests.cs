using System.Text.Json;
using Simulation.Personal;
using static Simulation.Tests.Personal.PersonalTables;

namespace Simulation.Tests.Personal;

public class RareTextTests
{
    private const string Common = "The parcel was left at the back door.";
    private const string Private = "The parcel was left with her parole officer.";

    [Fact]
    public void Narrations_and_links_keep_their_template_and_lose_their_people()
    {
        var real = TestData.Case("personal/transfers.csv");
        string[][] made = [.. Protect(real).Columns.Select(Texts)];
        Assert.All(made[0], text => Assert.Matches(@"^TRANSFER-\d{14}-RENT-[A-Z]+ [A-Z]+$", text));
        Assert.All(made[1], link => Assert.Matches(@"^https://site\.example/users/[a-z]+\.[a-z]+$", link));
        static IEnumerable<string> DetailsIn(string[] texts) =>
            texts.SelectMany(text => text.Split('-', ' ')).Except(["TRANSFER", "RENT"]);
        Assert.Empty(DetailsIn(made[0]).Intersect(DetailsIn(Texts(real.Columns[0]))));
        Assert.Equal(made[0].Select(text => text.Split('-')[^1].Replace(' ', '.').ToLowerInvariant()),
            made[1].Select(link => link.Split('/')[^1]));
    }

    [Theory]
    [InlineData("n", false, true)]
    [InlineData("EventId", false, true)]
    [InlineData("CustomerId", false, false)]
    [InlineData("n", true, false)]
    public void Text_of_one_entity_is_rare_however_many_rows_repeat_it(string key, bool hasEntities, bool stays)
    {
        var real = Rows($"{key};x", 200, row => $"{row / 20};{(row < 20 ? Private : Common)}");
        int[] entityOfRow = hasEntities ? [.. Enumerable.Range(0, 200).Select(row => row / 20)] : null;
        var made = Protect(real, new() { EntityOfRow = entityOfRow }).Columns[1];
        Assert.Equal(Common, made[199]);
        const string Replaced = @"^The parcel was .{13} (?!parole)[a-z]{6} (?!officer)[a-z]{7}\.$";
        Assert.Matches(stays ? Private : Replaced, (string)made[0]);
    }

    [Fact]
    public void A_rare_text_of_common_words_is_not_copied_whole()
    {
        const string Rare = "She was not with him that day.";
        var made = Protect(Rows("Note;n", 50, row => $"{(row == 0 ? Rare : Common)};{row}")).Columns[0];
        Assert.NotEqual(Rare, made[0]);
        Assert.Equal(Rare.Length, ((string)made[0]).Length);
    }

    [Theory]
    [InlineData("Anna Day")]
    [InlineData("Dr Das")]
    [InlineData("Mr. Le")]
    public void A_last_name_that_is_an_everyday_word_is_replaced(string person)
    {
        var real = Rows("Note;n", 50, row => $"{(row == 0 ? $"Biopsy: {person}, oncology" : Common)};{row}");
        Assert.DoesNotContain($" {person.Split(' ')[1]},", (string)Protect(real).Columns[0][0]);
    }

    [Fact]
    public void Text_that_differs_in_every_row_keeps_its_template_and_stays_unique()
    {
        var real = Rows("x;n", 50, row => $"https://shop.test/orders/{5003 + (row * 71)}/view;{row}");
        string[] made = Stream(Protect(real).Columns[0].Format, 1000);
        Assert.All(made, link => Assert.Matches(@"^https://shop\.test/orders/\d{4}(~\d+)?/view$", link));
        Assert.Distinct(made.Concat(Texts(real.Columns[0])));
    }

    [Theory]
    [InlineData("Job", "Head of learning and development")]
    [InlineData("x", "Neither agree nor disagree")]
    [InlineData("x", "Newcastle upon Tyne")]
    [InlineData("Description", "WHITE HANGING HEART LIGHT HOLDER")]
    public void A_rare_label_stays_and_is_announced(string name, string label)
    {
        var real = Rows($"{name};n", 40, row => $"{(row == 0 ? label : row % 2 == 0 ? "Odd" : "Even")};{row}");
        var heard = new Heard();
        Assert.Same(real, PersonalData.Protect(real, KeepingForms, heard.Context).Table);
        Assert.Contains($"pass through in '{name}' (1 rare value)", Assert.Single(heard.Warnings));
        TestData.AssertError("Disclosure", () => Protect(real, new() { FailsOnDisclosure = true }), $"'{name}'");
        Assert.Same(real, Protect(real, new() { FailsOnDisclosure = true, KeepValue = [name] }));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void Arrays_are_searched_like_columns(int people)
    {
        static int IdOf(int p) => 70001 + (13 * p);
        string ArrayOf(int p) => JsonSerializer.Serialize(new[]
        {
            new { surname = $"Zq{(char)('a' + (p % 26))}", mobile = 3038670000L + p, id = IdOf(p), role = "admin" },
        });
        var real = Rows("members;n", 100, row => $"\"{ArrayOf(row % people).Replace("\"", "\"\"")}\";{row}");
        foreach (string text in Texts(Protect(real, new()).Columns[0]))
        {
            using var json = JsonDocument.Parse(text);
            var member = json.RootElement[0];
            Assert.DoesNotMatch("^Zq", member.GetProperty("surname").GetString());
            Assert.Equal(55501, member.GetProperty("mobile").GetInt64() / 100 % 100_000);
            Assert.DoesNotContain(member.GetProperty("id").GetInt32(), Enumerable.Range(0, people).Select(IdOf));
            Assert.Equal("admin", member.GetProperty("role").GetString());
        }
    }

    [Fact]
    public void Rare_numbers_and_dates_in_arrays_are_changed_a_little()
    {
        var real = Rows("x;n", 40, row =>
            $"\"[51.{1234 + (row / 2 * 101)},\"\"2020-06-{1 + (row / 2):00}\"\"]\";{row}");
        foreach (var (before, after) in Texts(real.Columns[0]).Zip(Texts(Protect(real).Columns[0])))
        {
            var was = JsonSerializer.Deserialize<JsonElement>(before);
            var made = JsonSerializer.Deserialize<JsonElement>(after);
            Assert.InRange(Math.Abs(made[0].GetDouble() - was[0].GetDouble()), 1e-5, 1);
            Assert.InRange(Math.Abs((made[1].GetDateTime() - was[1].GetDateTime()).Days), 1, 180);
        }
    }

    [Theory]
    [InlineData("CustomerId", 50_000, "the values of a repeated key")]
    [InlineData("x", 3_038_671_001, "long numbers that may be identifiers")]
    public void Numbers_that_may_point_to_someone_are_announced(string name, long first, string what) =>
        TestData.AssertError("Disclosure", () => Protect(
            Rows($"{name};n", 40, row => $"{first + (row % 4 * 7)};{row}"), new() { FailsOnDisclosure = true }), what);

    [Fact]
    public void Plain_tables_get_no_warning_and_pass_the_check()
    {
        var heard = new Heard();
        foreach (var table in new[] { TestData.Sample("iris.csv"), TestData.Case("invoices.csv") })
        {
            Assert.Same(table, PersonalData.Protect(table, new() { FailsOnDisclosure = true }, heard.Context).Table);
        }

        Assert.Empty(heard.Warnings);
    }
}
