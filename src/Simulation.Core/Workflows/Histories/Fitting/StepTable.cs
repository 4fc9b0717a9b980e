using Simulation.Entities;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>The real steps of one depth, and which of the table's columns belong to them.</summary>
internal sealed class StepTable
{
    /// <summary>The name of the column with an entity's number of rows. No real name starts with a space.</summary>
    public const string SizeName = " rows";

    /// <param name="layout">With its rows in order.</param>
    /// <param name="leftOut">Columns that are not drawn, because they are parts of the time.</param>
    /// <param name="rules">Those of this depth.</param>
    public StepTable(EntityLayout layout, int depth, int[] leftOut, HistoryRule[] rules)
    {
        static IEnumerable<int> ColumnsOf(EntityLevel level) => level.Attributes.Prepend(level.Key);

        (Whole, AreRows) = (layout.Table, depth == layout.Levels.Count);
        int[] outer = [.. layout.Levels.Take(depth).SelectMany(ColumnsOf)];
        var here = AreRows ? Enumerable.Range(0, Whole.Columns.Count) : ColumnsOf(layout.Levels[depth]);
        Time = layout.Time is { } time && !outer.Contains(time) ? time : null;
        HasOnlyFirstTimes = Time is not null && !here.Contains(Time.Value);
        Inherited = [.. outer.Except(leftOut).Where(c => Whole.Columns[c].Type != ColumnType.Identifier).Order()];
        Own = [.. here.Except(outer).Except(leftOut).Where(c => c != Time).Order()];

        int[] everyRow = [.. Enumerable.Range(0, Whole.RowCount + 1)];
        Starts = AreRows ? everyRow : layout.Levels[depth].Starts;
        FirstRows = Starts[..^1];
        IsSeries = layout.Levels.Count == 0;
        int[] parentStarts = IsSeries ? [0, Whole.RowCount] : layout.Levels[depth - 1].Starts;
        int[] parentOfRow = EntityProtection.EntityOfRow(parentStarts);
        ParentOfStep = Array.ConvertAll(FirstRows, row => parentOfRow[row]);
        int[]? entityOfRow = IsSeries ? null : EntityProtection.EntityOfRow(layout.Levels[0].Starts);
        EntityOfStep = entityOfRow is null ? null : Array.ConvertAll(FirstRows, row => entityOfRow[row]);

        bool IsDrawn(int column) => Own.Contains(column) && Whole.Columns[column].Type != ColumnType.Identifier;
        TimeRule = Array.Find(rules, rule => rule.Column == Time && rule is RecurrenceRule or MonotoneRule);
        Rules = Array.FindAll(rules, rule => IsDrawn(rule.Column));
        Previous = [.. Rules.Select(SourceOf).Distinct()];
    }

    public Table Whole { get; }

    public bool AreRows { get; }

    public bool IsSeries { get; }

    /// <summary>The time's column, unless there is none or the steps all have their parent's.</summary>
    public int? Time { get; }

    /// <summary>Whether the steps are inner entities whose rows have times of their own.</summary>
    public bool HasOnlyFirstTimes { get; }

    /// <inheritdoc cref="StepModel.Inherited"/>
    public int[] Inherited { get; }

    /// <summary>
    /// Those of <see cref="Inherited"/> that come from a parent which each step picks anew, once it has its time.
    /// </summary>
    public int[] Picked { get; init; } = [];

    /// <inheritdoc cref="StepModel.Own"/>
    public int[] Own { get; }

    /// <inheritdoc cref="StepModel.Previous"/>
    public int[] Previous { get; }

    /// <summary>Each step's first row, and last the number of rows.</summary>
    public int[] Starts { get; }

    public int[] FirstRows { get; }

    public int[] ParentOfStep { get; }

    /// <summary>Each step's outermost entity. Null for a series.</summary>
    public int[]? EntityOfStep { get; }

    public int Count => FirstRows.Length;

    public HistoryRule? TimeRule { get; }

    /// <summary>The history rules about the steps' own columns.</summary>
    public HistoryRule[] Rules { get; }

    /// <summary>The column that a rule reads in the step before.</summary>
    public static int SourceOf(HistoryRule rule) => rule switch
    {
        RecurrenceRule recurrence => recurrence.Source,
        MonotoneRule monotone => monotone.Source,
        TransitionRule transition => transition.Source,
        _ => rule.Column,
    };

    /// <summary>No ordinary rule is looked for in an identifier, so that type hides a column from the search.</summary>
    public static Column Hidden(string name, double[] cells) =>
        new(name, ColumnType.Identifier, cells, CellFormat.Number);

    public bool IsFirst(int step) => step == 0 || ParentOfStep[step] != ParentOfStep[step - 1];

    public bool IsLast(int step) => step + 1 == Count || IsFirst(step + 1);

    public int SizeOf(int step) => Starts[step + 1] - Starts[step];

    /// <summary>One of the table's columns, with a cell for each step.</summary>
    public Column ColumnAt(int position) => AreRows ? Whole.Columns[position] : Whole.Columns[position].Take(FirstRows);

    /// <summary>Where one of the table's columns stands in <see cref="ForRules"/>.</summary>
    public int PositionInPlan(int column) =>
        column == Time ? Inherited.Length
        : Inherited.Contains(column) ? Array.IndexOf(Inherited, column)
        : Inherited.Length + 2 + Previous.Length + Array.IndexOf(Own, column);

    public int PositionOfPrevious(int column) => Inherited.Length + 2 + Array.IndexOf(Previous, column);

    /// <summary>The table that a step's rules are found in, with the columns of <see cref="StepModel.Plan"/>.</summary>
    public Table ForRules()
    {
        var time = Time is { } column ? ColumnAt(column) : Hidden(" time", new double[Count]);
        var sizes = Column.OfNumbers(SizeName, [.. Enumerable.Range(0, Count).Select(step => (double)SizeOf(step))]);
        var previous = Previous.Select(source => Hidden($" previous {Whole.Names[source]}", PreviousOf(source)));
        return new([.. Inherited.Select(ColumnAt), time, sizes, .. previous, .. Own.Select(ColumnAt)]);
    }

    /// <summary>For each step, the column's latest value in the same history that was not missing.</summary>
    public double[] PreviousOf(int column)
    {
        double[] cells = ColumnAt(column).Values;
        var previous = new double[Count];
        for (int step = 0; step < Count; step++)
        {
            previous[step] = IsFirst(step) ? double.NaN
                : double.IsNaN(cells[step - 1]) ? previous[step - 1]
                : cells[step - 1];
        }

        return previous;
    }
}
