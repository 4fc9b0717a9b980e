using System.Data.Common;
using Simulation.Databases.Engines;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Engines;

/// <summary>These make databases on the throwaway server that the GitHub workflow starts.</summary>
public sealed class SqlServerTests
{
    [SqlServerFact]
    public void A_SQLite_file_is_copied_in_and_then_from_one_database_to_another()
    {
        using var folder = new ScratchFolder();
        QueryFile(folder.PathOf("real.db"), Clinic("sqlite"));
        var (first, second) = (NewDatabase(), NewDatabase());
        Copy(DatabaseAddress.OfSqliteFile(folder.PathOf("real.db")), AddressOf(first));
        Copy(AddressOf(first), AddressOf(second));
        Write(RowsOf(AddressOf(first)), AddressOf(second), replaces: true);

        const string Doctors = "SELECT id, clinic_id, mentor_id, login, note FROM doctor ORDER BY id";
        Assert.Equal(QueryFile(folder.PathOf("real.db"), Doctors), Run(second, Doctors));
        Assert.Equal(Run(first, "SELECT * FROM visit ORDER BY id"), Run(second, "SELECT * FROM visit ORDER BY id"));
        Assert.Equal(["6|0"], Run(second, "SELECT count(*), sum(0 + is_not_trusted) FROM sys.foreign_keys"));
        Assert.Equal(["51"], Run(second, "INSERT INTO doctor (clinic_id, login) OUTPUT inserted.id VALUES (1, 'x')"));
        Assert.True(new EngineSink(AddressOf(first)).Overlaps(new EngineSource(AddressOf(first)), new()));
        Assert.False(new EngineSink(AddressOf(second)).Overlaps(new EngineSource(AddressOf(first)), new()));
    }

    [SqlServerFact]
    public void A_refused_row_names_its_constraint_and_the_old_rows_stay()
    {
        string test = NewDatabase();
        Run(test, "CREATE TABLE t (x int CONSTRAINT small CHECK (x < 2)); INSERT INTO t VALUES (0)");
        AssertError("RowRefused",
            () => Write([TableOf("other", "a\n1"), TableOf("t", "x\n1\n2")], AddressOf(test), replaces: true),
            "Table 't'", "small", "Nothing was changed.");
        Assert.Equal(["0|1"], Run(test, "SELECT x, (SELECT count(*) FROM sys.tables) FROM t"));
    }

    private static string UrlOf(string database) =>
        $"{SqlServerFactAttribute.Server}/{database}?TrustServerCertificate=true";

    private static DatabaseAddress AddressOf(string database) => DatabaseAddress.OfUrl(UrlOf(database));

    private static string[] Run(string database, string sql)
    {
        using DbConnection connection = new SqlServerEngine().CreateConnection(ServerUrl.Parse(UrlOf(database)));
        return Query(connection, sql);
    }

    private static string NewDatabase()
    {
        string name = $"test{Guid.NewGuid():N}";
        Run("master", $"CREATE DATABASE {name}");
        return name;
    }
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class SqlServerFactAttribute : FactAttribute
{
    public SqlServerFactAttribute() =>
        Skip = Server is null ? "It needs SIMULATION_SQLSERVER, the URL of a SQL Server that it may fill." : null;

    public static string? Server => Environment.GetEnvironmentVariable("SIMULATION_SQLSERVER");
}
