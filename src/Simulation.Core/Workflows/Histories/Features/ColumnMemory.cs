using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Histories;

/// <summary>What a history remembers of a column. Model files store these by number.</summary>
internal enum MemoryKind
{
    /// <summary>Nothing, for an identifier.</summary>
    None,

    /// <summary>The previous value and the mean so far.</summary>
    Number,

    /// <summary>
    /// Besides those, the last change, where it would lead again, and the mean of the last dozen or so.
    /// </summary>
    NumberInLongHistory,

    /// <summary>
    /// The previous level, how long it has lasted, and for each level its share so far, its share lately, and
    /// when it last occurred.
    /// </summary>
    FewLevels,

    /// <summary>The latest distinct levels, newest first, their number so far, and the latest one's run.</summary>
    ManyLevels,

    /// <summary>The previous value, the last change, where it would lead again, and what a forecast needs.</summary>
    NumberInSeries,
}

/// <summary>Sums up one column of a history's earlier steps in a few numbers, which the trees then use.</summary>
/// <param name="Levels">
/// For <see cref="MemoryKind.FewLevels"/>, the cells that occur, with NaN for a missing one.
/// </param>
internal sealed record ColumnMemory(MemoryKind Kind, double[] Levels)
{
    public const int RecentLevels = 6;

    /// <summary>Where the anomalies start in the state of a number in a series.</summary>
    public const int FirstAnomaly = 3;

    private const int MostFewLevels = 8;

    // A mean forgets what lies about this many steps back, so that it follows a long history's drift.
    private const int StepsInMean = 200, StepsInShortMean = 12;

    /// <summary>Null except for a number in a series.</summary>
    public SeriesForecast? Forecast { get; init; }

    public bool IsCategory => Kind is MemoryKind.FewLevels or MemoryKind.ManyLevels;

    /// <summary>How many of the state's first numbers are features as they stand.</summary>
    public int FeatureCount => Kind switch
    {
        MemoryKind.Number => 2,
        MemoryKind.NumberInLongHistory => 5,
        MemoryKind.NumberInSeries => FirstAnomaly + SeriesForecast.Anomalies,
        MemoryKind.FewLevels => 2 + (2 * Levels.Length),
        MemoryKind.ManyLevels => RecentLevels + 2,
        _ => 0,
    };

    /// <summary>
    /// The length of the state. After the features come the times at which the few levels last occurred.
    /// </summary>
    public int Width => FeatureCount + Levels.Length;

    public static ColumnMemory For(Column column, MemoryKind forNumbers)
    {
        if (column.Type == ColumnType.Identifier)
        {
            return new(MemoryKind.None, []);
        }

        if (column.IsNumeric || column.Type == ColumnType.Ordinal)
        {
            return new(forNumbers, []);
        }

        double[] levels = [.. column.Values.Distinct().Take(MostFewLevels + 1).Order()];
        return levels.Length <= MostFewLevels ? new(MemoryKind.FewLevels, levels) : new(MemoryKind.ManyLevels, []);
    }

    public static ColumnMemory Load(ModelReader reader)
    {
        var memory = new ColumnMemory(reader.ReadEnum<MemoryKind>(), reader.ReadNumbers());
        ModelReader.Require(memory.Kind == MemoryKind.FewLevels || memory.Levels.Length == 0, "a history");
        return memory with { Forecast = memory.Kind == MemoryKind.NumberInSeries ? SeriesForecast.Load(reader) : null };
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteCount((int)Kind);
        writer.WriteNumbers(Levels);
        Forecast?.Save(writer);
    }

    /// <summary>Whether the feature is a level, and not a quantity.</summary>
    public bool IsLevel(int feature) =>
        (Kind == MemoryKind.FewLevels && feature == 0) || (Kind == MemoryKind.ManyLevels && feature < RecentLevels);

    /// <param name="state">All NaN before the first step.</param>
    /// <param name="steps">How many steps there have been, with this one.</param>
    /// <param name="now">The step's time, or its place where there is no time.</param>
    public void Add(Span<double> state, double cell, long steps, double now)
    {
        switch (Kind)
        {
            case MemoryKind.Number or MemoryKind.NumberInLongHistory:
                if (Kind == MemoryKind.NumberInLongHistory)
                {
                    (state[2], state[4]) = (cell + (cell - state[0]), cell - state[0]);
                    state[3] = MovingMean(state[3], cell, Math.Min(steps, StepsInShortMean));
                }

                state[0] = cell;
                state[1] = MovingMean(state[1], cell, Math.Min(steps, StepsInMean));
                break;
            case MemoryKind.NumberInSeries:
                (state[0], state[1], state[2]) = (cell, cell + (cell - state[0]), cell - state[0]);
                SeriesForecast.Remember(state[FirstAnomaly..], cell - Forecast!.Seasons.At(now, steps - 1));
                break;
            case MemoryKind.FewLevels:
                (state[0], state[1]) = (cell, steps > 1 && state[0].Equals(cell) ? state[1] + 1 : 1);
                for (int level = 0; level < Levels.Length; level++)
                {
                    bool isThis = Levels[level].Equals(cell);
                    var shares = state.Slice(2 + (2 * level), 2);
                    shares[0] = MovingMean(shares[0], isThis ? 1 : 0, Math.Min(steps, StepsInMean));
                    shares[1] = MovingMean(shares[1], isThis ? 1 : 0, Math.Min(steps, StepsInShortMean));
                    state[FeatureCount + level] = isThis ? now : state[FeatureCount + level];
                }

                break;
            case MemoryKind.ManyLevels when !double.IsNaN(cell):
                MoveToFront(state, cell);
                break;
        }
    }

    // Exponential smoothing. While the span is the number of steps so far, this is their plain mean.
    private static double MovingMean(double mean, double cell, long span) =>
        double.IsNaN(mean) ? cell : double.IsNaN(cell) ? mean : mean + ((cell / span) - (mean / span));

    private static void MoveToFront(Span<double> state, double level)
    {
        int rank = state[..RecentLevels].IndexOf(level);
        state[RecentLevels + 1] = rank == 0 ? state[RecentLevels + 1] + 1 : 1;
        if (rank < 0)
        {
            state[RecentLevels] = double.IsNaN(state[RecentLevels]) ? 1 : state[RecentLevels] + 1;
            rank = RecentLevels - 1;
        }

        state[..rank].CopyTo(state[1..]);
        state[0] = level;
    }
}
