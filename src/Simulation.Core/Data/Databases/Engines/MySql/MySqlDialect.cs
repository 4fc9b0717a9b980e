using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>It counts on the sql_mode that <see cref="MySqlSettings"/> sets, under which a backslash escapes.</summary>
internal sealed class MySqlDialect(MySqlTypes types) : SqlDialect
{
    private const int MostNameLength = 64;
    private const int MostIndexedCharacters = 768;

    private static readonly HashSet<string> OwnFunctions =
    [
        "ceiling", "concat", "concat_ws", "dayofmonth", "floor", "greatest", "if", "json_extract", "json_length",
        "json_type", "json_unquote", "json_valid", "json_value", "least", "locate", "lpad", "md5", "month",
        "octet_length", "pow", "regexp_like", "right", "sign", "sqrt", "to_days", "truncate", "utc_timestamp", "year",
    ];

    public override string Engine => MySqlEngine.EngineName;

    // What SQL calls a schema is a whole database here.
    public override bool HasNamespaces => false;

    public override bool DefinitionsCommit => true;

    public override bool LinksNeedEqualTypes => true;

    public override bool NamesIndexesPerTable => true;

    public override string IdentityClause => "AUTO_INCREMENT";

    public static string QuotedName(string name) => Enclose(name, '`');

    public static string TextLiteral(string text) => Enclose(text.Replace("\\", "\\\\").Replace("\0", "\\0"), '\'');

    public override bool IsUsableName(string name) =>
        base.IsUsableName(name) && name.Length <= MostNameLength && !name.EndsWith(' ') && !name.Any(char.IsSurrogate);

    public override string Quote(string name) => QuotedName(name);

    public override string Literal(string text) => TextLiteral(text);

    // A provider would turn tinyint(1) into a boolean and char(36) into a GUID, and would fail on a zero date.
    public override string Fetch(ColumnSchema column, bool isKey)
    {
        string name = Quote(column.Name);
        return column switch
        {
            { Content: TextContent.Array } =>
                $"""IF({name} = '', '[]', CONCAT('[', REPLACE(JSON_QUOTE(CONCAT({name})), ',', '","'), ']'))""",
            { Kind: NativeKind.Boolean or NativeKind.Integer } => $"CAST({name} AS SIGNED)",
            _ when MySqlTypes.IsUnsignedLong(column) => $"CONCAT({name} + 0)",
            { Kind: NativeKind.Decimal or NativeKind.Date or NativeKind.DateTime or NativeKind.DateTimeOffset }
                or { NativeName: "uuid" } or { Kind: NativeKind.Text, Length: 36 } => $"CONCAT({name}, '')",
            _ => name,
        };
    }

    public override TableSchema Adapt(TableSchema table, List<string> leftOut)
    {
        if (table.Engine != Engine)
        {
            table = IndexedColumns.WithCaseInColumns(table);
            table = IndexedColumns.WithShortKeys(table, MostIndexedCharacters, leftOut);
        }

        var indexes =
            table.Indexes.Select(index => OmitsOnlyNulls(index, table) ? index with { Filter = null } : index);
        return WithOneCounter(table with { Indexes = [.. indexes] }, leftOut);
    }

    public override string TypeOf(ColumnSchema column, TableSchema table) => types.TypeOf(column, table);

    public override bool HasEnumFor(ColumnSchema column, TableSchema table) => MySqlTypes.CanBeEnum(column);

    // The catalog gives an index on a column's first characters as a call of left.
    public override string? IndexTerm(SqlNode value, string sql) => value switch
    {
        SqlColumn => sql,
        SqlCall { Name: "left", Operands: [SqlColumn column, SqlNumber length] } =>
            $"{Quote(column.Column.Name)}({length.Digits})",
        _ => null,
    };

    public override bool CanFilterIndex(SqlNode condition) => false;

    // The column's collation decides that.
    public override string IgnoringCase(string term) => term;

    // InnoDB can neither defer a key nor set a default.
    public override string ActionsOf(ForeignKey key) => base.ActionsOf(key with
    {
        IsDeferred = false,
        OnDelete = key.OnDelete == ReferentialAction.SetDefault ? ReferentialAction.NoAction : key.OnDelete,
        OnUpdate = key.OnUpdate == ReferentialAction.SetDefault ? ReferentialAction.NoAction : key.OnUpdate,
    });

    public override string? Call(string name, IReadOnlyList<string> arguments, bool isOwn) => name switch
    {
        SqlSynonyms.NewUuid => "uuid()",
        "length" => PlainCall("char_length", arguments),
        "left" => PlainCall(name, arguments),
        _ => isOwn && OwnFunctions.Contains(name) ? PlainCall(name, arguments) : base.Call(name, arguments, isOwn),
    };

    public override string? Operate(string left, string sign, string right, bool isOwn) => sign switch
    {
        "||" => $"concat({left}, {right})",
        "DIV" => $"({left} DIV {right})",
        "REGEXP" when isOwn => $"({left} REGEXP {right})",
        "LIKE" when !isOwn => base.Operate(left, "ILIKE", right, isOwn),
        _ => base.Operate(left, sign, right, isOwn),
    };

    public override string? Cast(string operand, string type, bool isOwn) =>
        isOwn && type is "date" or "signed" or "unsigned" or "char" ? $"CAST({operand} AS {type})" : null;

    // SQL Server needs such a filter to let a unique column be NULL in several rows.
    private static bool OmitsOnlyNulls(TableIndex index, TableSchema table)
    {
        bool IsTestForNull(SqlNode? node) => node switch
        {
            SqlOperation { Sign: "AND" } => node.Operands.All(IsTestForNull),
            SqlOperation { Sign: "NOT", Operands: [SqlOperation { Sign: "IS NULL", Operands: [SqlColumn tested] }] } =>
                IndexedColumns.ColumnsOf(index, table).Contains(tested.Column),
            _ => false,
        };
        return index.Filter is not null && IsTestForNull(SqlParser.Parse(index.Filter, table));
    }

    // Only one column can count by itself, and it must lead a key that the table is created with.
    private static TableSchema WithOneCounter(TableSchema table, List<string> leftOut)
    {
        ColumnSchema? FirstOf(TableIndex index) => IndexedColumns.ColumnsOf(index, table)[0];
        var key = table.Indexes.OrderByDescending(index => index.Kind).FirstOrDefault(index =>
            index is { Kind: not IndexKind.Plain, Filter: null } && FirstOf(index) is { IsIdentity: true });
        var others =
            table.Columns.Where(column => column.IsIdentity && (key is null || column != FirstOf(key))).ToList();
        leftOut.AddRange(others.Select(column => $"the counter of {Wording.Quote(column.Name)}"));
        return table with
        {
            Columns = [.. table.Columns.Select(c => others.Contains(c) ? c with { IsIdentity = false } : c)],
            Indexes =
            [
                .. table.Indexes.Select(index => index == key && index.Kind == IndexKind.Unique
                    ? index with { Kind = IndexKind.UniqueConstraint }
                    : index),
            ],
        };
    }
}
