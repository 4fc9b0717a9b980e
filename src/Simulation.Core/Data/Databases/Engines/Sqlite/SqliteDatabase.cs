using System.Data.Common;
using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>An open SQLite database, through any provider.</summary>
internal class SqliteDatabase : EngineConnection
{
    private const int SecondsToWaitForLock = 10;

    private bool isInTransaction;
    private bool enforcedForeignKeys;

    public SqliteDatabase(SqlSession session)
        : base(session) =>
        session.TimeoutSeconds = SecondsToWaitForLock; // It limits only that wait, which Ctrl+C cannot end.

    public override SqlDialect Dialect { get; } = new SqliteDialect();

    // Empty for a database in memory.
    private string FilePath => Session.Query("SELECT file FROM pragma_database_list WHERE name = 'main'")[0].Text(0);

    // The provider's own transaction would take the lock for writing.
    public override void BeginReading() => Begin("BEGIN");

    // Foreign keys are checked at the end, in one pass. That allows cycles, and deleting old rows does not cascade.
    public override void BeginWriting()
    {
        enforcedForeignKeys = Session.Query("PRAGMA foreign_keys")[0].Flag(0);
        Session.Execute("PRAGMA foreign_keys = OFF");
        Begin("BEGIN IMMEDIATE");
    }

    public override Catalog ReadCatalog() => new SqliteCatalog(Session, Dialect).Read();

    public override bool IsSameDatabase(EngineConnection source) =>
        (FilePath, ((SqliteDatabase)source).FilePath) is ([_, ..] own, [_, ..] other)
        && FileIdentity.AreSame(own, other);

    public override void Empty(IReadOnlyList<CatalogTable> tables)
    {
        foreach (var table in tables)
        {
            Session.Execute($"DELETE FROM {Dialect.NameOf(table.NativeName)}");
        }
    }

    public override void Load(TableLoad load)
    {
        using var insert = Session.CreateCommand(InsertInto(load));
        for (int c = 0; c < load.Columns.Count; c++)
        {
            var parameter = insert.CreateParameter();
            parameter.ParameterName = $"@p{c}";
            insert.Parameters.Add(parameter);
        }

        load.Send(() => new SqliteRows(load.Columns.Count, row =>
        {
            for (int c = 0; c < row.Length; c++)
            {
                insert.Parameters[c].Value = row[c] ?? DBNull.Value;
            }

            insert.ExecuteNonQuery();
        }));
    }

    // A new table's unique indexes must exist before a foreign key to them can be checked, so this comes last.
    public override void FinishLoading(IReadOnlyList<TableLoad> loads)
    {
        foreach (var table in loads.Select(load => load.Target).Where(table => table.Schema.ForeignKeys.Count > 0))
        {
            string name = Dialect.Literal(table.Name);
            if (Session.Query($"SELECT parent, fkid FROM pragma_foreign_key_check({name}) LIMIT 1") is [var broken])
            {
                var columns = Session.Query(
                    $"SELECT \"from\" FROM pragma_foreign_key_list({name}) WHERE id = {broken.Number(1)} ORDER BY seq");
                throw SimulationException.BadData("RowRefused",
                    $"Table {Wording.Quote(table.Name)}: The destination refused a row. Its foreign key on "
                    + $"{Wording.List(columns.Select(row => row.Text(0)))} names a row that "
                    + $"{Wording.Quote(broken.Text(0))} does not have.");
            }
        }
    }

    public override void Commit()
    {
        Session.Execute("COMMIT");
        isInTransaction = false;
    }

    public override string RollBack(IReadOnlyList<QualifiedName> created)
    {
        EndTransaction();
        return base.RollBack(created);
    }

    public override string? EmptyValueOf(ColumnSchema column) => "";

    public override bool IsRefusedRow(Exception failure) => failure is DbException
        && (failure.Message.Contains("constraint", StringComparison.Ordinal)
            || failure.Message.Contains("datatype mismatch", StringComparison.Ordinal));

    public override void Dispose()
    {
        EndTransaction();
        if (enforcedForeignKeys)
        {
            Session.CleanUp("PRAGMA foreign_keys = ON");
        }

        base.Dispose();
    }

    protected string InsertInto(TableLoad load) =>
        $"INSERT INTO {Dialect.NameOf(load.Target.NativeName)} ({Dialect.QuoteAll(load.Columns.Select(c => c.Name))}) "
        + $"VALUES ({string.Join(", ", load.Columns.Select((_, c) => $"@p{c}"))})";

    // It fails if the caller has a transaction open, which we then must not end.
    private void Begin(string sql)
    {
        Session.Execute(sql);
        isInTransaction = true;
    }

    private void EndTransaction()
    {
        if (isInTransaction)
        {
            Session.CleanUp("ROLLBACK");
            isInTransaction = false;
        }
    }
}
