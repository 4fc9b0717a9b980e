using System.Data.Common;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// An open database: the steps of reading and writing that differ from one engine to the next. Disposing of it undoes
/// whatever was not committed.
/// </summary>
internal abstract class EngineConnection(SqlSession session) : IDisposable
{
    public SqlSession Session => session;

    public abstract SqlDialect Dialect { get; }

    /// <summary>Starts a transaction that sees one snapshot of all tables, and cannot change them.</summary>
    public abstract void BeginReading();

    public abstract void BeginWriting();

    public abstract Catalog ReadCatalog();

    /// <summary>A table that is about to be read, with the kinds of column that only its values can settle.</summary>
    public virtual CatalogTable Examine(CatalogTable table) => table;

    /// <summary>Whether writing here changes the source. Both are of this engine, and are being read.</summary>
    public abstract bool IsSameDatabase(EngineConnection source);

    /// <summary>Deletes all rows of the tables. No table but these refers to any of them.</summary>
    public abstract void Empty(IReadOnlyList<CatalogTable> tables);

    /// <summary>Creates what a new table needs first, such as its schema and its enum types.</summary>
    public virtual void PrepareToCreate(TableSchema table)
    {
    }

    /// <summary>Lets rows refer to tables that are loaded after theirs.</summary>
    /// <param name="loads">In the order in which they will be loaded.</param>
    public virtual void BeforeLoading(IReadOnlyList<TableLoad> loads)
    {
    }

    /// <summary>Writes the rows by the engine's bulk path.</summary>
    public abstract void Load(TableLoad load);

    /// <summary>Checks the foreign keys that were put off. New tables get their last constraints after this.</summary>
    public virtual void AfterLoading(IReadOnlyList<TableLoad> loads)
    {
    }

    /// <summary>The last step before the commit. It moves the identity columns' counters past the new rows.</summary>
    public virtual void FinishLoading(IReadOnlyList<TableLoad> loads)
    {
    }

    public virtual void Commit() => session.Commit();

    /// <summary>Undoes the writing, also after Ctrl+C, and says in a sentence what is left.</summary>
    /// <param name="created">The tables that were created, for an engine that cannot roll that back.</param>
    public virtual string RollBack(IReadOnlyList<QualifiedName> created)
    {
        session.EndTransaction();
        return "Nothing was changed.";
    }

    /// <summary>Runs a statement that may be refused without harm to the transaction. Returns whether it ran.</summary>
    public virtual bool TryExecute(string sql)
    {
        try
        {
            session.Execute(sql);
            return true;
        }
        catch (DbException) when (session.Connection.State == System.Data.ConnectionState.Open)
        {
            session.Context.ThrowIfStopped();
            return false;
        }
    }

    /// <summary>An empty value of a type that we do not know, as text. Null if none is known.</summary>
    public virtual string? EmptyValueOf(ColumnSchema column) => null;

    /// <summary>A failure as sentences, with the column and the constraint where the provider tells them.</summary>
    public virtual string Explain(Exception failure) => SqlSession.Explain(failure);

    /// <summary>Whether the failure is a value that a column or a constraint refused.</summary>
    public virtual bool IsRefusedRow(Exception failure) =>
        failure is DbException { SqlState: ['2', '2' or '3', ..] }; // The SQL standard's classes for such errors.

    public long CountRows(CatalogTable table) => session.Query(Dialect.Select(Dialect.CountOfRows, table))[0].Number(0);

    public bool HasRows(CatalogTable table) => session.Query(Dialect.Select("1", table, limit: 1)).Count > 0;

    public virtual void Dispose() => session.Dispose();
}
