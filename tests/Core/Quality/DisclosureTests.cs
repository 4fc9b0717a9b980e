using Simulation.Quality;
using Simulation.Reports;
using Simulation.Sampling;
using Simulation.Tables;
using static Simulation.Tests.Quality.Comparing;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Quality;

/// <summary>Leaks in columns whose headers say nothing. The tests make the leaking rows themselves.</summary>
public class DisclosureTests
{
    private const int Rows = 300;

    private readonly RandomStream random = new(1, "leaks");

    // Of the real items a, a, b, c, d, the two a have one other owner. Of the simulated a, b, c, e, two have one owner.
    [Fact]
    public void Recurrence_is_as_worked_out_on_paper()
    {
        var found = RecurringItems.Of([[1, 2], [1, 3], [4]], [[1, 2], [3, 5]], mostOwners: 1);
        Assert.Equal([2UL, 3UL], found.Items.Order());
        Assert.Equal((0.5, 0.4, 0.6), (found.Share, found.ChanceShare, found.UnsharedShare));
    }

    [Theory]
    [InlineData("we met {0} at the station and talked for an hour")]
    [InlineData("https://site.test/p/{0}")]
    [InlineData(@"D:\homes\{0}\notes")]
    [InlineData("\"[\"\"https://site.test/{0}\"\"]\"")]
    public void A_few_real_texts_among_new_ones_are_found_and_never_shown(string template)
    {
        string[] real = Many(() => template.Replace("{0}", Word()));
        string[] made = Many(() => template.Replace("{0}", Word()));
        Assert.Equal("No sign of it", Check(real, made).Result.GivesRowsAway.Verdict);

        Array.Copy(real, made, 3);
        var comparison = Check(real, made);
        Assert.Equal((3, "Yes"), (comparison.Result.RareTextCount, comparison.Result.GivesRowsAway.Verdict));
        Assert.Equal(["A"], comparison.Result.Findings[0].Columns);
    }

    [Theory]
    [InlineData("https://old.test/p/{0}", "https://new.test/{0}/view")]
    [InlineData("we met {0} at the station and talked for an hour", "a letter came from {0} on the very next day")]
    [InlineData("\"[\"\"{0}\"\"]\"", "\"[\"\"none\"\",\"\"{0}\"\"]\"")]
    public void Rare_words_are_found_in_other_surroundings(string realTemplate, string madeTemplate)
    {
        string[] words = Many(Word);
        string[] real = Array.ConvertAll(words, word => realTemplate.Replace("{0}", word));
        string[] made = Array.ConvertAll(words, word => madeTemplate.Replace("{0}", word));
        Assert.Equal(Rows, Check(real, made).Result.RareTextCount);
    }

    [Fact]
    public void A_passage_of_common_words_is_found_but_new_prose_from_the_same_words_is_not()
    {
        // Word k is about as common as 1/k, as in a real language.
        string[] vocabulary = [.. Enumerable.Range(0, 5000).Select(_ => Word())];
        string Prose(int words) => string.Join(' ', Enumerable.Range(0, words)
            .Select(_ => vocabulary[(int)Math.Pow(vocabulary.Length, random.NextUniform()) - 1]));
        string[] passages = Many(() => Prose(10));
        string[] real = Array.ConvertAll(passages, passage => $"{passage} {Prose(20)}");
        Assert.Equal(0, Check(real, Many(() => Prose(30))).Result.RareTextCount);
        string[] quoting = Array.ConvertAll(passages, passage => $"{Prose(20)} {passage}");
        Assert.Equal(Rows, Check(real, quoting).Result.RareTextCount);
    }

    [Fact]
    public void One_long_number_is_found_under_other_separators_and_a_timestamp_is_none()
    {
        string[] real = Many(() => "done 2024-03-05 10:22");
        string[] made = [.. real];
        (real[0], made[7]) = ("ref 5010-0087-1102", "see 501000871102");
        var result = Check(real, made).Result;
        Assert.Equal((1, "Yes"), (result.LongNumberCount, result.GivesRowsAway.Verdict));
        Assert.Empty(TextParts.LongNumbers("at 2024-03-05 10:22, mean 0.123456789012"));
    }

