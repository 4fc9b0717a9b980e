using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Reads what a SQL Server database declares, from its catalog views.</summary>
internal sealed class SqlServerCatalog(SqlSession session)
{
    private const string NextValue = "(NEXT VALUE FOR ";

    private readonly string defaultNamespace = session.Query("SELECT SCHEMA_NAME()")[0].Text(0);

    // These rows all begin with the id of their table. An alias of a type counts as its base type.
    private readonly ILookup<long, SqlRow> columns = ByTable(session, """
        SELECT c.object_id, c.name, coalesce(TYPE_NAME(c.system_type_id), TYPE_NAME(c.user_type_id)), c.max_length,
            c.precision, c.scale, c.is_nullable, c.is_identity, OBJECT_DEFINITION(c.default_object_id),
            CASE WHEN c.generated_always_type > 0 THEN 'GENERATED ALWAYS' ELSE f.definition END, c.collation_name
        FROM sys.columns c JOIN sys.tables t ON t.object_id = c.object_id
            LEFT JOIN sys.computed_columns f ON f.object_id = c.object_id AND f.column_id = c.column_id
        ORDER BY c.column_id
        """);

    private readonly ILookup<long, SqlRow> indexes = ByTable(session, """
        SELECT i.object_id, i.name, i.is_primary_key, i.is_unique_constraint, i.is_unique, i.filter_definition,
            COL_NAME(k.object_id, k.column_id), k.is_descending_key
        FROM sys.indexes i JOIN sys.index_columns k ON k.object_id = i.object_id AND k.index_id = i.index_id
        WHERE k.key_ordinal > 0 AND i.is_disabled = 0 AND i.is_hypothetical = 0 ORDER BY i.name, k.key_ordinal
        """);

    private readonly ILookup<long, SqlRow> references = ByTable(session, """
        SELECT f.parent_object_id, f.name, f.referenced_object_id, COL_NAME(k.parent_object_id, k.parent_column_id),
            COL_NAME(k.referenced_object_id, k.referenced_column_id), f.delete_referential_action,
            f.update_referential_action
        FROM sys.foreign_keys f JOIN sys.foreign_key_columns k ON k.constraint_object_id = f.object_id
        WHERE f.is_disabled = 0 ORDER BY f.name, k.constraint_column_id
        """);

    private readonly ILookup<long, SqlRow> checks = ByTable(session,
        "SELECT parent_object_id, name, definition FROM sys.check_constraints WHERE is_disabled = 0 ORDER BY name");

    private readonly ILookup<long, SqlRow> triggers = ByTable(session, """
        SELECT parent_id, name, OBJECTPROPERTY(object_id, 'ExecIsInsertTrigger'),
            OBJECTPROPERTY(object_id, 'ExecIsDeleteTrigger')
        FROM sys.triggers WHERE is_disabled = 0 ORDER BY name
        """);

    private readonly Dictionary<long, QualifiedName> listed = [];

    /// <summary>The name, as the server spells it, of the sequence that the column's default draws from.</summary>
    public string? SequenceOf(CatalogTable table, string column) => SequenceIn(
        columns[listed.First(one => one.Value == table.NativeName).Key].First(row => row.Text(1) == column).Text(8));

    public Catalog Read()
    {
        // The server alone writes the history of a temporal table.
        foreach (var row in session.Query("""
            SELECT object_id, SCHEMA_NAME(schema_id), name FROM sys.tables
            WHERE is_ms_shipped = 0 AND is_external = 0 AND temporal_type <> 1 AND name <> 'sysdiagrams' ORDER BY 2, 3
            """))
        {
            listed[row.Number(0)] = new(row.Text(1) == defaultNamespace ? "" : row.Text(1), row.Text(2));
        }

        var others = session.Query("""
            SELECT CASE type WHEN 'V' THEN 'view' WHEN 'P' THEN 'procedure' WHEN 'TR' THEN 'trigger'
                WHEN 'SO' THEN 'sequence' ELSE 'function' END, name
            FROM sys.objects WHERE is_ms_shipped = 0 AND type IN ('V', 'P', 'TR', 'SO', 'FN', 'IF', 'TF') ORDER BY 1, 2
            """);
        return new([.. listed.Keys.Select(ReadTable)], defaultNamespace)
        {
            OtherObjects = others.ConvertAll(row => new CatalogObject(row.Text(0), row.Text(1))),
        };
    }

    private static ILookup<long, SqlRow> ByTable(SqlSession session, string sql) =>
        session.Query(sql).ToLookup(row => row.Number(0));

    private static string? SequenceIn(string value) =>
        value.StartsWith(NextValue, StringComparison.OrdinalIgnoreCase) ? value[NextValue.Length..^1] : null;

