using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using Simulation.Tables;

namespace Simulation.Reports.Charts;

/// <summary>Charts of how variables go together.</summary>
internal static class RelationCharts
{
    private const int MostDots = 400, MostNumberedCells = 7;

    /// <param name="fullScale">The size of value that gets the strongest colour.</param>
    public static Chart HeatMap(IReadOnlyList<string> names, double[][] cells, double fullScale, double side)
    {
        var chart = new Chart(side, side);
        double fontSize = Math.Min(11, 0.68 * side / names.Count);
        chart.NameAxis(AxisPosition.Left, names, 18).FontSize = fontSize;
        var bottom = chart.NameAxis(AxisPosition.Bottom, names, 18);
        (bottom.FontSize, bottom.Angle) = (fontSize, -90);
        var all = cells.SelectMany((row, i) => row.Select((value, j) => (i, j, value))).Where(cell => double.IsFinite(cell.value)).ToList();
        chart.Boxes(all.Select(cell => (cell.j - 0.5, cell.i - 0.5, cell.j + 0.5, cell.i + 0.5, Palette.Diverging(cell.value / fullScale))));
        foreach (var (i, j, value) in all.Where(_ => names.Count <= MostNumberedCells))
        {
            chart.Model.Annotations.Add(new TextAnnotation
            {
                Text = Wording.Number(Math.Round(value, 2) + 0.0, "F2"),
                TextPosition = new(j, i),
                TextVerticalAlignment = VerticalAlignment.Middle,
                TextColor = Math.Abs(value) > 0.7 * fullScale ? OxyColors.White : Palette.Ink,
                FontSize = 10,
                StrokeThickness = 0,
            });
        }

        return chart;
    }

    /// <summary>Equally many real and simulated rows, evenly spaced through each table.</summary>
    public static Chart Scatter((Column X, Column Y) real, (Column X, Column Y) simulated)
    {
        var chart = new Chart(Chart.ThirdWide, 260);
        chart.Axis(AxisPosition.Bottom, real.X.Name, dates: real.X.Format);
        chart.Axis(AxisPosition.Left, real.Y.Name, dates: real.Y.Format);
        foreach (var ((x, y), colour) in new[] { (real, Palette.Blue), (simulated, Palette.Orange) })
        {
            int count = Math.Min(Math.Min(MostDots, real.X.Values.Length), x.Values.Length);
            var rows = Enumerable.Range(0, count).Select(i => (long)i * x.Values.Length / count);
            chart.Dots(rows.Select(row => new DataPoint(x.Values[row], y.Values[row])), OxyColor.FromAColor(120, colour), 2.2);
        }

        return chart;
    }
}
