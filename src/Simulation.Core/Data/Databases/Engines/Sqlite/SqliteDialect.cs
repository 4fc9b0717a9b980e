using Simulation.Tables;

namespace Simulation.Databases.Engines;

internal sealed class SqliteDialect : SqlDialect
{
    private static readonly HashSet<string> OwnFunctions =
    [
        "date", "datetime", "glob", "hex", "iif", "instr", "json", "json_array_length", "json_extract", "json_type",
        "json_valid", "julianday", "max", "min", "printf", "random", "randomblob", "strftime", "time", "typeof",
        "unixepoch",
    ];

    // SQLite takes any words for a type, up to one that begins a constraint.
    private static readonly string[] ConstraintWords =
    [
        "AS", "CHECK", "COLLATE", "CONSTRAINT", "DEFAULT", "DEFERRABLE", "GENERATED", "NOT", "NULL", "PRIMARY",
        "REFERENCES", "UNIQUE",
    ];

    public override string Engine => SqliteEngine.Instance.Name;

    public override bool EnforcesTypes => false;

    public override bool HasNamespaces => false;

    public override bool AddsForeignKeysLater => false;

    // A primary key of the type INTEGER counts by itself.
    public override string IdentityClause => "";

    public override bool IsUsableName(string name) => !name.Contains('\0');

    public override string Literal(bool truth) => truth ? "1" : "0";

    // An expression has no declared type, by which some providers would convert its values.
    public override string Fetch(ColumnSchema column, bool isKey) => isKey
        ? $"+{Quote(column.Name)}"
        : $"CASE typeof({Quote(column.Name)}) WHEN 'blob' THEN x'00' ELSE {Quote(column.Name)} END";

    public override string TypeOf(ColumnSchema column, TableSchema table)
    {
        string sizes = column.Kind == NativeKind.Decimal ? Sizes(column.Precision, column.Scale) : Sizes(column.Length);
        string type = column switch
        {
            { IsIdentity: true } => "INTEGER",
            _ when table.Engine == Engine && column.NativeName == "" => "",
            _ when table.Engine == Engine && IsTypeName(column.NativeName) => column.NativeName + sizes,
            _ => UsualTypeOf(column, sizes),
        };
        return column.IgnoresCase ? IgnoringCase(type) : type;
    }

    public override string IgnoringCase(string term) => $"{term} COLLATE NOCASE";

    public override string? Call(string name, IReadOnlyList<string> arguments, bool isOwn) =>
        isOwn && OwnFunctions.Contains(name) ? PlainCall(name, arguments) : base.Call(name, arguments, isOwn);

    public override string? Operate(string left, string sign, string right, bool isOwn) => sign switch
    {
        "GLOB" or "->" or "->>" when isOwn => $"({left} {sign} {right})",
        _ => base.Operate(left, sign, right, isOwn),
    };

    public override string? Cast(string operand, string type, bool isOwn) => type switch
    {
        "integer" or "int" or "real" or "numeric" or "text" when isOwn => $"CAST({operand} AS {type})",
        _ => null,
    };

    private static bool IsTypeName(string name) => name.Split(' ').All(word =>
        word.Length > 0 && char.IsAsciiLetter(word[0]) && word.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && !ConstraintWords.Contains(word, StringComparer.OrdinalIgnoreCase));

    private static string UsualTypeOf(ColumnSchema column, string sizes) => column.Kind switch
    {
        NativeKind.Boolean => "BOOLEAN",
        NativeKind.Integer => column.Bytes <= 2 ? "SMALLINT" : "INTEGER",
        NativeKind.Decimal => "NUMERIC" + sizes,
        NativeKind.FloatingPoint => "REAL",

        // Without the word TEXT, the document 1.0 would be stored as the number 1.
        NativeKind.Text when column.Content != TextContent.Plain => "JSON TEXT",
        NativeKind.Text when sizes != "" => "VARCHAR" + sizes,
        NativeKind.Date => "DATE",
        NativeKind.DateTime => "DATETIME",
        NativeKind.DateTimeOffset => "DATETIMEOFFSET",
        NativeKind.TimeOfDay => "TIME",
        NativeKind.Duration => "DURATION",
        NativeKind.Guid => "UUID",
        NativeKind.Binary => "BLOB",
        _ => "TEXT",
    };
}
