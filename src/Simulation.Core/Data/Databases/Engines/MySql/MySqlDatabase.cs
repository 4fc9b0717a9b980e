using System.Data.Common;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// An open database of MySQL 8.0.16 or MariaDB 10.5, or later. Transactions are begun in SQL, since a provider's own
/// would change the session's isolation level for good.
/// </summary>
internal sealed class MySqlDatabase : EngineConnection
{
    private readonly bool isMariaDb;
    private readonly MySqlSettings settings;
    private readonly MySqlUndo undo;
    private readonly Dictionary<string, bool> knownCollations = [];
    private readonly List<CatalogTable> loadedUnchecked = [];
    private MySqlCatalog? catalog;
    private string name = "";

    public MySqlDatabase(SqlSession session)
        : base(session)
    {
        isMariaDb = session.Connection.ServerVersion.Contains("MariaDB", StringComparison.OrdinalIgnoreCase);
        Dialect = new MySqlDialect(new(isMariaDb, IsKnownCollation));
        (settings, undo) = (new(session, isMariaDb), new(session));
    }

    public override SqlDialect Dialect { get; }

    public override void BeginReading()
    {
        Prepare();
        Session.Execute("START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY");
    }

    public override void BeginWriting()
    {
        Prepare();
        undo.HasBegun = true;
    }

    public override Catalog ReadCatalog()
    {
        catalog = new(Session, isMariaDb, name);
        return catalog.Read();
    }

    // A tinyint(1) is a boolean, and a time a time of day, only if all their values say so.
    public override CatalogTable Examine(CatalogTable table)
    {
        if (!catalog!.HasTransactions(table.Name))
        {
            Session.Context.Warn($"Table {Wording.Quote(table.Name)} has a storage engine without transactions, so it "
                + "is read outside the snapshot. Rows that change meanwhile may not match those of other tables.");
        }

        var doubtful = table.Schema.Columns.Where(column => NarrowerKindOf(column) is not null).ToList();
        if (doubtful.Count == 0)
        {
            return table;
        }

        var tests = doubtful.Select(column =>
            $"max({Dialect.Quote(column.Name)} {NarrowerKindOf(column)!.Value.Unless})");
        var isWide = Session.Query(Dialect.Select(string.Join(", ", tests), table))[0];
        ColumnSchema Settled(ColumnSchema column) => doubtful.IndexOf(column) is >= 0 and var c && !isWide.Flag(c)
            ? column with { Kind = NarrowerKindOf(column)!.Value.Kind }
            : column;
        return table with { Schema = table.Schema with { Columns = [.. table.Schema.Columns.Select(Settled)] } };
    }

    // A named lock belongs to one server, through whatever name, socket or tunnel it is reached.
    public override bool IsSameDatabase(EngineConnection source)
    {
        string key = $"'simulation {Guid.NewGuid():N}'";
        source.Session.Query($"SELECT GET_LOCK({key}, 0)");
        try
        {
            var answer = Session.Query($"SELECT IS_FREE_LOCK({key}), @@lower_case_table_names")[0];
            var comparison = answer.Flag(1) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            return !answer.Flag(0) && name.Equals(((MySqlDatabase)source).name, comparison);
        }
        finally
        {
            source.Session.CleanUp($"DO RELEASE_LOCK({key})");
        }
    }

    // TRUNCATE would commit. The checks are off because no order of deleting suits a cycle.
    public override void Empty(IReadOnlyList<CatalogTable> tables)
    {
        RefuseIfOtherDatabasesDependOn(tables);
        CheckForeignKeys(false);
        foreach (var table in tables.Where(HasRows))
        {
            undo.NoteChange(table, catalog!.HasTransactions(table.Name), hadRows: true);
            undo.NoteTriggers(table.DeleteTriggers.Count > 0 ? catalog.TablesWithoutTransactions : []);
            Session.Execute($"DELETE FROM {Dialect.NameOf(table.NativeName)}");
        }

        CheckForeignKeys(true);
    }

    // No key can be deferred, and each row is checked as it comes. So a table that refers to itself or to a later one
    // is loaded without the checks, and checked at the end.
    public override void BeforeLoading(IReadOnlyList<TableLoad> loads)
    {
        // New tables have got their foreign keys since the loads were prepared.
        var linked = ReadCatalog();
        var tables = loads.Select(load => linked.Find(load.Target.Name)!).ToList();
        loadedUnchecked.AddRange(tables.Where((table, position) => table.Schema.ForeignKeys
            .Any(key => tables.Skip(position).Any(later => later.Name == key.ParentTable))));
    }

    public override void Load(TableLoad load)
    {
        bool hasTransactions = catalog!.HasTransactions(load.Target.Name);
        undo.NoteChange(load.Target, hasTransactions, hadRows: false);
        undo.NoteTriggers(load.Target.InsertTriggers.Count > 0 ? catalog.TablesWithoutTransactions : []);
        CheckForeignKeys(!loadedUnchecked.Exists(table => table.Name == load.Target.Name));
        new MySqlLoader(Session, load, hasTransactions).Run();
    }

