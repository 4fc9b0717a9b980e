using System.Data.Common;

namespace Simulation.Databases.Engines;

/// <summary>
/// One make of database. Its folder holds this class, an <see cref="EngineConnection"/>, a <see cref="SqlDialect"/>
/// and a reader of its catalog. Only the methods may mention its provider, which must not load before it is used.
/// </summary>
internal abstract class DatabaseEngine
{
    public static IReadOnlyList<DatabaseEngine> All { get; } =
        [SqliteEngine.Instance, new PostgresEngine(), new MySqlEngine(), new SqlServerEngine()];

    /// <summary>Model files hold this name, so it never changes.</summary>
    public abstract string Name { get; }

    /// <summary>What its URLs begin with, before "://".</summary>
    public abstract IReadOnlyList<string> Schemes { get; }

    /// <summary>The full names of its providers' connection classes, in whichever copy of their assemblies.</summary>
    public abstract IReadOnlyList<string> ConnectionTypes { get; }

    public virtual SqlQuoting Quoting => SqlQuoting.Standard;

    public static DatabaseEngine? Named(string name) => All.FirstOrDefault(engine => engine.Name == name);

    /// <summary>A connection that is not open yet. It is not pooled, and commands on it have no time limit.</summary>
    public abstract DbConnection CreateConnection(ServerUrl url);

    /// <summary>Works on an open connection, which may belong to another copy of the provider.</summary>
    public abstract EngineConnection Attach(SqlSession session);
}
