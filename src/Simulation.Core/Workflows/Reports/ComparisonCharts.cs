using Simulation.Numerics;
using Simulation.Quality;
using Simulation.Reports.Charts;
using Simulation.Tables;
using static Simulation.Reports.HtmlPage;

namespace Simulation.Reports;

/// <summary>The sections of a comparison's report that are charts.</summary>
internal static class ComparisonCharts
{
    private const int MostColumnCharts = 60;
    private const int MostMatrixColumns = 40;
    private const int MostColumnsOfSmallMatrix = 14;
    private const int MostScatters = 6;
    private const double LargestDifference = 0.25;
    private const double ColumnHeight = 160;

    public static Figure FigureOf(Comparison comparison, ColumnComparison column)
    {
        var (real, simulated) = Shown(comparison, column.Name);
        var chart = real.IsNumeric
            ? DistributionCharts.Histogram(
                real.Present(), simulated.Present(), Chart.ThirdWide, ColumnHeight, real.Format)
            : DistributionCharts.LevelBars(real, simulated, Chart.ThirdWide, ColumnHeight);
        var tone = ComparisonReport.ToneOf(comparison.Realism.OfColumn(column.Name));
        return new(column.Name, Meanings.Percent(column.Score), chart, tone);
    }

    public static void AddColumns(HtmlPage page, Comparison comparison)
    {
        var columns = comparison.Result.Columns;
        string cut = columns.Count > MostColumnCharts ? $" Only the weakest {MostColumnCharts} are drawn." : "";
        page.Section("Each column", $"The share of rows at each value, weakest match first; 100% is perfect.{cut}");
        page.Legend((Palette.PaleBlue, "Real"), (Palette.Orange, "Simulated"));
        page.Figures(Layout.Thirds, columns.Take(MostColumnCharts).Select(column => FigureOf(comparison, column)));
    }

    public static void AddCorrelations(HtmlPage page, Comparison comparison)
    {
        var pairs = comparison.Result.Pairs.Where(pair => pair.RealCorrelation is not null).ToList();
        if (pairs.Count == 0)
        {
            return;
        }

        AddMatrices(page, comparison, pairs);

        // A dot for two of someone's attributes, such as a birth date and an income, would show a real record.
        var attributes = (comparison.Tables.Entities?.Levels ?? []).SelectMany(level => level.Attributes);
        string[] inRecords = [.. attributes, .. comparison.Records?.Columns ?? []];
        pairs.RemoveAll(pair => (inRecords.Contains(pair.First) && inRecords.Contains(pair.Second))
            || comparison.Leaks.SensitiveColumns.Intersect([pair.First, pair.Second]).Any());
        if (pairs.Count == 0)
        {
            return;
        }

        page.Section(
            "The strongest pairs",
            $"Up to {RelationCharts.MostDots} rows of each table. The two clouds should have the same form.");
        page.Legend((Palette.Blue, "Real"), (Palette.Orange, "Simulated"));
        var strongest = pairs.OrderByDescending(pair => Math.Abs(pair.RealCorrelation!.Value)).Take(MostScatters);
        page.Figures(Layout.Thirds, strongest.Select(pair => Scatter(comparison, pair)));
    }

    public static void AddDistances(HtmlPage page, Comparison comparison)
    {
        double[] simulated = comparison.Closeness.SimulatedToReal;
        double[] baseline = comparison.Closeness.Baseline;
        page.Section(
            "Distance to the nearest real row",
            "0 is an exact copy, and 1 differs in every column. The further the simulated rows lie to the left of the "
                + "real ones, the more they give away about the rows that they were made from. Simulation is not "
                + "anonymisation.");
        string others = comparison.Tables.Holdout is null ? "Real rows, to the nearest other" : "Holdout rows";
        page.Legend((Palette.PaleBlue, others), (Palette.Orange, "Simulated rows"));

        static string Median(double[] distances) => Number(Selection.Quantile([.. distances], 0.5));
        bool isSampled = simulated.Length < comparison.Result.SimulatedRows;
        page.Figures(Layout.Whole, new Figure(
            $"Median: {Median(simulated)} for simulated rows, {Median(baseline)} for real ones",
            isSampled ? $"a sample of {Wording.Count(simulated.Length, "simulated row")}" : "",
            DistributionCharts.Histogram(baseline, simulated, Chart.FullWide, 220, null, 0)));
    }

