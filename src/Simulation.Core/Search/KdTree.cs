using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulation.Search;

/// <summary>
/// A k-d tree that keeps every second level, so that a node has four children whose boxes are tested in one vector step.
/// A box's distance is summed in the same order as a point's, so rounding never prunes a true neighbour.
/// </summary>
internal sealed class KdTree
{
    private const int Fan = 4, LeafBlocks = 2;

    private readonly double[] caps;
    private readonly PointBlocks blocks;

    // For each node and dimension, the four children's lower bounds and then their upper bounds.
    private readonly double[] boxes;
    private readonly Child[] children;
    private int nodes;

    public KdTree(PointSet points, WorkContext context)
    {
        caps = points.Caps;
        var splitter = new PointSplitter(points);
        int blockCount = (points.Count + PointBlocks.Size - 1) / PointBlocks.Size, mostNodes = (blockCount / 2) + 1;
        (boxes, children) = (new double[mostNodes * 2 * Fan * caps.Length], new Child[mostNodes * Fan]);
        Build(splitter, 0, points.Count, context, context.Threads > 1 && points.Count > 10_000);
        Order = splitter.Order;
        blocks = new(points, Order);
    }

    /// <summary>The points leaf by leaf; queries in this order find the tree's memory still in the cache.</summary>
    public int[] Order { get; }

    public void Search<TMetric>(ReadOnlySpan<double> query, Candidates best)
        where TMetric : struct, IMetric => Search<TMetric>(0, query, best);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Search<TMetric>(int node, ReadOnlySpan<double> query, Candidates best)
        where TMetric : struct, IMetric
    {
        ref double box = ref boxes[node * 2 * Fan * caps.Length];
        ref double cap = ref MemoryMarshal.GetArrayDataReference(caps);
        Vector256<double> bounds = default;
        for (int i = 0; i < query.Length; i++, box = ref Unsafe.Add(ref box, 2 * Fan))
        {
            var at = Vector256.Create(query[i]);
            var nearest = Lanes.Min(Lanes.Max(at, Vector256.LoadUnsafe(ref box)), Vector256.LoadUnsafe(ref box, Fan));
            bounds += TMetric.Term(at - nearest, Vector256.Create(Unsafe.Add(ref cap, i)));
        }

        // Nearest child first, while any is left within reach.
        for (uint left = 0b1111; (left &= Vector256.LessThanOrEqual(bounds, Vector256.Create(best.WorstDistance)).ExtractMostSignificantBits()) != 0;)
        {
            var least = Lanes.Min(bounds, Vector256.Shuffle(bounds, Vector256.Create(2, 3, 0, 1)));
            least = Lanes.Min(least, Vector256.Shuffle(least, Vector256.Create(1, 0, 3, 2)));
            int lane = System.Numerics.BitOperations.TrailingZeroCount(Vector256.Equals(bounds, least).ExtractMostSignificantBits() & left);
            left &= ~(1u << lane);
            bounds = Vector256.ConditionalSelect(
                Vector256.Equals(Vector256.Create((long)lane), Vector256.Create(0L, 1, 2, 3)).AsDouble(),
                    Vector256.Create(double.PositiveInfinity), bounds);

            // The lowest index lets a tie be settled without a visit, which keeps heaps of duplicates cheap.
            ref var child = ref children[(node * Fan) + lane];
            if (!best.Admits(least.ToScalar(), child.LowestPoint))
            {
                continue;
            }

            if (child.Blocks == 0)
            {
                Search<TMetric>(child.Start, query, best);
            }

            for (int block = child.Start; block < child.Start + child.Blocks; block++)
            {
                blocks.Visit<TMetric>(block, query, best);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Build(PointSplitter splitter, int start, int end, WorkContext context, bool inParallel)
    {
        context.ThrowIfStopped();
        int node = Interlocked.Increment(ref nodes) - 1;
        int Cut(int from, int to) => to - from <= LeafBlocks * PointBlocks.Size ? to : splitter.Split(from, to);
        int middle = Cut(start, end);
        int[] cuts = [start, Cut(start, middle), middle, Cut(middle, end), end];
        if (inParallel)
        {
            context.For(Fan, lane => BuildChild(splitter, node, lane, cuts[lane], cuts[lane + 1], context));
        }
        else
        {
            for (int lane = 0; lane < Fan; lane++)
            {
                BuildChild(splitter, node, lane, cuts[lane], cuts[lane + 1], context);
            }
        }

        return node;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildChild(PointSplitter splitter, int node, int lane, int start, int end, WorkContext context)
    {
        bool isLeaf = end - start <= LeafBlocks * PointBlocks.Size;
        int inner = isLeaf ? -1 : Build(splitter, start, end, context, inParallel: false);
        int lowest = int.MaxValue;
        for (int i = isLeaf ? start : inner * Fan; i < (isLeaf ? end : (inner + 1) * Fan); i++)
        {
            lowest = Math.Min(lowest, isLeaf ? splitter.Order[i] : children[i].LowestPoint);
        }

        children[(node * Fan) + lane] = isLeaf
            ? new(start / PointBlocks.Size, start == end ? -1 : (end - start + PointBlocks.Size - 1) / PointBlocks.Size, lowest)
            : new(inner, 0, lowest);
        for (int d = 0; d < caps.Length; d++)
        {
            var (low, high) = isLeaf ? splitter.Extent(start, end, d) : Union(boxes.AsSpan(((inner * caps.Length) + d) * 2 * Fan, 2 * Fan));
            int at = (((node * caps.Length) + d) * 2 * Fan) + lane;
            (boxes[at], boxes[at + Fan]) = (low, high);
        }
    }

    private static (double Low, double High) Union(ReadOnlySpan<double> box) =>
        (Math.Min(Math.Min(box[0], box[1]), Math.Min(box[2], box[3])), Math.Max(Math.Max(box[4], box[5]), Math.Max(box[6], box[7])));

    /// <summary>A node (no blocks), a leaf (its first block and how many), or nothing (-1 blocks).</summary>
    private readonly record struct Child(int Start, int Blocks, int LowestPoint);
}
