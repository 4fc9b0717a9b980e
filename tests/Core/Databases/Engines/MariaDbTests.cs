using System.Net;
using Simulation.Databases.Engines;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Engines;

public sealed class MariaDbTests(MariaDbServer server) : IClassFixture<MariaDbServer>
{
    private static readonly string[] Tables =
        ["clinic", "doctor", "visit", "b", "`a\"; drop table b; --`", "`c``; drop table b; --`"];

    // The tests of a class run one after another, and none changes this database.
    private static string? clinic;

    private readonly Heard heard = new();

    private string Real => clinic ??= server.NewDatabase(Clinic("mariadb"));

    [MariaDbFact]
    public void Values_types_and_constraints_survive_in_new_tables()
    {
        string test = server.NewDatabase();
        Copy(server.AddressOf(Real), server.AddressOf(test), heard.Context);
        AssertSameRows(test);
        Assert.All(Tables, table => AssertSame(test, $"SHOW FULL COLUMNS FROM {table}"));
        AssertSame(test, """
            SELECT constraint_name, constraint_type FROM information_schema.table_constraints
            WHERE table_schema = DATABASE() ORDER BY 1, 2
            """);
        Assert.Equal(["51"], server.Query(test, "INSERT INTO doctor (clinic_id, login) VALUES (1, 'x') RETURNING id"));
        Assert.Contains(heard.Warnings, warning => warning.Contains("'0000-00-00'"));
    }

    [MariaDbFact]
    public void Rows_are_replaced_through_a_cycle_where_the_server_forbids_local_files()
    {
        string test = server.NewDatabase(Clinic("mariadb") + "UPDATE visit SET fee = 1; SET GLOBAL local_infile = 0");
        var tables = RowsOf(server.AddressOf(Real));
        AssertError("DestinationHasData", () => Write(tables, server.AddressOf(test)), "-Force");
        Write(tables, server.AddressOf(test), replaces: true);
        server.Query("", "SET GLOBAL local_infile = 1");
        AssertSameRows(test);
    }

    [MariaDbFact]
    public void A_SQLite_file_keeps_its_keys_that_ignore_case()
    {
        using var folder = new ScratchFolder();
        QueryFile(folder.PathOf("real.db"), Clinic("sqlite"));
        string test = server.NewDatabase();
        Copy(DatabaseAddress.OfSqliteFile(folder.PathOf("real.db")), server.AddressOf(test), heard.Context);
        Assert.Equal(["400"], server.Query(test, "SELECT count(*) FROM visit"));
        Assert.False(SqlSession.Attempt(() => server.Query(test, "UPDATE doctor SET login = 'DOC2' WHERE id = 1")));
        Assert.DoesNotContain(heard.Warnings, warning => warning.Contains("created without"));
    }

    [MariaDbFact]
    public void A_refused_row_names_its_table_and_constraint_and_the_old_rows_stay()
    {
        string test = server.NewDatabase("""
            CREATE TABLE u (id int PRIMARY KEY);
            CREATE TABLE t (x int, y varchar(2), z int, CONSTRAINT small CHECK (x < 2),
                CONSTRAINT later FOREIGN KEY (z) REFERENCES u (id));
            INSERT INTO t (x) VALUES (0)
            """);
        void Load(string csv) =>
            Write([TableOf("other", "a\n1"), TableOf("t", csv), TableOf("u", "id\n1")], server.AddressOf(test), true);
        AssertError("RowRefused", () => Load("x\n1\n2"), "Table 't'", "`small`", "Nothing was changed.");
        AssertError("RowRefused", () => Load("y\nlong"), "Table 't'", "'y'");
        AssertError("RowRefused", () => Load("z\n7"), "Table 't'", "'later'");
        Assert.Equal(["0"], server.Query(test, "SELECT x FROM t"));
        Assert.Equal(["t", "u"], server.Query(test, "SHOW TABLES"));
    }

    [MariaDbFact]
    public void A_table_without_transactions_is_said_to_have_lost_its_rows()
    {
        string test = server.NewDatabase("CREATE TABLE t (y char(2)) ENGINE MyISAM; INSERT INTO t VALUES ('a')");
        AssertError("RowRefused", () => Write([TableOf("t", "y\nok\nlong")], server.AddressOf(test), replaces: true),
            "lost the rows that they had: 't'");
        Assert.Empty(server.Query(test, "SELECT * FROM t"));
    }

