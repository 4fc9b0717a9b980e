using System.Runtime.CompilerServices;
using Simulation.Tables.Saving;

namespace Simulation.Trees;

/// <summary>A grown tree, which sends a row to one of its numbered leaves.</summary>
internal sealed class DecisionTree
{
    private const int NoColumn = -1;

    private readonly Node[] nodes;
    private readonly ulong[] rightBins;

    /// <param name="splits">
    /// Level by level from the root, with null for a leaf. The children of the k-th split are then at 2k + 1 and 2k +
    /// 2.
    /// </param>
    public DecisionTree(IReadOnlyList<Split?> splits)
    {
        Splits = splits;
        nodes = new Node[splits.Count];
        List<ulong> words = [];
        int nextChild = 1;
        for (int i = 0; i < nodes.Length; i++)
        {
            if (splits[i] is { } split)
            {
                nodes[i] = new(split.Column, nextChild, words.Count);
                words.AddRange(split.RightBins);
                nextChild += 2;
            }
            else
            {
                nodes[i] = new(NoColumn, LeafCount++, 0);
            }
        }

        rightBins = [.. words];
    }

    public IReadOnlyList<Split?> Splits { get; }

    public int LeafCount { get; }

    /// <param name="binCounts">For each column that the tree may ask about.</param>
    public static DecisionTree Load(ModelReader reader, IReadOnlyList<int> binCounts)
    {
        List<Split?> splits = [];
        for (int awaited = 1; awaited > 0; awaited--)
        {
            int column = reader.ReadIndex(binCounts.Count + 1) - 1;
            if (column == NoColumn)
            {
                splits.Add(null);
                continue;
            }

            var bits = new ulong[Split.WordsFor(binCounts[column])];
            for (int word = 0; word < bits.Length; word++)
            {
                bits[word] = (ulong)reader.ReadLong();
            }

            splits.Add(new(column, bits, Gain: 0));
            awaited += 2;
        }

        return new(splits);
    }

    public void Save(ModelWriter writer)
    {
        foreach (var split in Splits)
        {
            writer.WriteCount((split?.Column ?? NoColumn) + 1);
            Array.ForEach(split?.RightBins ?? [], word => writer.WriteLong((long)word));
        }
    }

    /// <summary>For many rows, <see cref="PackedTrees"/> is faster.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LeafOf(BinnedColumn[] columns, int row)
    {
        var node = nodes[0];
        while (node.Column != NoColumn)
        {
            node = Child(node, columns[node.Column].Bins[row]);
        }

        return node.Target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node Child(Node node, int bin) => nodes[node.Target + Split.SideOf(rightBins, (node.FirstWord * 64) + bin)];

    /// <param name="Target">A split's left child, or a leaf's number.</param>
    private readonly record struct Node(int Column, int Target, int FirstWord);
}
