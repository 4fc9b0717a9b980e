using Microsoft.Data.Sqlite;
using Simulation.Databases.Engines;
using Simulation.Tables;
using Simulation.Tests.Files;
using static Simulation.Tests.Engines.DatabaseCopy;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Engines;

public sealed class SqliteTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Heard heard = new();

    private string RealPath => folder.PathOf("real.sqlite");

    private string TestPath => folder.PathOf("test.sqlite");

    private DatabaseAddress Real => DatabaseAddress.OfSqliteFile(RealPath);

    private DatabaseAddress Test => DatabaseAddress.OfSqliteFile(TestPath);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Rows_come_back_as_they_were_stored_and_the_source_is_only_read()
    {
        QueryFile(RealPath, Clinic("sqlite"));
        byte[] before = File.ReadAllBytes(RealPath);
        Copy(Real, Test, heard.Context);

        string[] tables = ["country", "doctor", "visit", "complaint", "b", OddTable];
        Assert.All(tables, table => AssertSame($"SELECT * FROM {table}"));
        AssertSame("SELECT id, head_id, country, floor FROM clinic");
        Assert.Equal(["0"], QueryFile(TestPath, "SELECT DISTINCT length(logo) FROM clinic"));
        Assert.Equal(before, File.ReadAllBytes(RealPath));
        Assert.Collection(heard.Warnings,
            warning => Assert.Contains("1 view ('busy')", warning),
            warning => Assert.Contains("'logo' (binary)", warning),
            warning => Assert.Contains("'doubled' (computed", warning));
    }

    [Fact]
    public void A_new_file_has_the_sources_types_keys_and_defaults()
    {
        QueryFile(RealPath, Clinic("sqlite"));
        Copy(Real, Test);
        const string Tables = "FROM sqlite_master t, pragma_{0}(t.name) p WHERE t.type = 'table' ORDER BY 1, 2, 3";
        AssertSame("SELECT t.name, cid, p.name, p.type, dflt_value, pk, hidden "
            + Tables.Replace("{0}", "table_xinfo"));
        AssertSame("SELECT t.name, \"from\", \"table\", on_delete " + Tables.Replace("{0}", "foreign_key_list"));
        AssertSame("SELECT t.name, p.name, \"unique\" " + Tables.Replace("{0}", "index_list"));

        Assert.Equal(["51|junior"],
            QueryFile(TestPath, "INSERT INTO doctor (clinic_id, login) VALUES (1, 'new') RETURNING id, grade"));
        AssertRefused("UNIQUE", "INSERT INTO doctor (clinic_id, login) VALUES (1, 'DOC1')");
        AssertRefused("UNIQUE", "INSERT INTO country VALUES ('XX', 'PERU')");
        AssertRefused("seen_after_booking", "UPDATE visit SET seen = '2000-01-01'");
        AssertRefused("CHECK", "UPDATE doctor SET grade = 'other'");
    }

    [Fact]
    public void The_schema_tells_the_generator_of_keys_lengths_and_rules()
    {
        QueryFile(RealPath, Clinic("sqlite"));
        var tables = Read(Real).ToDictionary(table => table.Name);
        Assert.Equal(["login"], Assert.Single(tables["doctor"].Schema.UniqueKeys));
        Assert.Equal(20, tables["doctor"].Schema.Find("login")!.Length);
        Assert.Equal(["seen >= booked"], tables["visit"].Schema.Checks.Select(check => check.Rule).OfType<string>());
        Assert.Equal(["id", "doctor_id", "booked", "seen", "stamp", "fee", "tags"], tables["visit"].Table.Names);
        Assert.Equal(0, tables["complaint"].Table.RowCount);
    }

    [Theory]
    [InlineData("DATETIME", "1700000000", "1700086400", "Integer")]
    [InlineData("DATETIME", "'2024-01-31T10:00:00Z'", "'2024-02-01T11:30:00Z'", "DateTimeOffset")]
    [InlineData("DATE", "'2024-01-31 10:00:00'", "'2024-02-01 11:30:00'", "DateTime")]
    [InlineData("TEXT", "'31/01/2024'", "'01/02/2024'", "Text")]
    [InlineData("TEXT", "'1.50'", "'20.00'", "Text")]
    [InlineData("TEXT", "'NA'", "'null'", "Text")]
    [InlineData("TEXT", "' '", "' '", "Text")]
    [InlineData("BOOLEAN", "'t'", "'f'", "Text")]
    [InlineData("BOOLEAN", "1", "2", "Integer")]
    [InlineData("INT", "1", "2.5", "FloatingPoint")]
    [InlineData("INT", "1", "''", "Integer")]
    [InlineData("INT", "9007199254740993", "9007199254740995", "Integer")]
    [InlineData("DECIMAL(4,1)", "1.25", "12345", "Decimal")]
    [InlineData("BLOB SUB_TYPE TEXT", "'words'", "NULL", "Text")]
    [InlineData("TIME", "'08:00'", "'17:45'", "TimeOfDay")]
    [InlineData("UUID", "'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'", "NULL", "Guid")]
    [InlineData("", "1", "2", "Integer")]
    [InlineData("", "NULL", "NULL", "Text")]
    public void Values_decide_a_columns_kind_and_keep_their_form(string type, string first, string second, string kind)
    {
        QueryFile(RealPath, $"CREATE TABLE t (x {type}); INSERT INTO t VALUES ({first}), ({second})");
        Assert.Equal(kind, Read(Real)[0].Schema.Columns[0].Kind.ToString());
        Copy(Real, Test);
        AssertSame("SELECT quote(x) FROM t");
    }

    [Fact]
    public void Digits_with_a_stray_word_are_text_and_no_row_is_a_row_of_totals()
    {
        QueryFile(RealPath, "CREATE TABLE t (x TEXT); INSERT INTO t VALUES ('10'), ('20'), ('30'), ('40'), ('Total')");
        Copy(Real, Test);
        AssertSame("SELECT x FROM t");
    }

    [Fact]
    public void A_column_that_is_said_to_be_nominal_still_tells_NULL_from_an_empty_text_and_NA()
    {
        QueryFile(RealPath, "CREATE TABLE t (x TEXT); INSERT INTO t VALUES (NULL), (''), ('NA'), ('wet')");
        var nominal = new ReadOptions { DefaultType = _ => new(ColumnType.Nominal) };
        var column = new EngineSource(Real).Read(["t"], _ => nominal, new())[0].Table.Columns[0];
        Assert.Equal(["", "NA", "wet"], column.Present().Select(cell => column.Format.ToText(cell)));
    }

    [Fact]
    public void Binary_keys_still_join_but_are_not_copied()
    {
        QueryFile(RealPath, """
            CREATE TABLE country (id BLOB PRIMARY KEY, n INT);
            CREATE TABLE visit (id BLOB REFERENCES country, photo TEXT);
            INSERT INTO country VALUES (x'01', 1), (x'02', 2); INSERT INTO visit VALUES (x'02', x'CAFE'), (x'02', 'a')
            """);
        Copy(Real, Test);
        Assert.Equal(["2|blob|16|∅", "2|blob|16|∅"],
            QueryFile(TestPath, "SELECT n, typeof(id), length(id), photo FROM country JOIN visit USING (id)"));
    }

    [Fact]
    public void Empty_tables_are_filled_and_their_triggers_are_named()
    {
        QueryFile(TestPath, """
            CREATE TABLE T (X INT, extra TEXT NOT NULL, kept TEXT DEFAULT 'mine');
            CREATE TRIGGER skip BEFORE INSERT ON T WHEN new.X = 2 BEGIN SELECT RAISE(IGNORE); END
            """);
        Write([TableOf("t", "x\n1\n2")], Test, context: heard.Context);
        Assert.Equal(["1||mine"], QueryFile(TestPath, "SELECT * FROM t"));
        Assert.Collection(heard.Warnings,
            warning => Assert.Contains("'T.skip'", warning),
            warning => Assert.Contains("sent 2 rows, but has 1", warning));
    }

    [Fact]
    public void A_files_date_goes_into_a_table_that_a_query_made()
    {
        QueryFile(TestPath, "CREATE TABLE dated (x DATE); CREATE TABLE t AS SELECT * FROM dated");
        Write([TableOf("t", "x\n2024-06-01", new([new("x", NativeKind.Date, "")]))], Test);
        Assert.Equal(["2024-06-01"], QueryFile(TestPath, "SELECT x FROM t"));
    }

    [Fact]
    public void Rows_are_replaced_only_on_request_and_never_those_of_other_tables()
    {
        QueryFile(TestPath, """
            CREATE TABLE t (x INTEGER PRIMARY KEY); CREATE TABLE u (x INT REFERENCES t ON DELETE CASCADE);
            INSERT INTO t VALUES (7)
            """);
        var table = TableOf("t", "x\n1\n2");
        Assert.Equal("1 row in 't'", new EngineSink(Test).DescribeExistingData(["t", "v"], new()));
        AssertError("DestinationHasData", () => Write([table], Test), "-Force");
        Write([table], Test, replaces: true);
        Assert.Equal(["1", "2"], QueryFile(TestPath, "SELECT x FROM t"));

        QueryFile(TestPath, "INSERT INTO u VALUES (2)");
        AssertError("DestinationHasData", () => Write([table], Test, replaces: true), "'u'");
        Assert.Equal(["2"], QueryFile(TestPath, "SELECT x FROM u"));
    }

    [Theory]
    [InlineData("x INT CONSTRAINT small CHECK (x < 2)", "RowRefused", "small")]
    [InlineData("x INT REFERENCES p", "RowRefused", "foreign key on 'x' names a row that 'p'")]
    [InlineData("y INT", "ColumnNotInDestination", "no column 'x'")]
    public void A_refusal_names_the_table_and_its_cause_and_the_old_rows_stay(string column, string id, string cause)
    {
        QueryFile(TestPath, $"""
            CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE t ({column});
            INSERT INTO p VALUES (1); INSERT INTO t VALUES (1)
            """);
        AssertError(id, () => Write([TableOf("other", "a\n1"), TableOf("t", "x\n1\n2")], Test, replaces: true),
            "Table 't'", cause, "Nothing was changed.");
        Assert.Equal(["1|p,t"], QueryFile(TestPath, "SELECT *, (SELECT group_concat(name) FROM sqlite_master) FROM t"));
    }

    [Fact]
    public void Triggers_that_replacing_fires_are_named_in_the_question_and_in_a_warning()
    {
        QueryFile(TestPath, """
            CREATE TABLE t (x); CREATE TABLE diary (x); INSERT INTO t VALUES (7);
            CREATE TRIGGER tidy AFTER DELETE ON t BEGIN DELETE FROM diary; END
            """);
        Assert.Contains("other tables ('t.tidy')", new EngineSink(Test).DescribeExistingData(["t"], new()));
        Write([TableOf("t", "x\n1")], Test, replaces: true, heard.Context);
        Assert.Contains("'t.tidy'", Assert.Single(heard.Warnings));
    }

    [Fact]
    public void The_log_of_a_deleted_database_is_not_played_into_the_new_one()
    {
        using (var old = new SqliteConnection($"Data Source={RealPath};Pooling=false"))
        {
            Query(old, "PRAGMA journal_mode = WAL; CREATE TABLE stale (x)");
            File.Copy(RealPath + "-wal", TestPath + "-wal");
        }

        Write([TableOf("t", "x\n1")], Test);
        Assert.Equal(["t"], QueryFile(TestPath, "SELECT name FROM sqlite_master"));
    }

    [Fact]
    public void A_stop_leaves_no_new_file()
    {
        QueryFile(RealPath, Clinic("sqlite"));
        using var stop = new CancellationTokenSource();
        var tables = After("visit", stop.Cancel, RowsOf(Real));
        Assert.ThrowsAny<OperationCanceledException>(() => Write(tables, Test, context: new(cancellation: stop.Token)));
        Assert.Equal([RealPath], Directory.GetFiles(folder.PathOf("")));
    }

    [Fact]
    public void The_source_is_known_under_another_spelling()
    {
        QueryFile(RealPath, "CREATE TABLE t (x)");
        using var connection = new SqliteConnection($"Data Source={RealPath};Pooling=false");
        bool Overlaps(DatabaseAddress other) => new EngineSink(other).Overlaps(new EngineSource(Real), new());
        Assert.True(Overlaps(DatabaseAddress.OfSqliteFile(folder.PathOf("./real.sqlite"))));
        Assert.True(Overlaps(DatabaseAddress.OfConnection(connection)));
        Assert.False(Overlaps(Test));
        Assert.Equal([RealPath], Directory.GetFiles(folder.PathOf("")));
    }

    [Fact]
    public void A_callers_connection_is_left_as_it_was_found()
    {
        QueryFile(RealPath, Clinic("sqlite"));
        using var memory = new SqliteConnection("Data Source=:memory:;Foreign Keys=true");
        memory.Open();
        Copy(Real, DatabaseAddress.OfConnection(memory));
        Assert.Equal(QueryFile(RealPath, "SELECT * FROM visit"), Query(memory, "SELECT * FROM visit"));
        Assert.Equal(["1"], Query(memory, "PRAGMA foreign_keys"));

        Query(memory, "BEGIN; INSERT INTO b VALUES (2)");
        AssertError("DatabaseNotWritable", () => Write([TableOf("t", "x\n1")], DatabaseAddress.OfConnection(memory)));
        Assert.Equal(["1", "2"], Query(memory, "COMMIT; SELECT * FROM b"));
    }

    [Fact]
    public void A_file_that_is_no_database_is_left_alone()
    {
        File.WriteAllText(TestPath, "These are somebody's notes, and no database.");
        AssertError("DatabaseNotWritable", () => Write([TableOf("t", "x\n1")], Test, replaces: true), "not a database");
        AssertError("DatabaseNotReadable", () => Read(Test), "not a database");
        AssertError("FileNotFound", () => Read(Real));
        Assert.StartsWith("These are", File.ReadAllText(TestPath));
    }

    [Fact]
    public void A_schema_from_a_stranger_defines_a_table_and_nothing_else()
    {
        QueryFile(TestPath, "CREATE TABLE b (kept); INSERT INTO b VALUES (1)");
        Write([TableOf("t", "x\n1", ForgedSchema.For("SQLite"))], Test, replaces: true, heard.Context);
        Assert.Equal(["1|b,t"], QueryFile(TestPath, "SELECT *, (SELECT group_concat(name) FROM sqlite_master) FROM b"));
        Assert.Contains("is created without the default of 'x'", Assert.Single(heard.Warnings));
    }

    private void AssertSame(string sql) => Assert.Equal(QueryFile(RealPath, sql), QueryFile(TestPath, sql));

    private void AssertRefused(string cause, string sql) =>
        Assert.Contains(cause, Assert.Throws<SqliteException>(() => QueryFile(TestPath, sql)).Message);
}

/// <summary>A schema in which every text tries to be more than it should. The table b must survive it.</summary>
internal static class ForgedSchema
{
    public static TableSchema For(string engine) => new(
    [
        new("x", NativeKind.Integer, "integer); DROP TABLE b; --") { Default = "1)); DROP TABLE b; --" },
        new("y", NativeKind.Other, "integer REFERENCES b") { Computed = "(SELECT max(kept) FROM b)" },
        new("z", NativeKind.Text, "b") { Labels = ["'); DROP TABLE b; --", "\\'); DROP TABLE b; --"] },
    ])
    {
        Engine = engine,
        NativeName = new("", "b"),
        Checks = [new("c\"; DROP TABLE b; --", "x > 0"), new("", "pg_sleep(60) IS NULL"), new("", "x > 0) --")],
        Indexes =
        [
            new("i", IndexKind.Unique, ["x); DROP TABLE b; --"]), new("j", IndexKind.Plain, ["x"]) { Filter = ";" },
        ],
    };
}
