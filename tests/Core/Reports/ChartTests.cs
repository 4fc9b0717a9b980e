using CsCheck;
using Simulation.Reports.Charts;
using Simulation.Tables;

namespace Simulation.Tests.Reports;

public class ChartTests
{
    [Theory]
    [InlineData("2019-03-17", "2022-08-01", "2020|2021|2022")]
    [InlineData("2024-01-20", "2024-11-05", "Apr 2024|Jul 2024|Oct 2024")]
    [InlineData("2024-03-05", "2024-03-29", "2024-03-11|2024-03-18|2024-03-25")]
    [InlineData("2024-03-05 08:10", "2024-03-05 19:00", "03-05 09:00|03-05 12:00|03-05 15:00|03-05 18:00")]
    [InlineData("2019-03-17", "9999-12-31", "5000")]
    public void Dates_get_the_ticks_of_a_calendar(string first, string last, string labels)
    {
        var dates = TestData.Csv($"When\n{first}\n{last}\n").Columns[0];
        var ticks = TimeAxis.Ticks(dates.Format, dates.Values[0], dates.Values[1], mostTicks: 4);
        Assert.Equal(labels.Split('|'), ticks.Select(tick => tick.Label));
    }

    [Fact]
    public void Times_of_day_get_the_ticks_of_a_clock()
    {
        var times = TestData.Csv("Start\n08:47\n16:10\n").Columns[0];
        Assert.Equal(ColumnType.TimeOfDay, times.Type);
        var ticks = TimeAxis.Ticks(times.Format, times.Values[0], times.Values[1], mostTicks: 4);
        Assert.Equal(["10:00", "12:00", "14:00", "16:00"], ticks.Select(tick => tick.Label));
    }

    [Fact]
    public void Cut_labels_show_where_the_names_differ() => Assert.Equal(
        ["Custom…(2023)", "Custom…(2024)", "short"],
        Labels.Cut(["Customer satisfaction score (2023)", "Customer satisfaction score (2024)", "short"], 18));

    [Fact]
    public void Different_names_never_share_a_label() =>
        Gen.String[Gen.Char["ab"], 0, 12].Select(middle => $"measurement {middle} of the sample").Array[1, 12].Check(
            names => Assert.Equal(names.Distinct().Count(), Labels.Cut([.. names.Distinct()], 14).Distinct().Count()));
}
