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

        var packed = new PackedTrees([loaded]);
        int[] found = [.. rows.Select(_ => packed.RootOf(0))];
        packed.FindLeaves([columns[0].Bins], rows, new int[200], found);
        Assert.Equal(mostLeaves, tree.LeafCount);
        Assert.All(leaves.Index(), leaf => Assert.All(rows[leaf.Item.Rows], row =>
        {
            Assert.Equal(leaf.Index, tree.LeafOf(columns, row));
            Assert.Equal(leaf.Index, found[row]);
        }));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(1024)]
    [InlineData(1025)]
    public void Packed_trees_follow_every_split_and_number_their_leaves_in_turn(int binCount)
    {
        int[] bins = [.. Enumerable.Range(0, binCount)];
        int[] odd = [.. bins.Where(bin => bin % 2 == 1)];
        Split[] splits =
        [
            .. bins.Select(last => Split.After(0, binCount, last, gain: 0)),
            Split.OfLevels(0, binCount, odd, listedGoRight: true, gain: 0),
        ];
        var packed = new PackedTrees([.. splits.Select(split => new DecisionTree([split, null, null])), new([null])]);
        int[] LeavesIn(int tree)
        {
            int[] places = [.. bins.Select(_ => packed.RootOf(tree))];
            packed.FindLeaves([[.. bins.Select(bin => (ushort)bin)]], bins, new int[binCount], places);
            return places;
        }

        Assert.All(bins, last => Assert.Equal(bins.Select(bin => (2 * last) + (bin > last ? 1 : 0)), LeavesIn(last)));
        Assert.Equal(bins.Select(bin => (2 * binCount) + (bin % 2)), LeavesIn(binCount));
        Assert.Equal(bins.Select(_ => (2 * binCount) + 2), LeavesIn(binCount + 1));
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
