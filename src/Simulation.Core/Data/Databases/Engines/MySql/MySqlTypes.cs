using System.Text.RegularExpressions;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// The types of MySQL and MariaDB. A column's native name is its type without sizes, with whatever else a new column
/// needs to be like it: "int unsigned", "varchar collate latin1_bin", "timestamp on update" or "set('a','b')".
/// </summary>
internal sealed partial class MySqlTypes(bool isMariaDb, Func<string, bool> isKnownCollation)
{
    // A row may declare 65,535 bytes, and a character takes up to four.
    private const int MostCharactersInRow = 15_000;

    private static readonly Dictionary<string, int> IntegerBytes = new()
    {
        ["tinyint"] = 1,
        ["smallint"] = 2,
        ["mediumint"] = 3,
        ["int"] = 4,
        ["bigint"] = 8,
    };

    private static readonly Dictionary<string, string> EmptyShapes = new()
    {
        ["geometry"] = "POINT(0 0)",
        ["point"] = "POINT(0 0)",
        ["linestring"] = "LINESTRING(0 0,0 0)",
        ["polygon"] = "POLYGON((0 0,0 0,0 0,0 0))",
        ["multipoint"] = "MULTIPOINT(0 0)",
        ["multilinestring"] = "MULTILINESTRING((0 0,0 0))",
        ["multipolygon"] = "MULTIPOLYGON(((0 0,0 0,0 0,0 0)))",
        ["geometrycollection"] = "GEOMETRYCOLLECTION(POINT(0 0))",
        ["geomcollection"] = "GEOMETRYCOLLECTION(POINT(0 0))",
    };

    /// <summary>The first word of the column's native name.</summary>
    public static string BaseOf(ColumnSchema column) => column.NativeName.Split(' ', '(')[0];

    /// <summary>A shape at the origin as well-known text, if the column holds shapes.</summary>
    public static string? EmptyShapeOf(ColumnSchema column) =>
        column.Kind == NativeKind.Other ? EmptyShapes.GetValueOrDefault(BaseOf(column)) : null;

    /// <summary>Whether its values may be too large for a long. It is a decimal until they have been seen.</summary>
    public static bool IsUnsignedLong(ColumnSchema column) =>
        column.Kind == NativeKind.Decimal && BaseOf(column) is "bigint" or "bit";

    /// <param name="type">As the server spells it, such as "decimal(6,2) unsigned".</param>
    public static ColumnSchema Describe(string name, string type, string? collation)
    {
        var tokens = Tokens(type);
        string word = tokens[0].Value.ToLowerInvariant();
        int?[] sizes = [.. tokens.Where(token => token.Kind == SqlTokenKind.Number).Select(SizeOf), null, null];
        bool isUnsigned = tokens.Exists(token => token.Is("unsigned"));
        string nativeName = (word == "set" ? type : word) + (isUnsigned ? " unsigned" : "")
            + (collation is null ? "" : $" collate {collation}");
        var column = new ColumnSchema(name, NativeKind.Other, nativeName);
        var text = column with { Kind = NativeKind.Text, IgnoresCase = IgnoresCase(collation) };
        var time = column with { SecondDecimals = sizes[0] ?? 0 };
        var unsignedLong = column with { Kind = NativeKind.Decimal, Precision = 20, Scale = 0 };
        return word switch
        {
            "bigint" when isUnsigned => unsignedLong,
            "tinyint" when sizes[0] == 1 => column with { Kind = NativeKind.Integer, Bytes = 2, Precision = 1 },
            _ when IntegerBytes.TryGetValue(word, out int bytes) =>
                column with { Kind = NativeKind.Integer, Bytes = isUnsigned ? bytes + 1 : bytes },
            "year" => column with { Kind = NativeKind.Integer, Bytes = 2 },
            "bit" when sizes[0] == 1 => column with { Kind = NativeKind.Boolean },
            "bit" when sizes[0] == 64 => unsignedLong,
            "bit" => column with { Kind = NativeKind.Integer, Bytes = (sizes[0] / 8) + 1, Precision = sizes[0] },
            "decimal" => column with { Kind = NativeKind.Decimal, Precision = sizes[0], Scale = sizes[1] },
            "float" or "double" => column with { Kind = NativeKind.FloatingPoint, Bytes = word == "float" ? 4 : 8 },
            "char" or "varchar" => text with { Length = sizes[0] },
            "tinytext" or "text" or "mediumtext" or "longtext" => text,
            "inet4" or "inet6" => text with { Length = 45 },
            "enum" => text with { Labels = LabelsIn(type) },
            "set" => text with { Content = TextContent.Array },
            "json" => text with { Content = TextContent.Json },
            "date" => column with { Kind = NativeKind.Date },
            "datetime" => time with { Kind = NativeKind.DateTime },
            "timestamp" => time with { Kind = NativeKind.DateTimeOffset },
            "time" => time with { Kind = NativeKind.Duration },
            "uuid" => column with { Kind = NativeKind.Guid },
            "binary" or "varbinary" => column with { Kind = NativeKind.Binary, Length = sizes[0] },
            "tinyblob" or "blob" or "mediumblob" or "longblob" => column with { Kind = NativeKind.Binary },
            _ => column,
        };
    }

    /// <summary>An enum drops the spaces that end a label.</summary>
    public static bool CanBeEnum(ColumnSchema column) =>
        column.Labels.Count > 0 && column.Labels.All(label => label.Length <= 255 && !label.EndsWith(' '));

