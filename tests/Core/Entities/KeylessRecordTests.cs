using Simulation.Entities;
using Simulation.Personal;
using Simulation.Quality;
using Simulation.Tables;
using Simulation.Tests.Quality;
using static Simulation.Tests.Entities.FindingTables;

namespace Simulation.Tests.Entities;

public class KeylessRecordTests
{
    private const string Header = "Zip,Sex,Income,Diagnosis,Cost";
    private const string Named = "'Zip', 'Sex', 'Income', 'Diagnosis' repeat together";

    private static readonly PersonalOptions Failing = new() { FailsOnDisclosure = true };

    // With steps of 1,000, several people have each income, and it takes the zip code too to tell them apart.
    [Theory]
    [InlineData(0.01)]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(1000)]
    public void Records_without_a_key_are_warned_of_or_refused(double incomeStep)
    {
        var (table, heard) = (Of(Header, People(1, incomeStep)), new Heard());
        Assert.Null(Find(table, heard: heard));
        EntityFinder.WarnOfCopiedRecords(table, new(), heard.Context);
        Assert.Equal(2, heard.Warnings.Count(warning => warning.Contains(Named, StringComparison.Ordinal)));
        TestData.AssertError("Disclosure", () => EntityFinder.Find(table, new(), Failing, new()), Named);
    }

    [Fact]
    public void KeepValue_accepts_a_record_only_as_a_whole()
    {
        var (table, heard) = (Of(Header, People(1)), new Heard());
        EntityFinder.Find(table, new(), Failing with { KeepValue = ["Zip", "Sex", "Income"] }, heard.Context);
        Assert.Empty(heard.Warnings);
        TestData.AssertError(
            "Disclosure", () => EntityFinder.Find(table, new(), Failing with { KeepValue = ["Zip"] }, new()), "'Sex'");
    }

    [Fact]
    public void A_record_that_repeats_from_order_to_order_is_found()
    {
        static object[] DateOf(int order) => [Day(order).Year, Day(order).Month, Day(order).Day];
        var lines = People(1).SelectMany((order, number) =>
            Enumerable.Range(0, 2).Select(line => (object[])
                [$"O{number:0000}", $"S{number % 30}", .. DateOf(number), .. order[..4], line + (number / 7.0)]));
        var heard = new Heard();
        var table = Of($"OrderId,Shop,Year,Month,Day,{Header}", lines);
        Find(table, new() { Entity = ["Shop", "OrderId"], OrderBy = ["Year", "Month", "Day"] }, heard);
        Assert.Contains(heard.Warnings, warning => warning.Contains(Named, StringComparison.Ordinal));
    }

    [Fact]
    public void FailOnDisclosure_refuses_to_take_the_rows_of_a_record_one_by_one()
    {
        var visits = Of("PatientId,Birth,Sex,Income,Seen,Cost", Visits(200, person => person + 1));
        EntityOptions none = new() { NoEntity = true };
        TestData.AssertError("Disclosure", () => EntityFinder.Find(visits, none, Failing, new()), "'Birth'");
        TestData.AssertError("Disclosure", () => EntityFinder.WarnOfCopiedRecords(visits, Failing, new()), "'Birth'");
        Assert.NotNull(EntityFinder.Find(visits, new(), Failing, new()));
    }

    [Fact]
    public void Bands_catalogues_survey_weights_and_people_of_one_row_are_no_records()
    {
        var random = new Random(5);
        object[][] Rows(Func<int, object[]> of) => [.. Enumerable.Range(0, 1000).Select(_ => of(random.Next(80)))];
        Table[] tables =
        [
            Of("Income,IncomeBand,Tax,Sex", Rows(n => [1000 * n, $"B{n / 20}", 3 * n * n, "FM"[random.Next(2)]])),
            Of("Product,Gender,Price,Colour", Rows(n => [$"P{n}", "FM"[n % 2], 9.5 + n, $"C{n * n % 7}"])),
            Of("Weight,Sex,Race", Rows(n => [1000 + (7 * n), "FM"[n % 2], n % 7 == 0 ? "B" : "A"])),
            Of(Header, Rows(_ => People(random.Next(), 1000, count: 1)[0])),
        ];
        Assert.All(tables, table =>
            Assert.Null(KeylessRecordSearch.Find(table, null, new(table, new(), new()), new())));
    }

    [Fact]
    public void The_comparison_counts_them_and_clears_new_people()
    {
        var real = Of(Header, People(1));
        SyntheticComparison Against(object[][] simulated) =>
            Comparing.Run(ComparisonTables.Of(real, Of(Header, simulated), new(), new(), new())).Result;
        var copied = Against([.. People(1).Select((row, i) => (object[])[.. row[..4], i / 7.0])]);
        Assert.Equal(People(1).DistinctBy(row => row[2]).Count(), copied.RecurringRecordCount, tolerance: 2.0);
        Assert.Equal(Severity.Serious, copied.GivesRowsAway.Severity);
        Assert.Equal(0, Against(People(2)).RecurringRecordCount);
    }

    private static object[][] People(int seed, double incomeStep = 1, int count = 200)
    {
        var random = new Random(seed);
        string[] diagnoses = ["Asthma", "Gout", "Flu", "Eczema", "Ulcer"];
        List<object[]> rows = [];
        for (int person = 0; person < count; person++)
        {
            decimal income = (decimal)incomeStep * random.Next((int)(20_000 / incomeStep), (int)(120_000 / incomeStep));
            int zip = 10_007 + (811 * random.Next(40));
            object[] record = [zip, "FM"[random.Next(2)], income, diagnoses[random.Next(5)]];
            for (int left = random.Next(2, 10); left > 0; left--)
            {
                rows.Add([.. record, random.Next(20_000) / 100m]);
            }
        }

        return Shuffled(rows);
    }
}
