using System.Data;
using System.Data.Common;

// The engine knows a provider by the names of its classes. These record what a SQL Server would be sent.
namespace Microsoft.Data.SqlClient;

[Flags]
public enum SqlBulkCopyOptions
{
    KeepIdentity = 1,
    CheckConstraints = 2,
    TableLock = 4,
    KeepNulls = 8,
    FireTriggers = 16,
}

public sealed class SqlConnection(Func<string, object[][]> answer) : DbConnection
{
    public List<string> Statements { get; } = [];

    public List<(string Table, SqlBulkCopyOptions Options, int Rows)> Copies { get; } = [];

    public override string ConnectionString { get; set; } = "";

    public override string Database => "test";

    public override string DataSource => "recording";

    public override string ServerVersion => "16";

    public override ConnectionState State => ConnectionState.Open;

    public override void ChangeDatabase(string databaseName) => throw new NotSupportedException();

    public override void Close() => throw new NotSupportedException();

    public override void Open() => throw new NotSupportedException();

    protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) => new Recorded(this);

    protected override DbCommand CreateDbCommand() => new Command(this);

    private DataTableReader Run(string sql)
    {
        Statements.Add(sql);
        object[][] rows = answer(sql);
        using var table = new DataTable();
        Array.ForEach(rows.FirstOrDefault() ?? [0], _ => table.Columns.Add(null, typeof(object)));
        Array.ForEach(rows, row => table.Rows.Add(row));
        return table.CreateDataReader();
    }

    private sealed class Recorded(SqlConnection connection) : DbTransaction
    {
        public override IsolationLevel IsolationLevel => IsolationLevel.Unspecified;

        protected override DbConnection DbConnection => connection;

        public override void Commit() => connection.Statements.Add("COMMIT");

        public override void Rollback() => connection.Statements.Add("ROLLBACK");
    }

    private sealed class Command(SqlConnection connection) : DbCommand
    {
        public override string CommandText { get; set; }

        public override int CommandTimeout { get; set; }

        public override CommandType CommandType { get; set; }

        public override bool DesignTimeVisible { get; set; }

        public override UpdateRowSource UpdatedRowSource { get; set; }

        protected override DbConnection DbConnection { get; set; }

        protected override DbTransaction DbTransaction { get; set; }

        protected override DbParameterCollection DbParameterCollection => throw new NotSupportedException();

        public override void Cancel() => throw new InvalidOperationException();

        public override int ExecuteNonQuery() => connection.Run(CommandText).RecordsAffected;

        public override object ExecuteScalar() => throw new NotSupportedException();

        public override void Prepare() => throw new NotSupportedException();

        protected override DbParameter CreateDbParameter() => throw new NotSupportedException();

        protected override DbDataReader ExecuteDbDataReader(CommandBehavior behavior) => connection.Run(CommandText);
    }
}

public sealed class SqlBulkCopy(SqlConnection connection, SqlBulkCopyOptions options, DbTransaction transaction)
    : IDisposable
{
    public string DestinationTableName { get; set; }

    public int BulkCopyTimeout { get; set; }

    public Dictionary<int, string> ColumnMappings { get; } = [];

    public Task WriteToServerAsync(DataTable rows, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Assert.NotNull(transaction);
        connection.Copies.Add((DestinationTableName, options, rows.Rows.Count));
        return Task.CompletedTask;
    }

    public void Dispose() => ColumnMappings.Clear();
}
