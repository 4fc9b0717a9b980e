using Simulation.Entities;
using Simulation.Synthetic;
using static Simulation.Tests.Entities.FindingTables;

namespace Simulation.Tests.Entities;

public class FindingTests
{
    private const string VisitColumns = "PatientId,Birth,Sex,Income,Seen,Cost";

    [Theory]
    [InlineData("visits.csv", "PatientId(Birth Zip Diagnosis Income) by Visit")]
    [InlineData("order-lines.csv", "Customer / OrderId(Date City) by Date")]
    [InlineData("ledger.csv", "Account by Booked")]
    [InlineData("tastings.csv", "Taster")]
    public void The_entity_of_each_case_is_found_with_one_warning(string name, string expected)
    {
        var heard = new Heard();
        Assert.Equal(expected, Outline(Find(TestData.Case($"entities/{name}"), heard: heard)));
        Assert.Contains("-NoEntity", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void The_other_cases_and_the_samples_have_none()
    {
        var cases = Directory.GetFiles(TestData.CasePath(""), "*.csv").Select(path => TestData.Case(path));
        string[] samples = ["iris.csv", "mtcars.csv", "faithful.csv"];
        Assert.All(cases.Concat(samples.Select(name => TestData.Sample(name))), table => Assert.Null(Find(table)));
    }

    [TrialFact]
    public void Large_public_tables_of_independent_rows_have_none_and_no_warning()
    {
        string[] names =
        [
            "holdout/adult-train.csv.gz", "holdout/credit-default-train.csv.gz", "diamonds.csv", "penguins.csv",
            "penguins_raw.csv", "beijing-pm25.csv.gz",
        ];
        var heard = new Heard();
        Assert.All(names, name => Assert.Null(Find(TestData.Trial(name), heard: heard)));
        Assert.Empty(heard.Warnings);
    }

    [Theory]
    [InlineData("V1,V2,V3,V4,V5,V6", "V1(V2 V3 V4) by V5")]
    [InlineData("kundennr,geboren,geschlecht,gehalt,datum,betrag", "kundennr(geboren geschlecht gehalt) by datum")]
    [InlineData("asiakas,syntynyt,sukupuoli,tulot,pvm,summa", "asiakas(syntynyt sukupuoli tulot) by pvm")]
    public void A_record_is_found_under_any_names_and_despite_typos(string header, string expected)
    {
        Assert.Equal(expected, Outline(Find(Of(header, Visits(200, person => 1000 + person)))));
        Assert.Equal(expected, Outline(Find(Of(header, Visits(200, person => $"X{person:0000}", typos: 0.02)))));
    }

    [Fact]
    public void A_few_patients_are_entities_too() =>
        Assert.StartsWith("PatientId(Birth Sex Income)", Outline(Find(Of(VisitColumns, Visits(4, n => $"P{n}")))));

    [Fact]
    public void A_key_that_all_guests_share_does_not_hide_the_records_of_the_others()
    {
        var table = Of(VisitColumns, [.. Visits(200, person => person + 1), .. Visits(200, _ => 0)]);
        Assert.Equal("PatientId(Birth Sex Income) by Seen", Outline(Find(table)));
    }

    [Theory]
    [InlineData("Country,Continent,Year,Gdp")]
    [InlineData("k,g,y,v")]
    public void Countries_stay_lookups_though_each_has_every_year(string header)
    {
        string[] countries = "Chad Peru Iran Iraq Cuba Fiji Mali Laos Oman Togo Chile China".Split(' ');
        var rows = countries.SelectMany((country, c) => Enumerable.Range(1990, 30)
            .Select(year => new object[] { country, c % 2 == 0 ? "A" : "B", year, (year * (c + 7)) % 997 }));
        Assert.Null(Find(Of(header, rows)));
    }

    [Theory]
    [InlineData("Visit,PlannedDay,Level")]
    [InlineData("Guests,Rooms,Level")]
    [InlineData("Member,Fee,Level")]
    [InlineData("c,f,Level")]
    public void A_count_or_a_measure_is_no_key(string header)
    {
        int values = header.StartsWith("Member", StringComparison.Ordinal) ? 5 : 20;
        var rows = Enumerable.Range(0, 600).Select(row => new object[] { row % values, 7 * (row % values), row / 7.3 });
        Assert.Null(Find(Of(header, rows)));
    }

    [Fact]
    public void A_balance_that_runs_through_all_batches_does_not_make_them_entities()
    {
        var random = new Random(4);
        int balance = 0;
        object[] Row(int row, int amount) => [$"B{row / 20:000}", Day(row), amount, balance += amount];
        var rows = Enumerable.Range(0, 600).Select(row => Row(row, random.Next(-90, 99)));
        Assert.Null(Find(Of("Sheet,Date,Amount,Balance", rows)));
    }

    [Fact]
    public void One_long_history_in_a_shuffled_file_does_not_hide_the_balances()
    {
        var random = new Random(8);
        int balance = 0;
        object[] Row(int row, int amount) => [1, Day(row), amount, balance += amount];
        var longest = Enumerable.Range(0, 6000).Select(row => Row(row, random.Next(-90, 99)));
        Assert.Equal("a by b", Outline(Find(Of("a,b,c,d", Shuffled([.. longest, .. Ledger()])))));
    }

    [Fact]
    public void A_bare_key_is_offered_and_a_doubtful_one_says_what_passes()
    {
        var heard = new Heard();
        Assert.Null(Find(TestData.Case("branches.csv"), heard: heard));
        Assert.Contains("use -Entity 'CustomerId'", Assert.Single(heard.Warnings));

        heard = new();
        var rows = Visits(200, person => $"Z{person:0000}").Select(row => new[] { row[0], row[3], row[5] });
        Assert.Null(Find(Of("x1,x2,x3", rows), heard: heard));
        Assert.Contains("'x1' is taken as a code, so its values keep their real 'x2'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Only_what_was_guessed_is_warned_of()
    {
        var (visits, heard) = (TestData.Case("entities/visits.csv"), new Heard());
        Assert.Null(Find(visits, new() { NoEntity = true }, heard));
        Assert.NotNull(Find(visits, new() { Entity = ["patientid"], OrderBy = ["Visit"] }, heard));
        Assert.Empty(heard.Warnings);
        Find(visits, new() { Entity = ["PatientId"] }, heard);
        Assert.Contains("in the order of 'Visit'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void Named_keys_nest_in_whichever_order_they_are_given()
    {
        var layout = LayoutOf(TestData.Case("entities/order-lines.csv"), new() { Entity = ["OrderId", "Customer"] });
        Assert.Equal("Customer / OrderId(Date City) by Date", Outline(layout));
        Assert.Equal([57, 300], layout.Levels.Select(level => level.Count));
        Assert.Subset(layout.Levels[1].Starts.ToHashSet(), layout.Levels[0].Starts.ToHashSet());
    }

    [Fact]
    public void Doctors_cross_patients_and_their_dates_are_not_the_time()
    {
        var rows = Visits(200, person => person + 1)
            .Select((row, i) => (object[])[$"D{i % 15}", Day(-(i % 15) * (i % 15) * 50), .. row]);
        var layout = LayoutOf(Of($"Doctor,Qualified,{VisitColumns}", rows));
        Assert.Equal("PatientId(Birth Sex Income) by Seen", Outline(layout));
        Assert.Equal([1], Assert.Single(layout.CrossedEntities).Attributes);
    }

    [Fact]
    public void A_missing_key_stands_alone_and_a_missing_time_comes_last()
    {
        var table = TestData.Csv("Who,When\na,\na,2\n,5\nb,4\na,1\n,6\nb,3");
        var layout = LayoutOf(table, new() { Entity = ["Who"], OrderBy = ["When"] });
        Assert.Equal([4, 1, 0, 6, 3, 2, 5], layout.Order);
        Assert.Equal([0, 3, 5, 6, 7], layout.Levels[0].Starts);
    }

    [Fact]
    public void Guests_are_not_given_to_the_one_member_whose_record_is_blank()
    {
        var members = Enumerable.Range(0, 60).Select(row => new object[] { row / 3, row < 3 ? "" : Day(row / 3) });
        var guests = Enumerable.Repeat(new object[] { "", "" }, 50).Select((row, i) => (object[])[.. row, i]);
        var table = Of("Member,Birth,Cost", members.Select(row => (object[])[.. row, 1]).Concat(guests));
        Assert.Equal(Enumerable.Repeat(3, 20), MissingKeys.Fill(table, key: 0, attributes: [1]).Sizes);
    }

    [Fact]
    public void An_order_without_a_customer_stays_whole()
    {
        var table = TestData.Csv("Customer,Order\na,1\na,1\na,2\n,3\n,3\n,4\nb,5");
        var layout = LayoutOf(table, new() { Entity = ["Customer", "Order"] });
        Assert.Equal([0, 3, 5, 6, 7], layout.Levels[0].Starts);
        Assert.Equal([0, 2, 3, 5, 6, 7], layout.Levels[1].Starts);
    }

    [Fact]
    public void Ties_follow_the_file_or_its_reverse_or_a_line_number()
    {
        var series = new EntityOptions { OrderBy = ["t"] };
        Assert.Equal([0, 1, 2, 3], LayoutOf(TestData.Csv("t,v\n1,9\n2,8\n2,7\n3,9"), series).Order);
        Assert.Equal([3, 2, 1, 0], LayoutOf(TestData.Csv("t,v\n3,9\n2,8\n2,7\n1,9"), series).Order);

        var rows = Enumerable.Range(0, 80).Select(row => new object[] { row / 4, Day(row % 4 / 2), 1 + (row % 4) });
        var layout = LayoutOf(Of("k,Date,n", Shuffled(rows)), new() { Entity = ["k"] });
        Assert.Equal(rows.Select(row => (double)(int)row[2]), layout.Table.Take(layout.Order).Columns[2].Values);
    }

    [Theory]
    [InlineData("year", "month", "day", "hour")]
    [InlineData("No")]
    public void A_time_in_parts_is_put_together(params string[] orderBy)
    {
        DateTime[] hours = [.. Enumerable.Range(0, 2000).Select(hour => Day(330).AddHours(hour))];
        var rows = hours.Select((time, i) => new object[] { i + 1, time.Year, time.Month, time.Day, time.Hour });
        var layout = LayoutOf(Of("No,year,month,day,hour", Shuffled(rows)), new() { OrderBy = orderBy });
        Assert.True(layout.IsTimeAdded);
        Assert.Empty(layout.Levels);
        var time = layout.Table.Columns[layout.Time!.Value];
        Assert.Equal(hours, layout.Order.Select(row => Days.ToDate(time.Values[row], TimeSpan.TicksPerSecond)));
    }

    [Fact]
    public void Parameters_that_conflict_or_can_do_nothing_are_refused()
    {
        var table = TestData.Csv("Id,Who,Same,Born,Word\n1,a,1,7,x\n2,a,1,7,y\n3,b,1,8,x\n4,b,1,8,zz");
        void Refused(string id, EntityOptions options, string fragment) =>
            TestData.AssertError(id, () => Find(table, options), fragment);
        Refused("ConflictingParameters", new() { Entity = ["Who"], NoEntity = true }, "not both");
        Refused("ConflictingParameters", new() { Entity = ["Who"], OrderBy = ["who"] }, "twice");
        Refused("UnknownColumn", new() { Entity = ["Whom"] }, "'Who'");
        Refused("InvalidEntity", new() { Entity = ["Id"] }, "occurs twice");
        Refused("InvalidEntity", new() { Entity = ["Same"] }, "only one value");
        Refused("InvalidOrderBy", new() { Entity = ["Who"], OrderBy = ["Born"] }, "the same in all the rows of one");
        Refused("InvalidOrderBy", new() { OrderBy = ["Word"] }, "no order");
    }

    [Fact]
    public void A_model_of_format_1_warns_only_if_it_holds_records()
    {
        var heard = new Heard();
        Array.ForEach(Directory.GetFiles(TestData.ReferencePath("format-1")), f => ModelFile.Read(f, heard.Context));
        Assert.Empty(heard.Warnings);
        ModelFile.Read(TestData.ReferencePath("visits-format-1.simmodel"), heard.Context);
        Assert.Contains("'PatientId' with its 'Birth', 'Zip', 'Diagnosis', 'Income'", Assert.Single(heard.Warnings));
    }
}
