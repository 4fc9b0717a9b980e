namespace Simulation.Histories;

/// <summary>
/// What is known of one parent's steps so far. The fit replays each real history through this class, and the draw
/// builds each new one in it, so that both compute their features in the same way.
/// </summary>
internal sealed class History
{
    /// <param name="cells">Rows in memory, in which the parent's first row has its columns and its first time.</param>
    public History(StepModel model, Extent parent, double[][] cells)
    {
        (Offset, RowsLeft, NextRow) = (parent.Offset, parent.Size, parent.FirstRow);
        Inherited = Array.ConvertAll(model.Inherited, column => cells[column][parent.Offset]);
        Previous = Missing(model.Previous.Length);
        Memory = Missing(model.Layout.MemoryWidth);
        if (model.Time is { } time)
        {
            Start = time.StartFrom(cells[time.Column][parent.Offset]);
            Deadline = Math.Min(parent.Deadline, IsSeries ? double.PositiveInfinity : time.Latest);
            foreach (int column in time.Deadlines)
            {
                Deadline = double.MinNumber(Deadline, cells[column][parent.Offset]);
            }
        }
    }

    /// <summary>The position of the next step's first row among the rows in memory.</summary>
    public int Offset { get; set; }

    /// <summary>That row's number in the stream.</summary>
    public long NextRow { get; private set; }

    /// <summary>How many steps there have been.</summary>
    public long Place { get; private set; }

    /// <summary>The parent's rows that no step has taken yet.</summary>
    public long RowsLeft { get; private set; }

    public bool IsSeries => RowsLeft == Extent.Endless;

    public double[] Inherited { get; }

    /// <summary>The latest value of each of <see cref="StepModel.Previous"/> that was not missing.</summary>
    public double[] Previous { get; }

    /// <summary>The state of each variable's <see cref="ColumnMemory"/>, end to end.</summary>
    public double[] Memory { get; }

    /// <summary>The levels that may not occur again.</summary>
    public HashSet<(int Variable, double Value)> Taken => field ??= [];

    /// <summary>The same for <see cref="StepModel.KeyChecks"/>.</summary>
    public HashSet<(KeyCheck Check, ulong? Key)> TakenKeys => field ??= [];

    /// <summary>For each combination of the few-valued categories, its latest step's time and numbers.</summary>
    public Dictionary<ulong, double[]> LatestOfKind => field ??= [];

    public DaysOfMonth UsualDays => field ??= new();

    public double Start { get; } = double.NaN;

    /// <summary>The time that no history under this parent could pass.</summary>
    public double Deadline { get; } = double.PositiveInfinity;

    /// <summary>The last step's time, once that is known.</summary>
    public double End { get; set; } = double.NaN;

    /// <summary>The latest time that the next step may have.</summary>
    public double Limit => double.IsNaN(End) ? Deadline : End;

    /// <summary>The latest step's time.</summary>
    public double Time { get; private set; } = double.NaN;

    /// <summary>How many steps have had that time.</summary>
    public int StepsAtTime { get; private set; }

    /// <summary>The time at which the gap before the next step starts.</summary>
    public double GapStart { get; private set; } = double.NaN;

    public double LastGap { get; private set; } = double.NaN;

    /// <summary>Reads the inherited cells anew from the next step's row, where some change with each step.</summary>
    public void Inherit(StepModel model, double[][] cells)
    {
        for (int i = 0; i < Inherited.Length; i++)
        {
            Inherited[i] = cells[model.Inherited[i]][Offset];
        }
    }

    /// <summary>Takes note of a finished step, whose cells are at <see cref="Offset"/>.</summary>
    public void Advance(StepModel model, int size, double[][] cells)
    {
        for (int p = 0; p < Previous.Length; p++)
        {
            double cell = cells[model.Previous[p]][Offset];
            Previous[p] = double.IsNaN(cell) ? Previous[p] : cell;
        }

        if (model.Time is { } time && !double.IsNaN(cells[time.Column][Offset]))
        {
            StepsAtTime = cells[time.Column][Offset] == Time ? StepsAtTime + 1 : 1;
            Time = cells[time.Column][Offset];
            LastGap = time.Scale.Between(GapStart, Time);
            GapStart = double.MaxNumber(Time, cells[time.From][Offset]);
            if (model.Layout.HasUsualDays)
            {
                UsualDays.Add(Time);
            }
        }

        Place++;
        Offset += size;
        NextRow += size;
        RowsLeft -= IsSeries ? 0 : size;
    }

    private static double[] Missing(int length)
    {
        var cells = new double[length];
        Array.Fill(cells, double.NaN);
        return cells;
    }
}
