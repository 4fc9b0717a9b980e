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

    // The colours run from the lowest loss to this many times it.
    private const double ColourRange = 4;

    public static void Add(HtmlPage page, VwuoAnalysis analysis, WorkContext context)
    {
        var names = analysis.Table.Names;
        if (names.Count > 4)
        {
            return;
        }

        var options = analysis.Options.Loss with { MaxTriples = Math.Min(MostTriples, analysis.Options.Loss.MaxTriples ?? MostTriples) };
        List<(double[] Weights, double Loss)> Evaluate(IEnumerable<double[]> points) => [.. LossSurface.Evaluate(analysis.Table, [.. points], LossKind.Vwuo, options, context.Quiet)];
        var path = Evaluate(analysis.Weights[0].Fit.History.Select(step => names.Select(name => step.Weights[name]).ToArray()));
        page.Section("The loss surface", $"The fit looks for the lowest loss. The weights sum to {names.Count}, so the one that is not on an axis takes the rest."
            + (names.Count == 4 ? " The path is drawn on the slice where it ends." : "")
            + (new VwuoLoss(analysis.Table, analysis.Table.Weights, options).Triples.IsSampled ? " The picture is from a sample of the triples." : ""));
        (OxyColor, string)[] pathKeys = [(Palette.Orange, "The optimiser's path, to the large dot")];
        if (names.Count == 2)
        {
            page.Legend([(Palette.Blue, "Loss"), .. pathKeys]);
            page.Figures(Layout.Whole, new Figure("Loss", "", Curve(names, Evaluate(LossSurface.Grid(2, 0.01, null, null, LossKind.Vwuo)), path)));
            return;
        }

        double last = path[^1].Weights[^1];
        double[][] slices = names.Count == 3 ? [[]] : [[last / 2], [last], [last + ((4 - last) / 4)]];
        var planes = Array.ConvertAll(slices, slice => Evaluate(Plane(names.Count - slice.Sum(), slice)));
        double lowest = planes.SelectMany(plane => plane).Append(path[^1]).Min(point => point.Loss);
        page.Legend([(Palette.Depth(0), "Lowest loss"), (Palette.Depth(1), $"{ColourRange} times that or more"), .. pathKeys]);
        page.Figures(names.Count == 3 ? Layout.Halves : Layout.Thirds, slices.Select((slice, s) => new Figure(
            slice is [var held] ? $"{names[3]} at {Wording.Number(held, "F2")}" : "Loss",
            slice is [var at] && at == last ? "its fitted weight" : "",
            Map(names, planes[s], names.Count - slice.Sum(), names.Count - slices[0].Sum(), lowest, slice is [] || slice[0] == last ? path : []))));
    }

    // The centres of a triangle's cells, for three weights that sum to the total.
    private static IEnumerable<double[]> Plane(double total, double[] held) =>
        from i in Enumerable.Range(0, CellsAcross)
        from j in Enumerable.Range(0, CellsAcross - 1 - i)
        let x = (i + 0.5) * total / CellsAcross
        let y = (j + 0.5) * total / CellsAcross
        select (double[])[x, y, total - x - y, .. held];

    private static Chart Curve(IReadOnlyList<string> names, List<(double[] Weights, double Loss)> curve, List<(double[] Weights, double Loss)> path)
    {
        var chart = new Chart(Chart.FullWide, 280);
        chart.Axis(AxisPosition.Bottom, $"Weight of {names[0]}", 0, 2);
        chart.Axis(AxisPosition.Left, "Loss", 0, Math.Max(1e-9, Math.Max(1.1 * path.Max(point => point.Loss), ColourRange * curve.Min(point => point.Loss))));
        chart.Line(curve.Select(point => new DataPoint(point.Weights[0], point.Loss)), Palette.Blue);
        DrawPath(chart, path.ConvertAll(point => new DataPoint(point.Weights[0], point.Loss)));
        return chart;
    }

    private static Chart Map(
        IReadOnlyList<string> names, List<(double[] Weights, double Loss)> plane, double total, double reach, double lowest, List<(double[] Weights, double Loss)> path)
    {
        double side = names.Count == 3 ? Chart.HalfWide : Chart.ThirdWide, half = total / CellsAcross / 2;
        var chart = new Chart(side, 0.9 * side);
        chart.Axis(AxisPosition.Bottom, $"Weight of {names[0]}", 0, reach);
        chart.Axis(AxisPosition.Left, $"Weight of {names[1]}", 0, reach);

        // The square root spreads the bands near the minimum, where the loss is flat.
        chart.Boxes(plane.Select(point => (point.Weights[0] - half, point.Weights[1] - half, point.Weights[0] + half, point.Weights[1] + half,
            Palette.Depth(point.Loss <= lowest ? 0 : Math.Sqrt(Math.Log(point.Loss / lowest, ColourRange))))));
        DrawPath(chart, path.ConvertAll(point => new DataPoint(point.Weights[0], point.Weights[1])));
        return chart;
    }

    private static void DrawPath(Chart chart, List<DataPoint> path)
    {
        chart.Line(path, Palette.Orange, 1.5, 2.5);
        chart.Dots(path.TakeLast(1), OxyColors.White, 6.5);
        chart.Dots(path.TakeLast(1), Palette.Orange, 5);
    }
}
