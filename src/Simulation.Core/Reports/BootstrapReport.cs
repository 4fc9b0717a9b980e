using OxyPlot;
using Simulation.Kernels;
using Simulation.Reports.Charts;
using static Simulation.Reports.HtmlPage;

namespace Simulation.Reports;

/// <summary>The report of Invoke-KernelBoot.</summary>
internal static class BootstrapReport
{
    private const int MostCharts = 60;

    public static string Render(IReadOnlyList<BootstrapResult> results, WorkContext context)
    {
        var settings = results[0].Settings;
        string level = QuantileTable.Label(settings.ConfidenceLevel);
        var page = new HtmlPage($"Bootstrap: {settings.Statistic}",
            $"{Wording.Count(settings.Replicates, "sample")} drawn from {Wording.Count(settings.Rows, "row")} show how much the statistic would vary by chance.", context);
        page.Table(["Component", "Estimate", $"{level} lower", $"{level} upper", "Standard error", "Bias"], 1, results.Select(result =>
            (string[])[result.Name, .. new[] { result.Estimate, result.Lower, result.Upper, result.StandardError, result.Bias }.Select(value =>
                Number(value, result.StandardError))]));

        page.Section("Replicates", "The share of samples at each value of the statistic."
            + (results.Count > MostCharts ? $" Only the first {MostCharts} components are drawn." : ""));
        page.Legend((Palette.PaleBlue, "Replicates"), (Palette.Ink, "Estimate"), (Palette.Orange, $"{level} interval"));
        var (layout, width, height) = results.Count switch
        {
            1 => (Layout.Whole, Chart.FullWide, 280),
            2 or 4 => (Layout.Halves, Chart.HalfWide, 220),
            _ => (Layout.Thirds, Chart.ThirdWide, 180),
        };
        page.Figures(layout, results.Take(MostCharts).Select(result =>
        {
            var chart = DistributionCharts.Histogram([.. result.Replicates.Where(double.IsFinite)], [], width, height, null, result.Estimate,
                result.Lower, result.Upper);
            chart.Upright(result.Lower, Palette.Orange, LineStyle.Dash);
            chart.Upright(result.Upper, Palette.Orange, LineStyle.Dash);
            chart.Upright(result.Estimate, Palette.Ink, LineStyle.Solid);
            return new Figure(result.Name, $"{Number(result.Lower, result.StandardError)} to {Number(result.Upper, result.StandardError)}", chart);
        }));

        page.Section("Settings", "The same rows, settings and seed give the same result.");
        page.Table(["Setting", "Value"], 2,
        [
            ["Kernel", $"{settings.Kernel}{(settings.Shrink ? ", shrunk" : "")}"],
            ["Bandwidth", settings.Bandwidth.Count == 0 ? "none" : $"{settings.Bandwidth}"],
            ["Weights", settings.WeightProperty ?? "none"],
            ["Interval", $"{settings.Interval}"],
            ["Seed", $"{settings.Seed}"],
        ]);
        return page.ToString();
    }
}
