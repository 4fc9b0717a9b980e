using Simulation.Formats;
using Simulation.Inference;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Fetches the rows of one table of a database, and makes a table of them.</summary>
internal sealed class StoredTable
{
    // The widest typed cell, with a list's spare room, and the double that it becomes.
    private const int BytesPerCell = 48;
    private const int RowsToMeasure = 200;

    private readonly ReadOptions options;
    private readonly EngineConnection database;
    private readonly HashSet<string> selected;
    private readonly CellAdder adder = new();
    private long? sourceRows;

    public StoredTable(CatalogTable source, ReadOptions options, EngineConnection database)
    {
        (Source, this.options, this.database) = (source, options, database);
        string[] names = [.. source.Schema.Columns.Select(column => column.Name)];
        if (names.GroupBy(name => name, ColumnNames.Comparer).FirstOrDefault(same => same.Count() > 1) is { } alike)
        {
            throw Catalog.Ambiguous("columns", alike.Select(name => $"{source.Name}.{name}"));
        }

        selected = names.Length == 0 ? [] : [.. TableReader.Select(names, options).Select(c => names[c])];
        var fetched = source.Schema.Columns
            .Where(column => column.Computed is null && (selected.Contains(column.Name) || options.RemembersLeftOut))
            .Select(column => Collect(column, RoleOf(column)));
        Columns = [.. fetched.Where(column => NativeKinds.CanSimulate(column.Declared.Kind))];
    }

    public CatalogTable Source { get; }

    /// <summary>The columns that are fetched, in the order of a row's values.</summary>
    public IReadOnlyList<StoredColumn> Columns { get; }

    public long SourceRows => sourceRows ??= database.CountRows(Source);

    public int RowsRead { get; private set; }

    private string Fetched => string.Join(", ",
        Columns.Select(column => database.Dialect.Fetch(column.Declared, column.Role != KeyRole.None)));

    /// <summary>About how much memory all its rows would take.</summary>
    public double EstimateBytes()
    {
        if (Columns.Count == 0)
        {
            return 0;
        }

        var textLengths = database.Session.Stream(database.Dialect.Select(Fetched, Source, RowsToMeasure))
            .Select(row => row.OfType<string>().Sum(text => (double)text.Length));

        // A text is held as UTF-8 first, and then as a string too.
        return SourceRows * ((Columns.Count * BytesPerCell) + (3 * textLengths.DefaultIfEmpty().Average()));
    }

    public long CountDistinct(StoredColumn column) => database.Session
        .Query(database.Dialect.Select($"count(DISTINCT {database.Dialect.Quote(column.Declared.Name)})", Source))[0]
        .Number(0);

    /// <summary>Goes through all rows, and adds those that are wanted. A further call adds further rows.</summary>
    public void Read(Func<object?[], bool> isWanted, WorkContext context)
    {
        if (Columns.Count == 0)
        {
            return;
        }

        // A seed gives the same rows only if the real ones come in the same order. The table's name keeps the columns
        // from being taken for the conversions that are selected under their names.
        string table = database.Dialect.Quote(Source.NativeName.Name);
        var key = Source.Schema.PrimaryKey.Select(name => $"{table}.{database.Dialect.Quote(name)}").ToList();
        string sql = database.Dialect.Select(Fetched, Source) + (key.Count == 0 ? "" : " ORDER BY ")
            + string.Join(", ", key);
        long passed = 0;
        foreach (object?[] row in database.Session.Stream(sql))
        {
            if (++passed % 4096 == 0)
            {
                context.Progress("Reading", (double)passed / Math.Max(passed, sourceRows ?? 0));
            }

            if (isWanted(row))
            {
                for (int c = 0; c < row.Length; c++)
                {
                    Columns[c].Add(row[c], adder, context);
                }

                adder.RequireRoom(++RowsRead);
            }
        }
    }

