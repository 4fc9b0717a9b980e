using System.Globalization;
using System.Text.RegularExpressions;
using Simulation.Databases;
using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Tests.Links;

/// <summary>
/// Fills a schema with seeded rows and reads them as CSV, so that nothing is declared and the true links are known.
/// </summary>
/// <remarks>
/// A table is "Name rows: column column ...", and an indented line continues it. A column is name=kind, or
/// name>Parent.key for a link; a+b>Parent.x+y has two columns. After a link, ? leaves a third of it empty, 0 writes
/// zero there, ! makes it one-to-one, and ~ says that it may be doubtful. "unique:a+b" drops the rows that repeat.
/// </remarks>
internal sealed partial class MadeUpDatabase
{
    private static readonly string[] FirstNames =
        "Anna Peter Maria James Linda Robert Susan David Karen Thomas Laura Daniel Helen Mark Emma Paul".Split(' ');

    private static readonly string[] LastNames =
        "Smith Jones Taylor Wilson Davies Evans Walker Wright Roberts Hughes Clarke Harris Lewis Turner".Split(' ');

    private static readonly string[] Words =
        "fresh large plain spare mixed light basic extra dried round steel paper fruit cable glass board".Split(' ');

    private readonly Dictionary<string, Dictionary<string, string[]>> cells = [];
    private readonly Random random;

    public MadeUpDatabase(string schema, int seed = 1)
    {
        random = new(seed);
        foreach (string line in Regex.Split(schema.Trim(), @"\n(?=\S)"))
        {
            string[] words = line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);
            cells[words[0]] = [];
            int rows = int.Parse(words[1].TrimEnd(':'), CultureInfo.InvariantCulture);
            Array.ForEach(words[2..], column => AddColumn(words[0], rows, column));
        }

        Tables = [.. cells.Select(table => Read(table.Key, ToCsv(table.Value)))];
    }

    public DatabaseTable[] Tables { get; }

    /// <summary>The texts of the links that must be found.</summary>
    public List<string> Links { get; } = [];

    /// <summary>The texts of the links whose names say so little that they may be doubtful.</summary>
    public List<string> ObscureLinks { get; } = [];

    /// <summary>A table from CSV text, in which | also ends a line. It may have only its header.</summary>
    public static DatabaseTable Read(string name, string csv)
    {
        csv = csv.Replace('|', '\n').TrimEnd('\n');
        Column Empty(string column) => new(column, ColumnType.Nominal, [], new LevelFormat([]));
        return new(name, csv.Contains('\n') ? TestData.Csv(csv) : new([.. csv.Split(',').Select(Empty)]));
    }

    public LinkedDatabase Find(LinkOptions options = null, WorkContext context = null) =>
        LinkFinder.Find(Tables, options ?? new(), context ?? new());

    private static string ToCsv(Dictionary<string, string[]> columns)
    {
        var rows = Enumerable.Range(0, columns.Values.First().Length)
            .Select(row => string.Join(',', columns.Values.Select(column => column[row])));
        return string.Join('\n', rows.Prepend(string.Join(',', columns.Keys)));
    }

    private static string Letters(int number, int length) => string.Concat(
        Enumerable.Range(0, length).Select(place => (char)('A' + (number / (int)Math.Pow(26, place) % 26))));

    [GeneratedRegex(@"^(?<columns>[^>]+)>(?<parent>.+)\.(?<key>.+?)(?<marks>[?0!~]*)$")]
    private static partial Regex LinkPattern();

    private void AddColumn(string name, int rows, string column)
    {
        var table = cells[name];
        if (column.Split(':') is ["unique", var key])
        {
            int[] kept = [.. Enumerable.Range(0, rows)
                .DistinctBy(row => string.Join(',', key.Split('+').Select(part => table[part][row])))];
            cells[name] = table.ToDictionary(own => own.Key, own => Array.ConvertAll(kept, row => own.Value[row]));
        }
        else if (LinkPattern().Match(column) is { Success: true } link)
        {
            AddLink(name, rows, link.Groups);
        }
        else
        {
            string[] parts = column.Split('=');
            var seen = new Dictionary<string, int>();
            table[parts[0]] = [.. Enumerable.Range(0, rows).Select(row => Cell(parts[1].Split(':'), row, table, seen))];
        }
    }

    private void AddLink(string name, int rows, GroupCollection link)
    {
        var (parent, marks) = (link["parent"].Value, link["marks"].Value);
        var (columns, key) = (link["columns"].Value.Split('+'), link["key"].Value.Split('+'));
        int[] shuffled = [.. Enumerable.Range(0, cells[parent][key[0]].Length)];
        random.Shuffle(shuffled);
        int ParentOf(int row) =>
            marks.AsSpan().ContainsAny('?', '0') && random.Next(3) == 0 ? -1
            : parent == name ? (row == 0 ? -1 : random.Next((row + 2) / 3))
            : shuffled[marks.Contains('!') ? row : random.Next(shuffled.Length)];
        int[] parents = [.. Enumerable.Range(0, rows).Select(ParentOf)];
        foreach (var (column, part) in columns.Zip(key))
        {
            string none = marks.Contains('0') ? "0" : "";
            cells[name][column] = Array.ConvertAll(parents, row => row < 0 ? none : cells[parent][part][row]);
        }

        static string Side(string table, string[] names) => string.Join(", ", names.Select(own => $"{table}.{own}"));
        (marks.Contains('~') ? ObscureLinks : Links).Add($"{Side(name, columns)} -> {Side(parent, key)}");
    }

    private string Cell(string[] kind, int row, Dictionary<string, string[]> table, Dictionary<string, int> seen)
    {
        int Size() => int.Parse(kind[1], CultureInfo.InvariantCulture);
        string Any(string[] words) => words[random.Next(words.Length)];
        string first = FirstNames[row % FirstNames.Length];
        string last = LastNames[((row / FirstNames.Length) + row) % LastNames.Length];
        string suffix = row < 100 ? "" : $"{row}";
        object value = kind[0] switch
        {
            "id" => row + (kind.Length > 1 ? Size() : 1),
            "int" => random.Next(1, Size() + 1),
            "year" => 2000 + random.Next(Size()),
            "line" => seen[table[kind[1]][row]] = seen.GetValueOrDefault(table[kind[1]][row]) + 1,
            "code" => Letters((row * 7919) + 12_345 + table.Count + cells.Count * 101, Size()),
            "anycode" => Letters(random.Next(Size()) * 37, 3),
            "prefixed" => $"{kind[1]}{row + 1:000}",
            "guid" => new Guid([.. Enumerable.Range(0, 16).Select(_ => (byte)random.Next(256))]),
            "money" => random.Next(100, 99_999) / 100m,
            "date" => $"{new DateTime(2020, 1, 1).AddDays(random.Next(1500)):yyyy-MM-dd}",
            "label" => $"{Any(Words)} {Any(Words)} {Letters(row, 2)}",
            "word" => Any(Words[..Size()]),
            "name" => $"{first} {last}",
            "first" => first,
            "last" => last,
            "login" => $"{first}.{last}{suffix}".ToLowerInvariant(),
            "mail" => $"{first}.{last}{suffix}@example.org".ToLowerInvariant(),
            "firm" => $"{last} {Any(Words)} {Letters(row, 2)} Ltd",
            _ => throw new ArgumentException($"There is no kind {kind[0]}.", nameof(kind)),
        };
        return Convert.ToString(value, CultureInfo.InvariantCulture);
    }
}
