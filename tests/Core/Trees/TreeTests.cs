using Simulation.Tables.Saving;
using Simulation.Trees;

namespace Simulation.Tests.Trees;

public class TreeTests
{
    [Fact]
    public void Few_values_get_a_bin_each_after_the_missing_one() =>
        Assert.Equal([2, 0, 1, 3, 2], BinnedColumn.OfNumbers([5, double.NaN, -1, 8, 5]).Bins);

    [Fact]
    public void Many_values_get_even_bins_and_a_common_one_its_own()
    {
        int[] counts = [.. Enumerable.Repeat(1, 1000)];
        Assert.All(BinnedColumn.EvenBins(counts, 10).CountBy(bin => bin), bin => Assert.Equal(100, bin.Value));

        counts[450] = 5000;
        ushort[] bins = BinnedColumn.EvenBins(counts, 20);
        Assert.Single(bins, bins[450]);
        Assert.Equal(19, bins[^1]);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(200)]
    public void A_tree_sends_each_row_to_the_leaf_that_it_was_grown_in_also_once_saved(int mostLeaves)
    {
        double[] values = [.. Enumerable.Range(0, 200).Select(row => row * 37.0 % 200)];
        BinnedColumn[] columns = [BinnedColumn.OfNumbers(values)];
        int[] rows = [.. Enumerable.Range(0, 200)];
        var (tree, leaves) = TreeGrower.Grow(columns, rows, new Halving(columns[0]), mostLeaves, new());

        using var bytes = new MemoryStream();
        using var writer = new ModelWriter(bytes);
        tree.Save(writer);
        var loaded = DecisionTree.Load(new(bytes.ToArray(), SavedFormats.Kinds), [columns[0].BinCount]);

        var found = new int[200];
        loaded.FindLeaves(columns, [.. rows], found);
        Assert.Equal(mostLeaves, tree.LeafCount);
        Assert.All(leaves.Index(), leaf => Assert.All(rows[leaf.Item.Rows], row =>
        {
            Assert.Equal(leaf.Index, tree.LeafOf(columns, row));
            Assert.Equal(leaf.Index, found[row]);
        }));
    }

    private sealed class Halving(BinnedColumn column) : ISplitRule<object>
    {
        public (object, Split) Examine(ReadOnlySpan<int> rows, object parent, object sibling)
        {
            ushort[] bins = [.. rows.ToArray().Select(row => column.Bins[row]).Order()];
            int lastLeft = bins[(bins.Length - 1) / 2];
            return (new(), bins.Length < 2 ? null : Split.After(0, column.BinCount, lastLeft, bins.Length));
        }
    }
}
