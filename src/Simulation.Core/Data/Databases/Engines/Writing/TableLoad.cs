using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Rows that a worker prepares in an engine's own form, and that the calling thread then sends.</summary>
internal interface IValueBatch
{
    /// <param name="row">
    /// A value for each of <see cref="TableLoad.Columns"/>. The array is used again.
    /// See <see cref="DestinationValues"/> for the types.
    /// </param>
    void Add(object?[] row);

    /// <summary>Sends what was added, and is then empty for reuse.</summary>
    void Deliver();
}

/// <summary>One simulated table on its way into a table of the destination.</summary>
internal sealed class TableLoad
{
    private const int CellsPerBatch = 1 << 16;

    private readonly EngineConnection database;

    // For each of the first columns, its position in the simulated rows. The later columns get one value throughout.
    private readonly List<int> positions = [];
    private readonly List<object> constants = [];
    private readonly List<ColumnSchema> columns = [];
    private WorkContext context = new();

    public TableLoad(OutputTable table, CatalogTable target, EngineConnection database)
    {
        (Table, Target, this.database) = (table, target, database);
        for (int c = 0; c < Rows.Columns.Count; c++)
        {
            var column = FindTarget(Rows.Columns[c].Name);
            if (column.Computed is null)
            {
                positions.Add(c);
                columns.Add(column);
            }
        }

        foreach (var column in target.Schema.Columns.Except(columns).Where(NeedsValue).ToList())
        {
            if (DestinationValues.EmptyValueOf(column, database) is { } empty)
            {
                constants.Add(empty);
                columns.Add(column);
            }
        }
    }

    public OutputTable Table { get; }

    public CatalogTable Target { get; }

    public IRowSource Rows => Table.Rows;

    /// <summary>The destination's columns that get values. The others get their defaults.</summary>
    public IReadOnlyList<ColumnSchema> Columns => columns;

    /// <summary>Whether a row is refused unless it gives the column a value.</summary>
    public static bool NeedsValue(ColumnSchema column) =>
        column is { IsNullable: false, IsIdentity: false, Default: null, Computed: null };

    public void Run(WorkContext tableContext)
    {
        context = tableContext;
        if (positions.Count == 0 || Rows.Count == 0)
        {
            return;
        }

        database.Load(this);

        // A trigger, or SQLite's ON CONFLICT IGNORE, can drop a row without an error.
        bool mayDropRows = Target.InsertTriggers.Count > 0 || !database.Dialect.EnforcesTypes;
        if (mayDropRows && database.CountRows(Target) is var count && count != Rows.Count)
        {
            context.Warn($"It was sent {Wording.Count(Rows.Count, "row")}, but has {Wording.Number(count, "N0")}. Its "
                + "own triggers or constraints dropped or added the difference.");
        }
    }

    /// <summary>Draws the rows, and hands them to batches in order. An engine's bulk path calls this.</summary>
    public void Send(Func<IValueBatch> makeBatch) =>
        Rows.Run(() => new Batch(this, makeBatch()), CellsPerBatch, context);

    private ColumnSchema FindTarget(string name)
    {
        var schema = Target.Schema;
        return schema.Columns.FirstOrDefault(column => column.Name == name) ?? schema.Find(name)
            ?? throw new SimulationException(Fault.NotFound, "ColumnNotInDestination",
                $"The destination's table has no column {Wording.Quote(name)}, only "
                + $"{Wording.List(schema.Columns.Select(column => column.Name), 20)}. Leave the column out with "
                + "-ExcludeProperty, or drop that table, so that it is created anew.");
    }

    private sealed class Batch(TableLoad load, IValueBatch values) : IRowBatch
    {
        private readonly object?[] row = [.. new object?[load.positions.Count], .. load.constants];
        private readonly DestinationValues[] converters =
        [
            .. load.positions.Select((position, c) => new DestinationValues(
                load.Rows.Columns[position], load.Table.Schema, load.columns[c], load.database.Dialect)),
        ];

        public void Add(RowBlock block, int start, int end)
        {
            for (int r = start; r < end; r++)
            {
                for (int c = 0; c < converters.Length; c++)
                {
                    row[c] = converters[c].Of(block[load.positions[c]][r]);
                }

                values.Add(row);
            }
        }

        public void Deliver() => values.Deliver();
    }
}
