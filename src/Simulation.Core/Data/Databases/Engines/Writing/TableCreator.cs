using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Creates the tables that a destination lacks, and gives them their indexes after their rows.</summary>
internal sealed class TableCreator(EngineConnection database, IReadOnlyList<OutputTable> tables, WorkContext context)
{
    private readonly ObjectNames names = new(database.Dialect);
    private readonly Dictionary<string, TableDefinition> definitions = [];
    private readonly List<QualifiedName> created = [];

    public IReadOnlyList<QualifiedName> Created => created;

    private SqlDialect Dialect => database.Dialect;

    public void CreateMissing(Catalog catalog)
    {
        foreach (var table in catalog.Tables)
        {
            names.Reserve(table.NativeName, table.NativeName.Name);
            table.Schema.Indexes.ToList().ForEach(index => names.Reserve(table.NativeName, index.Name));
        }

        // A foreign key needs its parent as the destination has it, or will have it.
        var schemas = new Dictionary<string, TableSchema>(ColumnNames.Comparer);
        foreach (var table in tables)
        {
            if (catalog.Find(table.Name) is { } existing)
            {
                schemas[table.Name] = existing.Schema;
                continue;
            }

            DestinationErrors.RequireColumns(table);
            var name = NameFor(table, catalog);
            names.Reserve(name, name.Name);
            database.PrepareToCreate(table.Schema with { NativeName = name });
            definitions[table.Name] = new(table, name, database, names);
            schemas[table.Name] = definitions[table.Name].Schema;
        }

        foreach (var (name, definition) in definitions)
        {
            definition.Link(schemas);
            Create(definition);
            if (definition.LeftOut.Count > 0)
            {
                context.Warn($"Table {Wording.Quote(name)} is created without {string.Join(", ", definition.LeftOut)}. "
                    + $"To have it exactly as it should be in {Dialect.Engine}, create it first, and leave it empty.");
            }
        }
    }

    public void AddKeysAndIndexes(TableLoad load, WorkContext tableContext)
    {
        if (!definitions.TryGetValue(load.Table.Name, out var definition))
        {
            return;
        }

        if (Dialect.AddsKeysLater)
        {
            definition.Keys.ForEach(key => AddConstraint(definition, key));
        }

        foreach (var (name, isUnique, sql) in definition.Indexes(load.Target.Schema))
        {
            if (isUnique)
            {
                database.Session.Execute(sql);
            }
            else if (!database.TryExecute(sql))
            {
                tableContext.Warn($"{Dialect.Engine} refused the index {name}, so it is left out.");
            }
        }
    }

    public void AddForeignKeys(TableLoad load)
    {
        if (Dialect.AddsForeignKeysLater && definitions.TryGetValue(load.Table.Name, out var definition))
        {
            definition.ForeignKeys.ForEach(key => AddConstraint(definition, key));
        }
    }

    private void AddConstraint(TableDefinition table, string constraint) =>
        database.Session.Execute($"ALTER TABLE {Dialect.NameOf(table.Name)} ADD {constraint}");

    // The user is asked about the table's own name, so a schema cannot send its rows to another place.
    private QualifiedName NameFor(OutputTable table, Catalog catalog)
    {
        var name = Dialect.HasNamespaces && table.Schema.NativeName is { } native && native.ToString() == table.Name
            ? native
            : new("", table.Name);
        string[] parts =
        [
            name.Name, .. name.Namespace == "" ? [] : new[] { name.Namespace },
            .. table.Schema.Columns.Select(column => column.Name), .. table.Rows.Columns.Select(column => column.Name),
        ];
        if (Array.Find(parts, part => !Dialect.IsUsableName(part)) is { } unusable)
        {
            throw SimulationException.BadData("InvalidTableName",
                $"Table {Wording.Quote(table.Name)}: {Dialect.Engine} does not allow the name "
                + $"{Wording.Quote(unusable)}, which may be too long.");
        }

        return name.Namespace == catalog.DefaultNamespace ? name with { Namespace = "" } : name;
    }

    // Only the engine knows for certain which expressions it takes. If it refuses the table, each is tried alone.
    private void Create(TableDefinition table)
    {
        if (table.Expressions.Count == 0 || !database.TryExecute(table.CreateStatement(table.Expressions)))
        {
            var accepted = table.Expressions.FindAll(expression => CanCreate(table, expression));
            table.LeftOut.AddRange(table.Expressions.Except(accepted).Select(expression => expression.Description));
            database.Session.Execute(table.CreateStatement(accepted));
        }

        created.Add(table.Name);
    }

    private bool CanCreate(TableDefinition table, TableExpression expression)
    {
        bool isCreated = database.TryExecute(table.CreateStatement([expression]));
        if (isCreated)
        {
            created.Add(table.Name);
            database.Session.Execute($"DROP TABLE {Dialect.NameOf(table.Name)}");
            created.Remove(table.Name);
        }

        return isCreated;
    }
}