    private static ReferentialAction ActionOf(long number) => number switch
    {
        1 => ReferentialAction.Cascade,
        2 => ReferentialAction.SetNull,
        3 => ReferentialAction.SetDefault,
        _ => ReferentialAction.NoAction,
    };

    private static TableIndex ToIndex(IGrouping<string, SqlRow> terms)
    {
        var first = terms.First();
        var kind = (IsPrimary: first.Flag(2), IsConstraint: first.Flag(3), IsUnique: first.Flag(4)) switch
        {
            { IsPrimary: true } => IndexKind.PrimaryKey,
            { IsConstraint: true } => IndexKind.UniqueConstraint,
            { IsUnique: true } => IndexKind.Unique,
            _ => IndexKind.Plain,
        };
        var spelled = terms.Select(row => SqlServerDialect.QuotedName(row.Text(6)) + (row.Flag(7) ? " DESC" : ""));
        return new(terms.Key, kind, [.. spelled]) { Filter = first.OptionalText(5) };
    }

    private static ColumnSchema ToColumn(SqlRow row)
    {
        bool usesSequence = SequenceIn(row.Text(8)) is not null;
        var column = new ColumnSchema(row.Text(1), NativeKind.Other, row.Text(2))
        {
            IsNullable = row.Flag(6),
            IsIdentity = row.Flag(7) || usesSequence,
            Default = usesSequence ? null : row.OptionalText(8),
            Computed = row.OptionalText(9),
            IgnoresCase = row.Text(10).Contains("_CI", StringComparison.Ordinal),
        };
        int? bytes = row.Number(3) > 0 ? (int)row.Number(3) : null;
        var time = column with { SecondDecimals = (int)row.Number(5) };
        return column.NativeName switch
        {
            "bit" => column with { Kind = NativeKind.Boolean },
            "tinyint" or "smallint" => column with { Kind = NativeKind.Integer, Bytes = 2 },
            "int" or "bigint" => column with { Kind = NativeKind.Integer, Bytes = bytes },
            "decimal" or "numeric" or "money" or "smallmoney" =>
                column with { Kind = NativeKind.Decimal, Precision = (int)row.Number(4), Scale = (int)row.Number(5) },
            "real" or "float" => column with { Kind = NativeKind.FloatingPoint, Bytes = bytes },
            "char" or "varchar" => column with { Kind = NativeKind.Text, Length = bytes },
            "nchar" or "nvarchar" => column with { Kind = NativeKind.Text, Length = bytes / 2 },
            "text" or "ntext" => column with { Kind = NativeKind.Text },
            "date" => column with { Kind = NativeKind.Date },
            "datetime" or "smalldatetime" or "datetime2" => time with { Kind = NativeKind.DateTime },
            "datetimeoffset" => time with { Kind = NativeKind.DateTimeOffset },
            "time" => time with { Kind = NativeKind.TimeOfDay },
            "uniqueidentifier" => column with { Kind = NativeKind.Guid },
            "binary" or "varbinary" => column with { Kind = NativeKind.Binary, Length = bytes },
            "image" => column with { Kind = NativeKind.Binary },

            // This is rowversion, which the server fills and which must be given no value.
            "timestamp" => column with { Kind = NativeKind.Binary, IsNullable = true },
            _ => column,
        };
    }

    private CatalogTable ReadTable(long id)
    {
        var keys = references[id].Where(row => listed.ContainsKey(row.Number(2))).GroupBy(row => row.Text(1));
        var schema = new TableSchema([.. columns[id].Select(ToColumn)])
        {
            Engine = SqlServerEngine.EngineName,
            NativeName = listed[id],
            PrimaryKey = [.. indexes[id].Where(row => row.Flag(2)).Select(row => row.Text(6))],
            ForeignKeys = [.. keys.Select(key => ToForeignKey([.. key]))],
            Checks = [.. checks[id].Select(row => new TableCheck(row.Text(1), row.Text(2)))],
            Indexes = [.. indexes[id].GroupBy(row => row.Text(1)).Select(ToIndex)],
        };
        return new(schema)
        {
            InsertTriggers = [.. triggers[id].Where(row => row.Flag(2)).Select(row => row.Text(1))],
            DeleteTriggers = [.. triggers[id].Where(row => row.Flag(3)).Select(row => row.Text(1))],
        };
    }

    private ForeignKey ToForeignKey(SqlRow[] parts) => new(
        [.. parts.Select(row => row.Text(3))],
        listed[parts[0].Number(2)].ToString(),
        [.. parts.Select(row => row.Text(4))])
    {
        Name = parts[0].Text(1),
        OnDelete = ActionOf(parts[0].Number(5)),
        OnUpdate = ActionOf(parts[0].Number(6)),
    };
}
