using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Reads what a PostgreSQL database declares. A partition is part of its table, and so is a table that inherits
/// from another and adds no column, which is how tables were once partitioned.
/// </summary>
internal sealed class PostgresCatalog(SqlSession session, PostgresTypes types)
{
    private const string InUsersSchema = "n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'";

    private readonly string defaultNamespace = session.Query("SELECT current_schema()::text")[0].Text(0);

    // These rows all begin with the id of their table.
    private readonly ILookup<long, SqlRow> columns = ByTable(session, $"""
        SELECT a.attrelid::int8, a.attname::text, format_type(a.atttypid, a.atttypmod), a.atttypid::int8, a.atttypmod,
            a.attnotnull, a.attidentity <> '', a.attgenerated <> '', pg_get_expr(d.adbin, d.adrelid),
            NOT coalesce(o.collisdeterministic, true)
        FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
            LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
            LEFT JOIN pg_collation o ON o.oid = a.attcollation
        WHERE a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p') AND {InUsersSchema}
        ORDER BY a.attnum
        """);

    private readonly ILookup<long, SqlRow> constraints = ByTable(session, $"""
        SELECT conrelid::int8, conname::text, contype::text, pg_get_expr(conbin, conrelid), confrelid::int8,
            {NamesOf("conkey", "conrelid")}, {NamesOf("confkey", "confrelid")},
            confdeltype::text, confupdtype::text, condeferred, convalidated
        FROM pg_constraint WHERE conrelid <> 0 AND conparentid = 0 ORDER BY conname
        """);

    private readonly ILookup<long, SqlRow> indexes = ByTable(session, $"""
        SELECT i.indrelid::int8, c.relname::text, i.indisprimary, i.indisunique,
            EXISTS (SELECT FROM pg_constraint WHERE conindid = c.oid AND contype = 'u'), m.amname = 'btree',
            to_json(ARRAY(
                SELECT pg_get_indexdef(c.oid, k, false) || CASE i.indoption[k - 1] & 1 WHEN 1 THEN ' DESC' ELSE '' END
                FROM generate_series(1, i.indnkeyatts) k ORDER BY k))::text,
            pg_get_expr(i.indpred, i.indrelid)
        FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid JOIN pg_am m ON m.oid = c.relam
            JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE i.indisvalid AND NOT i.indisexclusion AND {InUsersSchema} ORDER BY c.relname
        """);

    // In tgtype, 4 stands for INSERT and 32 for TRUNCATE.
    private readonly ILookup<long, SqlRow> triggers = ByTable(session, """
        SELECT tgrelid::int8, tgname::text, tgtype & 4 <> 0 AND tgenabled IN ('O', 'A'),
            tgtype & 32 <> 0 AND tgenabled IN ('O', 'A')
        FROM pg_trigger WHERE NOT tgisinternal ORDER BY tgname
        """);

    private readonly ILookup<long, SqlRow> parents =
        ByTable(session, "SELECT inhrelid::int8, inhparent::int8 FROM pg_inherits");

    private readonly Dictionary<long, QualifiedName> listed = [];

    public Catalog Read()
    {
        var relations = session.Query($"""
            SELECT c.oid::int8, n.nspname::text, c.relname::text, c.relkind::text
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND {InUsersSchema} AND {NotOfExtension("c.oid")}
            ORDER BY n.nspname, c.relname
            """);
        var others = new List<CatalogObject>();
        foreach (var row in relations)
        {
            long id = row.Number(0);
            var name = new QualifiedName(row.Text(1) == defaultNamespace ? "" : row.Text(1), row.Text(2));
            string? kind = row.Text(3) switch
            {
                "v" or "m" => "view",
                "f" => "foreign table",
                _ => IsPartition(id) ? "partition" : null,
            };
            if (kind is null)
            {
                listed[id] = name;
            }
            else
            {
                others.Add(new(kind, name.ToString()));
            }
        }

        return new([.. listed.Keys.Select(ReadTable)], defaultNamespace)
        {
            OtherObjects = [.. others, .. listed.Keys.SelectMany(OtherObjectsOf), .. ReadRoutinesAndRules()],
        };
    }

    private static ILookup<long, SqlRow> ByTable(SqlSession session, string sql) =>
        session.Query(sql).ToLookup(row => row.Number(0));

    private static string NamesOf(string numbers, string table) => $"""
        to_json(ARRAY(SELECT attname FROM unnest({numbers}) WITH ORDINALITY k (number, place)
            JOIN pg_attribute ON attrelid = {table} AND attnum = k.number ORDER BY k.place))::text
        """;

    private static string NotOfExtension(string id) =>
        $"NOT EXISTS (SELECT FROM pg_depend WHERE objid = {id} AND deptype = 'e')";

    private static ReferentialAction ActionOf(string letter) => letter switch
    {
        "r" => ReferentialAction.Restrict,
        "c" => ReferentialAction.Cascade,
        "n" => ReferentialAction.SetNull,
        "d" => ReferentialAction.SetDefault,
        _ => ReferentialAction.NoAction,
    };

