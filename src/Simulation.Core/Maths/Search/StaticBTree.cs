using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulation.Search;

/// <summary>
/// Searches rising numbers by a B+ tree that never changes. A node's keys lie side by side and are compared at once, so
/// a search of 4,096 numbers waits for memory three times, where a binary search waits twelve times.
/// </summary>
internal sealed class StaticBTree
{
    private const int KeysInNode = 16;

    // From the root down. The last level has all the numbers, and each other level the first key of each node below.
    private readonly double[][] levels;

    /// <param name="rising">At least one.</param>
    public StaticBTree(double[] rising)
    {
        List<double[]> upward = [EveryNth(rising, 1)];
        while (upward[^1].Length > KeysInNode)
        {
            upward.Add(EveryNth(upward[^1], KeysInNode));
        }

        upward.Reverse();
        levels = [.. upward];
    }

    /// <summary>For each value, the position of the last number at or below it, or 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLastAtOrBelow(ReadOnlySpan<double> values, Span<int> positions)
    {
        positions = positions[..values.Length];
        positions.Clear();

        // All the searches go down a level together, so that their waits overlap.
        foreach (double[] keys in levels)
        {
            for (int i = 0; i < values.Length; i++)
            {
                int first = positions[i] * KeysInNode;
                positions[i] = first + LastAtOrBelow(keys.AsSpan(first, KeysInNode), Vector256.Create(values[i]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastAtOrBelow(ReadOnlySpan<double> node, Vector256<double> value)
    {
        uint passed = Passed(node, value) | (Passed(node[4..], value) << 4)
            | (Passed(node[8..], value) << 8) | (Passed(node[12..], value) << 12);
        return BitOperations.PopCount(passed >> 1);
    }

    /// <summary>A bit for each of the first four keys that is at or below the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Passed(ReadOnlySpan<double> keys, Vector256<double> value) =>
        Vector256.LessThanOrEqual(Vector256.Create(keys), value).ExtractMostSignificantBits();

    // The last node is filled up with NaN, which no value passes.
    private static double[] EveryNth(double[] keys, int stride)
    {
        int count = (keys.Length + stride - 1) / stride;
        var taken = new double[(count + KeysInNode - 1) / KeysInNode * KeysInNode];
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = i < count ? keys[i * stride] : double.NaN;
        }

        return taken;
    }
}
