using Simulation.Databases;
using Simulation.Formats;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>Makes a source of tables that were just drawn, so that they are judged as any tool's files are.</summary>
internal static class DrawnTables
{
    public static IDatabaseSource AsSource(IEnumerable<OutputTable> tables) => new TableListSource(
        "the simulated tables", tables.Select(table => NamedTable.Of(table.Name, new DrawnRows(table.Rows))));

    private sealed class DrawnRows(IRowSource rows) : ITableSource
    {
        public RawTable ReadText(ReadOptions options, WorkContext context)
        {
            List<RawColumn> columns = [.. rows.Columns.Select(column => new RawColumn(column.Name))];
            rows.Run(() => new ValueBatch(rows.Columns, columns), cellsPerBatch: 1, context);
            return new(columns);
        }
    }

    private sealed class ValueBatch(IReadOnlyList<OutputColumn> shown, List<RawColumn> columns) : IRowBatch
    {
        private readonly CellAdder adder = new();
        private readonly List<object?>[] values = [.. shown.Select(_ => new List<object?>())];

        public void Add(RowBlock block, int start, int end)
        {
            for (int c = 0; c < values.Length; c++)
            {
                foreach (double cell in block[c][start..end])
                {
                    values[c].Add(shown[c].Format.ToValue(cell));
                }
            }
        }

        public void Deliver()
        {
            foreach (var (column, ofColumn) in columns.Zip(values))
            {
                ofColumn.ForEach(value => adder.Add(column, value));
                ofColumn.Clear();
            }
        }
    }
}
