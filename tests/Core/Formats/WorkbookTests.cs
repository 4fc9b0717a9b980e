using System.IO.Compression;
using System.Xml.Linq;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

/// <summary>
/// The workbooks are spelled out as Excel writes them, so that our own writer is no part of the test.
/// </summary>
public sealed class WorkbookTests : IDisposable
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Styles 1 to 5: a date, h:mm, [h]:mm:ss, 00000 and a percentage.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>
        <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="46"/><xf numFmtId="164"/>
        <xf numFmtId="9"/></cellXfs></styleSheet>
        """;

    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Cells_are_read_as_Excel_shows_them()
    {
        const string Sum = "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>";
        const string Error = """<c t="e"><f>1/0</f><v>#DIV/0!</v></c>""";
        string sheet = Rows(
            Texts("Sales in March"),
            "",
            Texts("Day", "At", "Took", "Zip", "Share", "Sum"),
            Styled("45361", "0.375", "1.5", "2116", "0.125") + Sum,
            Styled("45362", "0.75", "0.25", "10001", "1.234") + Error);

        Assert.Equal(
            "Day:Date=2024-03-10|2024-03-11 At:TimeOfDay=09:00|18:00 Took:Duration=36:00:00|06:00:00 "
            + "Zip:Nominal=02116|10001 Share:Continuous=0.125|1.234 Sum:Continuous=0.3|",
            Dump(files.Read("t.xlsx", Workbook(("Sales", sheet)))));
        Assert.Collection(files.Heard.Warnings,
            warning => Assert.Contains("'Sales in March' was skipped", warning),
            warning => Assert.Contains("the first at F5", warning));
    }

    [Fact]
    public void A_sheet_is_chosen_by_name_or_position_and_otherwise_the_first_with_rows()
    {
        byte[] workbook = Workbook(
            ("Cover", Rows()), ("North", Rows(Texts("n"), Texts("1"))), ("South", Rows(Texts("s"), Texts("2"))));
        Assert.Equal(["s"], files.Read("t.xlsx", workbook, new() { Worksheet = "SOUTH" }).Names);
        Assert.Equal(["s"], files.Read("t.xlsx", new() { Worksheet = "3" }).Names);
        Assert.Empty(files.Heard.Warnings);
        Assert.Equal(["n"], files.Read("t.xlsx").Names);
        Assert.Contains("not 'South'", Assert.Single(files.Heard.Warnings));
        AssertError("UnknownWorksheet", () => files.Read("t.xlsx", new() { Worksheet = "West" }), "'North', 'South'");
    }

    [Fact]
    public void Formulas_that_were_never_calculated_get_a_warning()
    {
        files.Read("t.xlsx", Workbook(("S", Rows(Texts("a", "b"), Texts("1") + "<c><f>A2*2</f><v/></c>"))));
        Assert.Contains("without stored values", Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void A_cell_merged_down_is_in_each_of_its_rows()
    {
        string rows = Rows(Texts("a", "b"), Texts("1", "North"), Texts("2"), Texts("3"));
        byte[] workbook = Workbook(("S", rows + """<mergeCells><mergeCell ref="B2:B3"/></mergeCells>"""));
        Assert.Equal("a:Continuous=1|2|3 b:Nominal=North|North|", Dump(files.Read("t.xlsx", workbook)));
    }

    [Fact]
    public void A_damaged_or_inflated_workbook_is_refused()
    {
        AssertError("DamagedFile", () => files.Read("t.xlsx", Workbook(("S", Rows(Texts("a"))))[..200]), "t.xlsx");
        AssertError("DamagedFile", () => files.Read("t.xlsx", Workbook(("S", "<sheetData><row>"))), "t.xlsx");
        AssertError("UnpackedTooLarge", () => files.Read("t.xlsx", Workbook(("S", new(' ', 65 << 20)))), "64 MB");
    }

    [Fact]
    public void Text_is_written_as_text_and_dates_as_dates()
    {
        var table = Csv("a,b,c,d\n=1+1,02116,9007199254740993,2024-03-10\n");
        using var archive = new ZipArchive(new MemoryStream(files.Write("t.xlsx", table)));
        var sheet = XDocument.Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        var cells = sheet.Descendants(XName.Get("row", Main)).Last().Elements();
        Assert.Equal(
            ["inlineStr =1+1", "inlineStr 02116", "inlineStr 9007199254740993", " 45361"],
            cells.Select(cell => $"{cell.Attribute("t")?.Value} {cell.Value}"));

        AssertError("ValueNotWritable", () => files.Write("t.xlsx", Csv("a\n" + new string('x', 32_768))), "32,767");
    }

    private static string Texts(params string[] texts) =>
        string.Concat(texts.Select(text => $"""<c t="inlineStr"><is><t>{text}</t></is></c>"""));

    private static string Styled(params string[] numbers) =>
        string.Concat(numbers.Select((number, c) => $"""<c s="{c + 1}"><v>{number}</v></c>"""));

    private static string Rows(params string[] rows) =>
        $"<sheetData>{string.Concat(rows.Select((cells, row) => $"<row r=\"{row + 1}\">{cells}</row>"))}</sheetData>";

    private static byte[] Workbook(params (string Name, string Content)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var entry = new StreamWriter(archive.CreateEntry(name).Open());
                entry.Write(xml);
            }

            string list = "";
            string links = Link("styles", "styles", "styles.xml");
            foreach (var (number, (name, content)) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{number}.xml", $"""<worksheet xmlns="{Main}">{content}</worksheet>""");
                list += $"""<sheet name="{name}" sheetId="{number + 1}" r:id="r{number}"/>""";
                links += Link($"r{number}", "worksheet", $"worksheets/sheet{number}.xml");
            }

            Add("xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{list}</sheets></workbook>""");
            Add("xl/_rels/workbook.xml.rels", Links(links));
            Add("_rels/.rels", Links(Link("main", "officeDocument", "xl/workbook.xml")));
            Add("xl/styles.xml", Styles);
        }

        return bytes.ToArray();
    }

    private static string Link(string id, string type, string target) =>
        $"""<Relationship Id="{id}" Type="{Relations}/{type}" Target="{target}"/>""";

    private static string Links(string links) =>
        $"""<Relationships xmlns="{Package}">{links}</Relationships>""";
}
