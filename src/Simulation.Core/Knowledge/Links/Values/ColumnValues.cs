using Simulation.Entities;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>A column's distinct values, to be matched with another column's. Each part is made on first use.</summary>
internal sealed class ColumnValues(Column column)
{
    private const int MostSamples = 256;
    private const int Ambiguous = -1;

    public Partition Groups => field ??= Partition.Of(column.Values);

    public int Count => Groups.Count;

    /// <summary>Whether no value repeats. Cells may be missing.</summary>
    public bool AreDistinct => Count == Groups.Present;

    public bool IsComplete => Groups.Present == column.Values.Length;

    /// <summary>Whether a key could hold them: whole numbers, text or dates.</summary>
    public bool CanBeKeys { get; } = column.Type switch
    {
        ColumnType.Continuous => Precision.AreWhole(column.Values),
        ColumnType.TimeOfDay or ColumnType.Duration or ColumnType.BinaryAsymmetric => false,
        _ => column.Levels is not [bool, ..],
    };

    /// <summary>Some of the distinct values, without those that may mean "none".</summary>
    public ShownValue[] Sample => field ??=
        [.. Spread(Count).Select(ValueOf).Where(value => !value.MayMeanNone)];

    /// <summary>The values of some of the rows, so that a common value counts for more than a rare one.</summary>
    public ShownValue[] RowSample => field ??=
    [
        .. Spread(column.Values.Length).Select(row => Groups.Groups[row]).Where(group => group >= 0)
            .Select(ValueOf).Where(value => !value.MayMeanNone),
    ];

    /// <summary>Whether they are whole numbers, perhaps with leading zeros.</summary>
    public bool AreNumbers => LooseSample is [{ IsNumber: true }, .., { IsNumber: true }] or [{ IsNumber: true }];

    public bool AreDates => Sample is [{ IsDate: true }, ..];

    /// <summary>The least of a column of numbers, without those that may mean "none".</summary>
    public long Least => Range.Least;

    /// <summary>How many whole numbers lie from the least to the greatest.</summary>
    public double Span => (double)Range.Most - Range.Least + 1;

    private NumberRange Range => field ??= FindRange();

    // Texts sort last, so that the two ends tell whether all are numbers.
    private ShownValue[] LooseSample => field ??=
        [.. Sample.Select(value => value.Loose).OrderBy(value => !value.IsNumber)];

    private Dictionary<ShownValue, int> ExactIndex => field ??= Index(Enumerable.Range(0, Count), value => value);

    // It holds only the values that differ from their loose forms, so for plain numbers it is empty.
    private Dictionary<ShownValue, int> LooseIndex => field ??= Index(
        column.IsNumeric ? [] : Enumerable.Range(0, Count).Where(group => ValueOf(group).Loose != ValueOf(group)),
        value => value.Loose);

    public ShownValue ValueOf(int group) => ShownValue.Of(column[Groups.FirstRows[group]]);

    /// <summary>The group with that value, or else the only one that is loosely equal to it, or else -1.</summary>
    public int Find(ShownValue value)
    {
        if (ExactIndex.TryGetValue(value, out int group))
        {
            return group;
        }

        var loose = value.Loose;
        bool isPlain = ExactIndex.TryGetValue(loose, out group);
        bool isRespelled = LooseIndex.TryGetValue(loose, out int respelled);
        return isPlain == isRespelled ? Ambiguous : isPlain ? group : respelled;
    }

    public bool Has(ShownValue value) => Find(value) >= 0;

    private static IEnumerable<int> Spread(int count)
    {
        int taken = Math.Min(count, MostSamples);
        return Enumerable.Range(0, taken).Select(i => (int)((long)i * count / taken));
    }

    private Dictionary<ShownValue, int> Index(IEnumerable<int> groups, Func<ShownValue, ShownValue> form)
    {
        var index = new Dictionary<ShownValue, int>();
        foreach (int group in groups)
        {
            var value = form(ValueOf(group));
            index[value] = index.ContainsKey(value) ? Ambiguous : group;
        }

        return index;
    }

    private NumberRange FindRange()
    {
        var (least, most) = (long.MaxValue, long.MinValue);
        for (int group = 0; group < Count; group++)
        {
            if (ValueOf(group).Loose is { IsNumber: true, MayMeanNone: false } value)
            {
                (least, most) = (Math.Min(least, value.Number), Math.Max(most, value.Number));
            }
        }

        return new(least, most);
    }

    // A class, because several threads may ask at once, and only a reference is written in one step.
    private sealed record NumberRange(long Least, long Most);
}
