using OxyPlot;
using Simulation.DatabaseQuality;
using Simulation.Quality;
using Simulation.Reports.Charts;
using static Simulation.Quality.Meanings;

namespace Simulation.Reports;

/// <summary>
/// The report on a simulated database. It shows no real personal value, and does not say where a database is.
/// </summary>
internal static class DatabaseReport
{
    private const int MostOpenFindings = 8;

    public static string Render(DatabaseComparer comparer, WorkContext context)
    {
        var result = comparer.Result;
        var page = new HtmlPage("Real and simulated databases compared", Introduction(comparer), context);

        // What was not checked has a section of its own, so the card need not list it.
        var disclosure = result.GivesRowsAway;
        if (disclosure.Severity == Severity.None && disclosure.Verdict != DatabaseAnswers.Unknown)
        {
            string passed = result.PassedOn.Count == 0
                ? ""
                : $"the real rows of {Wording.List(result.PassedOn)} are passed on; ";
            disclosure = disclosure with { Reason = $"{passed}what was not checked is listed below" };
        }

        static bool IsKnown(Answer answer) => answer.Verdict != DatabaseAnswers.Unknown;
        bool isTested = comparer.Databases.Holdout is not null
            && comparer.Tables.All(table => table.Comparison is null or { Tables.Holdout: not null });
        page.Answers(
            ComparisonReport.CardOf("Does it look real?", result.LooksReal),
            ComparisonReport.CardOf("Does it keep the rules?", result.KeepsRules, IsKnown(result.KeepsRules)),
            ComparisonReport.CardOf("Does it give real rows away?", disclosure, IsKnown(disclosure) && isTested));
        AddFindings(page, result.Findings);
        AddDiagram(page, comparer);
        AddUnchecked(page, result);
        AddTables(page, result);
        LinkSections.Add(page, comparer);
        AddEachTable(page, comparer);
        return page.ToString();
    }

    /// <summary>A count, or a dash if it could not be taken.</summary>
    public static string Whole(int? count) => count is null ? "-" : Wording.Number(count.Value, "N0");

    private static string Introduction(DatabaseComparer comparer)
    {
        var result = comparer.Result;
        long simulatedRows = result.Tables.Sum(table => (long)table.SimulatedRows);
        string sizes = $"{Wording.Count(simulatedRows, "simulated row")} against "
            + $"{Wording.Count(result.Tables.Sum(table => (long)table.RealRows), "real row")}, in "
            + $"{Wording.Count(result.Tables.Count, "table")} with {Wording.Count(result.Links.Count, "link")}.";
        return comparer.Databases.AreSmallerDraw
            ? $"{sizes} The simulated rows are a smaller draw from the same model, and not those that were written."
            : sizes;
    }

    private static void AddFindings(HtmlPage page, ResultList<DatabaseFinding> findings)
    {
        void Add(IEnumerable<DatabaseFinding> some) =>
            page.Notices(some.Select(finding =>
                (finding.Text, finding.Remedy, ComparisonReport.ToneOf(finding.Severity))));
        if (findings.Count > 0)
        {
            Add(findings.Take(MostOpenFindings));
        }

        if (findings.Skip(MostOpenFindings).ToList() is [var worst, ..] rest)
        {
            var tone = ComparisonReport.ToneOf(worst.Severity);
            page.Details(Wording.Count(rest.Count, "more finding"), "", tone, isOpen: false, () => Add(rest));
        }
    }

    private static void AddDiagram(HtmlPage page, DatabaseComparer comparer)
    {
        page.Section(
            "Tables and links",
            "Each box has the real and the simulated number of rows. An arrow points to the parent, and is thick where "
                + "the parent owns the rows. Point at an arrow for its columns.");
        page.Legend(
            (OxyColors.White, "Simulated"),
            (Palette.PaleBlue, "Real rows, passed on"),
            (Palette.Caution, "! Has a finding"),
            (Palette.Bad, "✕ Has a serious one"));
        page.Diagrams(new SchemaDiagram(comparer).Draw());
    }

    private static void AddUnchecked(HtmlPage page, DatabaseComparison result)
    {
        page.Section("Not checked", "No test proves privacy. These ways to give something away were not tested.");
        page.Bullets(result.NotChecked.Take(MostOpenFindings));
        if (result.NotChecked.Skip(MostOpenFindings).ToList() is [_, ..] rest)
        {
            page.Details($"{Whole(rest.Count)} more", "", Tone.Plain, isOpen: false, () => page.Bullets(rest));
        }
    }

    private static void AddTables(HtmlPage page, DatabaseComparison result)
    {
        static string[] CellsOf(TableComparison table) =>
        [
            table.Table,
            table.Status switch
            {
                TableStatus.PassedOn => "Passed on",
                TableStatus.Extra => "No real table",
                _ => $"{table.Status}",
            },
            table.IsScored ? table.Comparison!.LooksReal.Verdict : "-",
            table.Comparison?.KeepsRules.Verdict ?? "-",
            Whole(table.RealRows),
            Whole(table.SimulatedRows),
            Whole(table.RepeatedKeys),
            Percent(table.Score),
            TwoPlaces(table.DetectionAuc),
        ];
        page.Section(
            "Tables",
            "Worst first. Keys and personal details are not scored. A detection AUC of 0.5 is ideal, and 1 is fake.");
        page.Table(
            [
                "Table", "Rows", "Looks real", "Keeps its rules", "Real rows", "Simulated rows", "Repeated keys",
                "Score", "Detection AUC",
            ],
            textColumns: 4,
            result.Tables.Select(CellsOf),
            [.. result.Tables.Select(table => ComparisonReport.ToneOf(table.Severity))]);
    }

    private static void AddEachTable(HtmlPage page, DatabaseComparer comparer)
    {
        const int MostTables = 40, MostCharts = 9;

        // A chart of fewer rows would show single real values.
        const int FewestRows = 20;
        var tables = comparer.Tables.Zip(comparer.TableResults, (table, result) => (table.Comparison, Result: result))
            .Where(table => table.Result.IsScored && table.Result.RealRows >= FewestRows)
            .OrderByDescending(table => table.Result.Severity).ThenBy(table => table.Result.Score)
            .ToList();
        if (tables.Count == 0)
        {
            return;
        }

        string cut = tables.Count > MostTables ? $" Only the weakest {MostTables} tables are drawn." : "";
        page.Section(
            "Each table",
            $"Up to {MostCharts} of its weakest columns, and its rules, if it has {FewestRows} real rows or more."
                + cut);
        page.Legend((Palette.PaleBlue, "Real"), (Palette.Orange, "Simulated"));
        foreach (var (comparison, result) in tables.Take(MostTables))
        {
            var tone = ComparisonReport.ToneOf(result.Severity);
            page.Details(result.Table, $"score {Percent(result.Score)}", tone, isOpen: false, () =>
            {
                var weakest = comparison!.Result.Columns.Take(MostCharts);
                page.Figures(Layout.Thirds, weakest.Select(column => ComparisonCharts.FigureOf(comparison, column)));
                ComparisonReport.AddRuleTable(
                    page, comparison.Result.Rules.Select(rule => (rule, comparison.RuleKeeping.OfRule(rule))));
            });
        }
    }
}
