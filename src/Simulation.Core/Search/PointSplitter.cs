using System.Runtime.CompilerServices;

namespace Simulation.Search;

/// <summary>Reorders points for the k-d tree. Ranges that do not overlap may be split at the same time.</summary>
internal sealed class PointSplitter(PointSet points)
{
    private const int SampleSize = 32;

    private readonly double[] keys = GC.AllocateUninitializedArray<double>(points.Count);

    public int[] Order { get; } = [.. Enumerable.Range(0, points.Count)];

    /// <summary>Parts the range along its widest dimension, at a whole number of blocks, and returns where.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Split(int start, int end)
    {
        int dimension = Widest(start, end, Math.Max(1, (end - start) / SampleSize));
        dimension = dimension < 0 ? Widest(start, end, 1) : dimension;
        double[] coordinates = points.Coordinates;
        for (int i = start; i < end; i++)
        {
            // Equal points are parted by index, so that the lowest indexes share a leaf.
            keys[i] = dimension < 0 ? Order[i] : coordinates[(Order[i] * points.Dimensions) + dimension];
        }

        int blocks = (end - start + PointBlocks.Size - 1) / PointBlocks.Size;
        int cut = start + (blocks / 2 * PointBlocks.Size);
        var (tieStart, tieEnd) = Select(start, end, cut);

        // Cutting beside a run of equal values, not through it, keeps a category in one child.
        int edge = cut - tieStart <= tieEnd - cut ? tieStart : tieEnd;
        edge = edge == start ? tieEnd : edge == end ? tieStart : edge;
        edge = start + ((edge - start + (PointBlocks.Size / 2)) / PointBlocks.Size * PointBlocks.Size);
        int margin = Math.Max(PointBlocks.Size, (end - start) / 8);
        return tieEnd - tieStart > PointBlocks.Size && edge - start >= margin && end - edge >= margin ? Reselect(start, end, edge) : cut;
    }

    /// <summary>An empty range gives an upper bound of minus infinity, which no query is near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Extent(int start, int end, int dimension)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        for (int i = start; i < end; i++)
        {
            double value = points.Coordinates[(Order[i] * points.Dimensions) + dimension];
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        return (low, high);
    }

    private int Reselect(int start, int end, int cut)
    {
        Select(start, end, cut);
        return cut;
    }

    // The dimension in which neighbouring entries of the sample differ most, or -1 when they are all one point.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Widest(int start, int end, int step)
    {
        Span<double> spread = stackalloc double[points.Dimensions];
        for (int i = start + step; i < end; i += step)
        {
            Span<double> a = points[Order[i]], b = points[Order[start + ((i - start) / 2)]];
            for (int d = 0; d < spread.Length; d++)
            {
                spread[d] += Math.Min((a[d] - b[d]) * (a[d] - b[d]), points.Caps[d]);
            }
        }

        int widest = -1;
        for (int d = 0; d < spread.Length; d++)
        {
            widest = spread[d] > (widest < 0 ? 0 : spread[widest]) ? d : widest;
        }

        return widest;
    }

    // Quickselect without branches on the keys. Returns the run of keys equal to the one that ends at the target.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Start, int End) Select(int start, int end, int target)
    {
        for (ulong round = (ulong)start; ; round++)
        {
            ulong bits = Sampling.RandomStream.Mix(round + 1);
            double a = keys[start + (int)((uint)bits % (uint)(end - start))], b = keys[start + (int)((bits >> 32) % (uint)(end - start))],
                c = keys[target];
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int below = Partition(start, end, pivot);
            if (target < below)
            {
                end = below;
                continue;
            }

            start = Partition(below, end, Math.BitIncrement(pivot));
            if (target < start)
            {
                return (below, start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Partition(int start, int end, double pivot)
    {
        double[] values = keys;
        int[] order = Order;
        int below = start;
        for (int i = start; i < end; i++)
        {
            double value = values[i];
            int point = order[i];
            values[i] = values[below];
            order[i] = order[below];
            values[below] = value;
            order[below] = point;
            below += value < pivot ? 1 : 0;
        }

        return below;
    }
}
