using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulation.Trees;

namespace Simulation.Forest;

/// <param name="WeakDepth">How far below this node a split may still be made on weak evidence.</param>
internal sealed record NodeSummary(Trend Trend, int WeakDepth);

/// <summary>
/// Grows one column's tree. A node first takes out the column's linear trend, and then splits on what still tells its
/// donors apart, but only if chance does not explain it: a split on noise would teach the tree single real rows.
/// </summary>
internal sealed class DonorSplitRule : ISplitRule<NodeSummary>
{
    // The evidence that a split needs, in standard deviations. The best of many splits of noise has about 2.5.
    private const float ClearEvidence = 4;
    private const float ClearEvidenceAtRoot = 3;
    private const float LeastEvidenceForLevels = 2;
    private const float LeastEvidenceForSmoothNumbers = 1;

    // Where there is clear structure there is mostly finer structure too, so weaker splits may follow a clear one.
    private const int WeakDepthEarned = 5;

    // A leaf of fewer entities could replay a real history.
    private const int LeastEntitiesInLeaf = 5;

    private const int ScreeningRows = 1024;
    private const int FeaturesKept = 2;

    private readonly Target target;
    private readonly int leafSize;
    private readonly int[] features;
    private readonly Indicators indicators = new();
    private readonly SplitSearch search;
    private readonly LocalTrend? localTrend;
    private readonly int[] donors;
    private readonly Vector256<ushort>[] indicatorRows;

    public DonorSplitRule(Target target, int[] features, int mostRows, int leafSize)
    {
        this.target = target;
        this.leafSize = leafSize;
        var all = target.Table.Features;
        this.features = Array.FindAll(features, feature => all[feature].BinCount > 1);
        search = new(features.Select(feature => all[feature].BinCount).DefaultIfEmpty().Max(), leafSize);
        localTrend = target.Marginal.IsSmooth && target.Quantities.Length > 0 ? new(target) : null;
        donors = new int[mostRows];
        indicatorRows = new Vector256<ushort>[mostRows];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (NodeSummary Summary, Split? Split) Examine(
        ReadOnlySpan<int> rows, NodeSummary? parent, NodeSummary? sibling)
    {
        var trend = localTrend?.Of(rows, parent?.Trend) ?? Trend.None;
        if (rows.Length < 2L * leafSize || features.Length == 0)
        {
            return (new(trend, 0), null);
        }

        var test = PrepareTest(rows, trend);
        if (!test.IsPossible)
        {
            return (new(trend, 0), null);
        }

        Split? best = null;
        int[]? entities = target.Table.Sample.Entities;
        float clear = parent is null ? ClearEvidenceAtRoot : ClearEvidence;
        int weakDepth = parent?.WeakDepth ?? 0;
        float toBeat = test.Threshold(LeastEvidence(weakDepth, clear));
        foreach (int feature in ScreenFeatures(rows))
        {
            var better = search.Best(target.Table.Features, feature, rows, indicatorRows, test, toBeat);
            if (better is not null && (entities is null || HasOnBothSides(entities, better, rows)))
            {
                best = better;
                toBeat = (float)better.Gain;
            }
        }

        bool isClear = toBeat >= test.Threshold(clear);
        return (new(trend, isClear ? WeakDepthEarned : weakDepth - 1), best);
    }

    /// <summary>Each feature with the statistic of its best split of these rows, the strongest first.</summary>
    public (int Feature, double Gain)[] Rate(int[] rows) => Rate(rows, PrepareTest(rows, Trend.None));

    // In a large node, the first rows mostly show which few features are worth a pass over all the rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ScreenFeatures(ReadOnlySpan<int> rows)
    {
        if (rows.Length < 2 * ScreeningRows || features.Length <= 2 * FeaturesKept)
        {
            return features;
        }

        var total = Vector256<ushort>.Zero;
        foreach (var indicatorRow in indicatorRows.AsSpan(0, ScreeningRows))
        {
            total += indicatorRow;
        }

        var test = new ChiSquareTest(indicators, total);
        var rated = Rate(rows[..ScreeningRows], test);
        bool isClear = rated.Length > 0 && rated[0].Gain >= test.Threshold(ClearEvidence);
        return isClear ? [.. rated.Take(FeaturesKept).Select(each => each.Feature)] : features;
    }

    private (int Feature, double Gain)[] Rate(ReadOnlySpan<int> rows, in ChiSquareTest test)
    {
        var rated = new (int Feature, double Gain)[test.IsPossible ? features.Length : 0];
        for (int i = 0; i < rated.Length; i++)
        {
            var split = search.Best(target.Table.Features, features[i], rows, indicatorRows, test, toBeat: 0);
            rated[i] = (features[i], split?.Gain ?? 0);
        }

        return [.. rated.OrderByDescending(each => each.Gain)];
    }

    private bool HasOnBothSides(int[] entities, Split split, ReadOnlySpan<int> rows)
    {
        ushort[] bins = target.Table.Features[split.Column].Bins;
        Span<int> seen = stackalloc int[2 * LeastEntitiesInLeaf];
        Span<int> counts = [0, 0];
        for (int i = 0; i < rows.Length && counts[0] + counts[1] < seen.Length; i++)
        {
            int side = Split.SideOf(split.RightBins, bins[rows[i]]);
            var own = seen.Slice(side * LeastEntitiesInLeaf, LeastEntitiesInLeaf);
            if (counts[side] < own.Length && !own[..counts[side]].Contains(entities[rows[i]]))
            {
                own[counts[side]++] = entities[rows[i]];
            }
        }

        return counts[0] + counts[1] == seen.Length;
    }

    // A category's level is given exactly, so a needless split would give a real row away. A smooth number is jittered,
    // which makes a weak split safer.
    private float LeastEvidence(int weakDepth, float clear)
    {
        if (!target.Marginal.IsSmooth)
        {
            return LeastEvidenceForLevels;
        }

        return weakDepth > 0 ? LeastEvidenceForSmoothNumbers : clear;
    }

    /// <summary>Chooses the node's indicators, works them out for each row, and returns the test on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ChiSquareTest PrepareTest(ReadOnlySpan<int> rows, Trend trend)
    {
        var own = donors.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            own[i] = target.DonorAt(rows[i], trend);
        }

        if (target.Marginal.IsOrdered)
        {
            indicators.ChooseForNumbers(own, target.HasMissing, target.CopiedColumns);
        }
        else
        {
            indicators.ChooseForCategories(own, target.Marginal.Values.Length, target.CopiedColumns);
        }

        return new(indicators, indicators.Evaluate(own, indicatorRows));
    }
}
