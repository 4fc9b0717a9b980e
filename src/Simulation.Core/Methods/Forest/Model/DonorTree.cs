using System.Runtime.CompilerServices;
using Simulation.Tables.Saving;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>A tree that leads a new row to the real rows that resemble it so far.</summary>
internal sealed record DonorTree(DecisionTree Tree, Leaf[] Leaves)
{
    /// <summary>Grows the tree on the sample's first rows, and then makes donors of all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DonorTree Grow(
        EncodedRows table, int column, Predictors predictors, int leafSize, WorkContext context)
    {
        int grownOn = table.Sample.GrownOn;
        var target = new Target(table, column, predictors);
        var rule = new DonorSplitRule(target, predictors.Columns, grownOn, leafSize);
        int[] rows = [.. Enumerable.Range(0, grownOn)];
        var (tree, grown) = TreeGrower.Grow(table.Features, rows, rule, int.MaxValue, context);

        var leafOfRow = new int[table.RowCount];
        for (int leaf = 0; leaf < grown.Length; leaf++)
        {
            foreach (int row in rows.AsSpan(grown[leaf].Rows))
            {
                leafOfRow[row] = leaf;
            }
        }

        var packed = new PackedTrees([tree]);
        int[] others = [.. Enumerable.Range(grownOn, table.RowCount - grownOn)];
        leafOfRow.AsSpan(grownOn).Fill(packed.RootOf(0));
        ushort[][] bins = Array.ConvertAll(table.Features, feature => feature.Bins);
        packed.FindLeaves(bins, others, new int[others.Length], leafOfRow);
        var sizes = new int[grown.Length];
        foreach (int leaf in leafOfRow)
        {
            sizes[leaf]++;
        }

        Leaf[] leaves = [.. grown.Select((leaf, i) => new Leaf(leaf.Summary.Trend, new int[sizes[i]]))];
        for (int row = 0; row < table.RowCount; row++)
        {
            var leaf = leaves[leafOfRow[row]];
            leaf.Donors[--sizes[leafOfRow[row]]] = target.DonorAt(row, leaf.Trend);
        }

        Array.ForEach(leaves, leaf => Array.Sort(leaf.Donors));
        return new(tree, leaves);
    }

    /// <param name="binCounts">How many bins each earlier column has.</param>
    /// <param name="mayCopy">Whether a donor may copy an earlier column though this one is not smooth.</param>
    public static DonorTree Load(
        ModelReader reader, IReadOnlyList<int> binCounts, EmpiricalMarginal marginal, bool mayCopy)
    {
        var tree = DecisionTree.Load(reader, binCounts);

        // Many leaves have their parent's trend. They share one copy, as after a fit, so that it stays in the cache.
        HashSet<Trend> trends = [];
        Leaf LoadLeaf(int _)
        {
            var leaf = Leaf.Load(reader, marginal, column: binCounts.Count, mayCopy);
            trends.Add(leaf.Trend);
            trends.TryGetValue(leaf.Trend, out var shared);
            return leaf with { Trend = shared! };
        }

        return new(tree, [.. Enumerable.Range(0, tree.LeafCount).Select(LoadLeaf)]);
    }
}
