using System.IO.Compression;
using System.Xml.Linq;
using Simulation.Formats;
using Simulation.Formats.Excel;
using Simulation.Tables;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

public sealed class WorkbookWritingTests : IDisposable
{
    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Several_tables_become_the_sheets_of_one_workbook()
    {
        WriteSheets(("R&D", "a,b\n1,x\n2,y\n"), ("1", "Day\n2024-03-10\n2024-03-11\n"));

        Assert.Equal(
            [new("R&D", IsHidden: false, IsEmpty: false), new("1", IsHidden: false, IsEmpty: false)],
            ExcelFile.ListSheets(files.PathOf("t.xlsx"), new()));
        Assert.Equal("a:Continuous=1|2 b:Nominal=x|y", Dump(Sheet("R&D")));
        Assert.Equal("Day:Date=2024-03-10|2024-03-11", Dump(Sheet("1")));
    }

    [Theory]
    [InlineData("Q1/2024")]
    [InlineData("'quoted'")]
    [InlineData("a name of thirty-two characters.")]
    [InlineData("ORDERS")]
    public void A_table_whose_name_no_sheet_can_have_is_refused_and_the_older_file_stays(string name)
    {
        File.WriteAllText(files.PathOf("t.xlsx"), "older");
        AssertError("InvalidWorksheetName", () => WriteSheets(("Orders", "a\n1\n"), (name, "a\n1\n")), name);
        Assert.Equal("older", File.ReadAllText(files.PathOf("t.xlsx")));
    }

    [Fact]
    public void A_table_that_is_too_long_is_named()
    {
        SheetLimits.RequireRows(1_048_575, "Lines");
        AssertError("TooManyRows", () => SheetLimits.RequireRows(1_048_576, "Lines"), "'Lines'", "1,048,576");
    }

    [Fact]
    public void A_name_that_no_sheet_can_have_is_mended_with_a_warning()
    {
        var rows = new OwnRows(Csv("a\n1\n"));
        TableFile.Write(files.PathOf("t.xlsx"), true, rows, new() { Worksheet = "Q1/2024" }, files.Heard.Context);
        Assert.Equal("Q1_2024", Assert.Single(ExcelFile.ListSheets(files.PathOf("t.xlsx"), new())).Name);
        Assert.Contains("not 'Q1/2024'", Assert.Single(files.Heard.Warnings));
    }

    // Import-Excel's library, EPPlus 4.5, gives a DateTime only for the ids 14 to 22 and 45 to 47.
    [Fact]
    public void Dates_and_times_have_built_in_formats_and_come_back_whole()
    {
        var table = Csv("Day,Local,Utc,At,Exact,Took\n"
            + "2024-03-10,2024-03-10T09:05:07.25,2024-03-10T09:05:07Z,09:05,09:05:07,36:00:00\n");
        using var archive = new ZipArchive(new MemoryStream(files.Write("t.xlsx", table)));
        IEnumerable<XElement> Elements(string part, string name) =>
            XDocument.Load(archive.GetEntry(part)!.Open()).Descendants(XName.Get(name, SpelledWorkbook.Main));
        var styles = Elements("xl/styles.xml", "cellXfs").Elements().ToList();
        var cells = Elements("xl/worksheets/sheet1.xml", "row").Last().Elements();

        Assert.Equal(
            [14, 22, 22, 20, 21, 46],
            cells.Select(cell => (int)styles[(int)cell.Attribute("s")!].Attribute("numFmtId")!));
        Assert.Equal(Dump(table), Dump(files.Read("t.xlsx")));
    }

    private Table Sheet(string name) => files.Read("t.xlsx", new ReadOptions { Worksheet = name });

    private void WriteSheets(params (string Name, string Text)[] tables) =>
        WorkbookWriter.Write(files.PathOf("t.xlsx"), overwrite: true, workbook =>
        {
            foreach (var (name, text) in tables)
            {
                workbook.AddSheet(name, new OwnRows(Csv(text)), RowShape.Flat, new());
            }
        });
}
