using System.Globalization;
using Simulation.Inference;
using Simulation.Tables;
using Simulation.Tables.Saving;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Tables;

public class TimeReadingTests
{
    [Theory]
    [InlineData("08:47:25|17:00:00", ColumnType.TimeOfDay, 31645)]
    [InlineData("8:47|17:00", ColumnType.TimeOfDay, 31620)]
    [InlineData("6:05 PM|12:10 AM|12:30 PM", ColumnType.TimeOfDay, 65100)]
    [InlineData("오후 6:05|오전 12:10", ColumnType.TimeOfDay, 65100)]
    [InlineData("18.00.00|01.02.03", ColumnType.TimeOfDay, 64800)]
    [InlineData("00:00:01,250|23:59:59,999", ColumnType.TimeOfDay, 1.25)]
    [InlineData("09:00:00+02:00|10:30:00+02:00", ColumnType.TimeOfDay, 32400)]
    [InlineData("127:30:00|0:05:00", ColumnType.Duration, 459000)]
    [InlineData("24:00|08:00", ColumnType.Duration, 86400)]
    [InlineData("-1.02:03:04|00:00:00.5000000|03:00:00", ColumnType.Duration, -93784)]
    [InlineData("-1 days +23:00:00|1 days 02:03:04|0 days 00:00:01", ColumnType.Duration, -3600)]
    [InlineData("1 day, 2:03:04|2 days, 0:00:00|0:10:00|-1 day, 23:00:00", ColumnType.Duration, 93784)]
    [InlineData("1:23.456|75:00.100", ColumnType.Duration, 83.456)]
    [InlineData("59:30|1:02:10", ColumnType.Duration, 3570)]
    [InlineData("PT1H30M|P1DT2.5S", ColumnType.Duration, 5400)]
    [InlineData("1h 30m|45s|2d 1h", ColumnType.Duration, 5400)]
    public void Times_are_quantities_and_are_written_as_they_came(string cells, ColumnType type, double firstSeconds)
    {
        var column = Read(cells);
        Assert.Equal(type, column.Type);
        Assert.Equal(firstSeconds, column.Values[0] * 86400, 1e-6);
        Assert.Equal(cells.Split('|'), column.Values.Select(Reloaded(column.Format).ToValue));
    }

    [Theory]
    [InlineData("Length", "01:27:37|00:22:57", ColumnType.Duration)]
    [InlineData("x", "1.10.12|2.11.30|1.10.12", ColumnType.Nominal)]
    [InlineData("x", "5m|10m|5m", ColumnType.Nominal)]
    [InlineData("x", "3:2|1:0|3:2", ColumnType.Nominal)]
    [InlineData("x", "20240310|20240325", ColumnType.Date)]
    [InlineData("DateKey", "20240310|20240311", ColumnType.Date)]
    [InlineData("Id", "20240310|20240411", ColumnType.Date)]
    [InlineData("Id", "20240101|20240102|20240103", ColumnType.Identifier)]
    [InlineData("x", "20240310|20241340", ColumnType.Continuous)]
    [InlineData("x", "202401|202402|202403|202404|202405|202406", ColumnType.Continuous)]
    [InlineData("x", "10000101|30001231", ColumnType.Continuous)]
    public void What_only_looks_like_time_is_told_apart(string name, string cells, ColumnType expected) =>
        Assert.Equal(expected, Read(cells, name).Type);

    [Theory]
    [InlineData("20240310|20231201|99991231|00010101", "2024-03-10")]
    [InlineData("202310|202311|202312|202401|202402|202403", "2023-10-01")]
    [InlineData("202403101805|202403110000", "2024-03-10 18:05")]
    [InlineData("20240310180507|20240311000000", "2024-03-10 18:05:07")]
    [InlineData("20240310180507250|20240311000000000", "2024-03-10 18:05:07.25")]
    [InlineData("20240310T180507Z|20240311T000000Z", "2024-03-10 18:05:07")]
    [InlineData("20240310_1805|20240311_0000", "2024-03-10 18:05")]
    [InlineData("20240310180507.0Z|20240311000000.0Z", "2024-03-10 18:05:07")]
    [InlineData("20240310T180507+0100|20240711T000000+0200", "2024-03-10 18:05:07")]
    public void Compact_dates_are_dates_and_are_written_as_they_came(string cells, string first)
    {
        var column = Read(cells);
        Assert.Equal(Days.Of(DateTime.Parse(first, CultureInfo.InvariantCulture)), column.Values[0]);
        Assert.Equal(cells.Split('|'), column.Values.Select(Reloaded(column.Format).ToText));
    }

