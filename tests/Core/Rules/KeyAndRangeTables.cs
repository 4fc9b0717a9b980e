using MathNet.Numerics.Distributions;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>Seeded tables with keys of several columns, dates in parts, ranges, remainders and scales.</summary>
internal static class KeyAndRangeTables
{
    public static readonly decimal[] Fees = [0.8m, 1.3m, 3.3m];

    private static readonly DateTime Start = new(2022, 1, 1);

    public static int KmBetween(int from, int to) => 100 + (((from * 37) + (to * 101) + (from * to * 13)) % 900);

    public static string GradeOf(double score) => score >= 90 ? "A" : score >= 80 ? "B" : score >= 70 ? "C" : "F";

    /// <summary>
    /// Products are numbered as they are launched. Every third is a premium one, which weighs 40 to 50, not 10 to 20.
    /// </summary>
    public static Table Launches() => MadeUpTables.Of("ProductId,Line,Week,Weight", 900, 1, (random, _) =>
    {
        int product = random.Next(180);
        bool isPremium = product % 3 == 0;
        return
        [
            1000 + product, isPremium ? "premium" : "basic", Math.Round(product + (30 * random.NextDouble()), 2),
            Math.Round((isPremium ? 40 : 10) + (10 * random.NextDouble()), 2),
        ];
    });

    public static Table Routes() => MadeUpTables.Of("From,To,Km,Departs", 900, 1, (random, _) =>
    {
        int from = random.Next(6), to = random.Next(15), minute = random.Next(300, 1400);
        return [$"A{from}", $"B{to}", KmBetween(from, to), (minute / 60 * 100) + (minute % 60)];
    });

    /// <summary>Every one of 12 stores on every one of 200 days.</summary>
    public static Table Panel() => MadeUpTables.Of("Store,Date,Sales", 2400, 1, (random, row) =>
        [$"S{row % 12}", Start.AddDays(row / 12), Math.Round(Normal.Sample(random, 500 + (20 * (row % 12)), 30), 2)]);

    public static Table Bookings() => MadeUpTables.Of("Year,Month,Day,Weekday,Rate", 900, 1, (random, _) =>
    {
        var day = Start.AddDays(random.Next(1000));
        double rate = Normal.Sample(random, day.DayOfWeek == DayOfWeek.Saturday ? 120 : 80, 15);
        return [day.Year, day.Month, day.Day, day.DayOfWeek, Math.Round(rate, 2)];
    });

    public static Table Pupils() => MadeUpTables.Of("Age,Credit,Score,Grade", 1200, 1, (random, _) =>
    {
        int age = random.Next(10, 60);
        double score = random.Next(5500, 10_000) / 100.0;
        return [age, age < 18 || random.Next(3) == 0 ? 0 : random.Next(100, 9000), score, GradeOf(score)];
    });

    public static Table Fares() => MadeUpTables.Of("Fare,Tip,Total", 600, 1, (random, _) =>
    {
        decimal fare = random.Next(300, 4000) / 100m, tip = random.Next(600) / 100m;
        return [fare, tip, fare + tip + Fees[random.Next(3)]];
    });

    /// <summary>The ranges overlap, so only the test tells how many decimals a result has.</summary>
    public static Table Results() => MadeUpTables.Of("Test,Result", 600, 1, (random, row) => row % 2 == 0
        ? ["whole", random.Next(20, 400)]
        : ["fine", random.Next(1000, 9000) / 100.0]);

    public static Table Stock() => MadeUpTables.Of("Code,Item,Qty", 600, 1, (random, _) =>
    {
        int code = random.Next(700);
        return [$"K{code:D4}", $"item {code * 3}", random.Next(1, 9)];
    });
}
