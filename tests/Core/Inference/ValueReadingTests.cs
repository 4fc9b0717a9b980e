using System.Globalization;
using System.Text;
using CsCheck;
using Simulation.Cells;
using Simulation.Tables;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Tables;

public class ValueReadingTests
{
    [Theory]
    [InlineData("1,5|2", 1.5, 2)]
    [InlineData("1,234|2,5", 1.234, 2.5)]
    [InlineData("1,234|2.5", 1234, 2.5)]
    [InlineData("1.234|2,5", 1234, 2.5)]
    [InlineData("1,234|1,234,567", 1234, 1234567)]
    [InlineData("1.234.567,89|0,125", 1234567.89, 0.125)]
    [InlineData("1 234,5|1\u202F000", 1234.5, 1000)]
    [InlineData("1'234.5|1,23,456", 1234.5, 123456)]
    [InlineData("1e3|1.5E-07", 1000, 1.5e-7)]
    [InlineData("1,5E+03|\u22122,5e\u22121", 1500, -0.25)]
    [InlineData("12.5%|7 %", 0.125, 0.07)]
    [InlineData("$1,200.50|-$3", 1200.5, -3)]
    [InlineData("1.200,50 €|(3,00 €)", 1200.5, -3)]
    [InlineData("$1,200|$3,400", 1200, 3400)]
    [InlineData("CHF 5|+6", 5, 6)]
    [InlineData(".5|5.", 0.5, 5)]
    [InlineData("\u00A0 4.25 |\u22124", 4.25, -4)]
    public void Numbers_are_read_as_people_write_them(string cells, double first, double second) =>
        Assert.Equal([first, second], Read(cells).Values);

