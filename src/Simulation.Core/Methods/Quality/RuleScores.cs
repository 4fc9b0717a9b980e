using Simulation.Entities;
using Simulation.Rules;

namespace Simulation.Quality;

/// <summary>How well simulated rows keep the real rows' rules.</summary>
/// <param name="Rules">The most often broken first.</param>
/// <param name="BrokenShare">The share of simulated rows that break any.</param>
internal sealed record RuleScores(ResultList<RuleComparison> Rules, double BrokenShare)
{
    /// <summary>The columns that a formula gives.</summary>
    public string[] ComputedColumns =>
        [.. Rules.Where(rule => rule.Kind == RuleKind.Formula).Select(rule => rule.Columns[0])];

    /// <summary>Those, and the columns that are looked up by a link to a list, as a product's price is.</summary>
    public string[] DerivedColumns { get; private init; } = [];

    public static RuleScores Of(ComparisonTables tables, RuleOptions options, LeakedValues leaks, WorkContext context)
    {
        var histories = HistoryRuleSet.Find(tables.Layout, options, context);
        var set = RuleSet.Find(tables.WholeReal, histories.Others, context);
        var simulated = tables.Entities?.WithNewKeys(tables.WholeSimulated) ?? tables.WholeSimulated;
        var choice = new BindingRules(tables, histories.Others, leaks, context);
        HashSet<DataRule> binding = [.. choice.Among(set.Rules), .. histories.Listed.Where(choice.CanCheckInHistories)];
        var all = set.Rules.Zip(set.BrokenRows(simulated, context))
            .Concat(histories.Listed.Zip(histories.BrokenRows(tables.WholeSimulated, context)));
        var breaksAny = new bool[simulated.RowCount];
        var rules = new List<RuleComparison>();
        foreach (var (rule, isBroken) in all.Where(rule => binding.Contains(rule.First)))
        {
            for (int row = 0; row < isBroken.Length; row++)
            {
                breaksAny[row] |= isBroken[row];
            }

            int broken = isBroken.AsSpan().Count(true);
            double share = (double)broken / simulated.RowCount;
            rules.Add(new(rule.Kind, rule.Columns, rule.Text, rule.Rows, rule.BrokenRows, broken, share));
        }

        double brokenShare = (double)breaksAny.AsSpan().Count(true) / simulated.RowCount;
        var scores = new RuleScores(new(rules.OrderByDescending(rule => rule.BrokenRows)), brokenShare);
        var lookedUp = rules.Where(rule => rule.Kind == RuleKind.Lookup && tables.LinkColumns.Contains(rule.Columns[0]))
            .Select(rule => rule.Columns[^1]);
        return scores with { DerivedColumns = [.. scores.ComputedColumns, .. lookedUp] };
    }
}
