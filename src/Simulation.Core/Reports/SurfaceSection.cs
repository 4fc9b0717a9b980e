using OxyPlot;
using OxyPlot.Axes;
using Simulation.Reports.Charts;
using Simulation.Vwuo;

namespace Simulation.Reports;

/// <summary>The loss surface of two to four variables, with the optimiser's path over it.</summary>
internal static class SurfaceSection
{
    private const int CellsAcross = 48;

    // A picture needs far fewer triples than a fit.
    private const double MostTriples = 600_000;

    // The colours run from the lowest loss to at most this many times it.
    private const double ColourRange = 4;

    public static void Add(HtmlPage page, VwuoAnalysis analysis, WorkContext context)
    {
        var names = analysis.Table.Names;
        if (names.Count > 4)
        {
            return;
        }

        var options = analysis.Options.Loss with { MaxTriples = Math.Min(MostTriples, analysis.Options.Loss.MaxTriples ?? MostTriples) };
        List<(double[] Weights, double Loss)> Evaluate(IEnumerable<double[]> points) =>
            [.. LossSurface.Evaluate(analysis.Table, [.. points], LossKind.Vwuo, options, context.Quiet)];
        var path = Evaluate(analysis.Weights[0].Fit.History.Select(step => names.Select(name => step.Weights[name]).ToArray()));
        page.Section("The loss surface",
            $"The fit looks for the lowest loss. The weights sum to {names.Count}, so the one that is not on an axis takes the rest."
            + (names.Count == 4 ? " The path is drawn on the slice where it ends." : "")
            + (new VwuoLoss(analysis.Table, analysis.Table.Weights, options).Triples.IsSampled
                ? " The picture is from a sample of the triples." : ""));
        (OxyColor, string)[] pathKeys = [(Palette.Orange, "The optimiser's path, to the large dot")];
        if (names.Count == 2)
        {
            page.Legend([(Palette.Blue, "Loss"), .. pathKeys]);
            page.Figures(Layout.Whole, new Figure("Loss", "", Curve(names, Evaluate(LossSurface.Grid(2, 0.01, null, null, LossKind.Vwuo)), path)));
            return;
        }

        page.Legend([(Palette.Depth(0), "Lowest loss"), (Palette.Depth(1), $"Highest, or {ColourRange} times the lowest"), .. pathKeys]);
        var end = path[^1];
        if (names.Count == 3)
        {
            Window whole = new(0, 0, 3, []), near = Around(path);
            page.Figures(Layout.Halves, new[] { (Title: "All weights", Window: whole), (Title: "Near the path", Window: near) }
                .Select(view => new Figure(view.Title, "", Map(names, view.Window, Evaluate(view.Window.Points), end.Loss, path))));
            return;
        }

        double last = end.Weights[3];
        page.Figures(Layout.Thirds, new[] { last / 2, last, last + ((4 - last) / 4) }.Select(held =>
        {
            var window = new Window(0, 0, 4 - (last / 2), [held]);
            return new Figure($"{names[3]} at {Wording.Number(held, "F2")}", held == last ? "its fitted weight" : "",
                Map(names, window, Evaluate(window.Points), end.Loss, held == last ? path : []));
        }));
    }

    private static Window Around(List<(double[] Weights, double Loss)> path)
    {
        double[] end = path[^1].Weights;
        double reach = Math.Max(0.05, 1.4 * path.Max(point => Math.Max(Math.Abs(point.Weights[0] - end[0]), Math.Abs(point.Weights[1] - end[1]))));
        return new(Math.Max(0, end[0] - reach), Math.Max(0, end[1] - reach), Math.Min(3, 2 * reach), []);
    }

    private static Chart Curve(IReadOnlyList<string> names, List<(double[] Weights, double Loss)> curve, List<(double[] Weights, double Loss)> path)
    {
        var chart = new Chart(Chart.FullWide, 280);
        chart.Axis(AxisPosition.Bottom, $"Weight of {names[0]}", 0, 2);
        chart.Axis(AxisPosition.Left, "Loss", 0,
            Math.Max(1e-9, Math.Max(1.1 * path.Max(point => point.Loss), ColourRange * curve.Min(point => point.Loss))));
        chart.Line(curve.Select(point => new DataPoint(point.Weights[0], point.Loss)), Palette.Blue);
        DrawPath(chart, path.ConvertAll(point => new DataPoint(point.Weights[0], point.Loss)));
        return chart;
    }

    private static Chart Map(IReadOnlyList<string> names, Window window, List<(double[] Weights, double Loss)> plane, double fitted,
        List<(double[] Weights, double Loss)> path)
    {
        double side = names.Count == 3 ? Chart.HalfWide : Chart.ThirdWide, half = window.Size / CellsAcross / 2;
        var chart = new Chart(side, 0.9 * side);
        chart.Axis(AxisPosition.Bottom, $"Weight of {names[0]}", window.Left, window.Left + window.Size);
        chart.Axis(AxisPosition.Left, $"Weight of {names[1]}", window.Bottom, window.Bottom + window.Size);

        // The square root spreads the bands near the minimum, where the loss is flat.
        double[] losses = [fitted, .. plane.Select(point => point.Loss)];
        double lowest = losses.Min(), range = Math.Min(ColourRange, losses.Max() / lowest);
        chart.Boxes(plane.Select(point => (point.Weights[0] - half, point.Weights[1] - half, point.Weights[0] + half, point.Weights[1] + half,
            Palette.Depth(point.Loss <= lowest ? 0 : Math.Sqrt(Math.Log(point.Loss / lowest, range))))));
        DrawPath(chart, path.ConvertAll(point => new DataPoint(point.Weights[0], point.Weights[1])));
        return chart;
    }

    private static void DrawPath(Chart chart, List<DataPoint> path)
    {
        chart.Line(path, Palette.Orange, 1.5, 2.5);
        chart.Dots(path.TakeLast(1), OxyColors.White, 6.5);
        chart.Dots(path.TakeLast(1), Palette.Orange, 5);
    }

    /// <summary>A square of the first two weights, with any fourth held; the third takes the rest.</summary>
    private sealed record Window(double Left, double Bottom, double Size, double[] Held)
    {
        public IEnumerable<double[]> Points =>
            from i in Enumerable.Range(0, CellsAcross)
            from j in Enumerable.Range(0, CellsAcross)
            let x = Left + ((i + 0.5) * Size / CellsAcross)
            let y = Bottom + ((j + 0.5) * Size / CellsAcross)
            let rest = 3 + Held.Length - Held.Sum() - x - y
            where rest > 1e-6
            select (double[])[x, y, rest, .. Held];
    }
}