    [Fact]
    public void Links_that_a_few_rows_each_share_are_still_leaks_and_stay_out_of_the_report()
    {
        string[] people = [.. Enumerable.Range(0, Rows / 3).Select(_ => Word())];
        string[] real = [.. Enumerable.Range(0, Rows).Select(row => $"ftp://{people[row / 3]}")];
        var comparison = Check(real, real);
        Assert.Equal(people.Length, comparison.Result.RareTextCount);
        string page = ComparisonReport.Render(comparison, new());
        Assert.DoesNotContain(people, page.Contains);
    }

    [Fact]
    public void People_inside_arrays_are_counted_and_built_in_accounts_are_not()
    {
        string[] names = ["Anna Lindgren", "Peter Tanaka", "Lucas Brandt", "Sofia Okafor"];
        string[] members = Many(() => $"\"[{{\"\"displayName\"\":\"\"{names[random.NextIndex(4)]}\"\"}}]\"");
        Assert.Equal(names.Length, Check(members, members).Result.LeakedValueCount);

        static string Logons(string user) => Text("UserName,x", Enumerable.Range(0, 60).Select(
            FormattableString (row) => $"{(row % 3 == 0 ? "Guest" : $"CORP\\{user}{row % 4}")},{row}"));
        Assert.Equal(0, Compare(Logons("jdoe"), Logons("mroe")).LeakedValueCount);
    }

    [Fact]
    public void Numbers_that_label_rows_are_leaks_and_quantities_are_not()
    {
        string[] Shuffled(string[] cells) => Array.ConvertAll(random.Permutation(Rows), row => cells[row]);
        string[] labels = [.. random.Permutation(3 * Rows).Take(Rows).Select(number => $"{400_000 + number}")];
        string[] quantities = Many(() => $"{(long)Math.Pow(10, 3 + (8 * random.NextUniform()))}");
        Assert.Equal(Rows, Check(labels, Shuffled(labels)).Result.LongNumberCount);
        Assert.Equal(0, Check(quantities, Shuffled(quantities)).Result.LongNumberCount);
    }

    [Theory]
    [InlineData(1, "No sign of it")]
    [InlineData(228_000, "Yes")]
    public void Running_numbers_are_leaks_only_if_they_start_high(int first, string verdict)
    {
        string Clients() => Text("ClientNo,x", Enumerable.Range(first, Rows).Select(
            FormattableString (number) => $"{number},{random.NextUniform():F6}"));
        Assert.Equal(verdict, Compare(Clients(), Clients()).GivesRowsAway.Verdict);
    }

    [Theory]
    [InlineData(1, 1, "No sign of it")]
    [InlineData(40_221, 40_221, "A little")]
    [InlineData(40_221, 50_221, "No sign of it")]
    public void Real_keys_of_entities_are_a_finding_unless_they_count_from_low(int real, int made, string verdict)
    {
        string Ledger(int first) => Text("Loan,x", Enumerable.Range(0, Rows).Select(
            FormattableString (row) => $"AC{first + (row / 5)},{random.NextUniform():F6}"));
        var tables = Read(Ledger(real), Ledger(made), null, new() { Entity = ["Loan"] }, new());
        Assert.Equal(verdict, Run(tables).Result.GivesRowsAway.Verdict);
    }

    [Fact]
    public void A_real_key_that_names_no_entity_is_named_as_not_checked()
    {
        string Orders() => Text("MemberNumber,x", Enumerable.Range(0, Rows).Select(
            FormattableString (_) => $"{5000 + random.NextIndex(40)},{random.NextUniform():F6}"));
        var result = Run(Read(Orders(), Orders(), null, new() { NoEntity = true }, new())).Result;
        Assert.Contains("whether the real keys in 'MemberNumber' are private", result.NotChecked);
    }

    [Fact]
    public void Short_remarks_are_found_when_many_are_real_and_named_when_one_is()
    {
        string Remark() => random.NextIndex(3) == 0 ? $"laptop of {Word()} stolen" : "printer jam";
        string[] real = Many(Remark);
        Assert.Equal("Yes", Check(real, real).Result.GivesRowsAway.Verdict);

        string[] made = Many(Remark);
        made[0] = real.First(remark => remark != "printer jam");
        Assert.Matches("^not checked: .*labels in 'A'", Check(real, made).Result.GivesRowsAway.Reason);
    }

