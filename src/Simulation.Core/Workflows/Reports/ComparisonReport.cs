using Simulation.Quality;
using static Simulation.Quality.Meanings;
using static Simulation.Reports.HtmlPage;

namespace Simulation.Reports;

/// <summary>The report of Compare-SyntheticData. It shows no real personal value or identifier.</summary>
internal static class ComparisonReport
{
    private const int MostRules = 100;

    public static string Render(Comparison comparison, WorkContext context)
    {
        var result = comparison.Result;
        var page = new HtmlPage("Real and simulated data compared", Introduction(comparison), context);
        page.Answers(
            CardOf("Does it look real?", result.LooksReal),
            CardOf("Does it keep the rules?", result.KeepsRules, isKnown: result.Rules.Count > 0),
            CardOf("Does it give real rows away?", result.GivesRowsAway, isKnown: result.MembershipAuc is not null));
        if (result.Findings.Count > 0)
        {
            page.Notices(result.Findings.Select(finding => (finding.Text, finding.Remedy, ToneOf(finding.Severity))));
        }

        AddFigures(page, comparison);
        HistorySections.Add(page, comparison);
        ComparisonCharts.AddColumns(page, comparison);
        AddRules(page, comparison);
        ComparisonCharts.AddCorrelations(page, comparison);
        ComparisonCharts.AddDistances(page, comparison);
        AddColumnFigures(page, comparison);
        return page.ToString();
    }

    public static Tone ToneOf(Severity severity) => severity switch
    {
        Severity.Serious => Tone.Bad,
        Severity.Notable => Tone.Caution,
        _ => Tone.Plain,
    };

    private static string Introduction(Comparison comparison)
    {
        var result = comparison.Result;
        string[] leftOut = [.. comparison.Tables.WholeReal.Names.Except(comparison.Tables.Real.Names)];
        string sizes = $"{Wording.Count(result.SimulatedRows, "simulated row")} against "
            + $"{Wording.Count(result.RealRows, "real row")}, over {Wording.Count(result.Columns.Count, "column")}.";
        string kinds = comparison.Tables.Entities is { IsSeries: true } ? "Times, identifiers" : "Identifiers";
        string note = $"{kinds}, personal details and empty columns are not scored: {Wording.List(leftOut)}.";
        return leftOut.Length == 0 ? sizes : $"{sizes} {note}";
    }

    // Only what was tested in full may look like good news.
    public static Card CardOf(string question, Answer answer, bool isKnown = true)
    {
        var tone = answer.Severity == Severity.None && isKnown ? Tone.Good : ToneOf(answer.Severity);
        return new(question, answer.Verdict, answer.Reason, tone);
    }

    private static void AddFigures(HtmlPage page, Comparison comparison)
    {
        var result = comparison.Result;
        var realism = comparison.Realism;
        var disclosure = comparison.Disclosure;
        static Card Judged(string label, string value, string meaning, Severity severity) =>
            new(label, value, meaning, ToneOf(severity));
        var ofScores = Chance.Worst([realism.OfShapes, realism.OfPairs]);
        static Card Counted(string label, int count, string meaning, Severity severity) =>
            Judged(label, Wording.Number(count, "N0"), meaning, count == 0 ? Severity.None : severity);
        page.CompactCards(
            Judged("Overall score", Percent(result.Score), Overall(result), ofScores),
            Judged("Column shapes", Percent(result.ShapeScore), Shapes(result), realism.OfShapes),
            Judged("Column pairs", Percent(result.PairScore), Pairs(result), realism.OfPairs),
            Judged("Detection AUC", TwoPlaces(result.DetectionAuc), Meanings.Detection(result), realism.OfDetection),
            Judged("Broken rules", Percent(result.BrokenRuleShare), Meanings.Rules(result), result.KeepsRules.Severity),
            Counted("Leaked values", result.LeakedValueCount, Meanings.Leaks(result), disclosure.OfLeaks),
            Counted("Rare text", result.RareTextCount, RareText(result), Severity.Serious),
            Counted("Long numbers", result.LongNumberCount, LongNumbers(result), Severity.Serious),
            Counted("Real records", result.RecurringRecordCount, Records(result), comparison.Records?.Severity ?? 0),
            Judged("Exact copies", Percent(result.CopiedRowShare), Meanings.Copies(result), disclosure.OfCopies),
            Judged("Closer to training", Percent(result.CloserToTrainingShare), Closer(result), disclosure.OfCloser),
            Judged("Membership AUC", TwoPlaces(result.MembershipAuc), Membership(result), disclosure.OfMembership));
    }

    /// <summary>Adds nothing if there are no rules.</summary>
    public static void AddRuleTable(HtmlPage page, IEnumerable<(RuleComparison Rule, Severity Severity)> rules)
    {
        static string[] CellsOf(RuleComparison rule) =>
        [
            rule.Text,
            $"{rule.Kind}",
            Wording.Number(rule.RealBrokenRows, "N0"),
            Wording.Number(rule.BrokenRows, "N0"),
            Percent(rule.BrokenShare),
        ];
        if (rules.Take(MostRules).ToList() is [_, ..] shown)
        {
            page.Table(
                ["Rule", "Kind", "Real rows that break it", "Simulated rows that break it", "Share"],
                textColumns: 2,
                shown.Select(each => CellsOf(each.Rule)),
                shown.ConvertAll(each => ToneOf(each.Severity)));
        }
    }

    private static void AddRules(HtmlPage page, Comparison comparison)
    {
        var rules = comparison.Result.Rules;
        if (rules.Count > 0)
        {
            string cut = rules.Count > MostRules ? $" Only the first {MostRules} are listed." : "";
            page.Section("Rules", $"What the real rows obey, the most often broken first.{cut}");
            AddRuleTable(page, rules.Select(rule => (rule, comparison.RuleKeeping.OfRule(rule))));
        }
    }

    private static void AddColumnFigures(HtmlPage page, Comparison comparison)
    {
        string[] headings =
        [
            "Column", "Type", "Score", "Real mean", "Simulated mean", "Real SD", "Simulated SD", "Real missing",
            "Simulated missing",
        ];
        static string[] CellsOf(ColumnComparison column) =>
        [
            column.Name,
            $"{column.Type}",
            Percent(column.Score),
            Number(column.RealMean),
            Number(column.SimulatedMean),
            Number(column.RealStandardDeviation),
            Number(column.SimulatedStandardDeviation),
            Percent(column.RealMissingShare),
            Percent(column.SimulatedMissingShare),
        ];
        var columns = comparison.Result.Columns;
        Tone[] tones = [.. columns.Select(column => ToneOf(comparison.Realism.OfColumn(column.Name)))];
        page.Section("Figures for each column", "Weakest first. A date's or time's deviation (SD) is in days.");
        page.Table(headings, textColumns: 2, columns.Select(CellsOf), tones);
    }
}
