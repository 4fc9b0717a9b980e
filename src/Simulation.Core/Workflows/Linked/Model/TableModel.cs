using Simulation.Histories;
using Simulation.Links;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>
/// The model of one table of a database. Its parts name columns by their positions in <see cref="JoinedRows.Cells"/>.
/// A row is made in this order: its owner, its time, the parents that it picks, its own cells, its copies of the
/// parents' cells, and, once other tables are drawn, its totals and the links that are filled last.
/// </summary>
/// <param name="Columns">The table's own. One that is always copied has its source's format when it is drawn.</param>
/// <param name="Links">The owner is first, and those that are filled last are last.</param>
/// <param name="Width">How many columns there are, with those of the links and the working ones.</param>
internal sealed record TableModel(TablePlan Plan, OutputColumn[] Columns, LinkModel[] Links, int Width)
{
    public string Name => Plan.Table;

    /// <summary>The working columns end with the chunk that they were drawn in. These stay.</summary>
    public int StoredWidth => Columns.Length + Links.Length;

    public LinkModel? Owner => Links is [{ Role: LinkRole.Owner } owner, ..] ? owner : null;

    /// <inheritdoc cref="LinkedTable.IsImplied"/>
    public bool IsImplied { get; init; }

    /// <summary>The real cells of a kept table, or those of an empty one. Otherwise null.</summary>
    public double[][]? KeptCells { get; init; }

    /// <summary>For a table without links that has entities of its own. It then draws every column.</summary>
    public HistoryModel? Entities { get; init; }

    /// <summary>Working columns that get a parent's cell as soon as that parent is known.</summary>
    public CopiedColumn[] Inputs { get; init; } = [];

    /// <summary>
    /// Draws a row's own cells. With <see cref="Steps"/>, it draws only what an owner's rows share, and their first
    /// time.
    /// </summary>
    public ConditionalModel? Own { get; init; }

    public OwnedSteps? Steps { get; init; }

    /// <summary>The columns whose cell is the row's number.</summary>
    public int[] RunningKeys { get; init; } = [];

    public CopiedColumn[] Copies { get; init; } = [];

    public UniqueKey[] Keys { get; init; } = [];

    public Aggregate[] Aggregates { get; init; } = [];

    /// <summary>
    /// Draws the columns that follow from the children. The aggregates come after the stored columns.
    /// </summary>
    public ConditionalModel? Totals { get; init; }

    public TableSchema Schema { get; init; } = TableSchema.Empty;

    public RowShape Shape { get; init; } = RowShape.Flat;

    public TableSpelling? Spelling { get; init; }

    public string FileEnding { get; init; } = "";

    public static TableModel Load(ModelReader reader)
    {
        var plan = TablePlan.Load(reader);
        var columns = reader.ReadList(() => new OutputColumn(reader.ReadText(), reader.ReadFormat()));
        int width = reader.ReadIndex(4 * Limits.Columns);
        var links = reader.ReadList(() => LinkModel.Load(reader, width));
        int stored = columns.Length + links.Length;
        ModelReader.Require(stored <= width, "a number of columns");
        var aggregates = reader.ReadList(() => Aggregate.Load(reader));
        return new(plan, columns, links, width)
        {
            Aggregates = aggregates,
            Totals = reader.ReadOptional(() => ConditionalModel.Load(reader, stored + aggregates.Length)),
            IsImplied = reader.ReadBool(),
            KeptCells = reader.ReadOptional(() => reader.ReadList(reader.ReadNumbers)),
            Entities = reader.ReadOptional(() => HistoryModel.Load(reader)),
            Inputs = reader.ReadList(() => CopiedColumn.Load(reader, width)),
            Own = reader.ReadOptional(() => ConditionalModel.Load(reader, width)),
            Steps = reader.ReadOptional(() => OwnedSteps.Load(reader, width)),
            RunningKeys = reader.ReadList(() => reader.ReadIndex(columns.Length)),
            Copies = reader.ReadList(() => CopiedColumn.Load(reader, width)),
            Keys = reader.ReadList(() => UniqueKey.Load(reader, stored)),
            Schema = TableSchema.Load(reader),
            Shape = RowShape.Load(reader),
            Spelling = reader.ReadOptional(() => TableSpelling.Load(reader)),
            FileEnding = reader.ReadText(),
        };
    }

    public void Save(ModelWriter writer)
    {
        Plan.Save(writer);
        writer.WriteList(Columns, column =>
        {
            writer.WriteText(column.Name);
            column.Format.Save(writer);
        });
        writer.WriteCount(Width);
        writer.WriteList(Links, link => link.Save(writer));
        writer.WriteList(Aggregates, aggregate => aggregate.Save(writer));
        writer.WriteOptional(Totals, totals => totals.Save(writer));
        writer.WriteBool(IsImplied);
        writer.WriteOptional(KeptCells, columns => writer.WriteList(columns, cells => writer.WriteNumbers(cells)));
        writer.WriteOptional(Entities, entities => entities.Save(writer));
        writer.WriteList(Inputs, input => input.Save(writer));
        writer.WriteOptional(Own, own => own.Save(writer));
        writer.WriteOptional(Steps, steps => steps.Save(writer));
        writer.WriteList(RunningKeys, writer.WriteCount);
        writer.WriteList(Copies, copy => copy.Save(writer));
        writer.WriteList(Keys, key => key.Save(writer));
        Schema.Save(writer);
        Shape.Save(writer);
        writer.WriteOptional(Spelling, spelling => spelling.Save(writer));
        writer.WriteText(FileEnding);
    }
}
