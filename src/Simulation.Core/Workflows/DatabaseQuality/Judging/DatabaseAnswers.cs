using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>The three answers for a whole database. Each is as bad as its worst finding.</summary>
internal sealed class DatabaseAnswers(
    IReadOnlyList<DatabaseFinding> findings, IReadOnlyList<TableComparison> tables, IReadOnlyList<LinkComparison> links)
{
    public const string Unknown = "Unknown";

    private const int MostNamed = 4;

    private readonly List<SyntheticComparison> compared =
        [.. tables.Where(table => table.IsScored).Select(table => table.Comparison!)];

    public string[] PassedOn =>
        [.. tables.Where(table => table.Status == TableStatus.PassedOn).Select(table => table.Table).Order()];

    private bool HasNothingToCompare =>
        !tables.Any(table => table.Status is TableStatus.Simulated or TableStatus.PassedOn);

    public Answer LooksReal()
    {
        if (Worst(FindingKind.Realism) is var (severity, where))
        {
            return new(severity, severity == Severity.Serious ? "No" : "Partly", $"it differs most in {where}");
        }

        var tested = compared.Where(table => table.LooksReal.Verdict != "Probably").ToList();
        if (tested.Count == 0)
        {
            return PassedOn.Length > 0 && !tables.Any(table => table.Status == TableStatus.Simulated)
                ? new(Severity.None, "Yes", "its rows are the real ones")
                : new(Severity.None, "Probably", "nothing stands out, but the rows are too few to test well");
        }

        string joined = links.Count == 0 ? "" : "no link stands out, and ";
        int small = compared.Count - tested.Count;
        string caveat = small == 0 ? "" : $"; too small to test well: {Wording.Count(small, "table")}";
        return tested.TrueForAll(table => table.LooksReal.Verdict == "Yes")
            ? new(Severity.None, "Yes", $"{joined}a classifier can hardly tell the rows from real ones{caveat}")
            : new(Severity.None, "Mostly", $"{joined}a classifier does only a little better than guessing{caveat}");
    }

    public Answer KeepsRules()
    {
        if (Worst(FindingKind.Rules) is var (severity, where))
        {
            return new(severity, "No", $"keys, links or rules are broken in {where}");
        }

        if (HasNothingToCompare)
        {
            return new(Severity.None, Unknown, "no real table has simulated rows");
        }

        var rules = tables.SelectMany(table => table.Comparison?.Rules ?? new([]))
            .Concat(links.SelectMany(link => link.Rules)).ToList();
        int joined = links.Count(link => link.SimulatedEmptyShare is not null);
        string some = joined == links.Count ? "" : $"{Wording.Number(joined, "N0")} of ";
        string what = $"{some}{Wording.Count(links.Count, "link")} and {Wording.Count(rules.Count, "rule")} checked";
        string[] breaks = [.. SmallBreaks(rules)];
        return breaks.Length > 0
            ? new(Severity.None, "Nearly",
                $"a few rows break {Wording.List(breaks, MostNamed)}, as real rows do or might ({what})")
            : new(Severity.None, "Yes", $"every key is unique, and no row is an orphan or breaks a rule ({what})");
    }

    public Answer GivesRowsAway(UncheckedInDatabase notChecked)
    {
        if (Worst(FindingKind.Disclosure) is var (severity, where))
        {
            string answer = severity == Severity.Serious ? "Yes" : "A little";
            return new(severity, answer, $"real rows or values show in {where}");
        }

        if (HasNothingToCompare)
        {
            return new(Severity.None, Unknown, "no real table has simulated rows");
        }

        // Every table that is passed on is named, however many there are.
        string passed = PassedOn.Length == 0 ? "" : $"passed on as they are: {Wording.List(PassedOn, int.MaxValue)}; ";
        string more = notChecked.InColumns.Count == 0 ? "" : $"; and {notChecked.InColumns.Count} more in NotChecked";
        string verdict = notChecked.HasUncomparedRows ? Unknown
            : PassedOn.Length == 0 ? "No sign of it"
            : "Only kept tables";
        return new(Severity.None, verdict, $"{passed}not checked: {string.Join("; ", notChecked.InWhole)}{more}");
    }

    /// <summary>These are no findings, so the answer must say where they are.</summary>
    private IEnumerable<string> SmallBreaks(List<RuleComparison> rules)
    {
        static bool IsBroken(LinkComparison link) =>
            link is { Orphans: > 0 } or { RealOrphans: 0, RealEmptyShare: 0, SimulatedEmptyShare: > 0 };
        return rules.Where(rule => rule.BrokenRows > 0).Select(rule => rule.Text)
            .Concat(links.Where(IsBroken).Select(link => link.Text))
            .Concat(tables.Where(table => table.RepeatedKeys > 0).Select(table => $"the key of {table.Table}"));
    }

    private (Severity Severity, string Tables)? Worst(FindingKind kind)
    {
        var ofKind = findings.Where(finding => finding.Kind == kind).ToList();
        return ofKind.Count == 0
            ? null
            : (ofKind.Max(finding => finding.Severity),
                Wording.List(ofKind.Select(finding => finding.Table).Distinct(), MostNamed));
    }
}
