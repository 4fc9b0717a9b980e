using OxyPlot;
using OxyPlot.Axes;
using Simulation.Numerics;
using Simulation.Reports.Charts;
using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Vwuo;
using static Simulation.Reports.HtmlPage;

namespace Simulation.Reports;

/// <summary>The report of Measure-VwuoWeights.</summary>
internal static class WeightsReport
{
    private const int MostLeaves = 120, MostCorrelations = 8, MostCorrelatedRows = 20_000;

    public static string Render(VwuoAnalysis analysis, WorkContext context)
    {
        var fit = analysis.Weights[0].Fit;
        var page = new HtmlPage("Which variables carry the structure",
            $"VWUO-MD weights of {Wording.Count(analysis.Weights.Count, "variable")} on {Wording.Count(fit.Rows.Length, "row")}. "
            + "The weights average 1: "
            + "variables that share clusters or curved relations get more, and noise gets less."
                + (fit.Converged ? "" : " The fit did not converge."), context);
        AddWeights(page, [.. analysis.Weights.OrderBy(weight => weight.Rank)], fit);
        AddTrees(page, analysis, context);
        SurfaceSection.Add(page, analysis, context);
        AddCorrelations(page, analysis, context);
        page.Section("Settings", "The same rows, settings and seed give the same result.");
        page.Table(["Setting", "Value"], 2,
        [
            ["Loss", $"{Number(fit.Loss)}, {(fit.Converged ? "converged" : "not converged")} after {Wording.Count(fit.Iterations, "iteration")}"],
            ["Triples", $"{Wording.Number(fit.Triples, "N0")}, {(fit.Sampled ? "a random sample" : "all there are")}"],
            ["Restarts", $"{fit.Restarts}; distinct minima found: {fit.Minima.Count}"],
            ["Standard errors", fit.Uncertainty == UncertaintySource.UStatistic ? "U-statistic" : fit.Replicates.Length > 0 ? Wording.Count(fit.Replicates.Length, "replicate") : "none"],
            ["Intervals", $"{fit.Interval}{(fit.Bonferroni ? ", with Bonferroni's correction" : "")}"],
            ["Multipliers", $"{fit.Multiplier}"],
            ["Dropped, in order", fit.Dropped.Count == 0 ? "none" : string.Join(", ", fit.Dropped)],
            ["Seed", $"{fit.Seed}"],
        ]);
        return page.ToString();
    }

    private static void AddWeights(HtmlPage page, VwuoWeight[] ranked, VwuoFit fit)
    {
        var chart = new Chart(Chart.FullWide, 50 + (ranked.Length * (ranked.Length > 15 ? 17 : 28)));
        double least = ranked.Min(weight => Math.Min(weight.Weight, weight.Lower ?? 1)),
            most = ranked.Max(weight => Math.Max(weight.Weight, weight.Upper ?? 1));
        double margin = Math.Max(0.05, 0.08 * (most - least));
        chart.Axis(AxisPosition.Bottom, "Weight", Math.Max(0, least - margin), most + margin);
        chart.NameAxis(AxisPosition.Left, Array.ConvertAll(ranked, weight => weight.Name), 32).MajorGridlineStyle = LineStyle.Solid;
        chart.Upright(1, Palette.Rule, LineStyle.Dash);
        chart.Line(ranked.SelectMany((weight, i) => new DataPoint[] { new(weight.Lower ?? double.NaN, i), new(weight.Upper ?? double.NaN, i),
            DataPoint.Undefined }), Palette.PaleBlue, 7);
        chart.Line(ranked.Select((weight, i) => new DataPoint(weight.Weight, i)), Palette.Blue, 1, 4);

        string level = $"{Wording.Number(100 * fit.ConfidenceLevel)}%";
        page.Section("Weights", "Heaviest first. A steep drop parts the variables that matter from the rest.");
        page.Figures(Layout.Whole, new Figure("Scree plot", fit.Covariance is null ? "" : $"bars are {level} intervals", chart));
        page.Table(["Variable", "Type", "Weight", $"{level} lower", $"{level} upper", "Standard error"], 2, ranked.Select(weight =>
            new[] { weight.Name, $"{weight.Type}", Fixed(weight.Weight), Fixed(weight.Lower), Fixed(weight.Upper), Fixed(weight.StandardError) }));
    }

    private static void AddTrees(HtmlPage page, VwuoAnalysis analysis, WorkContext context)
    {
        int[] rows = SomeRows(analysis, MostLeaves);
        Chart Tree(Func<VwuoWeight, double> weight) =>
            Dendrogram.Draw(VwuoAnalysis.Distances(analysis.Table, rows, [.. analysis.Weights.Select(weight)],
                analysis.Options.Loss.Multipliers, context));
        string note = rows.Length < analysis.Table.Rows.Length ? $"a sample of {rows.Length} rows" : "";
        page.Section("Clusters before and after",
            "Single-linkage dendrograms of the rows. Long upright lines under the top joins mean well-parted clusters.");
        page.Figures(Layout.Halves, new Figure("Equal weights", note, Tree(_ => 1)),
            new Figure("Fitted weights", note, Tree(weight => weight.Weight)));
    }

    private static void AddCorrelations(HtmlPage page, VwuoAnalysis analysis, WorkContext context)
    {
        int[] rows = SomeRows(analysis, MostCorrelatedRows);
        var ordered = analysis.Table.Variables.Zip(analysis.Weights, (column, weight) => (Column: column.Take(rows), weight.Weight))
            .Where(variable => variable.Column.Type != ColumnType.Nominal || variable.Column.Levels.Count == 2).ToList();
        var strongest = ordered.SelectMany((a, i) => ordered.Skip(i + 1).Select(b =>
            {
                context.ThrowIfStopped();
                return (A: a, B: b, R: Descriptive.Correlation(a.Column.Values, b.Column.Values));
            }))
            .Where(pair => double.IsFinite(pair.R)).OrderByDescending(pair => Math.Abs(pair.R)).Take(MostCorrelations).ToList();
        if (strongest.Count > 0)
        {
            page.Section("The strongest plain correlations",
                "The method gives low weights to variables that are only linearly related, so read these beside the weights."
                + (rows.Length < analysis.Table.Rows.Length ? $" They are from a sample of {Wording.Count(rows.Length, "row")}." : ""));
            page.Table(["First variable", "Second variable", "Correlation", "First's weight", "Second's weight"], 2,
                strongest.Select(pair => new[] { pair.A.Column.Name, pair.B.Column.Name, Fixed(pair.R), Fixed(pair.A.Weight),
                    Fixed(pair.B.Weight) }));
        }
    }

    private static int[] SomeRows(VwuoAnalysis analysis, int most) =>
        [.. new RandomStream(analysis.Options.Loss.Seed, "report").Permutation(analysis.Table.Rows.Length).Take(most).Order()];

    private static string Fixed(double? value) => value is { } number ? Wording.Number(number, "F3") : Number(null);
}
