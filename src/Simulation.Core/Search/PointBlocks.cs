using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulation.Search;

/// <summary>Points in blocks of sixteen, dimension by dimension, so that a query meets a whole block in a few vector steps.</summary>
internal sealed class PointBlocks
{
    public const int Size = 16;

    private readonly double[] cells;
    private readonly int[] indexes;
    private readonly double[] caps;

    /// <param name="order">The points in the order to store them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointBlocks(PointSet points, int[] order)
    {
        caps = points.Caps;
        Count = (order.Length + Size - 1) / Size;
        cells = GC.AllocateUninitializedArray<double>(Count * Size * caps.Length);
        indexes = new int[Count * Size];
        for (int slot = 0; slot < indexes.Length; slot++)
        {
            // Padding repeats the last point, and is never offered.
            var point = points[order[Math.Min(slot, order.Length - 1)]];
            indexes[slot] = slot < order.Length ? order[slot] : -1;
            for (int d = 0; d < point.Length; d++)
            {
                cells[(((slot / Size * point.Length) + d) * Size) + (slot % Size)] = point[d];
            }
        }
    }

    public int Count { get; }

    /// <summary>Offers the block's points that could be among the query's nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Visit<TMetric>(int block, ReadOnlySpan<double> query, Candidates best)
        where TMetric : struct, IMetric
    {
        ref double cell = ref cells[block * Size * caps.Length];
        ref double cap = ref MemoryMarshal.GetArrayDataReference(caps);
        Vector256<double> a = default, b = default, c = default, d = default;
        for (int i = 0; i < query.Length; i++, cell = ref Unsafe.Add(ref cell, Size))
        {
            Vector256<double> at = Vector256.Create(query[i]), most = Vector256.Create(Unsafe.Add(ref cap, i));
            a += TMetric.Term(at - Vector256.LoadUnsafe(ref cell), most);
            b += TMetric.Term(at - Vector256.LoadUnsafe(ref cell, 4), most);
            c += TMetric.Term(at - Vector256.LoadUnsafe(ref cell, 8), most);
            d += TMetric.Term(at - Vector256.LoadUnsafe(ref cell, 12), most);
        }

        var worst = Vector256.Create(best.WorstDistance);
        uint near = Vector256.LessThanOrEqual(a, worst).ExtractMostSignificantBits()
            | (Vector256.LessThanOrEqual(b, worst).ExtractMostSignificantBits() << 4)
            | (Vector256.LessThanOrEqual(c, worst).ExtractMostSignificantBits() << 8)
            | (Vector256.LessThanOrEqual(d, worst).ExtractMostSignificantBits() << 12);
        if (near == 0)
        {
            return;
        }

        var distances = new Distances(a, b, c, d);
        for (; near != 0; near &= near - 1)
        {
            int lane = BitOperations.TrailingZeroCount(near), point = indexes[(block * Size) + lane];
            if (point >= 0)
            {
                best.Offer(Unsafe.Add(ref Unsafe.As<Distances, double>(ref distances), lane), point);
            }
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Distances(Vector256<double> A, Vector256<double> B, Vector256<double> C, Vector256<double> D);
}
