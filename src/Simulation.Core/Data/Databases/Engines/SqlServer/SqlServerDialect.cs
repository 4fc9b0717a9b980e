using Simulation.Tables;

namespace Simulation.Databases.Engines;

internal sealed class SqlServerDialect : SqlDialect
{
    private const int MostNameLength = 128;
    private const int MostIndexedCharacters = 450;

    private static readonly HashSet<string> OwnFunctions =
        ["ceiling", "charindex", "concat", "datalength", "floor", "getutcdate", "isjson", "sysutcdatetime", "year"];

    private static readonly string[] PlainTypes =
    [
        "tinyint", "money", "smallmoney", "datetime", "smalldatetime", "text", "ntext", "image", "xml", "timestamp",
        "geography", "geometry", "hierarchyid", "sql_variant",
    ];

    public override string Engine => SqlServerEngine.EngineName;

    public override bool LinksNeedEqualTypes => true;

    public override bool NamesIndexesPerTable => true;

    public override string CountOfRows => "count_big(*)";

    public override string IdentityClause => "IDENTITY";

    public static string QuotedName(string name) => $"[{Enclose(name, ']')[1..]}";

    public override bool IsUsableName(string name) => base.IsUsableName(name) && name.Length <= MostNameLength;

    public override string Quote(string name) => QuotedName(name);

    public override string Literal(string text) => "N" + base.Literal(text);

    public override string Literal(bool truth) => truth ? "1" : "0";

    public override TableSchema Adapt(TableSchema table, List<string> leftOut)
    {
        if (table.NativeName!.Name.StartsWith('#'))
        {
            throw SimulationException.BadData("InvalidTableName",
                $"{Engine} would take {Wording.Quote(table.NativeName.Name)} for a temporary table.");
        }

        if (table.Engine == Engine)
        {
            return table;
        }

        // The server refuses actions that form a cycle, or that reach a table in two ways.
        table = IndexedColumns.WithShortKeys(IndexedColumns.WithCaseInColumns(table), MostIndexedCharacters, leftOut);
        if (table.ForeignKeys.Any(key => ActionsOf(key) != ""))
        {
            leftOut.Add("the ON DELETE and ON UPDATE actions of its foreign keys");
        }

        return table with
        {
            Indexes = [.. table.Indexes.Select(index => AllowingManyNulls(index, table))],
            ForeignKeys = [.. table.ForeignKeys.Select(key => key with { OnDelete = default, OnUpdate = default })],
        };
    }

    public override string Select(string what, CatalogTable table, int? limit = null) =>
        base.Select(limit is null ? what : $"TOP ({limit}) {what}", table);

    // A decimal of .NET holds fewer digits than the server's.
    public override string Fetch(ColumnSchema column, bool isKey) => column switch
    {
        { Kind: NativeKind.Decimal, Precision: > 28 } => $"CONVERT(varchar(50), {Quote(column.Name)})",
        _ => Quote(column.Name),
    };