    public string TypeOf(ColumnSchema column, TableSchema table)
    {
        bool isOwn = table.Engine == MySqlEngine.EngineName;
        string type = (isOwn ? OwnType(column) : null) ?? NearestType(column, table);
        bool isText = type.Split('(')[0] is "char" or "varchar" or "enum" or "set"
            || type.EndsWith("text", StringComparison.Ordinal);
        return isText ? $"{type} COLLATE {CollationOf(column, table, isOwn)}" : type;
    }

    private static List<SqlToken> Tokens(string type) =>
        new SqlTokenizer(type, new(BackslashEscapes: true)).ReadAll();

    private static int? SizeOf(SqlToken number) => int.TryParse(number.Value, out int size) ? size : null;

    private static string[] LabelsIn(string type) =>
        [.. Tokens(type).Where(token => token.Kind == SqlTokenKind.Text).Select(token => token.Value)];

    private static bool IgnoresCase(string? collation) => collation?.EndsWith("_ci", StringComparison.Ordinal) == true;

    private static string Listing(string word, IEnumerable<string> labels) =>
        $"{word}({string.Join(',', labels.Select(MySqlDialect.TextLiteral))})";

    private static string Seconds(ColumnSchema column) => $"({Math.Min(column.SecondDecimals ?? 6, 6)})";

    private static string NearestType(ColumnSchema column, TableSchema table) => column switch
    {
        { Kind: NativeKind.Boolean } => "tinyint(1)",
        { Kind: NativeKind.Integer } => column.Bytes switch { <= 2 => "smallint", <= 4 => "int", _ => "bigint" },
        { Kind: NativeKind.Decimal, Precision: > 0 and <= 65 and int digits, Scale: null or (>= 0 and <= 30) }
            when digits >= (column.Scale ?? 0) => $"decimal({digits},{column.Scale ?? 0})",

        // There is no decimal without a fixed scale.
        { Kind: NativeKind.Decimal } => "decimal(65,20)",
        { Kind: NativeKind.FloatingPoint } => column.Bytes <= 4 ? "float" : "double",
        { Kind: NativeKind.Text, Content: not TextContent.Plain } => "json",
        _ when CanBeEnum(column) => Listing("enum", column.Labels),
        { Kind: NativeKind.Text, Length: > 0 } when column.Length <= 255 || FitsInRow(table) =>
            $"varchar({column.Length})",
        { Kind: NativeKind.Date } => "date",

        // A timestamp would hold only the years 1970 to 2038.
        { Kind: NativeKind.DateTime or NativeKind.DateTimeOffset } => "datetime" + Seconds(column),
        { Kind: NativeKind.TimeOfDay or NativeKind.Duration } => "time" + Seconds(column),
        { Kind: NativeKind.Guid } => "char(36)",
        { Kind: NativeKind.Binary, Length: > 0 and <= 1000 } => $"varbinary({column.Length})",
        { Kind: NativeKind.Binary } => "longblob",
        _ => "longtext",
    };

    private static bool FitsInRow(TableSchema table) =>
        table.Columns.Sum(column => (long)(column.Length ?? 0)) <= MostCharactersInRow;

    [GeneratedRegex(@" collate (\w+)\z")]
    private static partial Regex Collation();

    private string? OwnType(ColumnSchema column)
    {
        string word = BaseOf(column);
        string sign = column.NativeName.Contains(" unsigned", StringComparison.Ordinal) ? " unsigned" : "";
        string onUpdate = column.NativeName.EndsWith(" on update", StringComparison.Ordinal)
            ? $" ON UPDATE CURRENT_TIMESTAMP{Seconds(column)}"
            : "";
        return word switch
        {
            _ when column.Content == TextContent.Json => "json",
            "tinyint" when column.Precision == 1 => $"tinyint(1){sign}",
            _ when IntegerBytes.ContainsKey(word) || word is "float" or "double" => word + sign,
            "bit" => $"bit({(column.Kind == NativeKind.Boolean ? 1 : column.Scale is null ? column.Precision : 64)})",
            "decimal" => NearestType(column, TableSchema.Empty) + sign,
            "char" or "varchar" when column.Length is { } length => $"{word}({length})",
            "binary" or "varbinary" => $"{word}({column.Length ?? 16})",
            "set" => Listing(word, LabelsIn(column.NativeName)),
            "datetime" => word + Seconds(column) + onUpdate,

            // Under the older defaults, a timestamp takes NULL only if it says so.
            "timestamp" => word + Seconds(column) + (column.IsNullable ? " NULL" : "") + onUpdate,
            "uuid" or "inet4" or "inet6" => isMariaDb ? word : null,
            "year" or "tinytext" or "text" or "mediumtext" or "tinyblob" or "blob" or "mediumblob" => word,
            _ => EmptyShapes.ContainsKey(word) ? word : null,
        };
    }

    private string CollationOf(ColumnSchema column, TableSchema table, bool isOwn)
    {
        if (isOwn && Collation().Match(column.NativeName) is { Success: true, Groups: [_, var own] }
            && isKnownCollation(own.Value))
        {
            return own.Value;
        }

        // A file says nothing of case. Its text is compared as is usual here, but its keys must stay apart.
        bool ignoresCase = column.IgnoresCase || (table.Engine == "" && !IndexedColumns.IsInKey(column, table));

        // The first choices tell accents apart, and a text from the same one with a space at its end.
        string[] choices = ignoresCase
            ? ["utf8mb4_0900_as_ci", "utf8mb4_uca1400_nopad_as_ci", "utf8mb4_general_ci"]
            : ["utf8mb4_0900_bin", "utf8mb4_nopad_bin", "utf8mb4_bin"];
        return Array.Find(choices, choice => isKnownCollation(choice)) ?? choices[^1];
    }
}
