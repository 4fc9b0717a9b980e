using System.IO.Compression;
using System.Xml.Linq;
using Simulation.Formats.Excel;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.Files.SpelledWorkbook;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

public sealed class WorkbookTests : IDisposable
{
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

    [Theory]
    [InlineData(@"00000\-0000", "21161234", "02116-1234")]
    [InlineData("000-00-0000", "34732668", "034-73-2668")]
    [InlineData(@"[<=9999999]###\-####;\(###\)\ ###\-####", "3037081249", "(303) 708-1249")]
    [InlineData(@"[<=9999999]###\-####;\(###\)\ ###\-####", "7081249", "708-1249")]
    [InlineData("[<=99999]00000;00000-0000", "2116", "02116")]
    [InlineData("0#\" \"##\" \"##\" \"##\" \"##", "612345678", "06 12 34 56 78")]
    [InlineData("000", "12345", "12345")]
    [InlineData("00", "7", null)]
    [InlineData(@"#\ ###\ ##0", "1234567", null)]
    [InlineData("#,##0", "1234567", null)]
    [InlineData("000.00", "7", null)]
    [InlineData("000 \"kg\"", "7", null)]
    [InlineData("00000", "-7", null)]
    public void A_number_format_tells_a_code_from_a_quantity(string format, string stored, string? shown) =>
        Assert.Equal(shown, new NumberFormatCodes().Spell(double.Parse(stored, null), format, isCodeColumn: false));

    [Fact]
    public void Two_padded_digits_are_a_code_only_under_the_name_of_one()
    {
        const string Seven = """<c s="6"><v>7</v></c>""";
        byte[] workbook = Workbook(("S", Rows(Texts("Qty", "StateCode"), Seven + Seven)));
        Assert.Equal("Qty:Continuous=7 StateCode:Nominal=07", Dump(files.Read("t.xlsx", workbook)));
    }

    [Fact]
    public void Postcodes_and_phone_numbers_are_read_as_they_are_shown()
    {
        var table = Case("workbooks/number-formats.xlsx", new() { Include = ["zip4", "Number", "Phone", "qty"] });
        Assert.Equal(
            "zip4:Nominal=90210-1111 Number:Identifier=134-73-2668 Phone:Identifier=(303) 384-7729 qty:Continuous=23",
            Dump(table.Take([0])));
    }

    [Fact]
    public void A_negative_time_is_a_duration_in_either_calendar()
    {
        // -0.1694444 and -0.1833333 days, as [h]:mm and as h:mm.
        var from1904 = Case("workbooks/times1904.xlsx", new() { Include = ["d", "t", "neg*"] });
        Assert.Equal(
            "d:Date=2024-01-01 t:TimeOfDay=11:10 neg:Duration=-04:04 neg2:Duration=-04:24", Dump(from1904.Take([0])));

        static string Time(string days) => $"""<c s="2"><v>{days}</v></c>""";
        byte[] from1900 = Workbook(("S", Rows(Texts("t"), Time("-0.25"), Time("-1.25"), Time("0.5"))));
        Assert.Equal("t:Duration=-06:00|-30:00|12:00", Dump(files.Read("t.xlsx", from1900)));
    }

    [Fact]
    public void A_flipped_bit_gives_an_error_or_the_same_table()
    {
        byte[] whole = File.ReadAllBytes(CasePath("workbooks/totals-row.xlsx"));
        string expected = Dump(files.Read("t.xlsx", whole));
        int refused = 0;
        for (int at = 4; at < whole.Length; at += 7)
        {
            byte[] damaged = [.. whole];
            damaged[at] ^= (byte)(1 << (at % 8));
            try
            {
                Assert.Equal(expected, Dump(files.Read("t.xlsx", damaged)));
            }
            catch (SimulationException)
            {
                refused++;
            }
        }

        Assert.True(refused > 0);
    }

    [Theory]
    [InlineData("xl/styles.xml")]
    [InlineData("xl/tables/table1.xml")]
    [InlineData("xl/worksheets/_rels/sheet1.xml.rels")]
    public void A_workbook_that_lacks_a_part_is_refused(string part)
    {
        File.WriteAllBytes(files.PathOf("t.xlsx"), File.ReadAllBytes(CasePath("workbooks/totals-row.xlsx")));
        using (var archive = ZipFile.Open(files.PathOf("t.xlsx"), ZipArchiveMode.Update))
        {
            archive.GetEntry(part)!.Delete();
        }

        AssertError("DamagedFile", () => files.Read("t.xlsx"), "is missing");
    }

    // A BOF, a LABEL and two NUMBER records, and an EOF, as in OpenOffice.org's "Microsoft Excel File Format".
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_bare_records_of_old_versions_are_read(int version)
    {
        bool isSecond = version == 2;
        byte[] Record(byte id, int generation, params byte[] data) =>
            [id, (byte)generation, (byte)data.Length, 0, .. data];
        byte[] Cell(byte id, byte row, byte[] value) => isSecond
            ? Record(id, 0, [row, 0, 0, 0, 0, 0, 0, .. value])
            : Record(id, 2, [row, 0, 0, 0, 0, 0, .. value]);
        byte[] sheet =
        [
            .. isSecond ? Record(9, 0, 2, 0, 0x10, 0) : Record(9, 2 * (version - 2), 0, 0, 0x10, 0, 0, 0),
            .. Cell(4, 0, isSecond ? [1, (byte)'x'] : [1, 0, (byte)'x']),
            .. Cell(3, 1, BitConverter.GetBytes(1.5)),
            .. Cell(3, 2, BitConverter.GetBytes(2.5)),
            .. Record(10, 0),
        ];
        Assert.Equal("x:Continuous=1.5|2.5", Dump(files.Read("t.xls", sheet)));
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
}
