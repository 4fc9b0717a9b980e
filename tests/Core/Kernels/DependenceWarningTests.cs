using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Kernels;

public class DependenceWarningTests
{
    private const int Rows = 300;

    private static readonly ReadOptions OnlyX = new() { Include = ["x"], RemembersLeftOut = true };
    private static readonly double[][] Noise = NormalColumns(Rows, 2, seed: 1);

    [Theory]
    [InlineData("PatientId", "{0}", "-Entity PatientId")]
    [InlineData("subject", "{0}", "-Entity subject")]
    [InlineData("Wine taster", "T{0:000}", "-Entity 'Wine taster'")]
    [InlineData("Dose", "{0}", null)]
    [InlineData("Occupation", "kind {0}", null)]
    [InlineData("Product", "P{0:00}", null)]
    public void Alike_rows_of_a_key_are_told_from_those_of_a_category(string name, string form, string? advice)
    {
        string Line(int row) => $"{string.Format(null, form, row % 30)},{Text(Noise[0][row % 30] + Noise[1][row])}";
        AssertAdvice(advice, Read($"{name},x", Line, OnlyX));
    }

    [Theory]
    [InlineData("PatientId", "To be safe, give -Entity PatientId")]
    [InlineData("ProductId", null)]
    public void A_key_with_a_record_gets_a_milder_warning(string name, string? advice)
    {
        string Line(int row) => $"{row % 30},{Day(row % 30)},{Text(Noise[0][row])}";
        AssertAdvice(advice, Read($"{name},Since,x", Line, OnlyX));
    }

    // Each wave lists every entity once, so no key repeats in the first 10,000 rows.
    [Theory]
    [InlineData("PatientId", 3, "Give -Entity PatientId to resample the 12,000 entities")]
    [InlineData("Taster", 3, "Give -Entity Taster to resample the 12,000 entities")]
    [InlineData("PatientId", 0, "To be safe, give -Entity PatientId")]
    [InlineData("Taster", 0, null)]
    public void A_panel_of_many_entities_is_seen_though_it_is_sorted_by_wave(string name, int likeness, string? advice)
    {
        const int Entities = 12_000, Waves = 2;
        double[][] noise = NormalColumns(Entities * Waves, 2, seed: 2);
        string Line(int row, int entity) =>
            $"T{entity:00000},{entity * 37 % 101},{Text((likeness * noise[0][entity]) + noise[1][row])}";
        var lines = Enumerable.Range(0, Entities * Waves).Select(row => Line(row, row % Entities));
        AssertAdvice(advice, Csv(string.Join('\n', lines.Prepend($"{name},Height,x")), OnlyX));
    }

    [Fact]
    public void Independent_rows_give_no_warning_whatever_their_key_and_time() =>
        Assert.All(Enumerable.Range(0, 100), seed =>
        {
            double[] values = NormalColumns(Rows, 1, seed)[0];
            string Line(int row) => $"{row / (2 + (seed % 9))},{Day(row)},{Text(Math.Exp(2 * values[row]))}";
            AssertAdvice(null, Read("CustomerId,Date,x", Line, OnlyX));
        });

    [Fact]
    public void A_series_is_seen_in_the_order_of_its_dates_or_of_its_rows()
    {
        double[] series = DependentRowsTests.Series(Rows, 0.7, seed: 1);
        string Shuffled(int row) => $"{Day(row * 7 % Rows)},{Text(series[row * 7 % Rows])}";
        AssertAdvice("-OrderBy Taken", Read("Taken,x", Shuffled, OnlyX));
        AssertAdvice("-InOrder", Numbers(series));
    }

    [Fact]
    public void A_table_that_is_sorted_by_a_value_is_no_series()
    {
        double[] sorted = [.. Noise[0].Order()];
        AssertAdvice(null, Numbers(sorted));
        AssertAdvice(null, Numbers([.. Noise[0].Chunk(10).SelectMany(group => group.Order())]));
        string Line(int row) => $"{Text(sorted[row])},{Text(sorted[row] + (0.2 * Noise[1][row]))}";
        AssertAdvice(null, Read("y,x", Line, OnlyX));
    }

    [Theory]
    [InlineData("iris.csv")]
    [InlineData("mtcars.csv")]
    [InlineData("faithful.csv")]
    public void The_samples_give_no_warning(string name) => AssertAdvice(null, Sample(name));

    [Fact]
    public void A_column_that_is_left_out_may_be_unreadable()
    {
        string Line(int row) => $"{(row == 9 ? "soon" : "03/04/2020")},{Text(Noise[0][row])}";
        AssertAdvice(null, Read("Date,x", Line, OnlyX));
    }

    private static string Text(double value) => Wording.Number(value, "F6");

    private static string Day(int day) => new DateOnly(2024, 1, 1).AddDays(day).ToString("O", null);

    private static Table Read(string header, Func<int, string> line, ReadOptions options) =>
        Csv(string.Join('\n', Enumerable.Range(0, Rows).Select(line).Prepend(header)), options);

    private static void AssertAdvice(string? expected, Table table)
    {
        var heard = new Heard();
        var context = new WorkContext(1, heard);
        var statistic = NamedStatistics.Create(table, new(StatisticName.Mean), context);
        DependenceWarning.Give(table, new(table, null, context), statistic, new(), context);
        if (expected is null)
        {
            Assert.Empty(heard.Warnings);
        }
        else
        {
            Assert.Contains(expected, Assert.Single(heard.Warnings), StringComparison.Ordinal);
        }
    }
}