    [Fact]
    public void The_only_short_remark_may_recur_by_chance()
    {
        string[] remarks = Many(() => "The nest was never seen with a full clutch.");
        remarks[0] = "No blood was taken.";
        Assert.Equal(0, Check(remarks, remarks).Result.RareTextCount);
    }

    [Fact]
    public void A_list_of_names_alone_is_searched_and_stays_out_of_the_report()
    {
        string[] names = Many(() => $"Anna Q{Word()}");
        static string List(string[] names) => $"Name\n{string.Join('\n', names)}\n";
        var copied = Run(Read(List(names), List(names)));
        Assert.Equal((Rows, "Yes"), (copied.Result.LeakedValueCount, copied.Result.GivesRowsAway.Verdict));
        Assert.DoesNotContain("Anna", ComparisonReport.Render(copied, new()));
        Assert.Empty(Compare(List(names), List(Many(() => $"Greta Z{Word()}"))).Findings);
    }

    [Fact]
    public void Rare_labels_are_no_finding_but_are_named_as_not_checked()
    {
        string[] towns = [.. Enumerable.Range(0, 150).Select(_ => Word())];
        var result = Check(Many(() => towns[random.NextIndex(150)]), Many(() => towns[random.NextIndex(150)])).Result;
        Assert.Equal("No sign of it", result.GivesRowsAway.Verdict);
        Assert.Matches("^not checked: .*-Holdout.*labels in 'A'.*reworded", result.GivesRowsAway.Reason);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(false, "PatientId")]
    public void Real_records_are_counted_with_or_without_their_key(bool noEntity, string leftOut)
    {
        var visits = Case("entities/visits.csv");
        var real = new Table([.. visits.Columns.Where(column => column.Name != leftOut)]);
        int[] shuffled = random.Permutation(real.RowCount);
        Column Mixed(Column column) => column.Name is "Visit" or "Cost" ? column.Take(shuffled) : column;
        var made = new Table([.. real.Columns.Select(Mixed)]);
        var result = Run(ComparisonTables.Of(real, made, new(), new() { NoEntity = noEntity }, new())).Result;
        int patients = visits.Columns[0].Levels.Count;
        Assert.Equal((patients, "Yes"), (result.RecurringRecordCount, result.GivesRowsAway.Verdict));
    }

