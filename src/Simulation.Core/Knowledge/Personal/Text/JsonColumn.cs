using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// A column of arrays or objects, taken apart so that it can be searched like columns. All the values under one path of
/// keys, such as members.phone, form one field.
/// </summary>
internal sealed partial class JsonColumn
{
    // Objects that are keyed by data would otherwise have a field for each key.
    private const int MostFields = 500;

    // Keys are fields too. No path of keys can equal these two.
    private const string PlainKeysPath = "\0";
    private const string OtherKeysPath = "\0\0";

    private readonly Dictionary<string, FieldBuilder> builders = [];
    private readonly List<JsonLeaf>[] leavesOfText;

    private JsonColumn(TextColumn column, WorkContext context)
    {
        Column = column;
        leavesOfText = Array.ConvertAll(column.Texts, text =>
        {
            context.ThrowIfStopped();
            return LeavesOf(text);
        });
        for (int row = 0; row < column.Codes.Length; row++)
        {
            if (!double.IsNaN(column.Codes[row]))
            {
                leavesOfText[(int)column.Codes[row]].ForEach(leaf => leaf.Field.Cells.Add((leaf.Level, row)));
            }
        }

        Fields = [.. builders.Values.Where(field => field.Path != PlainKeysPath).Select(field => field.Built)];
        OtherKeys = builders.GetValueOrDefault(OtherKeysPath)?.Built;
        PlainKeys = builders.GetValueOrDefault(PlainKeysPath)?.Built;
    }

    public TextColumn Column { get; }

    /// <summary>The values by path, and <see cref="OtherKeys"/>.</summary>
    public IReadOnlyList<TextColumn> Fields { get; }

    /// <summary>The keys that may be data, such as mail addresses.</summary>
    public TextColumn? OtherKeys { get; }

    /// <summary>The keys that look like the names of properties. They are never replaced.</summary>
    public TextColumn? PlainKeys { get; }

    /// <summary>Null unless some of the column's texts are JSON.</summary>
    public static JsonColumn? Of(TextColumn column, WorkContext context) =>
        column.Texts.Any(text => text.Length > 2 && IsJson(text)) ? new(column, context) : null;

    /// <summary>One of the column's texts, with a stand-in for each value. Its layout stays as it is.</summary>
    /// <param name="standIns">For each field, the stand-in of each of its texts.</param>
    public string Rewrite(int level, IReadOnlyDictionary<TextColumn, string[]> standIns)
    {
        byte[] json = Encoding.UTF8.GetBytes(Column.Texts[level]);
        var rewritten = new StringBuilder();
        int done = 0;
        foreach (var leaf in leavesOfText[level])
        {
            string real = leaf.Field.Built.Texts[leaf.Level];
            string standIn = standIns.GetValueOrDefault(leaf.Field.Built)?[leaf.Level] ?? real;
            if (standIn != real)
            {
                rewritten.Append(Encoding.UTF8.GetString(json, done, leaf.Start - done));
                rewritten.Append(Written(standIn, leaf.Type));
                done = leaf.End;
            }
        }

        return rewritten.Append(Encoding.UTF8.GetString(json, done, json.Length - done)).ToString();
    }

    private static bool IsJson(string text)
    {
        if (text is not (['[', .., ']'] or ['{', .., '}']))
        {
            return false;
        }

        try
        {
            var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
            while (reader.Read())
            {
                // Half a surrogate pair is found only when the string is read.
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }

            return true;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

    private static string Written(string value, JsonTokenType type) =>
        type == JsonTokenType.None || (type == JsonTokenType.Number && Number().IsMatch(value))
            ? value
            : $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(value)}\"";

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$")]
    private static partial Regex Number();

    [GeneratedRegex("^[$@_]?[A-Za-z][A-Za-z0-9_]*$")]
    private static partial Regex PlainKey();

    private List<JsonLeaf> LeavesOf(string text)
    {
        byte[] json = Encoding.UTF8.GetBytes(text);
        if (!IsJson(text))
        {
            return [LeafOf(Column.Source.Name, text, 0, json.Length, JsonTokenType.None)];
        }

        var leaves = new List<JsonLeaf>();
        var outerPaths = new Stack<string>();
        string path = Column.Source.Name;
        var reader = new Utf8JsonReader(json);
        while (reader.Read())
        {
            int start = (int)reader.TokenStartIndex;
            int end = start + reader.ValueSpan.Length;
            switch (reader.TokenType)
            {
                case JsonTokenType.StartObject:
                    outerPaths.Push(path);
                    break;
                case JsonTokenType.EndObject:
                    path = outerPaths.Pop();
                    break;
                case JsonTokenType.PropertyName:
                    string key = reader.GetString()!;
                    string keysPath = PlainKey().IsMatch(key) ? PlainKeysPath : OtherKeysPath;
                    leaves.Add(LeafOf(keysPath, key, start, end + 2, JsonTokenType.String));
                    path = $"{outerPaths.Peek()}.{key}";
                    path = builders.Count < MostFields || builders.ContainsKey(path) ? path : outerPaths.Peek();
                    break;
                case JsonTokenType.String:
                    leaves.Add(LeafOf(path, reader.GetString()!, start, end + 2, JsonTokenType.String));
                    break;
                case JsonTokenType.Number:
                    string number = Encoding.UTF8.GetString(reader.ValueSpan);
                    leaves.Add(LeafOf(path, number, start, end, JsonTokenType.Number));
                    break;
                default:
                    break;
            }
        }

        return leaves;
    }

    private JsonLeaf LeafOf(string path, string value, int start, int end, JsonTokenType type)
    {
        if (!builders.TryGetValue(path, out var field))
        {
            field = new(path);
            builders[path] = field;
        }

        field.Levels.TryAdd(value, field.Levels.Count);
        return new(field, field.Levels[value], start, end, type);
    }

    /// <summary>One value in a text. Its place is counted in bytes of UTF-8, and includes its quotes.</summary>
    /// <param name="Type">None for a plain value that stands among the arrays.</param>
    private readonly record struct JsonLeaf(FieldBuilder Field, int Level, int Start, int End, JsonTokenType Type);

    private sealed class FieldBuilder(string path)
    {
        public string Path => path;

        public Dictionary<string, int> Levels { get; } = [];

        public List<(int Level, int Row)> Cells { get; } = [];

        /// <summary>The finished field. Ask for it only when all the cells are in.</summary>
        public TextColumn Built => field ??= Build();

        private TextColumn Build()
        {
            object[] levels = [.. Levels.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
            double[] codes = [.. Cells.Select(cell => (double)cell.Level)];
            string name = path is PlainKeysPath or OtherKeysPath ? "entry" : path;
            var source = new Column(name, ColumnType.Nominal, codes, new LevelFormat(levels));
            return new(source) { RowOfCell = [.. Cells.Select(cell => cell.Row)] };
        }
    }
}
