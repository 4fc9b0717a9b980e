using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulation.Trees;

/// <summary>
/// Some trees, laid out in little memory to find many rows' leaves at once. The leaves are numbered from the first
/// tree's to the last one's.
/// </summary>
internal sealed class PackedTrees
{
    // The bits begin with this many zeros and as many ones. Every split of an ordered column is a window on those, so
    // that it has no bits of its own to fetch from memory.
    private const int StepBits = 1024;

    private readonly Node[] nodes;
    private readonly ulong[] rightBins;
    private readonly int[] roots;

    public PackedTrees(DecisionTree[] trees)
    {
        int splitCount = 0;
        foreach (var tree in trees)
        {
            splitCount += tree.LeafCount - 1;
        }

        nodes = new Node[splitCount];
        roots = new int[trees.Length];
        List<ulong> words = [];
        for (int word = 0; word < 2 * StepBits / 64; word++)
        {
            words.Add(word < StepBits / 64 ? 0 : ulong.MaxValue);
        }

        int nextNode = 0;
        int nextLeaf = 0;
        for (int t = 0; t < trees.Length; t++)
        {
            var splits = trees[t].Splits;
            var places = new int[splits.Count];
            for (int i = 0; i < places.Length; i++)
            {
                places[i] = splits[i] is null ? ~nextLeaf++ : nextNode++;
            }

            roots[t] = places[0];
            for (int i = 0, left = 1; i < places.Length; i++)
            {
                if (splits[i] is { } split)
                {
                    nodes[places[i]] = new(places[left], places[left + 1], split.Column, AddBits(split, words));
                    left += 2;
                }
            }
        }

        rightBins = [.. words];
    }

    /// <summary>The place at which a row enters a tree.</summary>
    public int RootOf(int tree) => roots[tree];

    /// <summary>
    /// Finds many rows' leaves. All rows go down a level together, so that one row's loads need not wait for
    /// another's, and no branch depends on where a row goes.
    /// </summary>
    /// <param name="bins">Each column's bins, by row.</param>
    /// <param name="spare">Work space, at least as long as the rows.</param>
    /// <param name="places">At each row's number: a <see cref="RootOf"/> before the call, and a leaf after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(ushort[][] bins, ReadOnlySpan<int> rows, Span<int> spare, int[] places)
    {
        int count = 0;
        foreach (int row in rows)
        {
            if (places[row] >= 0)
            {
                spare[count++] = row;
            }
        }

        while (count > 0)
        {
            // The rows that go on are noted as bits, and moved to the front afterwards. To move each at once would make
            // the next row wait for it.
            int kept = 0;
            for (int first = 0; first < count; first += 64)
            {
                var some = spare[first..Math.Min(count, first + 64)];
                for (ulong goOn = Descend(bins, some, places); goOn != 0; goOn &= goOn - 1)
                {
                    spare[kept++] = some[BitOperations.TrailingZeroCount(goOn)];
                }
            }

            count = kept;
        }

        foreach (int row in rows)
        {
            places[row] = ~places[row];
        }
    }

    /// <summary>Takes up to 64 rows down one level, and returns a bit for each that is not yet at a leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Descend(ushort[][] bins, ReadOnlySpan<int> rows, int[] places)
    {
        var all = nodes;
        ulong[] words = rightBins;
        ulong goOn = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            ref int place = ref At(places, row);
            ref var node = ref At(all, place);
            long bit = node.FirstBit + (long)At(At(bins, node.Column), row);
            int side = (int)(At(words, (int)(bit >> 6)) >> (int)bit) & 1;
            int child = node.Left ^ ((node.Left ^ node.Right) & -side);
            place = child;
            goOn |= (ulong)((uint)~child >> 31) << i;
        }

        return goOn;
    }

    /// <summary>Returns the place of the split's bit for bin 0.</summary>
    private static uint AddBits(Split split, List<ulong> words)
    {
        if (FirstRightBinOfStep(split.RightBins) is { } firstRight)
        {
            return (uint)(StepBits - firstRight);
        }

        uint first = checked((uint)words.Count * 64);
        words.AddRange(split.RightBins);
        return first;
    }

    /// <summary>Null unless the bits are zeros and then ones, and few enough for the shared ones to stand in.</summary>
    private static int? FirstRightBinOfStep(ulong[] bits)
    {
        int zeros = 0;
        foreach (ulong word in bits)
        {
            zeros += 64 - BitOperations.PopCount(word);
        }

        bool isStep = bits.Length * 64 <= StepBits;
        for (int word = 0; word < bits.Length; word++)
        {
            isStep &= BitOperations.TrailingZeroCount(bits[word]) == Math.Clamp(zeros - (64 * word), 0, 64);
        }

        return isStep ? zeros : null;
    }

    /// <summary>Unchecked. Every split has both children, and a bit for each bin that its column can have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TItem At<TItem>(TItem[] items, int index)
    {
        Debug.Assert((uint)index < (uint)items.Length, "A tree reads only its own nodes, bits and rows.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (uint)index);
    }

    /// <summary>A split. A child is another split's place, or the complement of a leaf's number.</summary>
    private readonly record struct Node(int Left, int Right, int Column, uint FirstBit);
}
