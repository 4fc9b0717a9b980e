using System.Globalization;
using Simulation.DatabaseQuality;
using Simulation.Databases;
using Simulation.Linked;
using Simulation.Sampling;

namespace Simulation.Tests.DatabaseQuality;

/// <summary>
/// A shop whose rows a test can spoil. Two seeds give two shops of one kind, with other people in them, so each is a
/// perfect simulation of the other.
/// </summary>
internal sealed class MadeUpShop
{
    public const int Customers = 200;

    private static readonly string[] Genres = ["Rock", "Jazz", "Folk", "Blues"];

    private readonly RandomStream random;

    public MadeUpShop(int seed)
    {
        random = new(seed, "shop");
        Tables["Genres"] = [["GenreId", "Name"], .. Genres.Select((name, i) => Row(i + 1, name))];
        Tables["Customers"] = [["CustomerId", "FirstName", "LastName", "Email", "Segment", "Income", "Joined"]];
        Tables["Orders"] = [["OrderId", "CustomerId", "Email", "Channel", "Placed", "Fee", "Total"]];
        Tables["OrderLines"] = [["OrderId", "Line", "GenreId", "Amount"]];
        for (int customer = 1; customer <= Customers; customer++)
        {
            var (first, last, segment) = (Name(), Name(), random.NextIndex(2));
            var (income, joined) = (random.NextUniform(), new DateOnly(2020, 1, 1).AddDays(random.NextIndex(900)));
            string mail = $"{first}.{last}@shop.test".ToLowerInvariant();
            this["Customers"].Add(
                Row(customer, first, last, mail, segment == 0 ? "Retail" : "Trade", Math.Round(income, 5), joined));
            for (int orders = random.NextIndex(5); orders > 0; orders--)
            {
                int order = this["Orders"].Count;
                int[] cents =
                    [.. Enumerable.Range(0, 1 + random.NextIndex(3)).Select(_ => 100 + random.NextIndex(90_000))];
                this["OrderLines"].AddRange(
                    cents.Select((amount, i) => Row(order, i + 1, 1 + random.NextIndex(4), amount / 100m)));
                string channel = (segment == 0) == (random.NextUniform() < 0.9) ? "Web" : "Phone";
                double fee = Math.Round(income + (0.3 * random.NextUniform()), 5);
                var placed = joined.AddDays(random.NextIndex(200));
                this["Orders"].Add(Row(order, customer, mail, channel, placed, fee, cents.Sum() / 100m));
            }
        }
    }

    /// <summary>Each starts with its header.</summary>
    public Dictionary<string, List<string[]>> Tables { get; } = [];

    public List<string[]> this[string table] => Tables[table];

    public string[] Cells(string table, string column) =>
        [.. this[table].Skip(1).Select(row => row[Array.IndexOf(this[table][0], column)])];

    /// <param name="cell">Gets the row's number from 0, and its present cell. A new column's is empty.</param>
    public void Set(string table, string column, Func<int, string, string> cell)
    {
        if (!this[table][0].Contains(column))
        {
            Tables[table] = [.. this[table].Select((row, i) => row.Append(i == 0 ? column : "").ToArray())];
        }

        int c = Array.IndexOf(this[table][0], column);
        for (int row = 1; row < this[table].Count; row++)
        {
            this[table][row][c] = cell(row - 1, this[table][row][c]);
        }
    }

    public DatabaseComparer Compare(MadeUpShop simulated, DatabaseOptions options = null, MadeUpShop holdout = null)
    {
        using var real = AsSource();
        var tables = new DatabaseReader(new()).Read(real, [.. Tables.Keys], new());
        var sources = new ComparisonSources(simulated.AsSource(), holdout?.AsSource(), new());
        return new(sources.Read(tables, options ?? new(), new()), seed: 1, new());
    }

    private static string[] Row(params object[] cells) => Array.ConvertAll(cells, cell => cell is DateOnly date
        ? date.ToString("O", CultureInfo.InvariantCulture)
        : Convert.ToString(cell, CultureInfo.InvariantCulture));

    private TableListSource AsSource()
    {
        static string Line(string[] row) =>
            string.Join(',', row.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")) + '\n';
        return new("the shop", Tables.Select(table => new NamedTable(table.Key, (options, _) =>
            new(table.Key, TestData.Csv(string.Concat(table.Value.Select(Line)), options)))));
    }

    private string Name()
    {
        string letters = string.Concat(Enumerable.Range(0, 4).Select(_ =>
            $"{"bdfgklmnprst"[random.NextIndex(12)]}{"aeiou"[random.NextIndex(5)]}"));
        return char.ToUpperInvariant(letters[0]) + letters[1..];
    }
}
