using System.Globalization;
using System.Net;
using System.Text;
using System.Xml.Linq;
using OxyPlot;
using Simulation.Reports.Charts;

namespace Simulation.Reports;

/// <summary>Whether something on a page is good or bad news. It shows as a colour and as a sign.</summary>
internal enum Tone
{
    Plain,
    Good,
    Caution,
    Bad,
}

/// <summary>A chart with its title, and a short note beside the title.</summary>
internal sealed record Figure(string Title, string Note, Chart Chart, Tone Tone = Tone.Plain);

/// <summary>One figure or answer, in large type.</summary>
internal sealed record Card(string Label, string Value, string Meaning, Tone Tone);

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
    private readonly StringBuilder body = new($"{Tag("h1", title)}\n{Tag("p", introduction)}\n");
    private int charts;

    /// <summary>Four significant digits, and whole numbers in full up to a billion; a date or a time briefly.</summary>
    public static string Number(object? value) => value switch
    {
        double number when Math.Abs(number) is >= 999.95 and < 1e9 => Wording.Number(number, "N0"),
        double number when double.IsFinite(number) => Wording.Number(number, "G4"),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTimeOffset moment => Number(moment.DateTime),
        TimeOnly time => Number(time.ToTimeSpan()),
        TimeSpan time => TimeSpan.FromSeconds(Math.Round(time.TotalSeconds)).ToString(),
        _ => "–",
    };

    /// <summary>As many decimals as the standard error makes meaningful.</summary>
    public static string Number(double value, double standardError) =>
        Wording.FormatFor(value, standardError) is { } format ? Wording.Number(value, format) : Number(value);

    public void Section(string heading, string explanation) =>
        body.Append(null, $"{Tag("h2", heading)}\n{Tag("p", explanation)}\n");

    public void Paragraph(string text) => body.Append(null, $"{Tag("p", text)}\n");

    public void Bullets(IEnumerable<string> items) =>
        body.Append(null, $"<ul>\n{string.Join('\n', items.Select(item => Tag("li", item)))}\n</ul>\n");

    /// <summary>A part that the reader can fold away, without any script.</summary>
    public void Details(string summary, string note, Tone tone, bool isOpen, Action addContent)
    {
        body.Append(null, $"<details class=\"{ClassOf(tone)}\"{(isOpen ? " open" : "")}>");
        body.Append(null, $"<summary>{Tag("b", summary)}{Tag("span", note)}</summary>\n");
        addContent();
        body.Append("</details>\n");
    }

    /// <summary>A chart, and what is added after it to its right.</summary>
    public void SideBySide(Action addContent)
    {
        body.Append("<div class=\"beside\">\n");
        addContent();
        body.Append("</div>\n");
    }

    public void Diagrams(IEnumerable<XElement> drawings) =>
        Block("panel diagrams", drawings.Select(svg => svg.ToString(SaveOptions.DisableFormatting)));

    public void Cards(params (string Label, string Value, string Meaning)[] cards) =>
        Block("cards", cards.Select(card => Html(new Card(card.Label, card.Value, card.Meaning, Tone.Plain))));

    /// <summary>Many cards in little room, three to a row.</summary>
    public void CompactCards(params Card[] cards) => Block("cards compact", cards.Select(Html));

    /// <summary>Cards that sum the page up, and stand out from the rest.</summary>
    public void Answers(params Card[] cards) => Block("cards answers", cards.Select(Html));

    /// <summary>Statements, each with what to do about it.</summary>
    public void Notices(IEnumerable<(string Text, string Remedy, Tone Tone)> notices) =>
        Block("notices", notices.Select(notice => $"<div class=\"notice {ClassOf(notice.Tone)}\">"
            + $"{Tag("b", notice.Text)} {Tag("span", notice.Remedy)}</div>"));

    public void Legend(params IEnumerable<(OxyColor Colour, string Label)> keys)
    {
        static string Swatch(OxyColor colour) =>
            $"<i style=\"background:#{colour.R:x2}{colour.G:x2}{colour.B:x2}\"></i>";
        Block("legend", keys.Select(key => $"<span>{Swatch(key.Colour)}{Escape(key.Label)}</span>"));
    }

    public void Figures(Layout layout, params IEnumerable<Figure> figures) =>
        Block($"grid {layout}".ToLowerInvariant(), figures.Select(Html));

    /// <param name="textColumns">How many leading columns hold words; the rest hold numbers.</param>
    /// <param name="tones">One for each row, if any is not plain.</param>
    public void Table(string[] headings, int textColumns, IEnumerable<string[]> rows, IReadOnlyList<Tone>? tones = null)
    {
        string Cells(string tag, string[] cells) => string.Concat(
            cells.Select((cell, c) => c < textColumns ? Tag(tag, cell) : Tag(tag, cell, "number")));
        string Row(string[] cells, int row) => tones is null
            ? $"<tr>{Cells("td", cells)}</tr>"
            : $"<tr class=\"{ClassOf(tones[row])}\">{Cells("td", cells)}</tr>";
        string head = $"<table><thead><tr>{Cells("th", headings)}</tr></thead><tbody>";
        Block("panel", [head, .. rows.Select(Row), "</tbody></table>"]);
    }

    public override string ToString()
    {
        var assembly = typeof(HtmlPage).Assembly;
        using var style = new StreamReader(assembly.GetManifestResourceStream("Simulation.Reports.report.css")!);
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

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Tag(string name, string text) => $"<{name}>{Escape(text)}</{name}>";

    private static string Tag(string name, string text, string kind) =>
        $"<{name} class=\"{kind}\">{Escape(text)}</{name}>";

    private static string ClassOf(Tone tone) => tone.ToString().ToLowerInvariant();

    private static string Html(Card card) => $"<div class=\"card {ClassOf(card.Tone)}\">"
        + $"{Tag("div", card.Label)}{Tag("strong", card.Value)}{Tag("span", card.Meaning)}</div>";

    private string Html(Figure figure)
    {
        context.ThrowIfStopped();
        charts++;
        return $"<figure class=\"{ClassOf(figure.Tone)}\">"
            + $"<figcaption>{Tag("b", figure.Title)}{Tag("span", figure.Note)}</figcaption>"
            + $"{figure.Chart.ToSvg($"chart{charts}", figure.Title)}</figure>";
    }

    private void Block(string kind, IEnumerable<string> parts) =>
        body.Append(null, $"<div class=\"{kind}\">\n{string.Join('\n', parts)}\n</div>\n");
}
