using System.Net;
using System.Text;
using OxyPlot;
using Simulation.Reports.Charts;

namespace Simulation.Reports;

/// <summary>A chart with its title, and a short note beside the title.</summary>
internal sealed record Figure(string Title, string Note, Chart Chart);

/// <summary>How many figures stand side by side on a wide screen.</summary>
internal enum Layout
{
    Thirds,
    Halves,
    Whole,
}

/// <summary>Builds one self-contained page. Every string given to it is text, and is escaped here.</summary>
internal sealed class HtmlPage(string title, string introduction, WorkContext context)
{
    private readonly StringBuilder body = new($"<h1>{Escape(title)}</h1>\n<p>{Escape(introduction)}</p>\n");
    private int charts;

    /// <summary>Four significant digits, and whole numbers in full up to a billion.</summary>
    public static string Number(object? value) => value switch
    {
        double number when double.IsFinite(number) => Wording.Number(number, Math.Abs(number) is >= 999.95 and < 1e9 ? "N0" : "G4"),
        DateTime date => date.ToString("yyyy-MM-dd", null),
        _ => "–",
    };

    /// <summary>As many decimals as the standard error makes meaningful.</summary>
    public static string Number(double value, double standardError) =>
        Wording.FormatFor(value, standardError) is { } format ? Wording.Number(value, format) : Number(value);

    public void Section(string heading, string explanation) => body.Append(null, $"<h2>{Escape(heading)}</h2>\n<p>{Escape(explanation)}</p>\n");

    public void Cards(params (string Label, string Value, string Meaning)[] cards) => Block("cards", cards.Select(card =>
        $"<div class=\"card\"><div>{Escape(card.Label)}</div><strong>{Escape(card.Value)}</strong><span>{Escape(card.Meaning)}</span></div>"));

    public void Legend(params IEnumerable<(OxyColor Colour, string Label)> keys) => Block("legend", keys.Select(key =>
        $"<span><i style=\"background:#{key.Colour.R:x2}{key.Colour.G:x2}{key.Colour.B:x2}\"></i>{Escape(key.Label)}</span>"));

    public void Figures(Layout layout, params IEnumerable<Figure> figures) => Block($"grid {layout}".ToLowerInvariant(), figures.Select(figure =>
    {
        context.ThrowIfStopped();
        return $"<figure><figcaption><b title=\"{Escape(figure.Title)}\">{Escape(figure.Title)}</b><span>{Escape(figure.Note)}</span></figcaption>"
            + $"{figure.Chart.ToSvg($"chart{++charts}", figure.Title)}</figure>";
    }));

    /// <param name="textColumns">How many leading columns hold words; the rest hold numbers.</param>
    public void Table(string[] headings, int textColumns, IEnumerable<string[]> rows)
    {
        string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((cell, c) => $"<{tag}{(c < textColumns ? "" : " class=\"number\"")}>{Escape(cell)}</{tag}>"))}</tr>";
        Block("panel", [$"<table><thead>{Row("th", headings)}</thead><tbody>", .. rows.Select(row => Row("td", row)), "</tbody></table>"]);
    }

    public override string ToString()
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("Simulation.Reports.report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body><main>
            {body}</main></body>
            </html>

            """;
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private void Block(string kind, IEnumerable<string> parts) => body.Append(null, $"<div class=\"{kind}\">\n{string.Join('\n', parts)}\n</div>\n");
}
