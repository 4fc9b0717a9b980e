using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>
/// Ranks many given columns by what they add in one small tree that may use them all. Rated one by one, a history's
/// dozens of near copies of the previous value would crowd out the few columns that tell something else.
/// </summary>
internal sealed class PilotTree : ISplitRule<NodeSummary>
{
    private const int MostRows = 8192, LeafSize = 40;

    private readonly DonorSplitRule rule;
    private readonly double[] gains;

    private PilotTree(DonorSplitRule rule, int featureCount) => (this.rule, gains) = (rule, new double[featureCount]);

    /// <summary>The earlier columns that the tree used, the most useful first.</summary>
    public static IEnumerable<int> UsedColumns(EncodedRows table, int column, Predictors earlier)
    {
        int[] rows = [.. Enumerable.Range(0, Math.Min(table.RowCount, MostRows))];
        var rule = new DonorSplitRule(new(table, column, earlier), earlier.Columns, rows.Length, LeafSize);
        var pilot = new PilotTree(rule, column);
        TreeGrower.Grow(table.Features, rows, pilot, int.MaxValue, new());
        return earlier.Columns.Where(used => pilot.gains[used] > 0).OrderByDescending(used => pilot.gains[used]);
    }

    public (NodeSummary Summary, Split? Split) Examine(
        ReadOnlySpan<int> rows, NodeSummary? parent, NodeSummary? sibling)
    {
        var (summary, split) = rule.Examine(rows, parent, sibling);
        if (split is not null)
        {
            gains[split.Column] += split.Gain;
        }

        // Scores have a variance of 1, so a slope's square is about the share of the variance that its term explains.
        foreach (var (term, slope) in summary.Trend.Columns.Zip(summary.Trend.Slopes))
        {
            gains[term] += rows.Length * slope * slope;
        }

        return (summary, split);
    }
}
