using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>
/// Finds a feature's best split from a histogram of the rows' indicators. Its work space serves one thread.
/// </summary>
internal sealed class SplitSearch(int mostBins, int leafSize)
{
    /// <summary>A histogram counts in 16 bits.</summary>
    public const int MostRows = ushort.MaxValue;

    // A level's mean is pulled toward the node's as if by this many more rows.
    private const int ShrinkingRows = 5;

    // These two are all zero between calls.
    private readonly Vector256<ushort>[] histogram = new Vector256<ushort>[2 * mostBins];
    private readonly byte[] isUsed = new byte[mostBins + Vector256<byte>.Count];

    private readonly int[] usedBins = new int[mostBins];
    private readonly float[] scoreOfBin = new float[mostBins];
    private readonly long[] sortKeys = new long[mostBins];

    /// <summary>The best split of these rows on the feature, if its statistic is above the one to beat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Split? Best(
        BinnedColumn[] features,
        int feature,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<Vector256<ushort>> indicatorRows,
        in ChiSquareTest test,
        float toBeat)
    {
        var column = features[feature];
        var used = rows.Length >= 2 * column.BinCount
            ? FillDenseHistogram(column, rows, indicatorRows)
            : FillSparseHistogram(column, rows, indicatorRows);
        bool needsOrder = !column.IsOrdered && used.Length > 2;
        float byChance = needsOrder ? test.GainFromSorting(used.Length) : 0;
        if (needsOrder)
        {
            SortAlongPrincipalAxis(used, test);
        }

        int leftBins = 0;
        float best = toBeat + byChance;
        var left = Vector256<ushort>.Zero;
        for (int i = 0; i < used.Length; i++)
        {
            left += histogram[used[i]];
            histogram[used[i]] = default;
            int leftRows = left[Indicators.RowCounter];
            if (leftRows < leafSize || rows.Length - leftRows < leafSize)
            {
                continue;
            }

            float found = test.Of(left);
            if (found > best)
            {
                (best, leftBins) = (found, i + 1);
            }
        }

        if (leftBins == 0)
        {
            return null;
        }

        return needsOrder
            ? SplitLevels(feature, column.BinCount, used, leftBins, best - byChance)
            : Split.After(feature, column.BinCount, (used[leftBins - 1] + used[leftBins] - 1) / 2, best);
    }

    /// <summary>
    /// Returns the bins that have rows, rising. Odd and even rows are summed apart, because in a run of rows with one
    /// bin each sum would wait for the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> FillDenseHistogram(
        BinnedColumn column, ReadOnlySpan<int> rows, ReadOnlySpan<Vector256<ushort>> indicatorRows)
    {
        ushort[] bins = column.Bins;
        var even = histogram.AsSpan(0, column.BinCount);
        var odd = histogram.AsSpan(column.BinCount, column.BinCount);
        for (int i = 1; i < rows.Length; i += 2)
        {
            even[bins[rows[i - 1]]] += indicatorRows[i - 1];
            odd[bins[rows[i]]] += indicatorRows[i];
        }

        if (rows.Length % 2 == 1)
        {
            even[bins[rows[^1]]] += indicatorRows[rows.Length - 1];
        }

        int count = 0;
        for (int bin = 0; bin < even.Length; bin++)
        {
            even[bin] += odd[bin];
            odd[bin] = default;
            usedBins[count] = bin;
            count += Math.Sign((int)even[bin][Indicators.RowCounter]);
        }

        return usedBins.AsSpan(0, count);
    }

    /// <summary>The same for a node with fewer rows than bins, whose bins are not worth visiting one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> FillSparseHistogram(
        BinnedColumn column, ReadOnlySpan<int> rows, ReadOnlySpan<Vector256<ushort>> indicatorRows)
    {
        ushort[] bins = column.Bins;
        var sums = histogram;
        byte[] marks = isUsed;
        for (int i = 0; i < rows.Length; i++)
        {
            int bin = bins[rows[i]];
            sums[bin] += indicatorRows[i];
            marks[bin] = byte.MaxValue;
        }

        int count = 0;
        for (int first = 0; first < column.BinCount; first += Vector256<byte>.Count)
        {
            uint marked = Vector256.Create(marks, first).ExtractMostSignificantBits();
            Vector256<byte>.Zero.CopyTo(marks, first);
            for (; marked != 0; marked = WithoutLowestBit(marked))
            {
                usedBins[count++] = first + BitOperations.TrailingZeroCount(marked);
            }
        }

        return usedBins.AsSpan(0, count);
    }

    private static uint WithoutLowestBit(uint bits) => bits & (bits - 1);

    // Sorts the levels by their first principal component (Coppersmith, Hong and Hosking 1999), by power iteration.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortAlongPrincipalAxis(Span<int> used, in ChiSquareTest test)
    {
        IndicatorVector direction = default;
        float strongest = -1;
        foreach (int bin in used)
        {
            float strength = test.Of(histogram[bin]);
            if (strength > strongest)
            {
                (strongest, direction) = (strength, test.Excess(histogram[bin]));
            }
        }

        for (int round = 0; round < 3; round++)
        {
            var axis = test.Weighted(direction) * (1 / (1e-9f + MathF.Sqrt(direction.Dot(direction))));
            direction = default;
            for (int i = 0; i < used.Length; i++)
            {
                var excess = test.Excess(histogram[used[i]]);
                float score = excess.Dot(axis) / (histogram[used[i]][Indicators.RowCounter] + ShrinkingRows);
                scoreOfBin[used[i]] = score;
                direction += excess * score;
            }
        }

        // By score and then by bin. As one integer, the pair sorts several times faster than as a tuple.
        var keys = sortKeys.AsSpan(0, used.Length);
        for (int i = 0; i < used.Length; i++)
        {
            keys[i] = ((long)InOrder(scoreOfBin[used[i]]) << 32) + used[i];
        }

        keys.Sort();
        for (int i = 0; i < used.Length; i++)
        {
            used[i] = (int)keys[i];
        }
    }

    /// <summary>An integer that rises with the value. A float's bits hold its sign and then its size.</summary>
    private static int InOrder(float value)
    {
        int bits = BitConverter.SingleToInt32Bits(value);
        int sign = bits >> 31;
        return ((bits & int.MaxValue) ^ sign) - sign;
    }

    // A level that the node has not seen counts as average, and goes to the side that holds a score of 0.
    private Split SplitLevels(int feature, int binCount, Span<int> used, int leftBins, float gain)
    {
        bool unseenGoRight = scoreOfBin[used[leftBins - 1]] + scoreOfBin[used[leftBins]] < 0;
        var exceptions = unseenGoRight ? used[..leftBins] : used[leftBins..];
        return Split.OfLevels(feature, binCount, exceptions, listedGoRight: !unseenGoRight, gain);
    }
}
