using Microsoft.Data.SqlClient;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using Simulation.Databases.Engines;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;

namespace Simulation.Tests.Engines;

/// <summary>Microsoft's parser checks the syntax of all that we send. Only a server can check its meaning.</summary>
public sealed class SqlServerStatementTests
{
    [Fact]
    public void Creating_tables_is_valid_SQL()
    {
        using var folder = new ScratchFolder();
        QueryFile(folder.PathOf("real.db"), Clinic("sqlite") + "CREATE TABLE \"x]; drop table b\" (u TEXT UNIQUE)");
        var tables = RowsOf(DatabaseAddress.OfSqliteFile(folder.PathOf("real.db")));
        using var connection = new SqlConnection(Answer);
        using var database = DatabaseAddress.OfConnection(connection).Open(writes: true, new());
        var creator = new TableCreator(database, tables, new());
        creator.CreateMissing(new([]));
        database.PrepareToCreate(tables[0].Schema with { NativeName = new("sales]", "t") });
        foreach (var table in tables)
        {
            var load = new TableLoad(table, new(table.Schema), database);
            creator.AddKeysAndIndexes(load, new());
            creator.AddForeignKeys(load);
        }

        var statements = Parse(connection);
        Assert.Equal(tables.Select(table => table.Name),
            statements.OfType<CreateTableStatement>().Select(create => create.SchemaObjectName.BaseIdentifier.Value));
        Assert.Equal(6, statements.OfType<AlterTableAddTableElementStatement>().Count());
        Assert.Single(statements.OfType<CreateIndexStatement>(), index => index.FilterPredicate is not null);
    }

    [Fact]
    public void Reading_and_replacing_a_cycle_is_valid_SQL_and_checks_the_constraints()
    {
        using var connection = new SqlConnection(Answer);
        using var other = new SqlConnection(Answer);
        var address = DatabaseAddress.OfConnection(connection);
        Assert.False(new EngineSink(address).Overlaps(new EngineSource(DatabaseAddress.OfConnection(other)), new()));
        Write(RowsOf(address), address, replaces: true);

        Assert.Single(Parse(other).OfType<ExecuteStatement>());
        var statements = Parse(connection);
        Assert.Single(statements.OfType<AlterSequenceStatement>());
        Assert.Equal(3, statements.OfType<AlterTableConstraintModificationStatement>()
            .Count(alter => alter.ExistingRowsCheckEnforcement == ConstraintEnforcement.Check));
        Assert.Equal(["[a]]]", "[a]]]", "[b]", "[b]"],
            connection.Copies.SelectMany(copy => Enumerable.Repeat(copy.Table, copy.Rows)));
        var everyOption = Enum.GetValues<SqlBulkCopyOptions>().Aggregate((all, one) => all | one);
        Assert.All(connection.Copies, copy => Assert.Equal(everyOption, copy.Options));
    }

    [Theory]
    [InlineData("sqlserver://me:pw@db:1444/shop", "Data Source=db,1444")]
    [InlineData("sqlserver://me:pw@db/shop", "Encrypt=True")]
    [InlineData("sqlserver://db%5Cone/shop?TrustServerCertificate=true", "TrustServerCertificate=True")]
    public void A_URL_becomes_the_providers_settings(string url, string setting)
    {
        // The connection is only made, and never opened.
        using var connection = new SqlServerEngine().CreateConnection(ServerUrl.Parse(url));
        Assert.Contains(setting, connection.ConnectionString);
    }

    private static List<TSqlStatement> Parse(SqlConnection connection) => connection.Statements.ConvertAll(sql =>
    {
        var script = (TSqlScript)new TSql130Parser(true).Parse(new StringReader(sql), out var errors);
        Assert.True(errors.Count == 0, $"{errors.FirstOrDefault()?.Message} {sql}");
        return Assert.Single(Assert.Single(script.Batches).Statements);
    });

    // Two tables that refer to each other, one with an identity and one with a sequence.
    private static object[][] Answer(string sql) => sql switch
    {
        _ when sql.Contains("FROM sys.columns") =>
        [
            [1, "id", "int", 4, 10, 0, false, true, null, null, null],
            [2, "id", "int", 4, 10, 0, false, false, "(NEXT VALUE FOR [dbo].[s])", null, null],
        ],
        _ when sql.Contains("FROM sys.indexes") => [[1, "pk", true, false, true, null, "id", false]],
        _ when sql.Contains("sys.foreign_keys") => [[1, "ab", 2, "id", "id", 0, 0], [2, "ba", 1, "id", "id", 0, 0]],
        _ when sql.Contains("FROM sys.tables") => [[1, "dbo", "a]"], [2, "dbo", "b"]],
        _ when sql.Contains("FROM sys.sequences") => [["dbo", "s"]],
        _ when sql.Contains("@@TRANCOUNT") => [[0, 2]],
        _ when sql.Contains("group_database_id") => [[null]],
        _ when sql.Contains("snapshot_isolation") || sql.Contains("APPLOCK_TEST") => [[1]],
        "SELECT SCHEMA_NAME()" => [["dbo"]],
        _ => sql.Contains(" FROM [") ? [[2], [1]] : [],
    };
}
