using System.Runtime.CompilerServices;
using Simulation.Search;
using Simulation.Tables;
using Simulation.Tables.Saving;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>
/// The distribution of one column by itself: its distinct values, and how many rows have each. A value is known by its
/// index here. Numbers rise; categories go from the commonest to the rarest.
/// </summary>
internal sealed class EmpiricalMarginal
{
    public const int MissingIndex = -1;

    private const int MostOrderedBins = 1024;
    private const int MostCategoryBins = 16_384;

    // Rarer levels share a bin, since a split on one of them would single out its rows.
    private const int RowsForOwnBin = 3;

    // For a missing cell, and then for each value. The two are mostly wanted together, so they lie together.
    private readonly Code[] codes;

    /// <param name="bins">Each value's bin. They rise from 0 without a gap.</param>
    /// <param name="smoothing">Null unless the values are quantities.</param>
    public EmpiricalMarginal(ColumnType type, double[] values, int[] counts, ushort[] bins, RankSmoothing? smoothing)
    {
        (Type, Values, Counts) = (type, values, counts);
        Ranks = smoothing is null ? null : new(values, counts, smoothing);
        IsSmooth = smoothing is { IsSmooth: true };
        BinCount = bins.Length == 0 ? 1 : bins[^1] + 2;
        codes = new Code[values.Length + 1];
        for (int index = 0; index < values.Length; index++)
        {
            codes[index + 1] = new((ushort)(bins[index] + 1), Ranks?.ScoreOf(index) ?? 0);
        }
    }

    public ColumnType Type { get; }

    public double[] Values { get; }

    public int[] Counts { get; }

    /// <summary>Null unless the values are quantities.</summary>
    public RankScale? Ranks { get; }

    public bool IsOrdered => HasOrder(Type);

    /// <summary>Whether new values may lie between the real ones.</summary>
    public bool IsSmooth { get; }

    /// <summary>The values' bins, and bin 0 for a missing cell.</summary>
    public int BinCount { get; }

    // Made when first needed, which is only for a category that is given or copied.
    private Dictionary<double, int> IndexOfLevel =>
        field ??= Enumerable.Range(0, Values.Length).DistinctBy(i => Values[i]).ToDictionary(i => Values[i]);

    private StaticBTree SearchTree => field ??= new(Values);

    /// <param name="holders">For each value, how many independent rows or entities have it.</param>
    public static EmpiricalMarginal Of(ColumnType type, double[] values, int[] counts, int[] holders)
    {
        ushort[] bins = HasOrder(type) ? BinnedColumn.EvenBins(counts, MostOrderedBins - 1) : CategoryBins(counts);
        var smoothing = HasRanks(type, values) ? RankSmoothing.Of(type, values, counts, holders) : null;
        return new(type, values, counts, bins, smoothing);
    }

    public static bool HasOrder(ColumnType type) => type.IsNumeric() || type == ColumnType.Ordinal;

    public static bool HasRanks(ColumnType type, double[] values) => type.IsNumeric() && values.Length > 0;

    public static EmpiricalMarginal Load(ModelReader reader, CellFormat format)
    {
        var (type, values, counts) = LoadValues(reader, format);
        int[] binSizes = reader.ReadList(reader.ReadCount);
        bool coverAll = binSizes.Sum(size => (long)size) == values.Length && !binSizes.Contains(0);
        ModelReader.Require(coverAll && binSizes.Length <= MostCategoryBins + 1, "a list of bins");
        ushort[] bins = [.. binSizes.SelectMany((size, bin) => Enumerable.Repeat((ushort)bin, size))];
        var smoothing = HasRanks(type, values) ? RankSmoothing.Load(reader, values.Length) : null;
        return new(type, values, counts, bins, smoothing);
    }

    /// <summary>Reads the part that every format of the model file has.</summary>
    public static (ColumnType Type, double[] Values, int[] Counts) LoadValues(ModelReader reader, CellFormat format)
    {
        var type = reader.ReadEnum<ColumnType>();
        double[] values = reader.ReadNumbers();
        int[] counts = Array.ConvertAll(values, _ => reader.ReadCount());
        ModelReader.Require(Array.TrueForAll(counts, count => count > 0), "a count");
        ModelReader.Require(values.All(value => !double.IsNaN(value) && format.CanShow(value)), "a value");
        bool areRising = values.Skip(1).Zip(values).All(pair => pair.First > pair.Second);
        ModelReader.Require(areRising || !HasOrder(type), "a list of values");
        bool makesNewCells = type.IsNumeric() || type == ColumnType.Identifier;
        ModelReader.Require(!makesNewCells || format is not LevelFormat, "a type");
        return (type, values, counts);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteCount((int)Type);
        writer.WriteNumbers(Values);
        Array.ForEach(Counts, writer.WriteCount);
        writer.WriteList([.. codes.Skip(1).GroupBy(code => code.Bin).Select(bin => bin.Count())], writer.WriteCount);
        Ranks?.Smoothing.Save(writer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueAt(int index) => index == MissingIndex ? double.NaN : Values[index];

    /// <summary>The index of the nearest real number, or of the level. An unknown level counts as the rarest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IndexOf(double cell)
    {
        if (double.IsNaN(cell) || Values.Length == 0)
        {
            return MissingIndex;
        }

        if (IsOrdered)
        {
            return RankScale.IndexOfNearest(Values, cell);
        }

        return IndexOfLevel.TryGetValue(cell, out int index) ? index : Values.Length - 1;
    }

    /// <summary><see cref="IndexOf"/> for many cells, which is several times faster than one at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindIndexes(ReadOnlySpan<double> cells, Span<int> indexes)
    {
        indexes = indexes[..cells.Length];
        double[] values = Values;
        if (!IsOrdered || values.Length == 0)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                indexes[i] = IndexOf(cells[i]);
            }

            return;
        }

        SearchTree.FindLastAtOrBelow(cells, indexes);
        for (int i = 0; i < cells.Length; i++)
        {
            // The missing index has all bits set, which spares a branch.
            int ifMissing = -Unsafe.BitCast<bool, byte>(double.IsNaN(cells[i]));
            indexes[i] = RankScale.Nearer(values, cells[i], indexes[i]) | ifMissing;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort BinOf(int index) => codes[index + 1].Bin;

    /// <summary>The value's normal score. A missing cell or a category counts as average.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ScoreOf(int index) => codes[index + 1].Score;

    private static ushort[] CategoryBins(int[] counts)
    {
        int withOwnBin = counts.Take(MostCategoryBins).TakeWhile(count => count >= RowsForOwnBin).Count();
        return [.. counts.Select((_, index) => (ushort)Math.Min(index, withOwnBin))];
    }

    private readonly record struct Code(ushort Bin, float Score);
}
