using System.Globalization;
using MathNet.Numerics.Distributions;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>Seeded tables whose rules are known, because they were made by them. They go through the reader.</summary>
internal static class MadeUpTables
{
    private static readonly DateTime Monday = new(2024, 1, 1);

    public static Table Of(string header, int rowCount, int seed, Func<Random, int, object?[]> makeRow)
    {
        var random = new Random(seed);
        var lines = Enumerable.Range(0, rowCount).Select(row => string.Join(',', makeRow(random, row).Select(Text)));
        return TestData.Csv(string.Join('\n', lines.Prepend(header)));
    }

    public static Table Trips(int rowCount = 600, int seed = 1) =>
        Of("Pickup,Dropoff,Miles,Fare,Tip,Tolls,Total,Payment,Zone,Borough", rowCount, seed, (random, _) =>
        {
            var pickup = Monday.AddSeconds(random.Next(30 * 86_400));
            decimal miles = Amount(LogNormal.Sample(random, 0.6, 0.7));
            var dropoff = pickup.AddSeconds(Math.Round(60 + ((double)miles * LogNormal.Sample(random, 5.3, 0.3))));
            decimal fare = Math.Round((miles * 4) + 5 + random.Next(4)) / 2;
            bool isCash = random.Next(3) == 0;
            decimal tip = isCash ? 0 : Amount((double)fare * (0.1 + (random.NextDouble() / 5)));
            decimal tolls = random.Next(25) == 0 ? 5.76m : 0;
            int zone = random.Next(30);
            return
            [
                pickup, dropoff, miles, fare, tip, tolls, fare + tip + tolls + 0.8m, isCash ? "cash" : "card",
                100 + (zone * zone), $"B{zone * 7 % 5}",
            ];
        });

    public static Table Orders(int rowCount = 600, int seed = 2) =>
        Of("Ordered,Shipped,Delivered,Status,Qty,Unit price,Discount,Sales,Paid", rowCount, seed, (random, _) =>
        {
            int ordered = random.Next(400), shipped = ordered + random.Next(5), stage = random.Next(8);
            int quantity = random.Next(1, 12);
            decimal price = random.Next(3, 90) + 0.99m, discount = random.Next(4) * 0.05m;
            decimal sales = Math.Round(quantity * price * (1 - discount), 2, MidpointRounding.AwayFromZero);
            decimal[] payments = [0, sales, sales, Amount((double)sales * random.NextDouble())];
            string[] stages = ["open", "shipped", "delivered"];
            return
            [
                WorkingDay(ordered), stage > 0 ? WorkingDay(shipped) : null,
                stage > 1 ? WorkingDay(shipped).AddDays(random.Next(1, 6)) : null, stages[Math.Min(stage, 2)],
                quantity, price, discount, sales, payments[random.Next(4)],
            ];
        });

    public static Table Shifts(int rowCount = 400, int seed = 3) =>
        Of("In,Out,Break,Hours,Employee,Rate,Gross", rowCount, seed, (random, _) =>
        {
            var start = new TimeOnly(6, 0).AddHours((8 * random.Next(3)) + (random.Next(3) / 2.0));
            int minutes = 360 + (15 * random.Next(13)), rest = 15 * random.Next(4), employee = random.Next(20);
            decimal hours = (minutes - rest) / 60m, rate = 14 + (employee * 37 % 101 / 7m);
            rate = Math.Round(rate, 2);
            return [start, start.AddMinutes(minutes), rest, hours, $"E{employee}", rate, Math.Round(hours * rate, 2)];
        });

    public static Table Readings(int rowCount = 600, int seed = 4) =>
        Of("Time,Least,Celsius,Most,Fahrenheit,Humidity", rowCount, seed, (random, row) =>
        {
            double celsius = 5 + (20.0 * row / rowCount) + Normal.Sample(random, 0, 1);
            double least = celsius - Gamma.Sample(random, 2, 2), most = celsius + Gamma.Sample(random, 2, 2);
            double humidity = random.Next(25) == 0 ? -999 : Math.Round(Normal.Sample(random, 60, 8), 1);
            return
            [
                Monday.AddMinutes(5 * row), Math.Round(least, 1), Math.Round(celsius, 1), Math.Round(most, 1),
                Math.Round((celsius * 1.8) + 32, 1), humidity,
            ];
        });

    public static Table Tickets(int rowCount = 600, int seed = 5) =>
        Of("Opened,Closed,Priority", rowCount, seed, (random, _) =>
        {
            int day = random.Next(300), priority = random.Next(1, 4);
            DateTime During(int workingDay) => WorkingDay(workingDay).AddMinutes(random.Next(8 * 60, 17 * 60));
            return [During(day), During(day + random.Next(1, 3 * priority)), priority];
        });

    /// <summary>Columns of many sorts, none of which has anything to do with another.</summary>
    public static Table Independent(int rowCount, int seed)
    {
        var chooser = new Random(-seed - 1);
        var columns = Enumerable.Range(0, chooser.Next(3, 13)).Select(_ => AnyColumn(chooser)).ToList();
        string header = string.Join(',', columns.Select((_, c) => $"c{c}"));
        return Of(header, rowCount, seed, (random, _) => [.. columns.Select(column => column(random))]);
    }

    /// <summary>The same table with other cells in one column.</summary>
    public static Table With(this Table table, string name, Func<double, int, double> change) => new(
    [
        .. table.Columns.Select(column => column.Name == name
            ? new Column(name, column.Type, [.. column.Values.Select(change)], column.Format)
            : column),
    ]);

    public static double[] Cells(this Table table, string name) => table.Find(name, "Test").Values;

    private static Func<Random, object?> AnyColumn(Random chooser)
    {
        double scale = Math.Pow(10, chooser.Next(4)), centre = scale * chooser.Next(6);
        int decimals = chooser.Next(4), levels = chooser.Next(2, 15), days = chooser.Next(20, 2000);
        Func<Random, object?>[] sorts =
        [
            random => Math.Round(Normal.Sample(random, centre, scale), decimals),
            random => Math.Round(LogNormal.Sample(random, Math.Log(scale), 1), decimals),
            random => Math.Round(centre + (scale * random.NextDouble()), decimals),
            random => Normal.Sample(random, centre, scale),
            random => Poisson.Sample(random, levels),
            random => random.Next(days),
            random => random.Next(levels) == 0 ? 1 : 0,
            random => $"level {random.Next(levels)}",
            random => $"level {Geometric.Sample(random, 0.5)}",
            random => Monday.AddDays(random.Next(days)),
            random => Monday.AddSeconds(random.Next(days * 86_400)),
            random => TimeOnly.MinValue.AddMinutes(random.Next(1440)),
        ];
        var sort = sorts[chooser.Next(sorts.Length)];
        double missingShare = chooser.Next(4) == 0 ? chooser.NextDouble() / 2 : 0;
        return random => random.NextDouble() < missingShare ? null : sort(random);
    }

    private static DateTime WorkingDay(int number) => Monday.AddDays((number / 5 * 7) + (number % 5));

    private static decimal Amount(double value) => Math.Round((decimal)value, 2);

    private static string? Text(object? cell) => cell switch
    {
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        TimeOnly time => time.ToString("HH:mm", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
