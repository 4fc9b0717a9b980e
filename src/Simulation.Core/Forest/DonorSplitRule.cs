using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>
/// Grows one column's tree. A node first takes out the column's linear trend, and then splits on what still tells its
/// donors apart, but only if chance does not explain it: a split on noise would teach the tree single real rows.
/// </summary>
internal sealed class DonorSplitRule : ISplitRule<Trend>
{
    // How far above chance a split's evidence must be, in standard deviations. A category is given as it is, so a
    // needless split gives a real row away; a smooth number is disguised, and its fine structure takes many splits.
    private const float DeviationsForLevels = 2;
    private const float DeviationsForSmoothNumbers = 1;

    private readonly Target target;
    private readonly int leafSize;
    private readonly int[] features;
    private readonly Questions questions = new();
    private readonly SplitSearch search;
    private readonly LocalTrend? localTrend;
    private readonly int[] donors;
    private readonly Vector256<ushort>[] answers;

    public DonorSplitRule(Target target, int[] features, int mostRows, int leafSize)
    {
        this.target = target;
        this.leafSize = leafSize;
        var all = target.Table.Features;
        this.features = Array.FindAll(features, feature => all[feature].BinCount > 1);
        search = new(features.Select(feature => all[feature].BinCount).DefaultIfEmpty().Max(), leafSize);
        localTrend = target.Marginal.IsSmooth && target.Quantities.Length > 0 ? new(target) : null;
        donors = new int[mostRows];
        answers = new Vector256<ushort>[mostRows];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Trend Summary, Split? Split) Examine(ReadOnlySpan<int> rows, Trend? parent, Trend? sibling)
    {
        var trend = localTrend?.Of(rows, parent) ?? Trend.None;
        if (rows.Length < 2L * leafSize || features.Length == 0)
        {
            return (trend, null);
        }

        var evidence = Describe(rows, trend);
        if (!evidence.IsPossible)
        {
            return (trend, null);
        }

        Split? best = null;
        float toBeat = evidence.Threshold(target.Marginal.IsSmooth ? DeviationsForSmoothNumbers : DeviationsForLevels);
        foreach (int feature in features)
        {
            if (search.Best(target.Table.Features, feature, rows, answers, evidence, toBeat) is { } better)
            {
                best = better;
                toBeat = (float)better.Gain;
            }
        }

        return (trend, best);
    }

    /// <summary>Each feature with the evidence of its best split of these rows.</summary>
    public (int Feature, double Gain)[] Rate(int[] rows)
    {
        var evidence = Describe(rows, Trend.None);
        double GainOf(int feature) => search.Best(target.Table.Features, feature, rows, answers, evidence, 0)?.Gain ?? 0;
        return evidence.IsPossible ? Array.ConvertAll(features, feature => (feature, GainOf(feature))) : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Evidence Describe(ReadOnlySpan<int> rows, Trend trend)
    {
        var own = donors.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            own[i] = target.DonorAt(rows[i], trend);
        }

        if (target.Marginal.IsOrdered)
        {
            questions.AskOfQuantities(own, target.HasMissing, target.CopiedColumns);
        }
        else
        {
            questions.AskOfCategories(own, target.Marginal.Values.Length);
        }

        return new(questions, questions.Answer(own, answers));
    }
}
