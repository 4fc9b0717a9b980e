using static System.FormattableString;

namespace Simulation.Benchmarks;

/// <summary>A made-up schema of many small tables, each with links to up to two earlier ones.</summary>
public static class ManyTables
{
    private static readonly string[] States = ["new", "open", "held", "closed"];

    public static void Write(string folder, int tableCount, int rowCount)
    {
        var random = new Random(1);
        Directory.CreateDirectory(folder);
        for (int table = 0; table < tableCount; table++)
        {
            int[] parents = table == 0 ? [] : [.. new[] { random.Next(table), random.Next(table) }.Distinct()];
            string links = string.Concat(parents.Select(parent => $",{NameOf(parent)}_id"));
            var rows = Enumerable.Range(1, rowCount).Select(id => Row(id, parents.Length, rowCount, random));
            string header = $"id{links},created,state,quantity,price,amount";
            File.WriteAllLines(Path.Combine(folder, $"{NameOf(table)}.csv"), rows.Prepend(header));
        }
    }

    private static string NameOf(int table) => $"doc{(char)('a' + (table / 26))}{(char)('a' + (table % 26))}x";

    private static string Row(int id, int linkCount, int rowCount, Random random)
    {
        string links = string.Concat(Enumerable.Range(0, linkCount).Select(_ => $",{random.Next(1, rowCount + 1)}"));
        var created = new DateTime(2020, 1, 1).AddDays(random.Next(1500));
        var (state, quantity) = (random.Next(States.Length), random.Next(1, 20));
        decimal price = random.Next(100, 2000 * (state + 1)) / 100m;
        return Invariant($"{id}{links},{created:yyyy-MM-dd},{States[state]},{quantity},{price},{quantity * price}");
    }
}
