using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Simulation.Databases.Engines;

/// <summary>Runs SQL on an ADO.NET connection, without a time limit, until Ctrl+C stops it.</summary>
internal sealed class SqlSession : IDisposable
{
    private readonly bool wasOpen;

    private SqlSession(DbConnection connection, bool isOwned, WorkContext context) =>
        (Connection, IsOwned, Context, wasOpen) =
        (connection, isOwned, context, connection.State != ConnectionState.Closed);

    public DbConnection Connection { get; }

    /// <summary>Whether the connection is ours, and so from our own copy of its provider.</summary>
    public bool IsOwned { get; }

    public WorkContext Context { get; }

    public DbTransaction? Transaction { get; private set; }

    /// <summary>0 for no limit.</summary>
    public int TimeoutSeconds { get; set; }

    public static SqlSession Open(DbConnection connection, bool isOwned, WorkContext context)
    {
        var session = new SqlSession(connection, isOwned, context);
        try
        {
            if (!session.wasOpen)
            {
                connection.OpenAsync(context.Cancellation).GetAwaiter().GetResult();
            }

            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>Whether it is how a provider tells of a refusal or a lost connection.</summary>
    public static bool IsFailure(Exception exception) => exception
        is DbException or IOException or SocketException or TimeoutException or AuthenticationException
        or InvalidOperationException;

    /// <summary>The provider's message and its cause, as sentences.</summary>
    public static string Explain(Exception failure)
    {
        string[] messages = [failure.Message, failure.GetBaseException().Message];
        return string.Join(' ', messages.Distinct().Select(message => message.Trim().TrimEnd('.') + '.'));
    }

    /// <summary>Fails if the caller has a transaction open, which ours would commit or undo.</summary>
    public void Begin(IsolationLevel isolation) => Transaction = Connection.BeginTransaction(isolation);

    public void Commit()
    {
        Transaction!.Commit();
        EndTransaction();
    }

    /// <summary>Undoes what was not committed. A server does that by itself when the connection is lost.</summary>
    public void EndTransaction()
    {
        Attempt(() => Transaction?.Dispose());
        Transaction = null;
    }

    public void Execute(string sql)
    {
        Context.ThrowIfStopped();
        using var command = CreateCommand(sql);
        using var stop = Context.Cancellation.Register(() => Attempt(command.Cancel));
        command.ExecuteNonQuery();
    }

    /// <summary>Runs a statement that tidies up, also after Ctrl+C. Returns whether it worked.</summary>
    public bool CleanUp(string sql) => Attempt(() =>
    {
        using var command = CreateCommand(sql);
        command.ExecuteNonQuery();
    });

    /// <summary>The rows as they arrive, with null for NULL. Each is in the same array.</summary>
    public IEnumerable<object?[]> Stream(string sql)
    {
        Context.ThrowIfStopped();
        using var command = CreateCommand(sql);
        using var stop = Context.Cancellation.Register(() => Attempt(command.Cancel));
        var reader = command.ExecuteReader();
        bool isFinished = false;
        try
        {
            var values = new object?[reader.FieldCount];
            while (reader.Read())
            {
                Context.ThrowIfStopped();
                for (int c = 0; c < values.Length; c++)
                {
                    values[c] = reader.GetValue(c) is not DBNull and var value ? value : null;
                }

                yield return values;
            }

            isFinished = true;
        }
        finally
        {
            // Closing a reader would otherwise wait for all its remaining rows.
            if (!isFinished)
            {
                Attempt(command.Cancel);
            }

            Attempt(reader.Dispose);
        }
    }

    public List<SqlRow> Query(string sql) => [.. Stream(sql).Select(values => new SqlRow([.. values]))];

    public DbCommand CreateCommand(string sql)
    {
        var command = Connection.CreateCommand();
        command.CommandText = sql;
        command.CommandTimeout = TimeoutSeconds;
        if (Transaction is not null)
        {
            command.Transaction = Transaction;
        }

        return command;
    }

    public void Dispose()
    {
        EndTransaction();
        if (IsOwned)
        {
            Attempt(Connection.Dispose);
        }
        else if (!wasOpen)
        {
            Attempt(Connection.Close);
        }
    }

    /// <summary>For tidying up, where a second failure must not hide the first. Returns whether it worked.</summary>
    public static bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception exception) when (IsFailure(exception) || exception is OperationCanceledException)
        {
            return false;
        }
    }
}

/// <summary>A row of a small query, such as one on a catalog.</summary>
internal sealed class SqlRow(object?[] values)
{
    /// <summary>Empty for NULL.</summary>
    public string Text(int column) => OptionalText(column) ?? "";

    public string? OptionalText(int column) =>
        values[column] is { } value ? Convert.ToString(value, CultureInfo.InvariantCulture) : null;

    /// <summary>0 for NULL.</summary>
    public long Number(int column) => Convert.ToInt64(values[column], CultureInfo.InvariantCulture);

    public bool Flag(int column) => Number(column) != 0;
}