    private static TableIndex ToIndex(SqlRow row)
    {
        var kind = (IsPrimary: row.Flag(2), IsUnique: row.Flag(3), IsConstraint: row.Flag(4)) switch
        {
            { IsPrimary: true } => IndexKind.PrimaryKey,
            { IsConstraint: true } => IndexKind.UniqueConstraint,
            { IsUnique: true } => IndexKind.Unique,
            _ => IndexKind.Plain,
        };
        return new(row.Text(1), kind, PostgresTypes.ListOf(row.Text(6))) { Filter = row.OptionalText(7) };
    }

    private bool IsPartition(long id) =>
        parents[id].Any(parent => columns[parent.Number(1)].Count() == columns[id].Count());

    private IEnumerable<long> AncestorsOf(long id) =>
        parents[id].SelectMany(parent => AncestorsOf(parent.Number(1)).Prepend(parent.Number(1)));

    private CatalogTable ReadTable(long id)
    {
        var byType = constraints[id].ToLookup(row => row.Text(2));

        // A check that was added as NOT VALID need not hold for the rows that are there.
        var checks = byType["c"].Where(row => row.Flag(10)).Select(row => new TableCheck(row.Text(1), row.Text(3)));
        var schema = new TableSchema([.. columns[id].Select(ToColumn)])
        {
            Engine = PostgresEngine.EngineName,
            NativeName = listed[id],
            PrimaryKey = PostgresTypes.ListOf(byType["p"].FirstOrDefault()?.Text(5)),
            ForeignKeys = [.. byType["f"].Where(row => listed.ContainsKey(row.Number(4))).Select(ToForeignKey)],
            Checks = [.. checks, .. columns[id].SelectMany(row => types.ChecksOf(row.Text(1), row.Number(3)))],
            Indexes = [.. indexes[id].Where(row => row.Flag(5)).Select(ToIndex)],
        };

        // A query on a table also gives the rows of those that inherit from it.
        var heirs = parents.Select(child => child.Key).Where(child => AncestorsOf(child).Contains(id)).ToList();
        var apart = heirs.FindAll(heir => listed.ContainsKey(heir)
            || AncestorsOf(heir).Any(between => heirs.Contains(between) && listed.ContainsKey(between)));
        return new(schema)
        {
            InsertTriggers = [.. triggers[id].Where(row => row.Flag(2)).Select(row => row.Text(1))],
            DeleteTriggers = [.. triggers[id].Where(row => row.Flag(3)).Select(row => row.Text(1))],
            InheritsFrom = [.. AncestorsOf(id).Where(listed.ContainsKey).Select(parent => listed[parent].ToString())],
            RowFilter = apart.Count == 0 ? null : $"tableoid::int8 NOT IN ({string.Join(", ", apart)})",
        };
    }

    private ColumnSchema ToColumn(SqlRow row)
    {
        string? expression = row.OptionalText(8);
        bool isComputed = row.Flag(7);
        bool isSerial = expression?.StartsWith("nextval(", StringComparison.Ordinal) == true;
        var column = new ColumnSchema(row.Text(1), NativeKind.Other, row.Text(2))
        {
            IsNullable = !row.Flag(5),
            IsIdentity = row.Flag(6) || isSerial,
            Default = isComputed || isSerial ? null : expression,
            Computed = isComputed ? expression : null,
            IgnoresCase = row.Flag(9),
        };
        return types.Describe(column, row.Number(3), (int)row.Number(4));
    }

    private ForeignKey ToForeignKey(SqlRow row) =>
        new(PostgresTypes.ListOf(row.Text(5)), listed[row.Number(4)].ToString(), PostgresTypes.ListOf(row.Text(6)))
        {
            Name = row.Text(1),
            OnDelete = ActionOf(row.Text(7)),
            OnUpdate = ActionOf(row.Text(8)),
            IsDeferred = row.Flag(9),
        };

    private IEnumerable<CatalogObject> OtherObjectsOf(long id)
    {
        IEnumerable<CatalogObject> Named(string kind, IEnumerable<SqlRow> rows) =>
            rows.Select(row => new CatalogObject(kind, row.Text(1), listed[id].ToString()));
        return
        [
            .. Named("trigger", triggers[id]),
            .. Named("exclusion constraint", constraints[id].Where(row => row.Text(2) == "x")),
            .. Named("unvalidated check", constraints[id].Where(row => row.Text(2) == "c" && !row.Flag(10))),
            .. Named("non-B-tree index", indexes[id].Where(row => !row.Flag(5))),
        ];
    }

    private IEnumerable<CatalogObject> ReadRoutinesAndRules() => session.Query($"""
        SELECT CASE p.prokind WHEN 'p' THEN 'procedure' ELSE 'function' END, p.proname::text
        FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace WHERE {InUsersSchema} AND {NotOfExtension("p.oid")}
        UNION ALL SELECT 'rule', rulename::text FROM pg_rules WHERE schemaname <> 'pg_catalog'
        UNION ALL SELECT 'row security rule', polname::text FROM pg_policy
        ORDER BY 1, 2
        """).Select(row => new CatalogObject(row.Text(0), row.Text(1)));
}
