using System.Data.Common;

namespace Simulation.Databases.Engines;

internal sealed class SqliteEngine : DatabaseEngine
{
    public static SqliteEngine Instance { get; } = new();

    public override string Name => "SQLite";

    public override IReadOnlyList<string> Schemes => [];

    public override IReadOnlyList<string> ConnectionTypes =>
        ["Microsoft.Data.Sqlite.SqliteConnection", "System.Data.SQLite.SQLiteConnection"];

    public override SqlQuoting Quoting => new(BracketsHoldNames: true);

    public override DbConnection CreateConnection(ServerUrl url) => throw new NotSupportedException();

    public override EngineConnection Attach(SqlSession session) => new SqliteDatabase(session);
}
