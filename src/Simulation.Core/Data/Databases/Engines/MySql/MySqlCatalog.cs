using System.Globalization;
using System.Text.RegularExpressions;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Reads what the connection's database declares. Rows are matched to their tables here and not in SQL, where
/// information_schema would take two names that differ in case for one.
/// </summary>
internal sealed partial class MySqlCatalog
{
    private readonly SqlSession session;
    private readonly bool isMariaDb;
    private readonly string database;

    // These rows all begin with the name of their table.
    private readonly ILookup<string, SqlRow> columns;
    private readonly ILookup<string, SqlRow> indexes;
    private readonly ILookup<string, SqlRow> references;
    private readonly ILookup<string, SqlRow> actions;
    private readonly ILookup<string, SqlRow> checks;
    private readonly ILookup<string, SqlRow> triggers;
    private readonly List<SqlRow> tables;

    public MySqlCatalog(SqlSession session, bool isMariaDb, string database)
    {
        (this.session, this.isMariaDb, this.database) = (session, isMariaDb, database);
        tables = Query("TABLE_NAME, TABLE_TYPE, TRANSACTIONS",
            "TABLES LEFT JOIN information_schema.ENGINES USING (ENGINE)",
            "TABLE_SCHEMA", "ORDER BY TABLE_NAME");
        columns = ByTable(
            "COLUMN_NAME, COLUMN_TYPE, COLLATION_NAME, IS_NULLABLE, COLUMN_DEFAULT, EXTRA, GENERATION_EXPRESSION",
            "COLUMNS", "TABLE_SCHEMA", "ORDER BY ORDINAL_POSITION");
        indexes = ByTable(
            "INDEX_NAME, NON_UNIQUE, INDEX_TYPE, COLUMN_NAME, SUB_PART, COLLATION, "
                + (isMariaDb ? "NULL" : "EXPRESSION"),
            "STATISTICS", "TABLE_SCHEMA", "ORDER BY INDEX_NAME, SEQ_IN_INDEX");
        references = ByTable(
            "CONSTRAINT_NAME, COLUMN_NAME, REFERENCED_TABLE_SCHEMA, REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME",
            "KEY_COLUMN_USAGE", "TABLE_SCHEMA",
            "AND REFERENCED_TABLE_NAME IS NOT NULL ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION");
        actions = ByTable("CONSTRAINT_NAME, DELETE_RULE, UPDATE_RULE", "REFERENTIAL_CONSTRAINTS", "CONSTRAINT_SCHEMA");
        checks = ByTable("CONSTRAINT_NAME, CHECK_CLAUSE",
            isMariaDb
                ? "CHECK_CONSTRAINTS"
                : "CHECK_CONSTRAINTS JOIN information_schema.TABLE_CONSTRAINTS "
                    + "USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)",
            "CONSTRAINT_SCHEMA",
            $"{(isMariaDb ? "" : "AND CONSTRAINT_TYPE = 'CHECK' AND ENFORCED = 'YES' ")}ORDER BY CONSTRAINT_NAME");
        triggers = Query("EVENT_OBJECT_TABLE, TRIGGER_NAME, EVENT_MANIPULATION", "TRIGGERS", "EVENT_OBJECT_SCHEMA",
            "ORDER BY TRIGGER_NAME").ToLookup(row => row.Text(0));
    }

    /// <summary>A view has no storage engine, and is not among these.</summary>
    public IEnumerable<string> TablesWithoutTransactions =>
        tables.Where(row => row.Text(2) == "NO").Select(row => row.Text(0));

    /// <summary>Whether its storage engine has transactions, as InnoDB does and MyISAM does not.</summary>
    public bool HasTransactions(string table) => tables.Exists(row => row.Text(0) == table && row.Text(2) == "YES");