    [Fact]
    public void Three_cells_of_a_row_are_found_among_many_columns()
    {
        double[][] real = Statistics.NormalColumns(Rows, 30, 1);
        double[][] made = Statistics.NormalColumns(Rows, 30, 2);
        (made[4], made[11], made[29]) = (real[4], real[11], real[29]);
        var result = Compare(Numbers(real), Numbers(made));
        Assert.Equal(Rows, result.RecurringRecordCount);
        Assert.Equal(["x5", "x12", "x30"], Assert.Single(result.Findings).Columns);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void Real_rows_that_were_entered_twice_do_not_hide_copied_cells(int twice)
    {
        double[][] real = Statistics.NormalColumns(Rows, 8, 1);
        double[][] made = [.. real[..4], .. Statistics.NormalColumns(Rows, 4, 2)];
        double[][] withRepeats = [.. real.Select(cells => cells.Concat(cells.Take(twice)).ToArray())];
        Assert.Equal("Yes", Compare(Numbers(withRepeats), Numbers(made)).GivesRowsAway.Verdict);
    }

    [Fact]
    public void A_code_with_its_own_facts_is_no_record()
    {
        int[] zips = [.. Enumerable.Range(0, Rows).Select(_ => random.NextIndex(200))];
        string Places() => Text("Zip,Lat,Lon,Sales", zips.Select(FormattableString (zip) =>
            $"{10_000 + (37 * zip)},{Math.Sin(zip):F4},{Math.Cos(3 * zip):F4},{random.NextUniform():F5}"));
        Assert.Equal(0, Compare(Places(), Places()).RecurringRecordCount);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(60)]
    public void Rows_that_were_nearly_entered_twice_hide_no_record(int repeats)
    {
        double[] Cells(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextUniform())];
        double[][] rows = [.. Enumerable.Range(0, Rows).Select(_ => Cells(8))];
        double[][] real = [.. rows, .. rows.Take(repeats).Select(row => row[..6].Concat(Cells(2)).ToArray())];
        double[][] made = [.. rows.Select(row => row[..5].Concat(Cells(3)).ToArray())];
        var result = Compare(TableOfRows(real), TableOfRows(made));
        Assert.Equal((Rows, "Yes"), (result.RecurringRecordCount, result.GivesRowsAway.Verdict));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0)]
    public void A_column_that_is_mostly_blank_does_not_follow_from_another(double blank)
    {
        double[] zips = [.. Enumerable.Range(0, Rows).Select(row => row / 2.0).Select(Math.Floor)];
        double[] towns = [.. zips.Select(zip => zip * 7)];
        double[] bonuses = [.. zips.Select((_, row) => row % 25 == 0 ? row + 1 : blank)];
        Assert.Equal([0, 2], new RecordIndex(Numbers(zips, towns, bonuses), new()).IndependentColumns());
    }

    [Fact]
    public void Rare_keys_of_objects_are_found_beside_values_that_were_replaced()
    {
        string Roles(string login) => $$"""
            "{""{{login}}"": ""admin"", ""mail"": ""{{Word()}}@corp.test""}"
            """;
        string[] logins = Many(Word);
        string[] real = [.. logins.Select(Roles)];
        Assert.Equal("No sign of it", Check(real, Many(() => Roles(Word()))).Result.GivesRowsAway.Verdict);

        var comparison = Check(real, [.. logins.Select(Roles)]);
        Assert.Equal("Yes", comparison.Result.GivesRowsAway.Verdict);
        Assert.DoesNotContain(logins[0], ComparisonReport.Render(comparison, new()));
    }

    [Fact]
    public void Logins_that_many_rows_have_as_keys_are_found_or_pointed_out()
    {
        string[] RolesOf(string[] logins) =>
            Many(() => $"\"{{\"\"{logins[random.NextIndex(logins.Length)]}\"\": 1}}\"");
        string[] people = "asmith bjones cmiller dwilson etaylor fmoore gwalker hharris iclark jlewis".Split(' ');
        var result = Check(RolesOf(people), RolesOf(people)).Result;
        Assert.Equal((people.Length, "Yes"), (result.LeakedValueCount, result.GivesRowsAway.Verdict));

        string[] unknown = Many(Word)[..15];
        Assert.Contains(
            "whether the real keys of the objects in 'A' are private",
            Check(RolesOf(unknown), RolesOf(unknown)).Result.NotChecked);
    }

    [Fact]
    public void Padding_hides_no_copy()
    {
        static Column Of(params string[] levels) => new("A", ColumnType.Nominal, [0, 1], new LevelFormat(levels));
        Assert.Equal([1, 0], LevelMatching.ByText(Of("b", "a  "), Of("a", "b  ")).Values);
        Assert.Equal([1, 0], LevelMatching.ByText(Of("a ", "a"), Of("a", "a ")).Values);
    }

    [Fact]
    public void A_report_on_our_own_rows_does_not_advise_our_generator()
    {
        var real = Case("stays.csv");
        foreach (var made in new[] { real, ShuffledColumns.Of(real) })
        {
            var tables = ComparisonTables.Of(real, made, new(), new(), new());
            Assert.Contains("New-SyntheticData", ComparisonReport.Render(Run(tables), new()));
            var ours = Run(tables with { AreOurOwn = true });
            Assert.DoesNotContain("New-SyntheticData", ComparisonReport.Render(ours, new()));
        }
    }

    private static string[] Many(Func<string> make) => [.. Enumerable.Range(0, Rows).Select(_ => make())];

    private static Table TableOfRows(double[][] rows) =>
        Numbers([.. rows[0].Select((_, c) => rows.Select(row => row[c]).ToArray())]);

    private string Word() => string.Concat(Enumerable.Range(0, 9).Select(_ => (char)('a' + random.NextIndex(26))));

    private Comparison Check(string[] real, string[] made)
    {
        string TableOf(string[] cells) =>
            Text("A,x", cells.Select(FormattableString (cell) => $"{cell},{random.NextUniform():F6}"));
        return Run(Read(TableOf(real), TableOf(made)));
    }
}