    public DatabaseTable Finish(WorkContext context)
    {
        var texts = new RawTable([.. Columns.Select(column => column.Finish(adder)).OfType<RawColumn>()]);
        var usable = Columns.Where(column => column.UnusableType is null).ToList();
        var chosen = usable.FindAll(column => selected.Contains(column.Declared.Name));
        string[] names = [.. chosen.Select(column => column.Declared.Name)];
        WarnOfLeftOut(names, context);

        var reader = new ColumnReader(texts, TableReader.MissingUnder(options), options, context);
        var listed = CheckRules.ListedColumns(Source.Schema).ToHashSet();
        var schemas = new ColumnSchema[names.Length];
        Column Read(int c, DeclaredType? type)
        {
            (var column, schemas[c]) = chosen[c].Read(type, listed.Contains(names[c]), reader, context);
            return column;
        }

        int[] all = [.. Enumerable.Range(0, names.Length)];
        var columns = TableReader.ReadColumns(names, all, RowsRead, Read, options, context);
        var schema = Describe(new(columns), schemas, context);
        var spellings = schemas.Select(column => column.Spelling).OfType<ColumnSpelling>();
        var arrays = schemas.Where(column => column.Content == TextContent.Array && RowField.IsUsableName(column.Name));
        var table = new Table(columns)
        {
            Schema = schema.KeepOnly(names),
            Shape = new([.. arrays.Select(column => new ColumnShape(column.Name, [column.Name], ValueShape.List))], []),
            LeftOut = TableReader.Remember(usable.Except(chosen).Select(column => column.ToText(context)), options),
            Spelling = options.LearnsSpelling ? new(Dialect: null, [.. spellings]) : null,
        };
        LostDigits.WarnOfDates(table, context);
        return new(Source.Name, table) { Schema = schema };
    }

    private KeyRole RoleOf(ColumnSchema column)
    {
        var schema = Source.Schema;
        if (schema.ForeignKeys.Any(key => key.Columns.Contains(column.Name)))
        {
            return KeyRole.Reference;
        }

        bool isUnique = schema.PrimaryKey.Contains(column.Name)
            || UniqueIndexes.Of(schema).Any(index => index.Columns.Contains(column.Name));
        return isUnique ? KeyRole.Unique : KeyRole.None;
    }

    // A binary key is simulated as a GUID, since the rows could be neither told apart nor joined without it.
    private StoredColumn Collect(ColumnSchema column, KeyRole role) => new(
        column.Kind == NativeKind.Binary && role != KeyRole.None ? column with { Kind = NativeKind.Guid } : column,
        role,
        database.Dialect.EnforcesTypes,
        options);

    private TableSchema Describe(Table table, ColumnSchema[] read, WorkContext context)
    {
        ColumnSchema Corrected(ColumnSchema declared) => Array.Find(read, column => column.Name == declared.Name) switch
        {
            { Kind: NativeKind.Guid } key => key with { Length = null },
            { } column => column,
            _ when Columns.Any(column => column.Declared == declared && column.UnusableType is not null) =>
                declared with { Kind = NativeKind.Binary },
            _ => declared,
        };
        var schema = Source.Schema with { Columns = [.. Source.Schema.Columns.Select(Corrected)] };
        return schema with
        {
            UniqueKeys = UniqueIndexes.KeysOf(schema, table, context),
            Checks = [.. schema.Checks.SelectMany(check => CheckRules.WithRules(check, schema, table))],
        };
    }

    private void WarnOfLeftOut(string[] read, WorkContext context)
    {
        var leftOut = Source.Schema.Columns
            .Where(column => selected.Contains(column.Name) && !read.Contains(column.Name))
            .Select(column => $"{Wording.Quote(column.Name)} ({Reason(column)})")
            .ToList();
        if (leftOut.Count > 0)
        {
            context.Warn($"These columns are not read, so they get no simulated values: {string.Join(", ", leftOut)}."
                + (read.Length == 0 ? " The table has no other column, so it gets no rows." : ""));
        }

        static string Reason(ColumnSchema column) => column switch
        {
            { Computed: not null } => "computed, which a database does again",
            { Kind: NativeKind.Other } => $"the type {column.NativeName}",
            _ => "binary",
        };
    }
}