    [MariaDbFact]
    public void What_a_trigger_did_to_a_table_without_transactions_is_said_to_stay()
    {
        string test = server.NewDatabase("""
            CREATE TABLE t (y char(2)); CREATE TABLE diary (y int) ENGINE MyISAM;
            INSERT INTO t VALUES ('a'); INSERT INTO diary VALUES (1);
            CREATE TRIGGER tidy AFTER DELETE ON t FOR EACH ROW DELETE FROM diary
            """);
        AssertError("RowRefused", () => Write([TableOf("t", "y\nlong")], server.AddressOf(test), replaces: true),
            "keep whatever triggers did to them: 'diary'");
        Assert.Equal(["a|0"], server.Query(test, "SELECT y, (SELECT count(*) FROM diary) FROM t"));
    }

    [MariaDbFact]
    public void A_row_may_refer_to_a_later_one_of_its_own_table()
    {
        string test = server.NewDatabase("CREATE TABLE t (id int PRIMARY KEY, boss int REFERENCES t (id))");
        AssertError("RowRefused", () => Write([TableOf("t", "id,boss\n1,3\n2,2")], server.AddressOf(test)));
        Write([TableOf("t", "id,boss\n1,2\n2,2")], server.AddressOf(test));
        Assert.Equal(["1|2", "2|2"], server.Query(test, "SELECT * FROM t ORDER BY id"));
    }

    [MariaDbFact]
    public void A_stop_leaves_nothing_and_a_crash_names_the_empty_tables()
    {
        string test = server.NewDatabase();
        var tables = RowsOf(server.AddressOf(Real));
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Write(After("visit", stop.Cancel, tables), server.AddressOf(test), false, new(cancellation: stop.Token)));
        Assert.Empty(server.Query(test, "SHOW TABLES"));

        AssertError("DatabaseNotWritable", () => Write(After("visit", server.Crash, tables), server.AddressOf(test)),
            "left without rows: 'clinic', 'doctor', 'visit'");
        server.Start();
        Assert.All(Tables, table => Assert.Empty(server.Query(test, $"SELECT * FROM {table}")));
    }

    [MariaDbFact]
    public void The_source_is_known_under_another_spelling()
    {
        bool Overlaps(DatabaseAddress other) =>
            new EngineSink(other).Overlaps(new EngineSource(server.AddressOf(Real)), new());
        using var connection = server.Connect(Real);
        Assert.True(Overlaps(DatabaseAddress.OfConnection(connection)));
        Assert.False(Overlaps(server.AddressOf(server.NewDatabase())));
    }

    [MariaDbFact]
    public void A_callers_connection_keeps_its_settings_and_its_transaction()
    {
        string test = server.NewDatabase();
        using var connection = server.Connect(test);
        connection.Open();
        var address = DatabaseAddress.OfConnection(connection);
        Copy(server.AddressOf(Real), address);
        AssertSameRows(test);
        Assert.Equal(["+05:45||1"], Query(connection, "SELECT @@time_zone, @@sql_mode, @@autocommit + 0"));

        Query(connection, "BEGIN; INSERT INTO b VALUES (2)");
        AssertError("DatabaseNotWritable", () => Write([TableOf("t", "x\n1")], address));
        Query(connection, "COMMIT");
        Assert.Equal(["1", "2"], server.Query(test, "SELECT * FROM b"));
    }

    [MariaDbFact]
    public void A_credential_or_an_option_file_logs_in_and_a_demand_for_TLS_is_kept()
    {
        string url = server.UrlOf(Real, "me:wrong-secret@");
        Assert.NotEmpty(Read(DatabaseAddress.OfUrl(url, new NetworkCredential("me", MariaDbServer.Password))));
        var error = Assert.Throws<SimulationException>(() => Read(DatabaseAddress.OfUrl(url)));
        Assert.DoesNotContain("wrong-secret", error.ToString());

        var byFile = DatabaseAddress.OfUrl(server.UrlOf(Real, login: "", "me.cnf"));
        File.WriteAllText($"{server.Folder}/me.cnf", $"[client]\nuser = me # I\npassword='{MariaDbServer.Password}'\n");
        Assert.NotEmpty(Read(byFile));
        File.AppendAllText($"{server.Folder}/me.cnf", "ssl_verify_server_cert");
        AssertError("ConnectionFailed", () => Read(byFile), "SSL");
    }

    private void AssertSameRows(string test) => Assert.All(Tables, table =>
    {
        var columns = server.Query(Real, $"SHOW COLUMNS FROM {table}")
            .Select(row => $"quote({MySqlDialect.QuotedName(row.Split('|')[0])})");
        AssertSame(test, $"SELECT CAST(concat_ws(' ', {string.Join(", ", columns)}) AS char) FROM {table} ORDER BY 1");
    });

    private void AssertSame(string test, string sql) => Assert.Equal(server.Query(Real, sql), server.Query(test, sql));
}
