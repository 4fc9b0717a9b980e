using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>A default, a formula or a check, which a table can be created without.</summary>
/// <param name="Description">As a warning says it.</param>
/// <param name="Column">The column whose default or formula it is. Null for a check.</param>
internal sealed record TableExpression(string Description, string Sql, string? Column = null);

/// <summary>The SQL that defines a new table in the destination's dialect, and what could not be said in it.</summary>
internal sealed class TableDefinition
{
    private readonly EngineConnection database;
    private readonly SqlDialect dialect;
    private readonly SqlTranslator translator;
    private readonly ObjectNames names;
    private readonly HashSet<string> filled;
    private readonly Dictionary<string, string> typesOfParents = new(ColumnNames.Comparer);
    private readonly List<(TableIndex Index, List<SqlIndexTerm> Terms, string? Filter)> indexes = [];

    public TableDefinition(OutputTable table, QualifiedName name, EngineConnection database, ObjectNames names)
    {
        (Name, this.database, dialect, this.names) = (name, database, database.Dialect, names);
        filled = new(table.Rows.Columns.Select(column => column.Name), ColumnNames.Comparer);
        Schema = dialect.Adapt(NewTableSchema.Of(table, name), LeftOut);
        Schema = Schema with { Columns = [.. Schema.Columns.Select(WithRoomForMissing)] };
        translator = new(Schema, dialect);
        Schema.Columns.ToList().ForEach(AddExpressionsOf);
        Schema.Checks.DistinctBy(check => (check.Name, check.Sql)).ToList().ForEach(AddCheck);
        var usable = Schema.Indexes.Where(AddIndex).ToList();
        Schema = Schema with { Indexes = usable };
    }

    public QualifiedName Name { get; }

    /// <summary>Its indexes are those that will be created, with one for each key.</summary>
    public TableSchema Schema { get; private set; }

    public List<TableExpression> Expressions { get; } = [];

    /// <summary>The primary key and the unique constraints.</summary>
    public List<string> Keys { get; } = [];

    public List<string> ForeignKeys { get; } = [];

    public List<string> LeftOut { get; } = [];

    /// <param name="tables">The schemas of the tables that are written, by their names in foreign keys.</param>
    public void Link(IReadOnlyDictionary<string, TableSchema> tables)
    {
        foreach (var key in Schema.ForeignKeys)
        {
            if (!tables.TryGetValue(key.ParentTable, out var parent)
                || !NewTableSchema.HasKey(parent, key.ParentColumns)
                || !key.Columns.All(IsFilledOrNull))
            {
                LeftOut.Add($"its foreign key to {Wording.Quote(key.ParentTable)}");
                continue;
            }

            Schema = NewTableSchema.WithTypesOfParent(Schema, key, parent);
            foreach (string column in dialect.LinksNeedEqualTypes ? key.Columns : [])
            {
                var origin = NewTableSchema.OriginOf(column, Schema, tables);
                typesOfParents[column] = dialect.TypeOf(origin.Column, origin.Table);
            }

            var parentColumns = key.ParentColumns.Select(column => parent.Find(column)!.Name);
            ForeignKeys.Add($"{names.Constraint(Name, key.Name)}FOREIGN KEY ({QuoteAll(key.Columns)}) REFERENCES "
                + $"{dialect.NameOf(parent.NativeName!)} ({dialect.QuoteAll(parentColumns)}){dialect.ActionsOf(key)}");
        }
    }

    public string CreateStatement(IReadOnlyList<TableExpression> expressions)
    {
        string[] parts =
        [
            .. Schema.Columns.Select(column =>
                Define(column, expressions.FirstOrDefault(expression => expression.Column == column.Name)?.Sql)),
            .. dialect.AddsKeysLater ? [] : Keys,
            .. dialect.AddsForeignKeysLater ? [] : ForeignKeys,
            .. expressions.Where(expression => expression.Column is null).Select(check => check.Sql),
        ];
        return $"CREATE TABLE {dialect.NameOf(Name)} (\n  {string.Join(",\n  ", parts)}\n)";
    }

    /// <summary>The statements that create the indexes, other than those of <see cref="Keys"/>.</summary>
    /// <param name="created">The table as it was created, which tells which of its columns ignore case.</param>
    public IEnumerable<(string Name, bool IsUnique, string Sql)> Indexes(TableSchema created)
    {
        foreach (var (index, terms, filter) in indexes)
        {
            bool isUnique = index.Kind != IndexKind.Plain;
            bool MustFold(SqlIndexTerm term) => term.IgnoresCase
                || (isUnique && term.PlainColumn is { IgnoresCase: true } column
                    && !created.Find(column.Name)!.IgnoresCase);
            if (IsConstraint(index, terms) && !terms.Exists(MustFold))
            {
                continue;
            }

            string Spell(SqlIndexTerm term)
            {
                string sql = translator.Translate(term.Value)!;
                sql = MustFold(term) ? dialect.IgnoringCase(sql) : dialect.IndexTerm(term.Value, sql)!;
                return term.IsDescending ? $"{sql} DESC" : sql;
            }

            string columns = string.Join('_', terms.SelectMany(term => term.Value.Columns).Select(c => c.Name));
            var scope = dialect.NamesIndexesPerTable ? Name with { Namespace = $"{Name}\0" } : Name;
            string name = names.Take(scope, index.Name == "" ? $"{Name.Name}_{columns}_index" : index.Name);
            yield return (name, isUnique,
                $"CREATE {(isUnique ? "UNIQUE " : "")}INDEX {name} ON {dialect.NameOf(Name)} "
                + $"({string.Join(", ", terms.Select(Spell))}){(filter is null ? "" : $" WHERE {filter}")}");
        }
    }

