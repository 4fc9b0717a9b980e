using System.Runtime.CompilerServices;

namespace Simulation.Trees;

/// <summary>What a tree is grown for: says what a node's rows have in common, and how best to split them.</summary>
internal interface ISplitRule<TSummary>
    where TSummary : class
{
    /// <param name="rows">In the order in which the grower was given them.</param>
    /// <param name="parent">Null at the root.</param>
    /// <param name="sibling">
    /// The smaller child is examined first, so the larger one can be found by subtraction.
    /// </param>
    /// <returns>A null split makes the node a leaf. Any other must send some rows each way.</returns>
    (TSummary Summary, Split? Split) Examine(ReadOnlySpan<int> rows, TSummary? parent, TSummary? sibling);
}

/// <summary>Grows a tree by always making the split that gains most.</summary>
internal static class TreeGrower
{
    /// <param name="rows">The rows to grow on, which are reordered.</param>
    /// <returns>The tree, and for each leaf its summary and its part of the reordered rows.</returns>
    public static (DecisionTree Tree, (TSummary Summary, Range Rows)[] Leaves) Grow<TSummary>(
        BinnedColumn[] columns, int[] rows, ISplitRule<TSummary> rule, int mostLeaves, WorkContext context)
        where TSummary : class
    {
        var waiting = new PriorityQueue<Branch<TSummary>, (double Loss, int Start)>();
        Branch<TSummary> Examine(int start, int end, TSummary? parent, TSummary? sibling)
        {
            var (summary, split) = rule.Examine(rows.AsSpan(start..end), parent, sibling);
            var branch = new Branch<TSummary>(start, end, summary, split);
            if (split is not null)
            {
                // Where every split will be made, their order does not matter. Depth first, the rows stay in the cache.
                waiting.Enqueue(branch, (mostLeaves == int.MaxValue ? 0 : -split.Gain, start));
            }

            return branch;
        }

        var root = Examine(0, rows.Length, null, null);
        var spare = new int[rows.Length];
        for (int leaves = 1; leaves < mostLeaves && waiting.TryDequeue(out var branch, out _); leaves++)
        {
            context.ThrowIfStopped();
            var (start, end, summary, split) = branch;
            int middle = start + Partition(rows.AsSpan(start..end), columns[split!.Column].Bins, split, spare);
            if (middle - start <= end - middle)
            {
                branch.Left = Examine(start, middle, summary, null);
                branch.Right = Examine(middle, end, summary, branch.Left.Summary);
            }
            else
            {
                branch.Right = Examine(middle, end, summary, null);
                branch.Left = Examine(start, middle, summary, branch.Right.Summary);
            }
        }

        var branches = LevelByLevel(root);
        var tree = new DecisionTree([.. branches.Select(branch => branch.Left is null ? null : branch.Split)]);
        var tips = branches.Where(branch => branch.Left is null);
        return (tree, [.. tips.Select(tip => (tip.Summary, tip.Start..tip.End))]);
    }

    /// <summary>
    /// Moves the rows that go left to the front, keeps each side's order, and returns how many went left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<int> rows, ushort[] bins, Split split, Span<int> spare)
    {
        int left = 0;
        int right = 0;
        foreach (int row in rows)
        {
            // Written to both sides and counted on one, which spares a branch that no processor can predict.
            int side = Split.SideOf(split.RightBins, bins[row]);
            rows[left] = row;
            spare[right] = row;
            left += 1 - side;
            right += side;
        }

        spare[..right].CopyTo(rows[left..]);
        return left;
    }

    private static List<Branch<TSummary>> LevelByLevel<TSummary>(Branch<TSummary> root)
    {
        List<Branch<TSummary>> branches = [root];
        for (int i = 0; i < branches.Count; i++)
        {
            if (branches[i] is { Left: { } left, Right: { } right })
            {
                branches.AddRange([left, right]);
            }
        }

        return branches;
    }

    private sealed record Branch<TSummary>(int Start, int End, TSummary Summary, Split? Split)
    {
        public Branch<TSummary>? Left { get; set; }

        public Branch<TSummary>? Right { get; set; }
    }
}
