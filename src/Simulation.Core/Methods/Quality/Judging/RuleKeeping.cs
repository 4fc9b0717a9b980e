using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Does it keep the rules?</summary>
internal sealed class RuleKeeping
{
    private const int MostNamed = 3;

    private readonly Table real;
    private readonly int simulatedRows;
    private readonly Remedies remedies;

    public RuleKeeping(ComparisonTables tables, RuleScores scores)
    {
        real = tables.WholeReal;
        remedies = new(tables.AreOurOwn);
        simulatedRows = tables.Simulated.RowCount;
        var broken = scores.Rules.Where(rule => OfRule(rule) != Severity.None).ToList();
        var severity = Chance.Worst(broken.Select(OfRule));
        string share = Meanings.Percent(scores.BrokenShare);
        Findings = broken.Count == 0 ? [] : [Found(severity, share, broken)];
        string checkedRules = $"{Wording.Count(scores.Rules.Count, "rule")} checked";
        Answer = (scores.Rules.Count, scores.BrokenShare, broken.Count) switch
        {
            (0, _, _) => new(severity, "No rules", "there is none to check"),
            (_, 0, _) => new(severity, "Yes", $"no row breaks one ({checkedRules})"),
            (_, _, 0) => new(severity, "Nearly", $"{share} of rows break one, as new real rows might"),
            _ => new(severity, "No", $"{share} of rows break one ({checkedRules})"),
        };
    }

    public Answer Answer { get; }

    public Finding[] Findings { get; }

    /// <summary>
    /// A rule that was found in some real rows may fail in a few others, so a few breaks prove nothing.
    /// </summary>
    public Severity OfRule(RuleComparison rule)
    {
        bool mayBeNewKeys = rule is { Kind: RuleKind.Lookup, BrokenRows: > 0 };
        int realBreaks = rule.RealBrokenRows + (mayBeNewKeys ? RowsWithOwnKey(rule) : 0);
        return Chance.AreMoreFrequent(rule.BrokenRows, simulatedRows, realBreaks, real.RowCount)
            ? Chance.OfBrokenShare(rule.BrokenShare)
            : Severity.None;
    }

    private Finding Found(Severity severity, string share, List<RuleComparison> broken)
    {
        var named = broken.Take(MostNamed).Select(rule => $"{rule.Text} ({Meanings.Percent(rule.BrokenShare)})");
        string more = broken.Count > MostNamed ? $"; and {broken.Count - MostNamed} more" : "";
        return new(
            FindingKind.Rules,
            severity,
            $"{share} of the simulated rows break a rule of the real ones: {string.Join("; ", named)}{more}.",
            new(broken.SelectMany(rule => rule.Columns).Distinct()),
            remedies.ForRules);
    }

    // A numeric key that the real rows lack breaks a lookup. A real row whose key occurs only once would do the same if
    // it were held out, so such rows count as real breaks.
    private int RowsWithOwnKey(RuleComparison lookup)
    {
        var key = real.Find(lookup.Columns[0], "Rule");
        return key.IsNumeric ? key.Present().GroupBy(cell => cell).Count(same => same.Count() == 1) : 0;
    }
}
