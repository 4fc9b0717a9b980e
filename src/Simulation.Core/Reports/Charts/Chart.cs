using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Simulation.Tables;

namespace Simulation.Reports.Charts;

/// <summary>An OxyPlot model in the reports' style, and its way into a page.</summary>
internal sealed class Chart(double width, double height)
{
    public const double ThirdWide = 332, HalfWide = 520, FullWide = 1082;

    public PlotModel Model { get; } = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica",
        DefaultFontSize = 11,
        TextColor = Palette.Muted,
        PlotAreaBorderThickness = new(0),
        Padding = new(2, 6, 14, 2),
    };

    /// <summary>A name cut to fit, without what XML forbids, and with OxyPlot's subscript and superscript marks broken up.</summary>
    public static string Label(string text, int longest = 22)
    {
        var letters = new StringInfo(text);
        text = letters.LengthInTextElements > longest ? letters.SubstringByTextElements(0, longest - 1) + "…" : text;
        return string.Concat(text.EnumerateRunes()
            .Select(rune => System.Text.Rune.IsControl(rune) || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : $"{rune}"))
            .Replace("^{", "^\u200B{", StringComparison.Ordinal).Replace("_{", "_\u200B{", StringComparison.Ordinal);
    }

    /// <param name="dates">The format of a date column, whose values are days.</param>
    public LinearAxis Axis(AxisPosition position, string? title = null, double low = double.NaN, double high = double.NaN, CellFormat? dates = null)
    {
        var axis = Styled(new LinearAxis { Position = position, Minimum = low, Maximum = high, MinimumPadding = 0.04, MaximumPadding = 0.04 });
        axis.Title = title is null ? null : Label(title, position == AxisPosition.Left ? 30 : 48);
        axis.IntervalLength = position == AxisPosition.Left ? 36 : dates is DateFormat ? 135 : 58;
        axis.LabelFormatter = value => dates is DateFormat ? DateTick(value, axis.ActualMajorStep) : NumberTick(value, axis.ActualMajorStep);
        return axis;
    }

    /// <summary>An axis with a name at each whole number; on the left, the first is at the top.</summary>
    public LinearAxis NameAxis(AxisPosition position, IReadOnlyList<string> names, int longest = 22)
    {
        var axis = Axis(position, null, -0.5, names.Count - 0.5);
        (axis.MajorStep, axis.MinorStep, axis.TickStyle, axis.AxislineStyle, axis.MajorGridlineStyle) =
            (1, 1, TickStyle.None, LineStyle.None, LineStyle.None);
        (axis.StartPosition, axis.EndPosition) = position == AxisPosition.Left ? (1, 0) : (0, 1);
        axis.LabelFormatter = value => Label(names[Math.Clamp((int)Math.Round(value), 0, names.Count - 1)], longest);
        return axis;
    }

    /// <summary>An undefined point breaks the line.</summary>
    public void Line(IEnumerable<DataPoint> points, OxyColor colour, double thickness = 1.75, double dotSize = 0) => Model.Series.Add(new LineSeries
    {
        ItemsSource = points.ToList(),
        Color = colour,
        StrokeThickness = thickness,
        MinimumSegmentLength = 0.1,
        MarkerType = dotSize > 0 ? MarkerType.Circle : MarkerType.None,
        MarkerSize = dotSize,
        MarkerFill = colour,
    });

    public void Dots(IEnumerable<DataPoint> points, OxyColor colour, double size)
    {
        var series = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = size, MarkerFill = colour };
        series.Points.AddRange(points.Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(series);
    }

    public void Boxes(IEnumerable<(double Left, double Bottom, double Right, double Top, OxyColor Colour)> boxes)
    {
        var series = new RectangleBarSeries { StrokeThickness = 0, LabelFormatString = null, EdgeRenderingMode = EdgeRenderingMode.PreferSharpness };
        foreach (var box in boxes)
        {
            series.Items.Add(new(box.Left, box.Bottom, box.Right, box.Top) { Color = box.Colour });
        }

        Model.Series.Add(series);
    }

    public void Upright(double x, OxyColor colour, LineStyle style)
    {
        if (double.IsFinite(x))
        {
            Model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = x,
                Color = colour,
                LineStyle = style,
                StrokeThickness = 1.5
            });
        }
    }

    /// <summary>The chart as an element that scales with the page. Its ids get the prefix, since a page holds many charts.</summary>
    public string ToSvg(string idPrefix, string description)
    {
        var svg = XElement.Parse(new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new TextMeasurer()
        }.ExportToString(Model));
        if (Model.GetLastPlotException() is { } failure)
        {
            throw new SimulationException(Fault.BadData, "ChartFailed",
                $"The chart {Wording.Quote(description)} cannot be drawn: {failure.Message}", failure);
        }

        svg.Attributes().Remove();
        foreach (var element in svg.DescendantsAndSelf())
        {
            element.Name = element.Name.LocalName;
            element.SetAttributeValue("id", element.Attribute("id") is { } id ? idPrefix + id.Value : null);
            element.SetAttributeValue("clip-path", element.Attribute("clip-path")?.Value.Replace("#", "#" + idPrefix, StringComparison.Ordinal));
            element.SetAttributeValue("font-family", null);
        }

        svg.Add(
            new XAttribute("viewBox", $"0 0 {(int)width} {(int)height}"), new XAttribute("font-family", "Helvetica, Arial, sans-serif"),
            new XAttribute("role", "img"), new XAttribute("aria-label", Label(description, 200)));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static string DateTick(double days, double step) =>
        DateTime.UnixEpoch.AddDays(Math.Clamp(days, -700_000, 2_900_000))
            .ToString(step < 1 ? "MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string NumberTick(double value, double step) =>
        Wording.Number(value, Math.Abs(value) is >= 10_000 and < 1e9 && step >= 1 ? "N0" : "G10");

    private LinearAxis Styled(LinearAxis axis)
    {
        bool isLeft = axis.Position == AxisPosition.Left;
        (axis.MinorTickSize, axis.MajorTickSize, axis.TicklineColor, axis.TitleColor) = (0, isLeft ? 0 : 4, Palette.Rule, Palette.Muted);
        (axis.AxislineStyle, axis.AxislineColor) = (isLeft ? LineStyle.None : LineStyle.Solid, Palette.Rule);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.AxisTitleDistance) = (isLeft ? LineStyle.Solid : LineStyle.None, Palette.Grid, 8);
        Model.Axes.Add(axis);
        return axis;
    }
}
