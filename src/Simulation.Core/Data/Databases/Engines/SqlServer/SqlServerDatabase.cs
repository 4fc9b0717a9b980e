using System.Data;
using System.Data.Common;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>An open SQL Server database, of version 2016 or later.</summary>
internal sealed class SqlServerDatabase(SqlSession session) : EngineConnection(session)
{
    // By the numbers that sys.dm_exec_sessions gives them, from 1.
    private static readonly string[] IsolationLevels =
        ["READ UNCOMMITTED", "READ COMMITTED", "REPEATABLE READ", "SERIALIZABLE", "SNAPSHOT"];

    private readonly List<string> toCheckAgain = [];
    private SqlServerCatalog? catalog;
    private string? callersIsolation;
    private bool mustWarnOfLocks;

    public override SqlDialect Dialect { get; } = new SqlServerDialect();

    public override void BeginReading()
    {
        var state = Session.Query("SELECT snapshot_isolation_state FROM sys.databases WHERE name = DB_NAME()")[0];
        mustWarnOfLocks = state.Number(0) != 1;
        Begin(mustWarnOfLocks ? IsolationLevel.Serializable : IsolationLevel.Snapshot);
    }

    public override void BeginWriting() => Begin(IsolationLevel.ReadCommitted);

    public override Catalog ReadCatalog()
    {
        catalog = new(Session);
        return catalog.Read();
    }

    public override CatalogTable Examine(CatalogTable table)
    {
        if (mustWarnOfLocks)
        {
            mustWarnOfLocks = false;
            Session.Context.Warn("The source does not allow snapshot isolation, so its tables are locked against "
                + "changes until all are read. To avoid that, turn on its option ALLOW_SNAPSHOT_ISOLATION.");
        }

        return table;
    }

    // An application lock belongs to one database on one server. The replicas of an availability group share an id.
    public override bool IsSameDatabase(EngineConnection source)
    {
        const string Group = "SELECT group_database_id FROM sys.databases WHERE name = DB_NAME()";
        string key = Dialect.Literal($"simulation {Guid.NewGuid():N}");
        source.Session.Execute($"EXEC sp_getapplock {key}, 'Exclusive', 'Transaction', 0");
        return !Session.Query($"SELECT APPLOCK_TEST('public', {key}, 'Exclusive', 'Transaction')")[0].Flag(0)
            || (Session.Query(Group)[0].OptionalText(0) is { } id && id == source.Session.Query(Group)[0].Text(0));
    }

    // TRUNCATE is refused for a table that another refers to, and no order of deleting suits a cycle.
    public override void Empty(IReadOnlyList<CatalogTable> tables)
    {
        tables.ToList().ForEach(table => SuspendKeys(table, tables));
        tables.ToList().ForEach(table => Session.Execute($"DELETE FROM {Dialect.NameOf(table.NativeName)}"));
        CheckAgain();
    }

    public override void PrepareToCreate(TableSchema table)
    {
        string schema = table.NativeName!.Namespace;
        if (schema != "" && Session.Query($"SELECT 1 FROM sys.schemas WHERE name = {Dialect.Literal(schema)}") is [])
        {
            Session.Execute($"CREATE SCHEMA {Dialect.Quote(schema)}");
        }
    }

    public override void BeforeLoading(IReadOnlyList<TableLoad> loads)
    {
        for (int t = 0; t < loads.Count; t++)
        {
            SuspendKeys(loads[t].Target, [.. loads.Skip(t + 1).Select(load => load.Target)]);
        }
    }

    public override void Load(TableLoad load) =>
        load.Send(() => new SqlServerBulkCopy(Session, Dialect.NameOf(load.Target.NativeName), load));

    public override void AfterLoading(IReadOnlyList<TableLoad> loads) => CheckAgain();

    // An identity follows the rows by itself. Other tables may draw from a sequence too, so it only ever moves on.
    public override void FinishLoading(IReadOnlyList<TableLoad> loads)
    {
        foreach (var load in loads.Where(load => load.Rows.Count > 0))
        {
            foreach (var column in load.Columns.Where(column => column.IsIdentity && column.Kind != NativeKind.Text))
            {
                if (catalog!.SequenceOf(load.Target, column.Name) is { } sequence)
                {
                    long last = Session.Query(Dialect.Select($"max({Dialect.Quote(column.Name)})", load.Target))[0]
                        .Number(0);
                    MovePast(sequence, last);
                }
            }
        }
    }

    // Some errors end the transaction, and what followed would then be committed at once.
    public override bool TryExecute(string sql)
    {
        try
        {
            Session.Execute(sql);
            return true;
        }
        catch (DbException)
        {
            if (Session.Transaction?.Connection is null || Session.Query("SELECT XACT_STATE()")[0].Number(0) != 1)
            {
                throw;
            }

            return false;
        }
    }

    public override string? EmptyValueOf(ColumnSchema column) => column.NativeName == "xml" ? "" : null;

    // These numbers stand for NULL, a constraint, a unique index or key, and a value that is too long or too large.
    public override bool IsRefusedRow(Exception failure) => failure is DbException
        && failure.GetType().GetProperty("Number")?.GetValue(failure)
            is 515 or 547 or 2601 or 2627 or 2628 or 8115 or 8152;

    public override void Dispose()
    {
        Session.EndTransaction();
        if (callersIsolation is not null)
        {
            Session.CleanUp($"SET TRANSACTION ISOLATION LEVEL {callersIsolation}");
        }

        base.Dispose();
    }

    private void Begin(IsolationLevel isolation)
    {
        var found = Session.Query(
            "SELECT @@TRANCOUNT, transaction_isolation_level FROM sys.dm_exec_sessions WHERE session_id = @@SPID")[0];
        if (found.Flag(0))
        {
            throw new InvalidOperationException("The connection has a transaction open.");
        }

        callersIsolation = IsolationLevels.ElementAtOrDefault((int)found.Number(1) - 1);
        Session.Begin(isolation);
    }

    private void SuspendKeys(CatalogTable table, IReadOnlyList<CatalogTable> parents)
    {
        string alter = $"ALTER TABLE {Dialect.NameOf(table.NativeName)}";
        foreach (var key in table.Schema.ForeignKeys.Where(key => parents.Any(one => one.Name == key.ParentTable)))
        {
            Session.Execute($"{alter} NOCHECK CONSTRAINT {Dialect.Quote(key.Name)}");
            toCheckAgain.Add($"{alter} WITH CHECK CHECK CONSTRAINT {Dialect.Quote(key.Name)}");
        }
    }

    private void CheckAgain()
    {
        toCheckAgain.ForEach(Session.Execute);
        toCheckAgain.Clear();
    }

    private void MovePast(string sequence, long last)
    {
        var behind = Session.Query($"""
            SELECT SCHEMA_NAME(schema_id), name FROM sys.sequences
            WHERE object_id = OBJECT_ID({Dialect.Literal(sequence)}) AND CAST(increment AS bigint) > 0
                AND CAST(current_value AS bigint) <= {last}
            """);
        behind.ForEach(row =>
            Session.Execute($"ALTER SEQUENCE {Dialect.NameOf(new(row.Text(0), row.Text(1)))} RESTART WITH {last + 1}"));
    }
}
