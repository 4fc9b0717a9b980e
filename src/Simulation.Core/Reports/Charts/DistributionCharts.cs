using OxyPlot;
using OxyPlot.Axes;
using Simulation.Tables;

namespace Simulation.Reports.Charts;

/// <summary>Charts of how one variable's values are spread.</summary>
internal static class DistributionCharts
{
    private const int MostLevels = 8;

    /// <summary>The first values' shares as bars, and the second's as an outline over them. The range takes in the marks.</summary>
    public static Chart Histogram(double[] filled, double[] outlined, double width, double height, CellFormat? format = null, params double[] marks)
    {
        var (start, step, count) = Bins(filled, outlined, marks, width);
        double[] Shares(double[] values)
        {
            var shares = new double[count];
            foreach (double value in values.Where(value => value >= start && value < start + (count * step)))
            {
                shares[Math.Min(count - 1, (int)((value - start) / step))] += 100.0 / values.Length;
            }

            return shares;
        }

        double[] bars = Shares(filled), outline = Shares(outlined);
        var chart = new Chart(width, height);
        chart.Axis(AxisPosition.Bottom, null, start - (step / 2), start + ((count + 0.5) * step), format);
        chart.Axis(AxisPosition.Left, null, 0, 1.08 * bars.Concat(outline).Append(1).Max()).LabelFormatter = share => $"{Wording.Number(share)}%";
        chart.Boxes(bars.Select((share, i) => (start + (i * step), 0.0, start + ((i + 1) * step), share, Palette.PaleBlue)));
        if (outlined.Length > 0)
        {
            var steps = outline.SelectMany((share, i) => new DataPoint[] { new(start + (i * step), share), new(start + ((i + 1) * step), share) });
            chart.Line([new(start, 0), .. steps, new(start + (count * step), 0)], Palette.Orange);
        }

        return chart;
    }

    /// <summary>Two bars for each of the commonest levels. The second column's levels begin with the first's.</summary>
    public static Chart LevelBars(Column first, Column second, double width, double height)
    {
        double[] Shares(Column column)
        {
            double[] present = column.Present(), shares = new double[second.Levels.Count];
            Array.ForEach(present, level => shares[(int)level] += 100.0 / present.Length);
            return shares;
        }

        double[] a = Shares(first), b = Shares(second);
        int[] order = [.. Enumerable.Range(0, a.Length)
            .OrderByDescending(level => first.Type == ColumnType.Ordinal && a.Length <= MostLevels ? 0 : Math.Max(a[level], b[level]))];
        int shown = order.Length <= MostLevels ? order.Length : MostLevels - 1;
        var rows = order[..shown].Select(level => (Name: second.Format.ToText(level), A: a[level], B: b[level])).ToList();
        if (shown < order.Length)
        {
            rows.Add(($"{order.Length - shown} others", order[shown..].Sum(level => a[level]), order[shown..].Sum(level => b[level])));
        }

        var chart = new Chart(width, height);
        chart.Axis(AxisPosition.Bottom, null, 0, 1.04 * rows.Max(row => Math.Max(row.A, row.B))).LabelFormatter = share =>
            $"{Wording.Number(share)}%";
        chart.NameAxis(AxisPosition.Left, rows.ConvertAll(row => row.Name), 18);
        double bar = Math.Min(0.38, 0.09 * rows.Count);
        chart.Boxes(rows.SelectMany((row, i) =>
            new[] { (0.0, i - bar, row.A, i + 0.0, Palette.PaleBlue), (0.0, i + 0.0, row.B, i + bar, Palette.Orange) }));
        return chart;
    }

    // Rounded data get bins of whole units, or the bars would look like a comb. A large sample's far tails are cut.
    private static (double Start, double Step, int Count) Bins(double[] filled, double[] outlined, double[] marks, double width)
    {
        double[] ends =
        [
            .. new[] { filled, outlined }.Where(values => values.Length > 0).SelectMany(values =>
                new[] { -1, 1 }.Select(side => Numerics.Selection.Quantile([.. values], 0.5 + (side * (filled.Length > 2000 ? 0.499 : 0.5))))),
            .. marks.Where(double.IsFinite),
        ];
        double low = ends.DefaultIfEmpty().Min(), range = ends.DefaultIfEmpty().Max() - low;
        if (!(range > 1e-12 * Math.Abs(low)) || range < 1e-100)
        {
            double half = Math.Max(0.5, Math.Abs(low) * 1e-3);
            return (low - (5 * half), 2 * half, 5);
        }

        double step = range / Math.Clamp(Math.Sqrt(filled.Length) * width / 300, 6, width / 9), unit = 1 / Precision.DecimalScale(filled) ?? 0;
        if (unit > 0 && unit < 50 * step)
        {
            (step, low) = (Math.Ceiling(step / unit) * unit, (Math.Floor((low / unit) + 1e-6) - 0.5) * unit);
            range += unit;
        }

        return (low, step, Math.Max(1, (int)Math.Ceiling((range / step) - (unit > 0 ? 1e-9 : -1e-9))));
    }
}
