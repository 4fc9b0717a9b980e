using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Reads what a SQLite database declares, from its pragmas and its stored statements.</summary>
internal sealed class SqliteCatalog(SqlSession session, SqlDialect dialect)
{
    // The first entry whose word is part of a type's name gives its kind. For the words that SQLite itself looks for,
    // this is the order in which it finds a column's affinity.
    private static readonly (string Word, NativeKind Kind)[] Kinds =
    [
        ("INTERVAL", NativeKind.Duration), ("INT", NativeKind.Integer), ("CHAR", NativeKind.Text),
        ("CLOB", NativeKind.Text), ("TEXT", NativeKind.Text), ("BLOB", NativeKind.Binary),
        ("BINARY", NativeKind.Binary),
        ("REAL", NativeKind.FloatingPoint), ("FLOA", NativeKind.FloatingPoint), ("DOUB", NativeKind.FloatingPoint),
        ("BOOL", NativeKind.Boolean), ("BIT", NativeKind.Boolean), ("NUM", NativeKind.Decimal),
        ("DEC", NativeKind.Decimal), ("MONEY", NativeKind.Decimal), ("OFFSET", NativeKind.DateTimeOffset),
        ("DATETIME", NativeKind.DateTime), ("TIMESTAMP", NativeKind.DateTime), ("DATE", NativeKind.Date),
        ("TIME", NativeKind.TimeOfDay), ("DURATION", NativeKind.Duration), ("UUID", NativeKind.Guid),
        ("GUID", NativeKind.Guid), ("UNIQUEIDENTIFIER", NativeKind.Guid),
    ];

    private readonly List<(string Type, string Name, string Table, string Sql)> objects =
    [
        .. session.Query("SELECT type, name, tbl_name, sql FROM main.sqlite_master")
            .Select(row => (row.Text(0), row.Text(1), row.Text(2), row.Text(3))),
    ];

    public Catalog Read()
    {
        // A virtual table keeps its data in shadow tables, which are not listed here.
        var byType = session.Query("SELECT type, name FROM pragma_table_list WHERE schema = 'main' ORDER BY name")
            .Where(row => !row.Text(1).StartsWith("sqlite_", StringComparison.Ordinal))
            .ToLookup(row => row.Text(0), row => row.Text(1));
        var tables = byType["table"].Select(ReadTable).ToList();
        CatalogTable? Find(string name) => tables.Find(table => ColumnNames.Comparer.Equals(table.Name, name));
        return new([.. tables.Select(table => WithForeignKeys(table, Find))])
        {
            OtherObjects =
            [
                .. byType["view"].Select(name => new CatalogObject("view", name)),
                .. byType["virtual"].Select(name => new CatalogObject("virtual table", name)),
                .. objects.Where(entry => entry.Type == "trigger")
                    .Select(trigger => new CatalogObject("trigger", trigger.Name, Find(trigger.Table)?.Name)),
            ],
        };
    }

    private static ColumnSchema WithType(string name, string type)
    {
        string[] parts = type.Split(['(', ',', ')'], StringSplitOptions.TrimEntries);
        int? Size(int position) =>
            int.TryParse(parts.ElementAtOrDefault(position), out int size) && size >= 0 ? size : null;
        bool Has(string word) => parts[0].Contains(word, StringComparison.OrdinalIgnoreCase);

        // Any other type is settled by the values that it turns out to hold.
        var kind = Kinds.Where(entry => Has(entry.Word)).Select(entry => entry.Kind).FirstOrDefault(NativeKind.Text);
        return new(name, kind, parts[0])
        {
            Length = kind is NativeKind.Text or NativeKind.Binary ? Size(1) : null,
            Precision = kind == NativeKind.Decimal ? Size(1) : null,
            Scale = kind == NativeKind.Decimal && Size(1) is not null ? Size(2) ?? 0 : null,
            Content = Has("JSON") ? TextContent.Json : TextContent.Plain,
        };
    }

    private static ReferentialAction ActionOf(string words) =>
        Enum.Parse<ReferentialAction>(words.Replace(" ", "", StringComparison.Ordinal), ignoreCase: true);

    private static bool FiresOn(string verb, string trigger) => new SqlTokenizer(trigger, SqliteEngine.Instance.Quoting)
        .ReadAll().TakeWhile(token => !token.Is("ON")).Any(token => token.Is(verb));

    private SqliteStatement StatementOf(string name, string type) =>
        new(objects.Find(entry => entry.Name == name && entry.Type == type).Sql ?? "");

    private List<SqlRow> Pragma(string columns, string pragma, string argument, string ending = "") =>
        session.Query($"SELECT {columns} FROM pragma_{pragma}({dialect.Literal(argument)}, 'main') {ending}");

