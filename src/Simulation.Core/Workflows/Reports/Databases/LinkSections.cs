using Simulation.DatabaseQuality;
using Simulation.Reports.Charts;
using static Simulation.Quality.Meanings;
using static Simulation.Reports.DatabaseReport;

namespace Simulation.Reports;

/// <summary>The sections of a database's report that are about its links.</summary>
internal static class LinkSections
{
    private const int MostCharts = 60, MostOpen = 12, MostRelations = 6;
    private const double ChartHeight = 190;

    public static void Add(HtmlPage page, DatabaseComparer comparer)
    {
        var links = comparer.Result.Links;
        if (links.Count == 0)
        {
            return;
        }

        page.Section(
            "Links",
            "Worst first. Where there are two figures, the real one comes first. An orphan names a parent that does "
                + "not exist.");
        page.Table(
            ["Link", "Role", "Orphans", "Empty", "Children of a parent", "Parents with none", "Counts"],
            textColumns: 2,
            links.Select(CellsOf),
            [.. links.Select(link => ComparisonReport.ToneOf(link.Severity))]);

        string cut = links.Count > MostCharts ? $" Only the first {MostCharts} have a chart." : "";
        page.Section(
            "Each link",
            "The share of parents with each number of children; how the parent's columns go with the child's, from 0 "
                + $"(unrelated) to 1 or −1; and the rules across the link.{cut}");
        page.Legend((Palette.PaleBlue, "Real"), (Palette.Orange, "Simulated"));
        var worstFirst = comparer.Links.Zip(comparer.LinkResults).OrderByDescending(each => each.Second.Severity);
        foreach (var (link, result, place) in worstFirst.Select((each, place) => (each.First, each.Second, place)))
        {
            string note = result.CountScore is null ? "no rows join" : $"counts {Percent(result.CountScore)}";
            page.Details(result.Text, note, ComparisonReport.ToneOf(result.Severity), isOpen: place < MostOpen, () =>
            {
                page.SideBySide(() =>
                {
                    if (place < MostCharts && link.RealCounts.Length > 0)
                    {
                        AddCounts(page, link, result);
                    }

                    AddRelations(page, result);
                });
                ComparisonReport.AddRuleTable(page, link.Rules.Select(rule => (rule.Result, rule.Severity)));
            });
        }
    }

    private static string[] CellsOf(LinkComparison link)
    {
        static string Both(string real, string simulated) => $"{real}\u00A0→\u00A0{simulated}";
        static string Mean(double? mean) => mean is null ? "-" : Wording.Number(mean.Value, "N1");
        return
        [
            link.Text,
            $"{link.Role}",
            Both(Whole(link.RealOrphans), Whole(link.Orphans)),
            Both(Percent(link.RealEmptyShare), Percent(link.SimulatedEmptyShare)),
            Both(Mean(link.RealMeanChildren), Mean(link.SimulatedMeanChildren)),
            Both(Percent(link.RealChildlessShare), Percent(link.SimulatedChildlessShare)),
            Percent(link.CountScore),
        ];
    }

    private static void AddCounts(HtmlPage page, ComparedLink link, LinkComparison result)
    {
        var chart = DistributionCharts.Histogram(link.RealCounts, link.ScaledCounts, Chart.ThirdWide, ChartHeight);
        bool isScaled = !link.ScaledCounts.SequenceEqual(link.SimulatedCounts);
        string note = isScaled ? "at the real size" : "";
        page.Figures(Layout.Whole, new Figure($"Rows of {result.Table} for each parent", note, chart));
    }

    private static void AddRelations(HtmlPage page, LinkComparison link)
    {
        var shown = link.Relations.Take(MostRelations).ToList();
        if (shown.Count == 0)
        {
            page.Paragraph("No relation between the two tables' columns was found, or there are too few rows.");
            return;
        }

        string[] CellsOf(RelationComparison relation) =>
        [
            relation.ParentColumn[(link.Parent.Length + 1)..],
            relation.ChildColumn?[(link.Table.Length + 1)..] ?? "(number of rows)",
            relation.IsCorrelation ? "Rank correlation" : "Cramér's V",
            TwoPlaces(relation.Real),
            TwoPlaces(relation.Simulated),
        ];
        page.Table(
            [$"Parent: {link.Parent}", $"Child: {link.Table}", "Measure", "Real", "Simulated"],
            textColumns: 3,
            shown.Select(CellsOf),
            shown.ConvertAll(relation => ComparisonReport.ToneOf(relation.Severity)));
    }
}
