using System.Runtime.CompilerServices;
using Simulation.Tables.Saving;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>
/// All the trees of one column, with their leaves numbered as in <see cref="PackedTrees"/>. The leaves' donors lie end
/// to end in one array, because drawing spends its time waiting for memory, and an array for each leaf doubles that.
/// </summary>
internal sealed class DonorEnsemble
{
    private readonly DecisionTree[] trees;
    private readonly Trend[] trends;
    private readonly int[] donors;

    // A leaf's donors lie from its start up to the next one's.
    private readonly int[] starts;

    public DonorEnsemble(DonorTree[] parts)
    {
        trees = Array.ConvertAll(parts, part => part.Tree);
        Packed = new(trees);
        Leaf[] leaves = [.. parts.SelectMany(part => part.Leaves)];
        trends = Array.ConvertAll(leaves, leaf => leaf.Trend);
        starts = new int[leaves.Length + 1];
        for (int leaf = 0; leaf < leaves.Length; leaf++)
        {
            starts[leaf + 1] = starts[leaf] + leaves[leaf].Donors.Length;
        }

        donors = new int[starts[^1]];
        for (int leaf = 0; leaf < leaves.Length; leaf++)
        {
            leaves[leaf].Donors.CopyTo(donors, starts[leaf]);
        }
    }

    public static DonorEnsemble None { get; } = new([]);

    public int TreeCount => trees.Length;

    public PackedTrees Packed { get; }

    /// <summary>The earlier columns that a split, a trend or a copy reads.</summary>
    public HashSet<int> ColumnsRead => field ??= FindColumnsRead();

    public Trend TrendOf(int leaf) => trends[leaf];

    public ReadOnlySpan<int> DonorsOf(int leaf) => donors.AsSpan(starts[leaf]..starts[leaf + 1]);

    /// <summary>Gives each row one of its leaf's donors, by the high half of its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PickDonors(ReadOnlySpan<int> rows, int[] leafOfRow, ulong[] bitsOfRow, int[] donorOfRow)
    {
        foreach (int row in rows)
        {
            int start = starts[leafOfRow[row]];
            donorOfRow[row] = start + SeededNoise.ToIndex(bitsOfRow[row], starts[leafOfRow[row] + 1] - start);
        }

        // In a short loop of their own, many of these fetches are under way at once.
        foreach (int row in rows)
        {
            donorOfRow[row] = donors[donorOfRow[row]];
        }
    }

    public void Save(ModelWriter writer)
    {
        int leaf = 0;
        writer.WriteList(trees, tree =>
        {
            tree.Save(writer);
            for (int end = leaf + tree.LeafCount; leaf < end; leaf++)
            {
                new Leaf(trends[leaf], DonorsOf(leaf).ToArray()).Save(writer);
            }
        });
    }

    private HashSet<int> FindColumnsRead()
    {
        HashSet<int> read = [.. trees.SelectMany(tree => tree.Splits).OfType<Split>().Select(split => split.Column)];
        for (int leaf = 0; leaf < trends.Length; leaf++)
        {
            read.UnionWith(trends[leaf].Columns);
            foreach (int copy in Donor.OfKind(DonorsOf(leaf), DonorKind.Copy))
            {
                read.Add(Donor.DetailOf(copy));
            }
        }

        return read;
    }
}