    [Theory]
    [InlineData("20240310|00000000|20240325", "'00000000' in row 2 is read as missing")]
    [InlineData("2024-03-10T09:00+01:00|2024-03-10T09:00-05:00", "several time zones")]
    [InlineData("9:01|9:02|9:03|9:04|9:05|9:06|9:07|9:08|9:09|9:10|late", "'late' in row 11")]
    public void What_is_given_up_gets_a_warning(string cells, string fragment)
    {
        var heard = new Heard();
        Read(cells, context: heard.Context);
        Assert.Contains(fragment, Assert.Single(heard.Warnings));
    }

    // The system's time zone database is the peer. A row every 17 days leaves each change between two rows.
    [Theory]
    [InlineData("Europe/Berlin")]
    [InlineData("Europe/London")]
    [InlineData("America/Denver")]
    [InlineData("Australia/Adelaide")]
    [InlineData("Pacific/Auckland")]
    [InlineData("Asia/Kolkata")]
    public void Cells_hold_the_wall_clock_and_new_dates_get_their_zones_offset(string zoneName)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(zoneName);
        var start = new DateTime(2022, 1, 3, 9, 0, 0);
        DateTimeOffset Placed(int day) => new(start.AddDays(day), zone.GetUtcOffset(start.AddDays(day)));
        var column = Read(string.Join('|', Enumerable.Range(0, 44).Select(row => $"{Placed(17 * row):o}")));
        var format = Reloaded(column.Format);

        Assert.All(column.Values, cell => Assert.Equal(9 / 24.0, cell % 1));
        Assert.All(Enumerable.Range(0, 730), day =>
            Assert.Equal($"{Placed(day):o}", $"{format.ToValue(Days.Of(start.AddDays(day))):o}"));
    }

    [Fact]
    public void A_skipped_hour_is_never_shown_and_an_unknown_zone_follows_its_rows()
    {
        var berlin = Read("2024-03-01T09:01+01:00|2024-04-01T09:00+02:00").Format;
        Assert.Equal("2024-03-31T03:00:00+02:00", berlin.ToText(Days.Of(new(2024, 3, 31, 2, 30, 0))));

        const string Santiago = "2024-04-01T09:00:00-03:00|2024-04-10T09:00:00-04:00|2024-09-10T09:00:00-03:00";
        var column = Read(Santiago);
        Assert.Equal(Santiago.Split('|'), column.Values.Select(column.Format.ToText));
    }

    [Fact]
    public void A_time_of_day_stays_in_the_day()
    {
        var format = Read("08:01|17:00").Format;
        Assert.Equal(["23:59", "00:00", "06:00", "18:00"], new[] { 0.99999, -1e-9, 1.25, -0.25 }.Select(format.ToText));
    }

    [Fact]
    public void A_users_value_becomes_the_columns_cell()
    {
        static double? Cell(string cells, object value)
        {
            var column = Read(cells);
            return GivenValue.ToCell(column.Type, column.Format, value);
        }

        Assert.Equal(1.234, Cell("1|2", 1.234));
        Assert.Equal(1, Cell("no|yes", true));
        Assert.Equal(0.75, Cell("08:00|09:00", "6:00 PM"));
        Assert.Equal(1.5, Cell("30:00|09:00", TimeSpan.FromHours(36)));
        Assert.Equal(10, Cell("20240310|20240311", 19700111));
        Assert.Equal(10, Cell("20240310|20240311", new DateTime(1970, 1, 11)));
        Assert.Equal(0.25, Cell("2024-03-10T09:00+06:00", "1970-01-01T00:00Z"));
        Assert.Null(Cell("2024-03-10", "03/04/2024"));
        Assert.Null(Cell("a|b|a", "c"));
    }

    [Theory]
    [InlineData("6:05 PM|12:10 AM")]
    [InlineData("1 days 02:03:04.5|0 days 00:00:01")]
    [InlineData("20240310T180507+0100|20240711T000000+0200")]
    public void A_damaged_format_is_refused_or_shows_any_cell(string cells)
    {
        byte[] saved = Save(Read(cells).Format);
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] damaged = [.. saved];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(random.Next(2) == 0 ? 5 : 256);
            var failure = Record.Exception(() =>
                Array.ConvertAll([-1e300, -0.3, 0, 19813.1, 1e300], Load(damaged).ToValue));
            Assert.True(failure is null or InvalidDataException, $"Trial {trial}: {failure}");
        }
    }

    private static Column Read(string cells, string name = "x", WorkContext? context = null)
    {
        string rows = string.Concat(cells.Split('|').Select(cell => $"{cell};z\n"));
        return Csv($"{name};other\n{rows}", null, context).Columns[0];
    }

    private static CellFormat Reloaded(CellFormat format) => Load(Save(format));

    private static CellFormat Load(byte[] bytes) => new ModelReader(bytes, SavedFormats.Kinds).ReadFormat();

    private static byte[] Save(CellFormat format)
    {
        using var bytes = new MemoryStream();
        using var writer = new ModelWriter(bytes);
        format.Save(writer);
        return bytes.ToArray();
    }
}
