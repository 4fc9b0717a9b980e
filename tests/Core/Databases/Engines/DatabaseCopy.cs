using System.Data;
using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;
using Simulation.Databases;
using Simulation.Databases.Engines;
using Simulation.Tables;
using Simulation.Tables.Saving;
using Simulation.Tests.Files;

namespace Simulation.Tests.Engines;

/// <summary>Copies a database's own rows, so that any difference comes from the engines and none from chance.</summary>
internal static class DatabaseCopy
{
    public const string OddTable = "\"a\"\"; drop table b; --\"";

    private static readonly string[] ParentsFirst = ["country", "clinic", "doctor", "visit"];

    public static string Clinic(string engine) => File.ReadAllText(TestData.CasePath($"databases/clinic.{engine}.sql"));

    /// <summary>The rows of the script's first result, with a bar between values and ∅ for NULL.</summary>
    public static string[] Query(DbConnection connection, string sql)
    {
        if (connection.State == ConnectionState.Closed)
        {
            connection.Open();
        }

        using var command = connection.CreateCommand();
        command.CommandText = sql + ";";
        using var reader = command.ExecuteReader();
        string Show(int c) => reader.IsDBNull(c) ? "∅" : Convert.ToString(reader[c], CultureInfo.InvariantCulture)!;
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(Show)));
        }

        while (reader.NextResult())
        {
            // Closing the reader would hide the errors of the later statements.
        }

        return [.. rows];
    }

    /// <inheritdoc cref="Query"/>
    public static string[] QueryFile(string path, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false;Foreign Keys=true");
        return Query(connection, sql);
    }

    public static IReadOnlyList<DatabaseTable> Read(DatabaseAddress address, WorkContext? context = null) =>
        Read(new EngineSource(address) { WarnsOfOtherObjects = true }, context ?? new());

    public static IReadOnlyList<DatabaseTable> Read(EngineSource source, WorkContext context) =>
        new DatabaseReader(new()).Read(source, source.ListTables(context), context);

    /// <summary>The tables' own rows. Each schema has been saved and loaded, as in a model.</summary>
    public static OutputTable[] RowsOf(DatabaseAddress address, WorkContext? context = null) =>
    [
        .. Read(address, context)
            .OrderBy(table => !ParentsFirst.Contains(table.Name))
            .ThenBy(table => Array.IndexOf(ParentsFirst, table.Name))
            .Select(table =>
                new OutputTable(table.Name, new ScratchFolder.OwnRows(table.Table), Reloaded(table.Schema))),
    ];

    public static void Write(
        IReadOnlyList<OutputTable> tables, DatabaseAddress to, bool replaces = false, WorkContext? context = null) =>
        new EngineSink(to).Write(tables, replaces, context ?? new());

    public static void Copy(DatabaseAddress from, DatabaseAddress to, WorkContext? context = null) =>
        Write(RowsOf(from, context), to, replaces: false, context);

    /// <summary>A table from a CSV text, with the kinds and keys that the schema gives it.</summary>
    public static OutputTable TableOf(string name, string csv, TableSchema? schema = null) =>
        new(name, new ScratchFolder.OwnRows(TestData.Csv(csv)), schema ?? TableSchema.Empty);

    /// <summary>The tables, with something that happens once the rows of the named one have been sent.</summary>
    public static OutputTable[] After(string name, Action action, IEnumerable<OutputTable> tables) =>
    [
        .. tables.Select(table => table.Name == name ? table with { Rows = new Followed(table.Rows, action) } : table),
    ];

    private static TableSchema Reloaded(TableSchema schema)
    {
        using var stream = new MemoryStream();
        using (var writer = new ModelWriter(stream))
        {
            schema.Save(writer);
        }

        return TableSchema.Load(new(stream.ToArray(), SavedFormats.Kinds));
    }

    private sealed class Followed(IRowSource rows, Action action) : IRowSource
    {
        public IReadOnlyList<OutputColumn> Columns => rows.Columns;

        public long Count => rows.Count;

        public void Run(Func<IRowBatch> makeBatch, int cellsPerBatch, WorkContext context)
        {
            rows.Run(makeBatch, cellsPerBatch, context);
            action();
            context.ThrowIfStopped();
        }
    }
}
