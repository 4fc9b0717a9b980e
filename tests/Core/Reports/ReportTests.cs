using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Simulation.Kernels;
using Simulation.Reports;
using Simulation.Tables;
using Simulation.Vwuo;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Reports;

public class ReportTests
{
    private static readonly string[] Names = ["<script>", "A & B", "x_{1}^{\"2\"}\u0001温😀"];

    public static TheoryData<string> Kinds => ["comparison", "weights", "bootstrap"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_report_stands_alone_and_shows_names_as_text_under_any_culture(string kind)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var rows = Statistics.NormalColumns(40, 3, 1).Select((values, c) => Column.OfNumbers(Names[c], values));
        var levels = new Column("kind", ColumnType.Nominal, [.. Enumerable.Range(0, 40).Select(row => row % 2.0)],
            new LevelFormat(["<b>&amp;", "</svg>"]));
        string page = Render(kind, new([.. rows, levels]));
        var body = Body(page);

        Assert.DoesNotMatch(@"<script|https?:|src=|href=|@import|NaN|=""\d+,\d+""", page);
        Assert.Contains(body.Descendants(), element => element.Name == "td" && element.Value == "<script>");
        var drawn = body.Descendants("text").Select(text => text.Value.Replace("\u200B", "")).ToHashSet();
        HashSet<string> expected = kind switch
        {
            "bootstrap" => ["0%"],
            "weights" => ["<script>", "A & B", "x_{1}^{\"2\"} 温😀"],
            _ => ["<script>", "A & B", "<b>&amp;", "</svg>"],
        };
        Assert.Superset(expected, drawn);
        Assert.Distinct(body.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Theory]
    [InlineData("comparison", "a,b,when\n1,5,2020-01-01\n1,NA,2021-06-01\n1,7,2020-03-01\n", 8)]
    [InlineData("comparison", "a\nx\n", 2)]
    [InlineData("bootstrap", "a,b\n1e12,NA\n1e12,NA\n", 2)]
    [InlineData("weights", "a,b\n1,2\n2,7\n4,1\n9,3\n", 4)]
    [InlineData("weights", "a,b,c\nx,p,1\ny,p,2\nx,q,2\ny,q,1\n", 5)]
    public void Degenerate_tables_still_get_their_charts(string kind, string table, int charts) =>
        Assert.Equal(charts, Body(Render(kind, Csv(table))).Descendants("svg").Count());

    private static XElement Body(string page) =>
        XElement.Parse(Regex.Match(page, "<main>.*</main>", RegexOptions.Singleline).Value);

    private static string Render(string kind, Table table)
    {
        if (kind == "comparison")
        {
            return ComparisonReport.Render(Quality.Comparing.Run(new(table, table, null)), new());
        }

        if (kind == "weights")
        {
            var columns = VwuoTable.From(table, new(), ColumnNames.SimpleWildcards, new());
            return WeightsReport.Render(VwuoAnalysis.Run(columns, Vwuo.VwuoData.Defaults, new()), new());
        }

        var mean = NamedStatistics.Create(table, new(StatisticName.Mean), new());
        return BootstrapReport.Render(Bootstrap.Run(table, mean, new(), 1, new()), new());
    }
}