    public override void AfterLoading(IReadOnlyList<TableLoad> loads)
    {
        foreach (var table in loadedUnchecked)
        {
            if (table.Schema.ForeignKeys.FirstOrDefault(key => HasOrphans(table, key)) is { } broken)
            {
                throw SimulationException.BadData("RowRefused",
                    $"Table {Wording.Quote(table.Name)}: A row breaks the foreign key {Wording.Quote(broken.Name)}, "
                    + $"since {Wording.Quote(broken.ParentTable)} has no row that it refers to.");
            }
        }
    }

    // AUTO_INCREMENT follows the rows by itself. SETVAL only ever moves a sequence on.
    public override void FinishLoading(IReadOnlyList<TableLoad> loads)
    {
        foreach (var load in loads.Where(load => load.Rows.Count > 0))
        {
            foreach (var column in load.Columns.Where(column => column.IsIdentity && column.Kind != NativeKind.Text))
            {
                if (catalog!.SequenceOf(load.Target.Name, column.Name) is { } sequence)
                {
                    var last = Session.Query(Dialect.Select($"max({Dialect.Quote(column.Name)})", load.Target))[0];
                    Session.Execute(FormattableString.Invariant($"DO SETVAL({sequence}, {last.Number(0)})"));
                }
            }
        }
    }

    public override void Commit()
    {
        undo.IsCommitting = true;

        // From here on, Ctrl+C must not make it uncertain whether the rows are in.
        using var commit = Session.CreateCommand("COMMIT AND NO CHAIN NO RELEASE");
        commit.ExecuteNonQuery();
    }

    public override string RollBack(IReadOnlyList<QualifiedName> created) => undo.Run(created);

    public override string? EmptyValueOf(ColumnSchema column) => MySqlTypes.EmptyShapeOf(column);

    // Besides the standard's classes: a value that is not in an enum, a check of MySQL, and a column without a value.
    public override bool IsRefusedRow(Exception failure) => base.IsRefusedRow(failure)
        || (failure is DbException && failure.Data["Server Error Code"] is 1265 or 3819 or 1364);

    public override void Dispose()
    {
        settings.Restore();
        base.Dispose();
    }

    private static (NativeKind Kind, string Unless)? NarrowerKindOf(ColumnSchema column) => column switch
    {
        { Kind: NativeKind.Integer, Precision: 1 } => (NativeKind.Boolean, "NOT IN (0, 1)"),
        { Kind: NativeKind.Duration } =>
            (NativeKind.TimeOfDay, "NOT BETWEEN TIME '00:00:00' AND TIME '23:59:59.999999'"),
        _ when MySqlTypes.IsUnsignedLong(column) => (NativeKind.Integer, $"> {long.MaxValue}"),
        _ => null,
    };

    private void Prepare()
    {
        // The server refuses this within a transaction of the caller's, which ours would commit.
        const string Isolation = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ";
        Session.Execute(Isolation);
        settings.Apply();
        name = Session.Query("SELECT DATABASE()")[0].OptionalText(0)
            ?? throw new InvalidOperationException("The connection has no current database.");
        Session.Execute(Isolation);
    }

    private bool IsKnownCollation(string collation)
    {
        if (!knownCollations.TryGetValue(collation, out bool isKnown))
        {
            string characterSet = Dialect.Quote(collation.Split('_')[0]);
            isKnown = TryExecute($"DO CONVERT('' USING {characterSet}) COLLATE {Dialect.Quote(collation)}");
            knownCollations[collation] = isKnown;
        }

        return isKnown;
    }

    private void CheckForeignKeys(bool isOn) => Session.Execute($"SET SESSION foreign_key_checks = {(isOn ? 1 : 0)}");

    private bool HasOrphans(CatalogTable table, ForeignKey key)
    {
        string[] columns = [.. key.Columns.Select(column => $"c.{Dialect.Quote(column)}")];
        var matches = columns.Zip(key.ParentColumns, (child, parent) => $"p.{Dialect.Quote(parent)} = {child}");
        return Session.Query($"""
            SELECT 1 FROM {Dialect.NameOf(table.NativeName)} c
            WHERE {string.Join(" AND ", columns.Select(column => $"{column} IS NOT NULL"))} AND NOT EXISTS (
                SELECT 1 FROM {catalog!.ParentOf(table.Name, key)} p WHERE {string.Join(" AND ", matches)})
            LIMIT 1
            """).Count > 0;
    }

    private void RefuseIfOtherDatabasesDependOn(IReadOnlyList<CatalogTable> tables)
    {
        var children = Session.Query($"""
            SELECT DISTINCT CONVERT(CONSTRAINT_SCHEMA USING utf8mb4), CONVERT(TABLE_NAME USING utf8mb4)
            FROM information_schema.KEY_COLUMN_USAGE
            WHERE REFERENCED_TABLE_SCHEMA = DATABASE() AND CONSTRAINT_SCHEMA <> DATABASE()
                AND REFERENCED_TABLE_NAME IN ({string.Join(", ", tables.Select(table => Dialect.Literal(table.Name)))})
            """).Select(row => new CatalogTable(TableSchema.Empty with { NativeName = new(row.Text(0), row.Text(1)) }));
        if (children.FirstOrDefault(HasRows) is { } child)
        {
            throw new SimulationException(Fault.AlreadyExists, "DestinationHasData",
                "The destination's rows cannot be replaced, even with -Force, because rows in "
                + $"{Wording.Quote(child.Name)} depend on them. Empty that table first.");
        }
    }
}