    /// <summary>The parent's name in SQL. It may be in another database.</summary>
    public string ParentOf(string table, ForeignKey key) => references[table]
        .Where(row => row.Text(1) == key.Name)
        .Select(row => $"{MySqlDialect.QuotedName(row.Text(3))}.{MySqlDialect.QuotedName(row.Text(4))}")
        .First();

    /// <summary>The name in SQL of the MariaDB sequence that the column's default draws from, if any.</summary>
    public string? SequenceOf(string table, string column) =>
        SequenceIn(columns[table].First(row => row.Text(1) == column).Text(5));

    public Catalog Read()
    {
        var byKind = tables.ToLookup(row => row.Text(1) is "VIEW" or "SEQUENCE" ? row.Text(1).ToLowerInvariant() : "");
        var others = byKind.Where(kind => kind.Key != "")
            .SelectMany(kind => kind.Select(row => new CatalogObject(kind.Key, row.Text(0))));
        var routines = Query("ROUTINE_TYPE, ROUTINE_NAME", "ROUTINES", "ROUTINE_SCHEMA", "ORDER BY 1, 2")
            .Concat(Query("'event', EVENT_NAME", "EVENTS", "EVENT_SCHEMA", "ORDER BY 2"))
            .Select(row => new CatalogObject(row.Text(0).ToLowerInvariant(), row.Text(1)));
        string[] names = [.. byKind[""].Select(row => row.Text(0))];
        return new([.. names.Select(ReadTable)])
        {
            OtherObjects = [.. others, .. names.SelectMany(OtherObjectsOf), .. routines],
        };
    }

    private static bool IsOrdinary(SqlRow index) => index.Text(3) is "BTREE" or "HASH";

    private static ReferentialAction ActionOf(string? rule) => rule switch
    {
        "RESTRICT" => ReferentialAction.Restrict,
        "CASCADE" => ReferentialAction.Cascade,
        "SET NULL" => ReferentialAction.SetNull,
        _ => ReferentialAction.NoAction,
    };

    [GeneratedRegex(@"^nextval\((`(?:[^`]|``)+`\.`(?:[^`]|``)+`)\)\z")]
    private static partial Regex NextValue();

    [GeneratedRegex(@"\\([\\'])")]
    private static partial Regex ExtraEscape();

    private string? SequenceIn(string? value) =>
        isMariaDb && NextValue().Match(value ?? "") is { Success: true } call ? call.Groups[1].Value : null;

    // MySQL gives some of these columns as binary.
    private List<SqlRow> Query(string fields, string view, string databaseField, string rest) => session.Query(
        $"SELECT {string.Join(", ", fields.Split(", ").Select(field => $"CONVERT({field} USING utf8mb4)"))} "
        + $"FROM information_schema.{view} WHERE {databaseField} = {MySqlDialect.TextLiteral(database)} {rest}");

    private ILookup<string, SqlRow> ByTable(string fields, string view, string databaseField, string rest = "") =>
        Query($"TABLE_NAME, {fields}", view, databaseField, rest).ToLookup(row => row.Text(0));

    // MySQL escapes an expression's quotation marks once more than SQL needs.
    private string Expression(string shown) => isMariaDb ? shown : ExtraEscape().Replace(shown, "$1");

    private CatalogTable ReadTable(string name)
    {
        var tableChecks = checks[name].Select(row => new TableCheck(row.Text(1), Expression(row.Text(2)))).ToList();

        // In MariaDB, JSON is a text with this check.
        ColumnSchema WithJson(ColumnSchema column) =>
            MySqlTypes.BaseOf(column) == "longtext"
            && tableChecks.RemoveAll(check => check.Sql == $"json_valid({MySqlDialect.QuotedName(column.Name)})") > 0
                ? column with { NativeName = "json", Content = TextContent.Json }
                : column;
        var schema = new TableSchema([.. columns[name].Select(ToColumn).Select(WithJson)])
        {
            Engine = MySqlEngine.EngineName,
            NativeName = new("", name),
            PrimaryKey = [.. indexes[name].Where(row => row.Text(1) == "PRIMARY").Select(row => row.Text(4))],
            ForeignKeys = [.. references[name].GroupBy(row => row.Text(1)).Select(key => ToForeignKey([.. key]))],
            Checks = tableChecks,
            Indexes = [.. indexes[name].Where(IsOrdinary).GroupBy(row => row.Text(1)).Select(ToIndex)],
        };
        return new(schema)
        {
            InsertTriggers = [.. triggers[name].Where(row => row.Text(2) == "INSERT").Select(row => row.Text(1))],
            DeleteTriggers = [.. triggers[name].Where(row => row.Text(2) == "DELETE").Select(row => row.Text(1))],
        };
    }

