using System.Data.Common;
using System.Net;

namespace Simulation.Databases.Engines;

/// <summary>Where a database is: a SQLite file, a server's URL, or a connection of the caller's.</summary>
internal sealed class DatabaseAddress
{
    private readonly Func<bool, WorkContext, EngineConnection> open;

    private DatabaseAddress(
        DatabaseEngine engine, string description, Func<bool, WorkContext, EngineConnection> open) =>
        (Engine, Description, this.open) = (engine, description, open);

    public DatabaseEngine Engine { get; }

    /// <summary>What to call it in a message. It never holds a password.</summary>
    public string Description { get; }

    /// <summary>The caller's own connection, if it is one.</summary>
    public DbConnection? Connection { get; private init; }

    /// <summary>The SQLite file, if it is one.</summary>
    public string? FilePath { get; private init; }

    public static DatabaseAddress OfSqliteFile(string path) =>
        new(SqliteEngine.Instance, path, (writes, context) => SqliteFile.Open(path, writes, context))
        {
            FilePath = path,
        };

    public static DatabaseAddress OfUrl(string text, NetworkCredential? credential = null)
    {
        var url = ServerUrl.Parse(text, credential);
        var engine = DatabaseEngine.All.FirstOrDefault(engine => engine.Schemes.Contains(url.Scheme))
            ?? throw Unsupported($"A URL that begins with {url.Scheme}://", engine => engine.Schemes.Take(1));
        return new(engine, url.ToString(),
            (_, context) => engine.Attach(SqlSession.Open(engine.CreateConnection(url), isOwned: true, context)));
    }

    /// <summary>The connection is left as it was found, open or closed.</summary>
    public static DatabaseAddress OfConnection(DbConnection connection)
    {
        string type = connection.GetType().FullName!;
        var engine = DatabaseEngine.All.FirstOrDefault(engine => engine.ConnectionTypes.Contains(type))
            ?? throw Unsupported($"A connection of the type {type}", engine => engine.ConnectionTypes);
        string description = $"the {engine.Name} connection to {connection.DataSource}";
        if (engine != SqliteEngine.Instance)
        {
            description += $"/{connection.Database}";
        }

        return new(engine, description, (_, context) => engine.Attach(SqlSession.Open(connection, false, context)))
        {
            Connection = connection,
            FilePath = engine == SqliteEngine.Instance && connection.DataSource != "" ? connection.DataSource : null,
        };
    }

    public EngineConnection Open(bool writes, WorkContext context)
    {
        try
        {
            return open(writes, context);
        }
        catch (Exception cause) when (SqlSession.IsFailure(cause) || cause is ArgumentException)
        {
            context.ThrowIfStopped();
            throw new SimulationException(writes ? Fault.Unwritable : Fault.Unreadable, "ConnectionFailed",
                $"Cannot open {Description}. {SqlSession.Explain(cause)}", cause);
        }
    }

    /// <summary>Opens it for work that changes nothing, in one snapshot.</summary>
    /// <param name="isDestination">Whether it will be written later. A file need not exist then.</param>
    public T Read<T>(bool isDestination, WorkContext context, Func<EngineConnection, T> work)
    {
        using var database = Open(isDestination, context);
        try
        {
            database.BeginReading();
            return work(database);
        }
        catch (Exception cause) when (SqlSession.IsFailure(cause))
        {
            context.ThrowIfStopped();
            throw new SimulationException(Fault.Unreadable, "DatabaseNotReadable",
                $"Cannot read {Description}. {database.Explain(cause)}", cause);
        }
    }

    private static SimulationException Unsupported(string what, Func<DatabaseEngine, IEnumerable<string>> supported) =>
        SimulationException.BadArgument("UnsupportedDatabase",
            $"{what} is not supported. These are: {string.Join(", ", DatabaseEngine.All.SelectMany(supported))}.");
}
