using System.Globalization;
using Simulation.Inference;
using Simulation.Tables;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Tables;

public class CultureTests
{
    private static readonly DateTime[] Stamps =
        [new(2020, 3, 25, 18, 5, 7), new(2021, 11, 2, 0, 30, 0), new(1999, 5, 21, 12, 0, 1)];

    // Each table is a column of values that Export-Csv would write with ToString.
    public static TheoryData<string, IFormattable[]> Columns => new()
    {
        { "stamps", [.. Stamps] },
        { "days in an open order", [new DateTime(2020, 3, 4), new DateTime(2020, 5, 6), new DateTime(2021, 1, 2)] },
        { "offsets", [.. Stamps.Select(stamp => new DateTimeOffset(stamp, TimeSpan.FromHours(-5)))] },
        { "fractions", [-1234.5, 1.234, -1.5e-9, 2.5e21, double.NaN] },
        { "integers", [-5L, 1234567L, 0L] },
    };

    [Theory]
    [MemberData(nameof(Columns), DisableDiscoveryEnumeration = true)]
    public void What_Export_Csv_writes_under_a_culture_is_read_back_under_it(string kind, IFormattable[] values)
    {
        var failures = new List<string>();
        var cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures).Append(new("zh-TW")).Append(new("zh-CN"));
        foreach (var culture in cultures.Where(culture => values.All(value => ReadsBack(value, culture))))
        {
            string text = "x\n" + string.Concat(values.Select(value => $"\"{value.ToString(null, culture)}\"\n"));
            var expected = values.Select(value => value is double.NaN ? null : value);
            var failure = Record.Exception(() =>
            {
                Assert.Equal(expected, ValuesOf(Csv(text, new() { Culture = culture })));
                Assert.Equal(expected, ValuesOf(Under(culture, () => Csv(text))));
            });
            if (failure is not null)
            {
                failures.Add($"{culture.Name} {values[0].ToString(null, culture)}: {failure.Message}");
            }
        }

        Assert.True(failures.Count == 0,
            $"{failures.Count} cultures fail on {kind}: {string.Join('\n', failures.Take(9))}");
    }

    [Theory]
    [InlineData("th-TH", "25/3/2020 18:05:07")]
    [InlineData("fa-IR", "2020/3/25 18:05:07")]
    [InlineData("ar-SA", "2020-03-25T18:05:07")]
    [InlineData("en-US", "2020-03-25 오후 6:05:07")]
    [InlineData("en-US", "25. 3. 2020. 18:05:07")]
    [InlineData("en-US", "25/03/2020 6:05:07 p. m.")]
    [InlineData("en-US", "25/Mar/2020:18:05:07")]
    public void A_file_from_elsewhere_keeps_its_Gregorian_date(string current, string cell) =>
        Assert.Equal(Stamps[0], Under(new(current), () => Csv($"x\n{cell}\n")).Columns[0][0]);

    [Theory]
    [InlineData("en-UK", "en-GB")]
    [InlineData("german", "de-DE")]
    [InlineData("fr-FX", "fr-FR")]
    [InlineData("zh-CN", null)]
    [InlineData("de", null)]
    [InlineData("", null)]
    public void A_mistyped_culture_gets_the_nearest_name(string name, string? nearest)
    {
        var heard = new Heard();
        CultureNames.WarnIfUnknown(new(name), "Culture", heard.Context);
        Assert.Equal(nearest, heard.Warnings.SingleOrDefault()?.Split("Did you mean ")[1].TrimEnd('?'));
    }

    private static bool ReadsBack(IFormattable value, CultureInfo culture)
    {
        string text = value.ToString(null, culture);
        return value switch
        {
            DateTime date => DateTime.TryParse(text, culture, out var read) && read == date,
            DateTimeOffset date => DateTimeOffset.TryParse(text, culture, out var read) && read == date,
            _ => double.TryParse(text, culture, out _),
        };
    }

    private static IEnumerable<object?> ValuesOf(Table table) =>
        table.Columns[0].Values.Select(table.Columns[0].Format.ToValue);

    private static Table Under(CultureInfo culture, Func<Table> read)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return read();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
