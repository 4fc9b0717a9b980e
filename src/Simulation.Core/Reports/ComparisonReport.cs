using Simulation.Numerics;
using Simulation.Quality;
using Simulation.Reports.Charts;
using Simulation.Tables;
using static Simulation.Quality.Findings;
using static Simulation.Reports.HtmlPage;

namespace Simulation.Reports;

/// <summary>The report of Compare-SyntheticData.</summary>
internal static class ComparisonReport
{
    private const int MostColumnCharts = 60, MostMatrixColumns = 40, MostScatters = 6;
    private const double LargestDifference = 0.25;

    public static string Render(Comparison comparison, WorkContext context)
    {
        var result = comparison.Result;
        var page = new HtmlPage("Real and simulated data compared",
            $"{Wording.Count(result.SimulatedRows, "simulated row")} against {Wording.Count(result.RealRows, "real row")}, over "
            + $"{Wording.Count(result.Columns.Count, "column")}. A score of 100% is a perfect match.", context);
        page.Cards(
            ("Overall score", Percent(result.Score), Overall(result)),
            ("Column shapes", Percent(result.ShapeScore), Shapes(result)),
            ("Column pairs", Percent(result.PairScore), Pairs(result)),
            ("Exact copies", Percent(result.CopiedRowShare), Copies(result)),
            ("Closer to training", Percent(result.CloserToTrainingShare), Closer(result)));
        AddColumns(page, comparison);
        AddCorrelations(page, comparison);
        AddDistances(page, comparison);
        page.Section("Figures for each column", "Weakest first. A date's standard deviation (SD) is in days.");
        page.Table(["Column", "Type", "Score", "Real mean", "Simulated mean", "Real SD", "Simulated SD", "Real missing", "Simulated missing"], 2,
            result.Columns.Select(column => new[]
            {
                column.Name, $"{column.Type}", Percent(column.Score), Number(column.RealMean), Number(column.SimulatedMean),
                    Number(column.RealStandardDeviation),
                Number(column.SimulatedStandardDeviation), Percent(column.RealMissingShare), Percent(column.SimulatedMissingShare),
            }));
        return page.ToString();
    }

    private static (Column Real, Column Simulated) Both(Comparison comparison, string name) =>
        (comparison.Tables.Real.Find(name, "Property"), comparison.Tables.Simulated.Find(name, "Property"));

    private static void AddColumns(HtmlPage page, Comparison comparison)
    {
        var columns = comparison.Result.Columns;
        page.Section("Each column", "The share of rows at each value, weakest match first."
            + (columns.Count > MostColumnCharts ? $" Only the weakest {MostColumnCharts} are drawn." : ""));
        page.Legend((Palette.PaleBlue, "Real"), (Palette.Orange, "Simulated"));
        page.Figures(Layout.Thirds, columns.Take(MostColumnCharts).Select(column =>
        {
            var (real, simulated) = Both(comparison, column.Name);
            return new Figure(column.Name, Percent(column.Score), real.IsNumeric
                ? DistributionCharts.Histogram(real.Present(), simulated.Present(), Chart.ThirdWide, 160, real.Format)
                : DistributionCharts.LevelBars(real, simulated, Chart.ThirdWide, 160));
        }));
    }

    private static void AddCorrelations(HtmlPage page, Comparison comparison)
    {
        var pairs = comparison.Result.Pairs.Where(pair => pair.RealCorrelation is not null).ToDictionary(pair => (pair.First, pair.Second));
        string[] all = [.. comparison.Tables.Real.Names.Intersect(pairs.Keys.SelectMany(key => new[] { key.First, key.Second }))],
            names = [.. all.Take(MostMatrixColumns)];
        if (names.Length == 0)
        {
            return;
        }

        var (layout, side) = names.Length <= 14 ? (Layout.Thirds, Chart.ThirdWide) : (Layout.Halves, Chart.HalfWide);
        Chart Matrix(Func<PairComparison, double?> cell, double diagonal, double fullScale) =>
            RelationCharts.HeatMap(names, Matrices.Create(names.Length, names.Length, (i, j) =>
            i == j ? diagonal : pairs.TryGetValue((names[Math.Min(i, j)], names[Math.Max(i, j)]), out var pair) ? cell(pair)!.Value : double.NaN),
                fullScale, side);

        page.Section("Correlations", "The first two pictures should look alike, and the third nearly blank."
            + (all.Length > names.Length ? $" Only the first {names.Length} numeric columns are drawn." : ""));
        page.Legend((Palette.Diverging(1), "Rise together"), (Palette.Diverging(0), "Unrelated"),
            (Palette.Diverging(-1), "One rises as the other falls"));
        page.Figures(layout,
            new Figure("Real", "−1 to 1", Matrix(pair => pair.RealCorrelation, 1, 1)),
            new Figure("Simulated", "−1 to 1", Matrix(pair => pair.SimulatedCorrelation, 1, 1)),
            new Figure("Simulated less real", $"full colour at ±{Number(LargestDifference)}",
                Matrix(pair => pair.SimulatedCorrelation - pair.RealCorrelation, 0, LargestDifference)));

        page.Section("The strongest pairs", "Up to 400 rows of each table. The two clouds should have the same form.");
        page.Legend((Palette.Blue, "Real"), (Palette.Orange, "Simulated"));
        page.Figures(Layout.Thirds, pairs.Values.OrderByDescending(pair => Math.Abs(pair.RealCorrelation!.Value)).Take(MostScatters).Select(pair =>
        {
            var (x, y) = (Both(comparison, pair.First), Both(comparison, pair.Second));
            return new Figure($"Correlation {Wording.Number(pair.RealCorrelation!.Value, "F2")}",
                $"simulated {Wording.Number(pair.SimulatedCorrelation!.Value, "F2")}",
                RelationCharts.Scatter((x.Real, y.Real), (x.Simulated, y.Simulated)));
        }));
    }

    private static void AddDistances(HtmlPage page, Comparison comparison)
    {
        double[] simulated = comparison.Closeness.SimulatedToReal, baseline = comparison.Closeness.Baseline();
        page.Section("Distance to the nearest real row",
            "0 is an exact copy, and 1 differs in every column. The further the simulated rows lie to the left of the real ones, the more they give "
            + "away about the rows that they were made from. Simulation is not anonymisation.");
        page.Legend((Palette.PaleBlue, comparison.Tables.Holdout is null ? "Real rows, to the nearest other" : "Holdout rows"),
            (Palette.Orange, "Simulated rows"));
        string sampling = simulated.Length < comparison.Result.SimulatedRows ? $"a sample of {Wording.Count(simulated.Length, "simulated row")}" : "";
        page.Figures(Layout.Whole, new Figure(
            $"Median: {Number(Selection.Quantile([.. simulated], 0.5))} for simulated rows, {Number(Selection.Quantile([.. baseline], 0.5))} for real ones",
            sampling, DistributionCharts.Histogram(baseline, simulated, Chart.FullWide, 220, null, 0)));
    }
}
