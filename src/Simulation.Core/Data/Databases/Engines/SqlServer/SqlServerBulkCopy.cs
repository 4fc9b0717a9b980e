using System.Data;
using System.Globalization;

namespace Simulation.Databases.Engines;

/// <summary>Sends a batch of rows with the SqlBulkCopy of whichever provider the connection is from.</summary>
internal sealed class SqlServerBulkCopy(SqlSession session, string table, TableLoad load) : IValueBatch
{
    private readonly List<object?[]> rows = [];

    public void Add(object?[] row) => rows.Add(Array.ConvertAll(row, value => value switch
    {
        DateOnly date => date.ToDateTime(TimeOnly.MinValue),
        TimeOnly time => time.ToTimeSpan(),
        _ => value,
    }));

    public void Deliver()
    {
        if (rows.Count == 0)
        {
            return;
        }

        // Unless it is asked, a bulk copy skips checks, foreign keys and triggers, and puts defaults in place of NULL.
        string wanted = "CheckConstraints, FireTriggers, KeepNulls, TableLock"
            + (load.Columns.Any(column => column.IsIdentity) ? ", KeepIdentity" : "");
        object options = Enum.Parse(ProviderType("SqlBulkCopyOptions"), wanted);
        using var disposable = (IDisposable)Activator.CreateInstance(
            ProviderType("SqlBulkCopy"), session.Connection, options, session.Transaction)!;
        dynamic copy = disposable;
        copy.DestinationTableName = table;
        copy.BulkCopyTimeout = 0;
        using var data = new DataTable { Locale = CultureInfo.InvariantCulture };
        foreach (string name in load.Columns.Select(column => column.Name))
        {
            // The provider strips the brackets from a name that begins with one.
            copy.ColumnMappings.Add(data.Columns.Count, name.StartsWith('[') ? $"[{name}]" : name);
            data.Columns.Add($"c{data.Columns.Count}", typeof(object));
        }

        rows.ForEach(row => data.Rows.Add(row));
        rows.Clear();
        Task written = copy.WriteToServerAsync(data, session.Context.Cancellation);
        written.GetAwaiter().GetResult();
    }

    private Type ProviderType(string name)
    {
        var connection = session.Connection.GetType();
        return connection.Assembly.GetType($"{connection.Namespace}.{name}", throwOnError: true)!;
    }
}