    private CatalogTable ReadTable(string name)
    {
        var statement = StatementOf(name, "table");
        var rows = Pragma("name, type, \"notnull\", dflt_value, pk, hidden", "table_xinfo", name);
        string[] key = [.. rows.Where(row => row.Flag(4)).OrderBy(row => row.Number(4)).Select(row => row.Text(0))];
        var indexes = Pragma("name, \"unique\", origin", "index_list", name, "ORDER BY seq DESC")
            .ConvertAll(row => ReadIndex(row, statement));

        // A primary key that needs no index is the row's own number.
        bool isKeyRowId = key.Length == 1 && !indexes.Exists(index => index.Kind == IndexKind.PrimaryKey);
        if (isKeyRowId)
        {
            var index = NewTableSchema.IndexOn(key, IndexKind.PrimaryKey);
            indexes.Insert(0, index with { Name = statement.PrimaryKeyName });
        }

        var columns = rows.Select(row => WithType(row.Text(0), row.Text(1)) with
        {
            IsNullable = !row.Flag(2) && !(isKeyRowId && row.Flag(4)),
            IsIdentity = isKeyRowId && row.Flag(4),
            IgnoresCase = statement.IgnoresCase(row.Text(0)),
            Default = row.Text(3).Equals("NULL", StringComparison.OrdinalIgnoreCase) ? null : row.OptionalText(3),
            Computed = row.Flag(5) ? statement.FormulaOf(row.Text(0)) ?? "" : null,
        });
        var triggers = objects.Where(entry => entry.Type == "trigger" && ColumnNames.Comparer.Equals(entry.Table, name))
            .ToList();
        string[] TriggersOn(string verb) => [.. triggers.Where(one => FiresOn(verb, one.Sql)).Select(one => one.Name)];
        var schema = new TableSchema([.. columns])
        {
            Engine = dialect.Engine,
            NativeName = new("", name),
            PrimaryKey = key,
            Indexes = indexes,
            Checks = [.. statement.Checks],
        };
        return new(schema) { InsertTriggers = TriggersOn("INSERT"), DeleteTriggers = TriggersOn("DELETE") };
    }

    private TableIndex ReadIndex(SqlRow row, SqliteStatement table)
    {
        string name = row.Text(0);
        if (row.Text(2) == "c")
        {
            var index = StatementOf(name, "index");
            var kind = row.Flag(1) ? IndexKind.Unique : IndexKind.Plain;
            return new(name, kind, [.. index.Terms]) { Filter = index.Filter };
        }

        string TermOf(SqlRow column) => dialect.Quote(column.Text(0))
            + (column.Flag(1) && !table.IgnoresCase(column.Text(0)) ? " COLLATE NOCASE" : "");
        var terms = Pragma("name, upper(coll) = 'NOCASE'", "index_xinfo", name, "WHERE key").ConvertAll(TermOf);
        return row.Text(2) == "pk"
            ? new(table.PrimaryKeyName, IndexKind.PrimaryKey, terms)
            : new("", IndexKind.UniqueConstraint, terms);
    }

    // SQLite does not check what a foreign key names until it is used. One that names nothing is passed over.
    private CatalogTable WithForeignKeys(CatalogTable table, Func<string, CatalogTable?> find)
    {
        var declared = StatementOf(table.Name, "table").ForeignKeys.ToList();
        var rows = Pragma("id, \"table\", \"from\", \"to\", on_delete, on_update", "foreign_key_list", table.Name,
            "ORDER BY id DESC, seq");
        var keys = new List<ForeignKey>();
        var byKey = rows.GroupBy(row => row.Number(0)).ToList();
        for (int position = 0; position < byKey.Count; position++)
        {
            var parts = byKey[position].ToList();
            var parent = find(parts[0].Text(1))?.Schema;
            var columns = parts.ConvertAll(part => table.Schema.Find(part.Text(2))!.Name);
            var parentColumns = parts[0].OptionalText(3) is null
                ? parent?.PrimaryKey
                : [.. parts.Select(part => parent?.Find(part.Text(3))?.Name).OfType<string>()];
            if (parent is not null && parentColumns?.Count == columns.Count)
            {
                var (name, isDeferred) = declared.ElementAtOrDefault(position);
                keys.Add(new(columns, parent.NativeName!.Name, parentColumns)
                {
                    Name = name ?? "",
                    OnDelete = ActionOf(parts[0].Text(4)),
                    OnUpdate = ActionOf(parts[0].Text(5)),
                    IsDeferred = isDeferred,
                });
            }
        }

        return table with { Schema = table.Schema with { ForeignKeys = keys } };
    }
}