    /// <summary>A column of both tables, with a number in place of each label that could give someone away.</summary>
    public static (Column Real, Column Simulated) Shown(Comparison comparison, string name)
    {
        const int FewLevels = 8;
        var tables = comparison.Tables;
        var (real, simulated) = Both(comparison, name);
        if (real.IsNumeric)
        {
            return (real, simulated);
        }

        // In a small table, an ordinary category may be rare too.
        int[] owners = tables.RealGroups.CountByLevel(real);
        bool isSensitive = comparison.Leaks.SensitiveColumns.Contains(name);
        bool hidesRare = real.Levels.Count > FewLevels
            || tables.IsInDatabase
            || tables.Entities is { IsSeries: false }
            || tables.FreeTexts.ContainsKey(name);
        bool IsHidden(int level) =>
            isSensitive || (hidesRare && level < owners.Length && owners[level] <= RecurringItems.MostOwners);
        object[] labels = [.. simulated.Levels.Select((label, level) => IsHidden(level) ? $"no. {level + 1}" : label)];
        return (real, new(name, simulated.Type, simulated.Values, new LevelFormat(labels)));
    }

    private static (Column Real, Column Simulated) Both(Comparison comparison, string name) =>
        (comparison.Tables.Real.Find(name, "Property"), comparison.Tables.Simulated.Find(name, "Property"));

    private static Figure Scatter(Comparison comparison, PairComparison pair)
    {
        var x = Both(comparison, pair.First);
        var y = Both(comparison, pair.Second);
        return new(
            $"Correlation {Meanings.TwoPlaces(pair.RealCorrelation)}",
            $"simulated {Meanings.TwoPlaces(pair.SimulatedCorrelation)}",
            RelationCharts.Scatter((x.Real, y.Real), (x.Simulated, y.Simulated)));
    }

    private static void AddMatrices(HtmlPage page, Comparison comparison, List<PairComparison> pairs)
    {
        var byNames = pairs.ToDictionary(pair => (pair.First, pair.Second));
        var paired = pairs.SelectMany(pair => new[] { pair.First, pair.Second });
        string[] all = [.. comparison.Tables.Real.Names.Intersect(paired)];
        string[] names = [.. all.Take(MostMatrixColumns)];
        bool isSmall = names.Length <= MostColumnsOfSmallMatrix;
        Chart Matrix(Func<PairComparison, double?> valueOf, double diagonal, double fullScale)
        {
            double CellAt(int i, int j)
            {
                var pair = byNames.GetValueOrDefault((names[Math.Min(i, j)], names[Math.Max(i, j)]));
                return pair is null ? double.NaN : valueOf(pair)!.Value;
            }

            double[][] cells = Matrices.Create(names.Length, names.Length, (i, j) => i == j ? diagonal : CellAt(i, j));
            return RelationCharts.HeatMap(names, cells, fullScale, isSmall ? Chart.ThirdWide : Chart.HalfWide);
        }

        string cut = all.Length > names.Length ? $" Only the first {names.Length} numeric columns are drawn." : "";
        page.Section("Correlations", $"The first two pictures should look alike, and the third nearly blank.{cut}");
        page.Legend(
            (Palette.Diverging(1), "Rise together"),
            (Palette.Diverging(0), "Unrelated"),
            (Palette.Diverging(-1), "One rises as the other falls"));
        var differences = Matrix(pair => pair.SimulatedCorrelation - pair.RealCorrelation, 0, LargestDifference);
        page.Figures(
            isSmall ? Layout.Thirds : Layout.Halves,
            new Figure("Real", "−1 to 1", Matrix(pair => pair.RealCorrelation, 1, 1)),
            new Figure("Simulated", "−1 to 1", Matrix(pair => pair.SimulatedCorrelation, 1, 1)),
            new Figure("Simulated less real", $"full colour at ±{Number(LargestDifference)}", differences));
    }
}