    private ColumnSchema ToColumn(SqlRow row)
    {
        bool HasExtra(string words) => row.Text(6).Contains(words, StringComparison.OrdinalIgnoreCase);
        var column = MySqlTypes.Describe(row.Text(1), row.Text(2), row.OptionalText(3));
        bool usesSequence = SequenceIn(row.OptionalText(5)) is not null;
        return column with
        {
            NativeName = column.NativeName + (HasExtra("on update") ? " on update" : ""),
            IsNullable = row.Text(4) == "YES",
            IsIdentity = HasExtra("auto_increment") || usesSequence,
            Default = usesSequence ? null : DefaultOf(column, row.OptionalText(5), HasExtra("DEFAULT_GENERATED")),
            Computed = row.Text(7) == "" ? null : Expression(row.Text(7)),
        };
    }

    // MariaDB gives a default as SQL. MySQL gives a constant without its quotation marks.
    private string? DefaultOf(ColumnSchema column, string? shown, bool isExpression) => shown switch
    {
        null => null,
        "NULL" when isMariaDb => null,
        ['b', '\'', .. var bits, '\''] when MySqlTypes.BaseOf(column) == "bit" =>
            Convert.ToUInt64(bits, fromBase: 2).ToString(CultureInfo.InvariantCulture),
        _ when isMariaDb || isExpression => Expression(shown),
        _ when column.Kind is >= NativeKind.Boolean and <= NativeKind.FloatingPoint => shown,
        _ => MySqlDialect.TextLiteral(shown),
    };

    private TableIndex ToIndex(IGrouping<string, SqlRow> terms)
    {
        string TermOf(SqlRow row)
        {
            string value = row.OptionalText(4) is { } name ? MySqlDialect.QuotedName(name) : Expression(row.Text(7));
            return (row.Text(5) == "" ? value : $"left({value}, {row.Text(5)})") + (row.Text(6) == "D" ? " DESC" : "");
        }

        return terms.Key == "PRIMARY"
            ? new("", IndexKind.PrimaryKey, [.. terms.Select(TermOf)])
            : new(terms.Key, terms.First().Flag(2) ? IndexKind.Plain : IndexKind.Unique, [.. terms.Select(TermOf)]);
    }

    private ForeignKey ToForeignKey(SqlRow[] parts)
    {
        var first = parts[0];
        var rules = actions[first.Text(0)].FirstOrDefault(row => row.Text(1) == first.Text(1));
        var parent = new QualifiedName(first.Text(3) == database ? "" : first.Text(3), first.Text(4));
        return new([.. parts.Select(row => row.Text(2))], parent.ToString(), [.. parts.Select(row => row.Text(5))])
        {
            Name = first.Text(1),
            OnDelete = ActionOf(rules?.Text(2)),
            OnUpdate = ActionOf(rules?.Text(3)),
        };
    }

    private IEnumerable<CatalogObject> OtherObjectsOf(string table) =>
    [
        .. triggers[table].Select(row => new CatalogObject("trigger", row.Text(1), table)),
        .. indexes[table].Where(row => !IsOrdinary(row)).DistinctBy(row => row.Text(1))
            .Select(row => new CatalogObject($"{row.Text(3).ToLowerInvariant()} index", row.Text(1), table)),
    ];
}
