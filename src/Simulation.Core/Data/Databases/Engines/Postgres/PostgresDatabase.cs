using System.Data;
using System.Data.Common;
using System.Security.Cryptography;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>An open PostgreSQL database, of version 12 or later.</summary>
internal sealed class PostgresDatabase : EngineConnection
{
    // They fix how values and expressions are spelled, and last until the transaction ends.
    private const string Settings = """
        SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL TimeZone = UTC;
        SET LOCAL extra_float_digits = 3; SET LOCAL standard_conforming_strings = on;
        """;

    // Tried in turn as the empty value of a type such as tsvector, point, a range or hstore.
    private static readonly string[] EmptyTexts =
        ["", "{}", "empty", "0", "(0,0)", "0.0.0.0", "00:00", "(0,0),(0,0)", "<(0,0),0>", "POINT EMPTY"];

    private readonly PostgresDialect dialect;
    private readonly List<string> toUndoDeferring = [];
    private PostgresTypes? types;

    public PostgresDatabase(SqlSession session)
        : base(session) => dialect = new(type => types!.Has(type));

    public override SqlDialect Dialect => dialect;

    // A scan that starts anywhere, or runs in parallel, would give a table without a key in another order each time.
    public override void BeginReading()
    {
        Session.Begin(IsolationLevel.RepeatableRead);
        Session.Execute($"SET TRANSACTION READ ONLY; {Settings} SET LOCAL synchronize_seqscans = off; "
            + "SET LOCAL max_parallel_workers_per_gather = 0");
    }

    public override void BeginWriting()
    {
        Session.Begin(IsolationLevel.ReadCommitted);
        Session.Execute(Settings);

        // Under a German locale, COPY would read the money 12.50 as 1250. The locale also sets the number of decimals.
        Session.Execute("SELECT set_config('lc_monetary', 'C', true) WHERE scale(1::money::numeric) = 2");
    }

    public override Catalog ReadCatalog()
    {
        types = new(Session);
        var catalog = new PostgresCatalog(Session, types).Read();
        dialect.DefaultNamespace = catalog.DefaultNamespace;
        return catalog;
    }

    public override CatalogTable Examine(CatalogTable table)
    {
        if (MayHideRows(table))
        {
            Session.Context.Warn($"Table {Wording.Quote(table.Name)} has row security, so only the rows that this "
                + "user may see are read.");
        }

        return table;
    }

    // An advisory lock belongs to one database on one server, through whatever name, tunnel or pool it is reached.
    public override bool IsSameDatabase(EngineConnection source)
    {
        string takeLock = $"SELECT pg_try_advisory_xact_lock({RandomNumberGenerator.GetInt32(int.MaxValue)}, 0)";
        source.Session.Execute(takeLock);
        if (!Session.Query(takeLock)[0].Flag(0))
        {
            return true;
        }

        // A replica follows what is written to its primary. A copy that was promoted is on another timeline.
        const string Lineage = """
            SELECT system_identifier || '/' || timeline_id || '/' || current_database()
            FROM pg_control_system(), pg_control_checkpoint()
            """;
        return source.Session.Query("SELECT pg_is_in_recovery()")[0].Flag(0)
            && source.TryExecute(Lineage) && TryExecute(Lineage)
            && source.Session.Query(Lineage)[0].Text(0) == Session.Query(Lineage)[0].Text(0);
    }

    public override void Empty(IReadOnlyList<CatalogTable> tables)
    {
        // TRUNCATE also takes the rows that could not be counted, and that nobody has agreed to lose.
        if (tables.FirstOrDefault(MayHideRows) is { } guarded)
        {
            throw new SimulationException(Fault.AlreadyExists, "DestinationHasData",
                "The destination's rows cannot be replaced, even with -Force, because row security may hide rows of "
                + $"{Wording.Quote(guarded.Name)} that would be lost. Log in as a user who sees them all.");
        }

        Session.Execute($"TRUNCATE {string.Join(", ", tables.Select(table => dialect.NameOf(table.NativeName)))}");
    }

    public override void PrepareToCreate(TableSchema table)
    {
        string schema = table.NativeName!.Namespace;
        if (schema != ""
            && Session.Query($"SELECT 1 FROM pg_namespace WHERE nspname = {dialect.Literal(schema)}") is [])
        {
            Session.Execute($"CREATE SCHEMA {dialect.Quote(schema)}");
        }

        foreach (var column in table.Columns)
        {
            if (dialect.EnumOf(column, table) is { } type && !dialect.Enums.ContainsKey(type))
            {
                // If the type exists, its labels decide whether the column can use it.
                string name = dialect.NameOf(type);
                TryExecute($"CREATE TYPE {name} AS ENUM ({string.Join(", ", column.Labels.Select(dialect.Literal))})");
                dialect.Enums[type] = Session
                    .Query($"SELECT enumlabel::text FROM pg_enum WHERE enumtypid = to_regtype({dialect.Literal(name)})")
                    .ConvertAll(row => row.Text(0));
            }
        }
    }

