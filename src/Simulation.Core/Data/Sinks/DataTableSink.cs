using System.Data;
using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Sinks;

/// <summary>
/// Fills an empty DataTable. It gets the schema's types, lengths, nullability and unique keys, and a row that breaks
/// one of them is an error. Foreign keys are not added, since they need the other tables.
/// </summary>
internal sealed class DataTableSink(DataTable table) : IRowSink
{
    public void Write(IRowSource rows, TableSchema schema, RowShape shape, WorkContext context)
    {
        schema = schema.KeepOnly(rows.Columns.Select(column => column.Name));
        ColumnSchema?[] declared = [.. rows.Columns.Select(column => schema.Find(column.Name))];
        foreach (var (column, native) in rows.Columns.Zip(declared))
        {
            var added = table.Columns.Add(column.Name, NativeValues.TypeOf(native));
            added.AllowDBNull = native?.IsNullable ?? true;
            if (native is { Kind: NativeKind.Text, Length: { } length })
            {
                added.MaxLength = length;
            }
        }

        table.PrimaryKey = ColumnsNamed(schema.PrimaryKey);
        foreach (var key in schema.UniqueKeys)
        {
            table.Constraints.Add(new UniqueConstraint(ColumnsNamed(key)));
        }

        rows.Run(() => new Batch(table, rows.Columns, declared), cellsPerBatch: 1, context);
    }

    private DataColumn[] ColumnsNamed(IEnumerable<string> names) => [.. names.Select(name => table.Columns[name]!)];

    private sealed class Batch(DataTable table, IReadOnlyList<OutputColumn> columns, ColumnSchema?[] declared)
        : IRowBatch
    {
        private readonly List<object?[]> rows = [];

        public void Add(RowBlock block, int start, int end)
        {
            for (int row = start; row < end; row++)
            {
                var values = new object?[columns.Count];
                for (int c = 0; c < values.Length; c++)
                {
                    values[c] = NativeValues.Of(block[c][row], columns[c].Format, declared[c]) ?? DBNull.Value;
                }

                rows.Add(values);
            }
        }

        public void Deliver()
        {
            try
            {
                rows.ForEach(values => table.Rows.Add(values));
                rows.Clear();
            }
            catch (Exception cause) when (cause is DataException or ArgumentException)
            {
                throw new SimulationException(Fault.BadData, "ValueNotWritable",
                    $"Row {table.Rows.Count + 1} does not fit the table's schema. {cause.Message}", cause);
            }
        }
    }
}