    public override string TypeOf(ColumnSchema column, TableSchema table)
    {
        string own = table.Engine == Engine ? column.NativeName : "";
        string seconds = column.SecondDecimals is >= 0 and <= 7 ? $"({column.SecondDecimals})" : "";
        string Sized(string type, int most) => column.Length > 0 && column.Length <= most
            ? type + Sizes(column.Length)
            : $"{type}(max)";
        string type = column switch
        {
            _ when PlainTypes.Contains(own) => own,
            { Length: > 0 } when own is "char" or "nchar" or "binary" => own + Sizes(column.Length),
            _ when own == "varchar" => Sized(own, 8000),
            { Kind: NativeKind.Boolean } => "bit",
            { Kind: NativeKind.Integer } => column.Bytes switch { <= 2 => "smallint", <= 4 => "int", _ => "bigint" },
            { Kind: NativeKind.Decimal, Precision: > 0 and <= 38 } when column.Scale >= 0
                && column.Scale <= column.Precision => "decimal" + Sizes(column.Precision, column.Scale),
            { Kind: NativeKind.Decimal } => "decimal(38,10)",
            { Kind: NativeKind.FloatingPoint } => column.Bytes <= 4 ? "real" : "float",
            { Kind: NativeKind.Date } => "date",
            { Kind: NativeKind.DateTime } => "datetime2" + seconds,
            { Kind: NativeKind.DateTimeOffset } => "datetimeoffset" + seconds,
            { Kind: NativeKind.TimeOfDay } => "time" + seconds,

            // There is no type for a duration.
            { Kind: NativeKind.Duration } => "varchar(32)",
            { Kind: NativeKind.Guid } => "uniqueidentifier",
            { Kind: NativeKind.Binary } => Sized("varbinary", 8000),
            _ => Sized("nvarchar", 4000),
        };

        // Other text gets the database's collation. A key must tell apart what its source did.
        return column.Kind == NativeKind.Text && IndexedColumns.IsInKey(column, table) && !column.IgnoresCase
            ? $"{type} COLLATE Latin1_General_100_BIN2"
            : type;
    }

    public override string Computed(string type, string expression) => $"AS ({expression}) PERSISTED";

    public override string? IndexTerm(SqlNode value, string sql) => value is SqlColumn ? sql : null;

    public override bool CanFilterIndex(SqlNode condition) => condition switch
    {
        SqlOperation { Sign: "AND" } => condition.Operands.All(CanFilterIndex),
        SqlOperation { Sign: "NOT", Operands: [SqlOperation { Sign: "IS NULL" } test] } => CanFilterIndex(test),
        SqlOperation { Sign: "IS NULL" or "IN" or "=" or "<>" or "<" or "<=" or ">" or ">=" } =>
            condition.Operands[0].Bare is SqlColumn
            && condition.Operands.Skip(1).All(value => value.Bare is SqlNumber or SqlText or SqlTruth),
        _ => false,
    };

    // The column's collation decides that.
    public override string IgnoringCase(string term) => term;

    public override string ActionsOf(ForeignKey key) => base.ActionsOf(key with
    {
        IsDeferred = false,
        OnDelete = key.OnDelete == ReferentialAction.Restrict ? ReferentialAction.NoAction : key.OnDelete,
        OnUpdate = key.OnUpdate == ReferentialAction.Restrict ? ReferentialAction.NoAction : key.OnUpdate,
    });

    public override string? Call(string name, IReadOnlyList<string> arguments, bool isOwn) => (name, arguments) switch
    {
        (SqlSynonyms.NewUuid, _) => "newid()",
        ("current_date", _) => "CAST(CURRENT_TIMESTAMP AS date)",
        ("current_time", _) => "CAST(CURRENT_TIMESTAMP AS time)",
        ("length", _) => PlainCall("len", arguments),
        ("substr", _) => arguments.Count == 3 ? PlainCall("substring", arguments) : null,
        ("round", [var number]) => $"round({number}, 0)",
        _ => isOwn && OwnFunctions.Contains(name) ? PlainCall(name, arguments) : base.Call(name, arguments, isOwn),
    };

    public override string? Operate(string left, string sign, string right, bool isOwn) =>
        sign == "||" ? $"({left} + {right})" : base.Operate(left, sign, right, isOwn);

    // Here a unique column may be NULL in only one row, unless the index leaves such rows out.
    private static TableIndex AllowingManyNulls(TableIndex index, TableSchema table)
    {
        var tests = IndexedColumns.ColumnsOf(index, table).Where(column => column is { IsNullable: true })
            .Select(column => $"{NewTableSchema.TermFor(column!.Name)} IS NOT NULL")
            .ToList();
        return index is { Kind: IndexKind.Unique or IndexKind.UniqueConstraint, Filter: null } && tests.Count > 0
            ? index with { Kind = IndexKind.Unique, Filter = string.Join(" AND ", tests) }
            : index;
    }
}
