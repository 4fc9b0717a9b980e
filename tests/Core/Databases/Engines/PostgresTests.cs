using System.Data.Common;
using System.Net;
using System.Runtime.Loader;
using Npgsql;
using Simulation.Databases.Engines;
using Simulation.Tables;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Engines;

public sealed class PostgresTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private const string CountOfTables = "SELECT count(*) FROM pg_tables WHERE schemaname IN ('public', 'billing')";
    private const string EmptyClinic = "TRUNCATE country, room, b, " + OddTable + " RESTART IDENTITY CASCADE";

    private static readonly string[] WholeTables = ["country", "doctor", "visit", "billing.payment", "b", OddTable];

    // The tests of a class run one after another, and none changes this database.
    private static string? clinic;

    private readonly Heard heard = new();

    private string Real => clinic ??= server.NewDatabase(Clinic("postgresql"));

    [PostgresFact]
    public void Values_types_and_constraints_survive_in_new_tables()
    {
        string test = server.NewDatabase();
        Copy(server.AddressOf(Real), server.AddressOf(test), heard.Context);
        AssertSameRows(test);
        AssertSame(test, """
            SELECT attname::text, format_type(atttypid, atttypmod), attnotnull, attgenerated::text FROM pg_attribute
            WHERE attrelid IN ('visit'::regclass, 'clinic'::regclass, 'doctor'::regclass) AND attname <> 'hours'
            ORDER BY 1, 2
            """);
        AssertSame(test, """
            SELECT conname::text, pg_get_constraintdef(oid) FROM pg_constraint
            WHERE conrelid IN ('visit'::regclass, 'clinic'::regclass, 'doctor'::regclass) AND conname <> 'percent_range'
            ORDER BY 1
            """);
        AssertSame(test, "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1");
        Assert.Equal(["1", "2"], server.Query(test, "SELECT seats FROM room ORDER BY 1"));
        Assert.Equal(["3|4"], server.Query(test, "SELECT * FROM theatre"));
        Assert.Equal(["0|(0,0)"], server.Query(test, "SELECT DISTINCT length(logo), place::text FROM clinic"));
        AssertApplicationCanInsert(test);
        Assert.Contains("percent_range",
            Assert.Throws<PostgresException>(() => server.Query(test, "UPDATE doctor SET hours = 101")).Message);
        Assert.Collection(heard.Warnings,
            warning => Assert.Contains("3 partitions", warning),
            warning => Assert.Contains("'logo' (binary), 'place' (the type point)", warning),
            warning => Assert.Contains("'doubled' (computed", warning));
    }

    [PostgresFact]
    public void Empty_tables_are_filled_through_a_cycle_and_keep_their_definitions()
    {
        string test = server.NewDatabase($"{Clinic("postgresql")}; {EmptyClinic}");
        Copy(server.AddressOf(Real), server.AddressOf(test));
        AssertSameRows(test);
        AssertSame(test, "SELECT conname::text, condeferrable FROM pg_constraint ORDER BY 1, 2");
        AssertSame(test, "SELECT count(*) FROM billing.cash");
        AssertApplicationCanInsert(test);

        var tables = RowsOf(server.AddressOf(Real));
        AssertError("DestinationHasData", () => Write(tables, server.AddressOf(test)), "-Force");
        AssertError("DestinationHasData",
            () => Write([.. tables.Where(table => table.Name == "room")], server.AddressOf(test), replaces: true),
            "'theatre'");
        Write(tables, server.AddressOf(test), replaces: true);
        AssertSameRows(test);
    }

    [PostgresFact]
    public void Values_survive_the_way_through_SQLite()
    {
        using var folder = new ScratchFolder();
        var file = DatabaseAddress.OfSqliteFile(folder.PathOf("between.sqlite"));
        Copy(server.AddressOf(Real), file);
        Assert.Equal(["2023-12-31 22:05:54.25+00:00|[5]|14.62"],
            QueryFile(file.FilePath!, "SELECT stamp, rooms, doubled FROM visit WHERE id = 1"));

        string test = server.NewDatabase($"{Clinic("postgresql")}; {EmptyClinic}");
        server.Query(test, "ALTER TABLE clinic ALTER place TYPE text");
        Copy(file, server.AddressOf(test));
        AssertSameRows(test);
    }

    [PostgresFact]
    public void A_SQLite_file_gets_the_servers_types_and_keys_that_ignore_case()
    {
        using var folder = new ScratchFolder();
        QueryFile(folder.PathOf("real.db"), Clinic("sqlite"));
        string test = server.NewDatabase();
        Copy(DatabaseAddress.OfSqliteFile(folder.PathOf("real.db")), server.AddressOf(test), heard.Context);
        Assert.Equal(["bigint,bigint,date,date,text,numeric(6,2),numeric(7,2),jsonb"], server.Query(test, """
            SELECT string_agg(format_type(atttypid, atttypmod), ',' ORDER BY attnum) FROM pg_attribute
            WHERE attrelid = 'visit'::regclass AND attnum > 0
            """));
        Assert.Equal(["51|True"],
            server.Query(test, "INSERT INTO doctor (clinic_id, login) VALUES (1, 'new') RETURNING id, active"));
        Assert.Throws<PostgresException>(() => server.Query(test, "INSERT INTO country VALUES ('XX', 'PERU')"));
        Assert.Throws<PostgresException>(() => server.Query(test, "UPDATE doctor SET login = 'DOC2' WHERE id = 1"));
        Assert.DoesNotContain(heard.Warnings, warning => warning.Contains("created without"));
    }

    [PostgresFact]
    public void An_expression_that_the_server_refuses_is_left_out_and_named()
    {
        string test = server.NewDatabase();
        var schema = new TableSchema([new("x", NativeKind.Integer, "INT") { Default = "3" }])
        {
            Engine = "SQLite",
            Checks = [new("digits", "length(x) < 3"), new("positive", "x > 0")],
        };
        Write([TableOf("t", "x\n1", schema)], server.AddressOf(test), context: heard.Context);
        Assert.Contains("without the check 'digits'.", Assert.Single(heard.Warnings));
        Assert.Equal(["positive"],
            server.Query(test, "SELECT conname FROM pg_constraint WHERE conrelid = 't'::regclass"));
    }

    [PostgresFact]
    public void A_type_that_the_destination_lacks_is_named()
    {
        string real = server.NewDatabase("""
            CREATE TYPE mood AS ENUM ('glad'); CREATE TYPE pair AS (a int, b int);
            CREATE TABLE t (moods mood[], twin pair); INSERT INTO t VALUES ('{glad}', NULL)
            """);
        Copy(server.AddressOf(real), server.AddressOf(server.NewDatabase()), heard.Context);
        Assert.Contains("the type 'mood[]' of 'moods', which is JSON, the type 'pair' of 'twin', which is text.",
            heard.Warnings[^1]);
    }

    [PostgresFact]
    public void Values_that_no_cell_holds_are_named()
    {
        string real = server.NewDatabase("""
            CREATE TABLE t (d date, f float8 NOT NULL, i interval, n numeric, a inet, m money);
            INSERT INTO t VALUES ('infinity', 'NaN', '1 month', 1e40, '10.0.0.1', 1.5),
                ('2024-01-01', 1, '1 day', 1, NULL, 2)
            """);
        string test = server.NewDatabase();
        Copy(server.AddressOf(real), server.AddressOf(test), heard.Context);
        Assert.Equal([$"(9999-12-31,NaN,\"30 days\",1{new string('0', 40)},10.0.0.1,$1.50)"],
            server.Query(test, "SELECT t::text FROM t LIMIT 1"));
        string[] named = ["'infinity'", "'NaN'", "'1 mon'"];
        Assert.All(named, value => Assert.Contains(heard.Warnings, warning => warning.Contains(value)));
    }

    [PostgresFact]
    public void A_refused_row_names_its_table_and_constraint_and_the_old_rows_stay()
    {
        string test = server.NewDatabase("""
            CREATE TABLE t (x int CONSTRAINT small CHECK (x < 2), y varchar(2)); INSERT INTO t VALUES (0)
            """);
        void Load(string csv) => Write([TableOf("other", "a\n1"), TableOf("t", csv)], server.AddressOf(test), true);
        AssertError("RowRefused", () => Load("x\n1\n2"), "Table 't'", "\"small\"", "Nothing was changed.");
        AssertError("RowRefused", () => Load("y\nlong"), "Table 't'", "column y");
        AssertError("ValueNotWritable", () => Load("x\n0.5"), "Table 't'", "'x'", "'0.5'");
        Assert.Equal(["0|1"], server.Query(test, $"SELECT x, ({CountOfTables}) FROM t"));
    }

    [PostgresFact]
    public void Rows_that_row_security_hides_are_not_deleted_and_a_partial_read_is_told()
    {
        string test = server.NewDatabase("""
            CREATE ROLE tenant LOGIN PASSWORD 'tenant'; GRANT ALL ON SCHEMA public TO tenant; SET ROLE tenant;
            CREATE TABLE t (x int PRIMARY KEY); CREATE TABLE hidden (x int REFERENCES t);
            INSERT INTO t VALUES (7); INSERT INTO hidden VALUES (7);
            ALTER TABLE hidden ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY
            """);
        var asTenant = DatabaseAddress.OfUrl(server.UrlOf(test), new NetworkCredential("tenant", "tenant"));
        AssertError("DestinationHasData", () => Write([TableOf("t", "x\n1")], asTenant, replaces: true), "'hidden'");
        Assert.Equal(["7"], server.Query(test, "SELECT x FROM hidden"));
        Read(asTenant, heard.Context);
        Assert.Contains(heard.Warnings, warning => warning.Contains("'hidden' has row security"));
    }

    [PostgresFact]
    public void Only_the_triggers_that_emptying_fires_are_named_in_the_question()
    {
        string test = server.NewDatabase("""
            CREATE TABLE t (x int); INSERT INTO t VALUES (7);
            CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
            CREATE TRIGGER whole AFTER TRUNCATE ON t EXECUTE FUNCTION f();
            CREATE TRIGGER single AFTER DELETE ON t EXECUTE FUNCTION f()
            """);
        Assert.EndsWith("('t.whole')", new EngineSink(server.AddressOf(test)).DescribeExistingData(["t"], new()));
    }

    [PostgresFact]
    public void A_stop_or_a_crash_in_mid_load_leaves_nothing()
    {
        string test = server.NewDatabase();
        var tables = RowsOf(server.AddressOf(Real));
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Write(After("visit", stop.Cancel, tables), server.AddressOf(test), false, new(cancellation: stop.Token)));
        Assert.Equal(["0"], server.Query(test, CountOfTables));

        AssertError("DatabaseNotWritable", () => Write(After("visit", server.Crash, tables), server.AddressOf(test)),
            "Table 'visit'", "Nothing was changed.");
        server.Start();
        Assert.Equal(["0"], server.Query(test, CountOfTables));
    }

    [PostgresFact]
    public void All_tables_are_read_as_they_were_at_one_moment()
    {
        string real = server.NewDatabase("CREATE TABLE t (x int); INSERT INTO t VALUES (1)");
        var tables = new EngineSource(server.AddressOf(real)).Read(["t"], AddRow, new());
        Assert.Equal(1, tables[0].Table.RowCount);

        // The options are asked for after the catalog has been read, and before the rows are.
        ReadOptions AddRow(string table)
        {
            server.Query(real, "INSERT INTO t VALUES (2)");
            return new();
        }
    }

    [PostgresFact]
    public void The_source_is_known_under_another_spelling()
    {
        bool Overlaps(DatabaseAddress other) =>
            new EngineSink(other).Overlaps(new EngineSource(server.AddressOf(Real)), new());
        using var connection = new NpgsqlConnection(server.ConnectionStringOf(Real));
        Assert.True(Overlaps(DatabaseAddress.OfUrl(server.UrlOf($"?dbname={Real}").Replace("127.0.0.1", "localhost"))));
        Assert.True(Overlaps(DatabaseAddress.OfConnection(connection)));
        Assert.False(Overlaps(server.AddressOf("postgres")));
    }

    [PostgresFact]
    public void A_connection_from_another_copy_of_the_provider_is_used_and_left_open()
    {
        var other = new AssemblyLoadContext("other").LoadFromAssemblyPath(typeof(NpgsqlConnection).Assembly.Location);
        string test = server.NewDatabase();
        using var connection = (DbConnection)Activator.CreateInstance(
            other.GetType("Npgsql.NpgsqlConnection")!, server.ConnectionStringOf(test))!;
        connection.Open();
        var address = DatabaseAddress.OfConnection(connection);
        Copy(server.AddressOf(Real), address);
        AssertSameRows(test);
        Assert.Equal(400, Read(address).Single(table => table.Name == "visit").Table.RowCount);
        Assert.Equal(["Asia/Kathmandu"], Query(connection, "SHOW TimeZone"));

        Query(connection, "BEGIN; INSERT INTO b VALUES (2)");
        AssertError("DatabaseNotWritable", () => Write([TableOf("t", "x\n1")], address));
        Query(connection, "COMMIT");
        Assert.Equal(["1", "2"], server.Query(test, "SELECT * FROM b"));
    }

    [PostgresFact]
    public void A_credential_logs_in_and_no_error_shows_a_password()
    {
        string url = $"postgresql://nobody:wrong-secret@127.0.0.1:{server.Port}/{Real}";
        Assert.NotEmpty(Read(DatabaseAddress.OfUrl(url, new NetworkCredential("postgres", PostgresServer.Password))));
        var error = Assert.Throws<SimulationException>(() => Read(DatabaseAddress.OfUrl(url)));
        Assert.Equal("ConnectionFailed", error.Id);
        Assert.DoesNotContain("wrong-secret", error.ToString());
    }

    [PostgresFact]
    public void A_demand_for_TLS_is_kept() => AssertError("ConnectionFailed",
        () => Read(DatabaseAddress.OfUrl(server.UrlOf(Real) + "?sslmode=verify-full")), "SSL");

    [PostgresFact]
    public void A_schema_from_a_stranger_defines_a_table_and_nothing_else()
    {
        string test = server.NewDatabase("CREATE TABLE b (kept int PRIMARY KEY); INSERT INTO b VALUES (1)");
        Write([TableOf("t", "x\n1", ForgedSchema.For("PostgreSQL"))], server.AddressOf(test), true, heard.Context);
        Assert.Equal(["1|2"], server.Query(test, $"SELECT kept, ({CountOfTables}) FROM b"));
        Assert.Equal(["c"],
            server.Query(test, "SELECT DISTINCT contype FROM pg_constraint WHERE conrelid = 't'::regclass"));
        AssertError("InvalidTableName", () => Write([TableOf(new('t', 64), "x\n1")], server.AddressOf(test)));
    }

    private void AssertApplicationCanInsert(string test)
    {
        Assert.Equal(["51|junior"],
            server.Query(test, "INSERT INTO doctor (clinic_id, login) VALUES (1, 'new') RETURNING id, grade::text"));
        Assert.Equal(["401"], server.Query(test, "INSERT INTO visit (doctor_id, fee) VALUES (1, 2) RETURNING id"));
    }

    private void AssertSameRows(string test) =>
        Assert.All(WholeTables, table => AssertSame(test, $"SELECT t::text FROM {table} t ORDER BY 1"));

    private void AssertSame(string test, string sql) => Assert.Equal(server.Query(Real, sql), server.Query(test, sql));
}
