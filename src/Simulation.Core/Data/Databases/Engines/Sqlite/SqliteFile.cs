using Microsoft.Data.Sqlite;
using Simulation.Formats;
using SQLitePCL;

namespace Simulation.Databases.Engines;

/// <summary>
/// A SQLite database that we opened ourselves. A new file is written under a temporary name, so that a failure leaves
/// no empty database behind.
/// </summary>
internal sealed class SqliteFile : SqliteDatabase
{
    private readonly string path;
    private readonly string? temporary;
    private readonly CancellationTokenRegistration stop;

    private SqliteFile(SqlSession session, string path, string? temporary)
        : base(session)
    {
        (this.path, this.temporary) = (path, temporary);

        // The provider's own Cancel does nothing.
        stop = session.Context.Cancellation.Register(() => raw.sqlite3_interrupt(Handle));
    }

    private sqlite3 Handle => ((SqliteConnection)Session.Connection).Handle!;

    public static EngineConnection Open(string path, bool writes, WorkContext context)
    {
        if (!writes && !File.Exists(path))
        {
            throw new SimulationException(Fault.NotFound, "FileNotFound", $"There is no file '{path}'.");
        }

        string? temporary = null;
        if (writes && !File.Exists(path))
        {
            SafeFile.Check(path, overwrite: false);
            temporary = Path.Combine(Path.GetDirectoryName(path)!, $".simulation-{Guid.NewGuid():N}.tmp");
        }

        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = temporary ?? path,
            Mode = !writes ? SqliteOpenMode.ReadOnly
                : temporary is null ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadWriteCreate,
            Pooling = false,
        };
        var session = SqlSession.Open(new SqliteConnection(settings.ConnectionString), isOwned: true, context);
        return new SqliteFile(session, path, temporary);
    }

    public override void BeginWriting()
    {
        // With SQLite's 2 MB, an index that is not filled in order goes to the disk for most rows.
        Session.Execute("PRAGMA cache_size = -65536");
        if (temporary is not null)
        {
            Session.Execute("PRAGMA journal_mode = MEMORY");
        }

        base.BeginWriting();
    }

    // The provider looks each parameter up by its name for every row, so its library is called directly.
    public override void Load(TableLoad load)
    {
        var database = Handle;
        int prepared = raw.sqlite3_prepare_v2(database, InsertInto(load), out var insert);
        SqliteException.ThrowExceptionForRC(prepared, database);
        using (insert)
        {
            load.Send(() => new SqliteRows(load.Columns.Count, row => Insert(row, insert, database)));
        }
    }

    public override void Commit()
    {
        base.Commit();
        if (temporary is not null)
        {
            stop.Dispose();
            Session.Connection.Close();
            DeleteStaleJournals();
            File.Move(temporary, path);
        }
    }

    public override void Dispose()
    {
        stop.Dispose();
        base.Dispose();
        if (temporary is not null)
        {
            File.Delete(temporary);
        }
    }

    private static void Insert(ReadOnlySpan<object?> row, sqlite3_stmt insert, sqlite3 database)
    {
        for (int c = 0; c < row.Length; c++)
        {
            int bound = row[c] switch
            {
                long integer => raw.sqlite3_bind_int64(insert, c + 1, integer),
                double number => raw.sqlite3_bind_double(insert, c + 1, number),
                string text => raw.sqlite3_bind_text(insert, c + 1, text),
                byte[] { Length: 0 } => raw.sqlite3_bind_zeroblob(insert, c + 1, 0),
                byte[] bytes => raw.sqlite3_bind_blob(insert, c + 1, bytes),
                _ => raw.sqlite3_bind_null(insert, c + 1),
            };
            SqliteException.ThrowExceptionForRC(bound, database);
        }

        SqliteException.ThrowExceptionForRC(raw.sqlite3_step(insert), database);
        raw.sqlite3_reset(insert);
    }

    // A deleted database may have left these, and SQLite would play its pages into the new file. It deletes them too
    // when it creates a database itself.
    private void DeleteStaleJournals()
    {
        if (!File.Exists(path))
        {
            Array.ForEach(["-journal", "-wal", "-shm"], ending => File.Delete(path + ending));
        }
    }
}
