using Simulation.Tables.Saving;

namespace Simulation.Histories;

/// <summary>
/// The columns that a step's forests see, in one block. Each forest draws one stage, and is given all the columns
/// before it:
/// <code>
/// the parents' cells, previous values, pace, memories | size | the history's length | relation to landmarks | gap
///     | calendar, time since each level, forecasts | categories | the latest step of the same kind | numbers
/// </code>
/// <see cref="FeatureWriter"/> fills in the columns that are not drawn.
/// </summary>
internal sealed class FeatureLayout
{
    public const int PaceFeatures = 14, CalendarFeatures = 11, ForecastFeatures = 3;

    private const int MostNumbersOfKind = 16;

    private readonly int[] memoryStarts;
    private readonly int[] memoryFeatureStarts;

    /// <param name="variables">The memory of each column that the rules leave to be drawn.</param>
    public FeatureLayout(int inheritedCount, int previousCount, ColumnMemory[] variables, bool hasUsualDays)
    {
        (Variables, HasUsualDays, PreviousStart) = (variables, hasUsualDays, inheritedCount);
        PaceStart = inheritedCount + previousCount;
        memoryStarts = Starts(0, variables.Select(memory => memory.Width));
        memoryFeatureStarts = Starts(PaceStart + PaceFeatures, variables.Select(memory => memory.FeatureCount));

        int[] all = [.. Enumerable.Range(0, variables.Length)];
        int[] categories = Array.FindAll(all, v => variables[v].IsCategory);
        int[] numbers = Array.FindAll(all, v => !variables[v].IsCategory);
        KindVariables = Array.FindAll(all, v => variables[v].Kind == MemoryKind.FewLevels);
        var remembered = numbers.Where(v => variables[v].Kind != MemoryKind.None);
        NumbersOfKind = [.. remembered.Take(KindVariables.Length == 0 ? 0 : MostNumbersOfKind)];

        Size = memoryFeatureStarts[^1];
        int firstCategory = CalendarStart + CalendarFeatures + variables.Sum(memory => memory.Levels.Length)
            + (ForecastFeatures * variables.Count(memory => memory.Forecast is not null));
        CategoryStage = firstCategory..(firstCategory + categories.Length);
        int firstNumber = CategoryStage.End.Value + 1 + NumbersOfKind.Length;
        CodedVariables = Array.FindAll(numbers, v => variables[v].Forecast?.Coding is not null);
        int[] plain = [.. numbers.Except(CodedVariables)];
        FirstInnovation = firstNumber + plain.Length;
        NumberStage = firstNumber..(FirstInnovation + (2 * CodedVariables.Length));
        PositionOf = Array.ConvertAll(all, v => variables[v].IsCategory
            ? firstCategory + Array.IndexOf(categories, v)
            : plain.Contains(v) ? firstNumber + Array.IndexOf(plain, v)
            : NumberStage.End.Value + Array.IndexOf(CodedVariables, v));
    }

    public ColumnMemory[] Variables { get; }

    /// <summary>Whether the times are dates that span enough months for <see cref="DaysOfMonth"/> to matter.</summary>
    public bool HasUsualDays { get; }

    /// <summary>For each variable, its column in the block.</summary>
    public int[] PositionOf { get; }

    /// <summary>The categories that together say what kind of step it is.</summary>
    public int[] KindVariables { get; }

    /// <summary>The numbers whose latest value in a step of the same kind is a feature.</summary>
    public int[] NumbersOfKind { get; }

    /// <summary>
    /// The numbers with an <see cref="InnovationCoding"/>. Two columns are drawn for each, from
    /// <see cref="FirstInnovation"/> on. Its own column comes after all the stages.
    /// </summary>
    public int[] CodedVariables { get; }

    public int FirstInnovation { get; }

    public int PreviousStart { get; }

    public int PaceStart { get; }

    public int Size { get; }

    public int Length => Size + 1;

    public int LastClock => Size + 2;

    public int Relation => Size + 3;

    public int Gap => Size + 4;

    public int Clock => Size + 5;

    public int CalendarStart => Size + 6;

    public Range SizeStage => Size..Length;

    public Range LengthStage => Length..Relation;

    public Range RelationStage => Relation..Gap;

    public Range GapStage => Gap..CalendarStart;

    public Range CategoryStage { get; }

    public Range NumberStage { get; }

    public int Width => NumberStage.End.Value + CodedVariables.Length;

    public int MemoryWidth => memoryStarts[^1];

    public static FeatureLayout Load(ModelReader reader, int inheritedCount, int previousCount)
    {
        var variables = reader.ReadList(() => ColumnMemory.Load(reader));
        ModelReader.Require(variables.Length <= Limits.Columns, "a number of columns");
        return new(inheritedCount, previousCount, variables, reader.ReadBool());
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Variables, memory => memory.Save(writer));
        writer.WriteBool(HasUsualDays);
    }

    /// <summary>The part of a history's memory that belongs to a variable.</summary>
    public Span<double> StateOf(int variable, History history) =>
        history.Memory.AsSpan(memoryStarts[variable], Variables[variable].Width);

    /// <summary>The block's column with the first feature of a variable's memory.</summary>
    public int FirstFeatureOf(int variable) => memoryFeatureStarts[variable];

    private static int[] Starts(int first, IEnumerable<int> widths)
    {
        List<int> starts = [first];
        foreach (int width in widths)
        {
            starts.Add(starts[^1] + width);
        }

        return [.. starts];
    }
}