    // A key to a later table is checked at the end. One that cannot be deferred is made so until then.
    public override void BeforeLoading(IReadOnlyList<TableLoad> loads)
    {
        for (int t = 0; t < loads.Count; t++)
        {
            var later = loads.Skip(t + 1).Select(load => load.Target.Name).ToHashSet();
            string table = dialect.NameOf(loads[t].Target.NativeName);
            foreach (var key in loads[t].Target.Schema.ForeignKeys.Where(key => later.Contains(key.ParentTable)))
            {
                var found = Session.Query("SELECT condeferrable, connamespace::regnamespace::text FROM pg_constraint "
                    + $"WHERE conrelid = {dialect.Literal(table)}::regclass AND conname = {dialect.Literal(key.Name)}");
                if (!found[0].Flag(0))
                {
                    string alter = $"ALTER TABLE {table} ALTER CONSTRAINT {dialect.Quote(key.Name)}";
                    Session.Execute($"{alter} DEFERRABLE");
                    toUndoDeferring.Add($"{alter} NOT DEFERRABLE");
                }

                Session.Execute($"SET CONSTRAINTS {found[0].Text(1)}.{dialect.Quote(key.Name)} DEFERRED");
            }
        }
    }

    public override void Load(TableLoad load)
    {
        string columns = dialect.QuoteAll(load.Columns.Select(column => column.Name));
        long process = Session.Query("SELECT pg_backend_pid()")[0].Number(0);
        using var stop = Session.Context.Cancellation.Register(() => CancelFromOutside(process));
        using var copy =
            new PostgresCopy(Session, $"COPY {dialect.NameOf(load.Target.NativeName)} ({columns}) FROM STDIN");
        load.Send(() => copy.NewBatch(load.Columns));
        copy.Complete();
    }

    public override void AfterLoading(IReadOnlyList<TableLoad> loads)
    {
        Session.Execute("SET CONSTRAINTS ALL IMMEDIATE");
        toUndoDeferring.ForEach(Session.Execute);
    }

    // Setting a sequence cannot be rolled back, and other tables may draw from it too. So it only ever moves on.
    public override void FinishLoading(IReadOnlyList<TableLoad> loads)
    {
        foreach (var load in loads.Where(load => load.Rows.Count > 0))
        {
            string table = dialect.NameOf(load.Target.NativeName);
            foreach (var column in load.Columns.Where(column => column.IsIdentity && column.Kind != NativeKind.Text))
            {
                string last = $"max({dialect.Quote(column.Name)})::int8";
                foreach (long sequence in SequencesOf(dialect.Literal(table), dialect.Literal(column.Name)))
                {
                    Session.Execute($"SELECT setval({sequence}::oid, {last}) FROM {table} "
                        + $"HAVING {last} >= nextval({sequence}::oid)");
                }
            }
        }
    }

    public override bool TryExecute(string sql)
    {
        Session.Execute("SAVEPOINT attempt");
        bool hasRun = base.TryExecute(sql);
        Session.Execute(hasRun ? "RELEASE attempt" : "ROLLBACK TO attempt; RELEASE attempt");
        return hasRun;
    }

    public override string? EmptyValueOf(ColumnSchema column)
    {
        string type = dialect.TypeOf(column, TableSchema.Empty with { Engine = dialect.Engine });
        return Array.Find(EmptyTexts, text => TryExecute($"SELECT CAST({dialect.Literal(text)} AS {type})"));
    }

    // Npgsql lists the parts of the server's message in Data, so they can be read from any copy of it.
    public override string Explain(Exception failure)
    {
        if (failure is not DbException || failure.Data["MessageText"] is not string message)
        {
            return base.Explain(failure);
        }

        // The line that COPY names counts from the start of the last COPY, and so would mislead.
        string place = failure.Data["Where"] as string ?? "";
        int column = place.IndexOf(", column ", StringComparison.Ordinal);
        return $"{dialect.Engine} says: {message}{(column < 0 ? "" : place[column..])}.";
    }

    private bool MayHideRows(CatalogTable table) => Session
        .Query($"SELECT row_security_active({dialect.Literal(dialect.NameOf(table.NativeName))})")[0].Flag(0);

    // The column's own sequence, and any that its default draws from.
    private IEnumerable<long> SequencesOf(string table, string column) => Session.Query($"""
        SELECT seqrelid::int8 FROM pg_sequence
        WHERE seqincrement > 0 AND (seqrelid = pg_get_serial_sequence({table}, {column})::regclass OR seqrelid IN (
            SELECT refobjid FROM pg_depend JOIN pg_attrdef d ON d.oid = objid
                JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum
            WHERE classid = 'pg_attrdef'::regclass AND adrelid = {table}::regclass AND attname = {column}))
        """).Select(row => row.Number(0));

    // Npgsql cannot stop a COPY that is waiting for the server, as it does behind a slow trigger.
    private void CancelFromOutside(long process) => SqlSession.Attempt(() =>
    {
        using var other = SqlSession.Open((DbConnection)((ICloneable)Session.Connection).Clone(), isOwned: true, new());
        other.Execute($"SELECT pg_cancel_backend({process})");
    });
}
