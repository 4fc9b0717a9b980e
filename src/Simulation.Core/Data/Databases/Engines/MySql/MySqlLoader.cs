using System.Text;
using MySqlConnector;

namespace Simulation.Databases.Engines;

/// <summary>
/// Sends one table's rows with LOAD DATA LOCAL, or else with INSERTs of many rows. LOAD DATA LOCAL skips or changes a
/// bad row with only a warning. So after any warning its rows are taken back and sent by INSERT, which refuses them.
/// </summary>
internal sealed class MySqlLoader(SqlSession session, TableLoad load, bool hasTransactions)
{
    private readonly string table = MySqlDialect.QuotedName(load.Target.Name);
    private readonly string[] columns = [.. load.Columns.Select(column => MySqlDialect.QuotedName(column.Name))];
    private bool hasWarned;

    // A caller's connection may be from another provider, or from another copy of ours.
    private bool usesLoadData = session.IsOwned && hasTransactions && load.Columns.All(MySqlRows.CanLoad)
        && new MySqlConnectionStringBuilder(session.Connection.ConnectionString).AllowLoadLocalInfile
        && session.Query("SELECT @@local_infile")[0].Flag(0);

    public void Run()
    {
        load.Send(() => new MySqlRows(load.Columns, Send));
        session.Context.Verbose(
            $"Table {Wording.Quote(load.Target.Name)} was filled by {(usesLoadData ? "LOAD DATA" : "INSERT")}.");
    }

    private void Send(byte[] rows, int count)
    {
        usesLoadData = usesLoadData && TryLoadData(rows, count);
        if (usesLoadData)
        {
            return;
        }

        string values = Encoding.UTF8.GetString(rows.AsSpan()[..^1]);
        session.Execute($"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES {values}");
        if (!hasWarned && session.Query("SHOW WARNINGS LIMIT 1") is [var warning])
        {
            hasWarned = true;
            session.Context.Warn($"Table {Wording.Quote(load.Target.Name)}: The server took the rows, but warned: "
                + $"{warning.Text(2).TrimEnd('.')}.");
        }
    }

    private bool TryLoadData(byte[] rows, int count)
    {
        var loader = new MySqlBulkLoader((MySqlConnection)session.Connection)
        {
            SourceStream = new MemoryStream(rows),
            Local = true,
            TableName = table,
            CharacterSet = "utf8mb4",
            LinePrefix = "(",
            LineTerminator = "),",
            FieldTerminator = ",",
            FieldQuotationCharacter = '\'',
            EscapeCharacter = '\\',
            Timeout = 0,
        };
        loader.Columns.AddRange(columns);
        session.Execute("SAVEPOINT before_rows");
        try
        {
            int loaded = loader.LoadAsync(session.Context.Cancellation).GetAwaiter().GetResult();
            if (session.Query("SHOW WARNINGS LIMIT 1") is [] && loaded == count)
            {
                return true;
            }
        }
        catch (MySqlException refusal) when (IsForbidden(refusal))
        {
            // A proxy in between may forbid what the server's own variable allows.
        }

        session.Execute("ROLLBACK TO before_rows");
        return false;
    }

    // These are ER_NOT_ALLOWED_COMMAND, and the newer errors of MySQL and of MariaDB for the same.
    private static bool IsForbidden(MySqlException refusal) => refusal.Number is 1148 or 3948 or 4166;
}
