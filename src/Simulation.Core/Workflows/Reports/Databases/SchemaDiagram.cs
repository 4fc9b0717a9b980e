using System.Text;
using System.Xml.Linq;
using Simulation.DatabaseQuality;
using Simulation.Links;
using Simulation.Quality;
using Simulation.Reports.Charts;
using static System.FormattableString;
using static Simulation.Reports.DiagramLayout;

namespace Simulation.Reports;

/// <summary>
/// Draws the tables as boxes and their links as arrows to the parent. Each group of linked tables is one SVG.
/// </summary>
internal sealed class SchemaDiagram(DatabaseComparer comparer)
{
    private const int LongestName = 19;
    private const double Margin = 14;

    private readonly IReadOnlyList<Link> links = comparer.Databases.Linked.Links;
    private readonly string[] labels = Labels.Cut([.. comparer.TableResults.Select(table => table.Table)], LongestName);

    /// <summary>The largest group first.</summary>
    public IEnumerable<XElement> Draw()
    {
        int[] groupOf = [.. Enumerable.Range(0, labels.Length)];
        foreach (var link in links)
        {
            var (kept, merged) = (groupOf[link.Parent], groupOf[link.Table]);
            groupOf.AsSpan().Replace(merged, kept);
        }

        return Enumerable.Range(0, labels.Length).GroupBy(table => groupOf[table])
            .OrderByDescending(group => group.Count())
            .Select(group => Draw([.. group]));
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) => new(
        name,
        attributes.Select(each =>
            new XAttribute(each.Name, each.Value is double number ? Math.Round(number, 1) : each.Value)));

    private static XElement WithText(XElement element, string text)
    {
        element.Add(text);
        return element;
    }

    private static XElement Group(string kind, Severity severity, string title, params XElement[] parts) => new(
        "g",
        new XAttribute("class", $"{kind} {ComparisonReport.ToneOf(severity)}".ToLowerInvariant()),
        new XElement("title", Labels.Cut(title, longest: 300)),
        parts);

    private XElement Draw(int[] tables)
    {
        int[] own = [.. Enumerable.Range(0, links.Count).Where(l => tables.Contains(links[l].Table))];
        var layout = new DiagramLayout(tables, [.. own.Select(EndsOf).Where(ends => ends.Upper != ends.Lower)]);
        var (width, height) = (layout.Width + (2 * Margin), layout.Height + (2 * Margin));
        var svg = Element(
            "svg",
            ("viewBox", Invariant($"{-Margin} {-Margin} {width} {height}")),
            ("width", width),
            ("role", "img"),
            ("aria-label", $"{Wording.Count(tables.Length, "table")} and {Wording.Count(own.Length, "link")}"));

        // What is wrong is drawn last, so that it lies on top.
        svg.Add(own.OrderBy(l => comparer.LinkResults[l].Severity).Select(l => DrawLink(l, own, layout)));
        svg.Add(tables.Select(table => DrawTable(table, layout)));
        return svg;
    }

    // Parents come first, except over a link that closes a cycle. That one points down.
    private (int Upper, int Lower) EndsOf(int l) =>
        (Math.Min(links[l].Parent, links[l].Table), Math.Max(links[l].Parent, links[l].Table));

    private XElement DrawTable(int position, DiagramLayout layout)
    {
        var table = comparer.TableResults[position];
        var (x, y) = layout.PlaceOf(position);
        string rows = table.Status switch
        {
            TableStatus.PassedOn => $"{Wording.Count(table.SimulatedRows, "real row")}",
            TableStatus.Missing => "missing",
            _ => $"{Wording.Number(table.RealRows, "N0")} → {Wording.Count(table.SimulatedRows, "row")}",
        };
        string sign = table.Severity switch { Severity.Serious => "✕ ", Severity.Notable => "! ", _ => "" };
        return Group(
            table.Status == TableStatus.PassedOn ? "table kept" : "table",
            table.Severity,
            table.Table,
            Element("rect", ("x", x - (BoxWidth / 2)), ("y", y), ("width", BoxWidth), ("height", BoxHeight), ("rx", 6)),
            WithText(Element("text", ("x", x), ("y", y + 18)), labels[position]),
            WithText(Element("text", ("x", x), ("y", y + 35), ("class", "rows")), sign + rows));
    }

    private XElement DrawLink(int l, int[] all, DiagramLayout layout)
    {
        var (upper, lower) = EndsOf(l);
        var path = new StringBuilder();
        if (upper == lower)
        {
            var (middle, top) = layout.PlaceOf(upper);
            double side = middle + (BoxWidth / 2);
            path.Append(Invariant($"M{side:F1} {top + 14}C{side + 16:F1} {top + 6} {side + 4:F1} {top - 20} "));
            path.Append(Invariant($"{side - 14:F1} {top - 9}V{top}"));
            path.Append(ArrowAt(side - 14, top, pointsUp: false));
        }
        else
        {
            var route = layout.RouteOf(upper, lower);
            route[0].X += OffsetAmong(
                l,
                all.Where(other => EndsOf(other).Upper == upper),
                other => layout.RouteOf(upper, EndsOf(other).Lower)[1].X);
            route[^1].X += OffsetAmong(
                l,
                all.Where(other => EndsOf(other).Lower == lower),
                other => layout.RouteOf(EndsOf(other).Upper, lower)[^2].X);
            path.Append(Invariant($"M{route[0].X:F1} {route[0].Y + BoxHeight}"));
            foreach (var (from, to) in route.Zip(route.Skip(1)))
            {
                double bend = (from.Y + BoxHeight + to.Y) / 2;
                path.Append(Invariant($"V{from.Y + BoxHeight + 6}C{from.X:F1} {bend} "));
                path.Append(Invariant($"{to.X:F1} {bend} {to.X:F1} {to.Y - 6}V{to.Y}"));
            }

            path.Append(links[l].Parent == upper
                ? ArrowAt(route[0].X, route[0].Y + BoxHeight, pointsUp: true)
                : ArrowAt(route[^1].X, route[^1].Y, pointsUp: false));
        }

        var result = comparer.LinkResults[l];
        string kind = result.Role == LinkRole.Owner ? "link owner" : "link";
        return Group(kind, result.Severity, result.Text, Element("path", ("d", path.ToString())));
    }

    /// <summary>Spreads the links that meet one side of a box along it, in the order in which they arrive.</summary>
    private double OffsetAmong(int l, IEnumerable<int> meeting, Func<int, double> arrivesFrom)
    {
        var sorted = meeting.Where(other => links[other].Table != links[other].Parent).OrderBy(arrivesFrom).ToList();
        return (sorted.IndexOf(l) - ((sorted.Count - 1) / 2.0)) * Math.Min(16, 0.7 * BoxWidth / sorted.Count);
    }

    private static string ArrowAt(double x, double y, bool pointsUp)
    {
        double back = y + (pointsUp ? 6 : -6);
        return Invariant($"M{x - 4:F1} {back}L{x:F1} {y}L{x + 4:F1} {back}");
    }
}