    private static bool IsConstraint(TableIndex index, List<SqlIndexTerm> terms) =>
        index is { Kind: IndexKind.PrimaryKey or IndexKind.UniqueConstraint, Filter: null }
        && terms.TrueForAll(term => term.Value is SqlColumn);

    private string QuoteAll(IEnumerable<string> columns) => dialect.QuoteAll(columns.Select(c => Schema.Find(c)!.Name));

    // Any other column gets one value in all rows, which no key and few checks would allow.
    private bool IsFilledOrNull(string name) => filled.Contains(name)
        || Schema.Find(name) is { IsIdentity: true } or { IsNullable: true, Default: null } or { Computed: not null };

    // Only its own engine has a value such as NaN or the date 0000-00-00. On another server that is NULL.
    private ColumnSchema WithRoomForMissing(ColumnSchema column)
    {
        if (column is not { IsNullable: false, MissingText: not null, Kind: not NativeKind.Text }
            || Schema.Engine == dialect.Engine || !dialect.EnforcesTypes)
        {
            return column;
        }

        LeftOut.Add($"the NOT NULL of {Wording.Quote(column.Name)}");
        return column with { IsNullable = true };
    }

    private string Define(ColumnSchema column, string? expression)
    {
        string name = dialect.Quote(column.Name);
        string type = typesOfParents.GetValueOrDefault(column.Name) ?? dialect.TypeOf(column, Schema);
        if (column.Computed is not null && !filled.Contains(column.Name))
        {
            return $"{name} {(expression is null ? type : dialect.Computed(type, expression))}";
        }

        bool hasValues = filled.Contains(column.Name) || column.IsIdentity || expression is not null
            || DestinationValues.EmptyValueOf(column, database) is not null;
        string?[] parts =
        [
            name, type, column.IsIdentity ? dialect.IdentityClause : null,
            expression is null ? null : $"DEFAULT ({expression})", !column.IsNullable && hasValues ? "NOT NULL" : null,
        ];
        return string.Join(' ', parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    private void AddExpressionsOf(ColumnSchema column)
    {
        bool isComputed = column.Computed is not null && !filled.Contains(column.Name);
        if ((isComputed ? column.Computed : column.IsIdentity ? null : column.Default) is { } source)
        {
            string? sql = SqlParser.Parse(source, Schema) is { } node ? translator.TranslateValue(node, column) : null;
            Add($"the {(isComputed ? "formula" : "default")} of {Wording.Quote(column.Name)}", sql, column.Name);
        }

        if (column.Labels.Count > 0 && !dialect.HasEnumFor(column, Schema))
        {
            string labels = string.Join(", ", column.Labels.Select(dialect.Literal));
            Add($"the list of values of {Wording.Quote(column.Name)}",
                $"{names.Constraint(Name, $"{Name.Name}_{column.Name}_values")}"
                + $"CHECK ({dialect.Quote(column.Name)} IN ({labels}))");
        }

        if (dialect.LacksTypeOf(column, Schema))
        {
            LeftOut.Add($"the type {Wording.Quote(column.NativeName)} of {Wording.Quote(column.Name)}, which is "
                + (column.Content == TextContent.Plain ? "text" : "JSON"));
        }
    }

    private void AddCheck(TableCheck check)
    {
        var condition = SqlParser.Parse(check.Sql, Schema);
        bool hasValues = condition?.Columns.All(column => filled.Contains(column.Name) || column.Computed is not null
            || column.IsIdentity) == true;
        string? sql = hasValues ? translator.Translate(condition!) : null;
        Add($"the check {Wording.Quote(check.Name == "" ? check.Sql : check.Name)}",
            sql is null ? null : $"{names.Constraint(Name, check.Name)}CHECK ({sql})");
    }

    private void Add(string description, string? sql, string? column = null)
    {
        if (sql is null)
        {
            LeftOut.Add(description);
        }
        else
        {
            Expressions.Add(new(description, sql, column));
        }
    }

    private bool AddIndex(TableIndex index)
    {
        var terms = index.Terms.Select(term => SqlParser.ParseTerm(term, Schema)).OfType<SqlIndexTerm>().ToList();
        var condition = index.Filter is null ? null : SqlParser.Parse(index.Filter, Schema);
        string? filter =
            condition is null || !dialect.CanFilterIndex(condition) ? null : translator.Translate(condition);
        bool CanSpell(SqlIndexTerm term) =>
            translator.Translate(term.Value) is { } sql && dialect.IndexTerm(term.Value, sql) is not null;
        var columns = terms.SelectMany(term => term.Value.Columns).Select(column => column.Name).ToList();
        bool CanHold(string column) => index.Kind switch
        {
            IndexKind.Plain => true,
            IndexKind.PrimaryKey => filled.Contains(column) || Schema.Find(column)!.IsIdentity,
            _ => IsFilledOrNull(column),
        };
        if (terms.Count < index.Terms.Count || !terms.TrueForAll(CanSpell)
            || (filter is null && index.Filter is not null) || !columns.TrueForAll(CanHold))
        {
            LeftOut.Add($"the index {Wording.Quote(index.Name == "" ? string.Join(", ", index.Terms) : index.Name)}");
            return false;
        }

        if (IsConstraint(index, terms))
        {
            string kind = index.Kind == IndexKind.PrimaryKey ? "PRIMARY KEY" : "UNIQUE";
            Keys.Add($"{names.Constraint(Name, index.Name)}{kind} ({QuoteAll(columns)})");
        }

        indexes.Add((index, terms, filter));
        return true;
    }
}