    [Fact]
    public void Every_double_comes_back_exactly()
    {
        var numbers = Gen.OneOf(
            Gen.Double[-1000, 1000], Gen.Double[-10, 10], Gen.Double[-0.01, 0.01], Gen.Double.Where(double.IsFinite));
        var formats = Gen.OneOf("R", "G17", "F4", "F14", "F16", "F17", "F18", "F20", "E10");
        Gen.Select(numbers, formats, Gen.Bool).Check((number, format, comma) =>
        {
            string text = number.ToString(format, CultureInfo.InvariantCulture);
            NumberText.Read(Encoding.UTF8.GetBytes(comma ? text.Replace('.', ',') : text), comma, out double read);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), read);
        }, count: 200_000);
    }

    [Theory]
    [InlineData("2004-03-10|2004-03-25", "2004-03-10")]
    [InlineData("2004/3/10|2004/3/25", "2004-03-10")]
    [InlineData("10/03/2004|25/03/2004", "2004-03-10")]
    [InlineData("3/10/2004|3/25/2004", "2004-03-10")]
    [InlineData("10.03.2004|11.03.2004", "2004-03-10")]
    [InlineData("10-03-04|25-03-04", "2004-03-10")]
    [InlineData("10 Mar 2004|25-Mar-04", "2004-03-10")]
    [InlineData("March 10, 2004 18:05|Thursday, March 25, 2004", "2004-03-10T18:05:00")]
    [InlineData("3/10/2004 6:05:07\u202FPM|3/25/2004 12:00:00 AM", "2004-03-10T18:05:07")]
    [InlineData("2004-03-10T18:05:07.25|2004-03-25 01:00", "2004-03-10T18:05:07.25")]
    [InlineData("2004-03-10T00:30:00+02:00|2004-03-25T00:00:00Z", "2004-03-09T22:30:00Z")]
    [InlineData("2004-03|2004-04", "2004-03-01")]
    [InlineData("9999-12-31|0001-01-01", "9999-12-31")]
    public void Dates_are_read_as_people_write_them(string cells, string first)
    {
        var column = Read(cells);
        Assert.Equal((ColumnType.Date, first), (column.Type, column.Format.ToText(column.Values[0])));
    }

    [Theory]
    [InlineData("x", "02116|10001|02116", ColumnType.Nominal)]
    [InlineData("x", "true|false|true", ColumnType.Nominal)]
    [InlineData("x", "a|b|c|d|e|f|g|h", ColumnType.Identifier)]
    [InlineData("x", "S|M|L", ColumnType.Nominal)]
    [InlineData("Name", "Ann|Bo", ColumnType.Identifier)]
    [InlineData("x", "a@b.example|c@d.example", ColumnType.Identifier)]
    [InlineData("CustomerID", "7|3|12", ColumnType.Identifier)]
    [InlineData("order_id", "7|7|12|12", ColumnType.Continuous)]
    [InlineData("paid", "7|3|12", ColumnType.Continuous)]
    [InlineData("x", "192.168.100.200|192.168.100.200", ColumnType.Nominal)]
    [InlineData("x", "10:01|10:02|10:03|10:04|10:05|10:06|10:07|10:08", ColumnType.TimeOfDay)]
    [InlineData("x", "1.2.10|1.3.11|1.2.10", ColumnType.Nominal)]
    [InlineData("x", "3.9|3.10|3.11", ColumnType.Nominal)]
    [InlineData("x", "3.9|3.10.1|3.11.2|3.9|3.8", ColumnType.Nominal)]
    [InlineData("Version", "3.9|3.11|10.11.12", ColumnType.Nominal)]
    [InlineData("x", "3.90|3.10|3.11", ColumnType.Continuous)]
    [InlineData("x", "3.9|3.10|4.99", ColumnType.Continuous)]
    [InlineData("Version", "1|2|3", ColumnType.Continuous)]
    [InlineData("StartDate", "20040310|20040325", ColumnType.Date)]
    public void Types_are_inferred(string name, string cells, ColumnType expected) =>
        Assert.Equal(expected, Read(cells, name: name).Type);

    [Fact]
    public void The_spellings_of_missing_are_missing()
    {
        var options = new ReadOptions { MissingValues = ["-200", "Gone"] };
        Assert.Equal([1.5], Read("|NA|n/a|NaN|NULL|?|#N/A|-200|-200,0|gone|1,5", options).Present());
        Assert.Equal(["Na", "K"], Read("Na|K|NA").Levels);
    }

    [Fact]
    public void The_spellings_of_a_truth_value_are_one_level()
    {
        Assert.Equal([0, 1, 0, 1, 0], Read("TRUE|false|yes|No|True").Values);
        Assert.Equal(3, Read("N|F|T").Levels.Count);
        Assert.Equal([1, 0, 1], Read("WAHR|FALSCH|WAHR", Declare(ColumnType.BinaryAsymmetric)).Values);
        Assert.Equal([0, 0, 1], Read("well|well|ill", Declare(ColumnType.BinaryAsymmetric)).Values);
    }

    [Fact]
    public void Integers_too_long_for_a_double_stay_exact()
    {
        Assert.Equal([9007199254740993L, -9007199254740995L], Read("9007199254740993|-9007199254740995").Levels);
        Assert.Equal("123456789012345678901234567890", Read("123456789012345678901234567890|1")[0]);
    }

    [Fact]
    public void Ordinal_levels_keep_their_order()
    {
        Assert.Equal([2, 0, 1], Read("L|s|M", Declare(ColumnType.Ordinal, "S", "M", "L")).Values);
        Assert.Equal([2L, 10L], Read("10|2|10", Declare(ColumnType.Ordinal)).Levels);
    }

    [Theory]
    [InlineData("1,234|5,678", "AmbiguousNumber", "'1,234' in row 1", "-Culture")]
    [InlineData("1.234|5.678", "AmbiguousNumber", "'1.234' in row 1", "-Culture")]
    [InlineData("03/04/2020|05/06/2020", "AmbiguousDate", "'03/04/2020'", "-Culture")]
    [InlineData("1,5|2.5", "MixedDecimalMarks", "'2.5' in row 2", "'1,5' in row 1")]
    [InlineData("25/03/2020|03/25/2020", "MixedDateOrders", "row 1", "row 2")]
    [InlineData("$5|€6", "MixedUnits", "'$5'", "'€6'")]
    [InlineData("1|2|oops|4", "StrayText", "'oops' in row 3", "-MissingValue")]
    [InlineData("1|2|3|4|5|6|7|8|9|10|-|-|-|-|-|-|-|-|-|-|-|-", "StrayText", "'-' in row 11", "-ColumnType")]
    [InlineData("2020-02-27|2020-02-28|2020-02-30", "StrayText", "'2020-02-30' in row 3", "dates")]
    [InlineData("1|0.12345678x0123456", "StrayText", "'0.12345678x0123456'", "row 2")]
    [InlineData("1|-Inf", "InfiniteValue", "'-Inf' in row 2", "-MissingValue")]
    [InlineData("1|1e999", "InfiniteValue", "'1e999' in row 2", "'x'")]
    public void What_cannot_be_read_safely_is_named(string cells, string id, string one, string another) =>
        AssertError(id, () => Read(cells), one, another);

    [Fact]
    public void Excels_serial_numbers_are_dates_when_declared()
    {
        var column = Read("45361|45361,75|2958465", Declare(ColumnType.Date));
        Assert.Equal(
            [new DateTime(2024, 3, 10), new DateTime(2024, 3, 10, 18, 0, 0), new DateTime(9999, 12, 31)],
            column.Values.Select(column.Format.ToValue));
        AssertError("ValueDoesNotFitType", () => Read("2023|2024", Declare(ColumnType.Date)), "'2023'");
    }

    [Fact]
    public void A_row_of_totals_under_dates_is_left_out() =>
        Assert.Equal([1, 2], Csv("a,b\n2024-03-10,1\n2024-03-11,2\nGrand Total,3\n").Columns[1].Values);

    [Fact]
    public void A_declared_type_must_fit()
    {
        AssertError("ValueDoesNotFitType", () => Read("1|b", Declare(ColumnType.Continuous)), "'b' in row 2");
        AssertError("UnknownLevel", () => Read("S|XL", Declare(ColumnType.Ordinal, "S", "M")), "'XL' in row 2");
        AssertError("OrdinalLevelsNeeded", () => Read("S|M", Declare(ColumnType.Ordinal)), "-ColumnType");
        AssertError("NotTwoValued", () => Read("0|1|2", Declare(ColumnType.BinaryAsymmetric)), "3 values");
    }

    [Fact]
    public void The_culture_or_the_rest_of_the_file_settles_what_a_column_leaves_open()
    {
        Assert.Equal(1.234, Read("1,234", new() { Culture = new("de-DE") }).Values[0]);
        Assert.Equal(1234, Read("1,234", new() { Culture = new("en-US") }).Values[0]);
        Assert.Equal(new DateTime(2020, 4, 3), Read("03/04/2020", new() { Culture = new("en-GB") })[0]);
        Assert.Equal(1234, Csv("a;b\n1.234;0,5\n", new() { Include = ["a"] }).Columns[0].Values[0]);
        Assert.Equal(1.234, Csv("a,b\n1.234,x\n").Columns[0].Values[0]);
        Assert.Equal(new DateTime(2020, 3, 4), Csv("a,b\n03/04/2020,12/31/2020\n").Columns[0][0]);
    }

    [Fact]
    public void The_profile_counts_and_averages()
    {
        var profile = ColumnProfile.Of(Csv("a,b\n1,x\nNA,y\n4,x\n1,x\n"), new())[0];
        Assert.Equal((3, 1, 2), (profile.Count, profile.Missing, profile.Distinct));
        Assert.Equal((1L, 4L, 2.0), (profile.Minimum, profile.Maximum, profile.Mean));
    }

    [Fact]
    public void The_profile_counts_distinct_values_as_a_set_does()
    {
        var cell = Gen.OneOf(
            Gen.Int[-50, 50].Select(level => level / 4.0), Gen.Double[-1e6, 1e6], Gen.OneOf(double.NaN, -0.0));
        cell.Array[1, 3000].Check(values =>
        {
            // On one thread, the second column is counted in the table that the first has filled.
            var profiles = ColumnProfile.Of(Numbers(values, values), new(threads: 1));
            int expected = values.Where(double.IsFinite).ToHashSet().Count;
            Assert.Equal([expected, expected], profiles.Select(profile => profile.Distinct));
        });
    }

    private static ReadOptions Declare(ColumnType type, params string[] levels) =>
        new() { Types = [("x", new(type, levels.Length > 0 ? levels : null))] };

    private static Column Read(string cells, ReadOptions options = null, string name = "x") =>
        Csv($"{name};other\n" + string.Concat(cells.Split('|').Select(cell => $"{cell};z\n")), options).Columns[0];
}
