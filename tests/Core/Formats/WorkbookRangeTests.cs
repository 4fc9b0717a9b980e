using Simulation.Formats.Excel;
using Simulation.Tables;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.Files.SpelledWorkbook;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

public sealed class WorkbookRangeTests : IDisposable
{
    // A title, two tables side by side in A3:B5 and D3:D4, and a note.
    private static readonly string Report = Rows(
        Texts("Report"), "", Texts("a", "b", "", "c"), Texts("1", "2", "", "9"), Texts("3", "4"), "", Texts("Source"));

    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("A5:F15", "A5:F15")]
    [InlineData("$aa$15:$b$5", "B5:AA15")]
    [InlineData("B:D", "B1:D1048576")]
    [InlineData("B3:D", "B3:D1048576")]
    [InlineData("5:15", "A5:XFD15")]
    [InlineData("C4", "C4:XFD1048576")]
    [InlineData("Tab", null)]
    [InlineData("A0:B2", null)]
    [InlineData("A1:XFE2", null)]
    [InlineData("A1:B1048577", null)]
    public void An_address_is_read_as_Excel_reads_it(string address, string? area) =>
        Assert.Equal(area, CellArea.Parse(address)?.ToString());

    [Fact]
    public void A_declared_row_of_totals_is_no_data()
    {
        var table = files.Read("t.xlsx", File.ReadAllBytes(CasePath("workbooks/totals-row.xlsx")));

        // The sheet's own totals.
        Assert.Equal(60, table.RowCount);
        Assert.Equal(285, table.Columns[1].Values.Sum());
        Assert.Equal(2762.8, table.Columns[2].Values.Sum(), 1e-9);
        Assert.Empty(files.Heard.Warnings);
        Assert.Equal(60, Read("B1:C61").RowCount);
        Assert.Empty(files.Heard.Warnings);
        Assert.Equal(61, Read("B:C").RowCount);
        Assert.Contains("Row 62 of worksheet 'Sheet' has the totals", files.Heard.Warnings.First());
    }

    [Fact]
    public void A_binary_workbook_is_refused_only_if_cells_would_be_lost()
    {
        Assert.Equal("a:Continuous=1|2|3", Dump(files.Read(CasePath("workbooks/one-column.xlsb"))));
        AssertError("UnsupportedFormat", () => files.Read(CasePath("workbooks/short-cells.xlsb")), "Save it as .xlsx");
    }

    [Fact]
    public void Notes_beside_a_declared_table_are_passed_over_with_a_warning()
    {
        File.Copy(CasePath("workbooks/notes-beside.xlsx"), files.PathOf("t.xlsx"));
        Assert.Equal(["Region", "Qty", "Price"], Read("t").Names);
        Assert.Empty(files.Heard.Warnings);
        Assert.Equal(["Region", "Qty", "Price"], files.Read("t.xlsx").Names);
        Assert.Contains("the 2 cells outside it, the first at E2", Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void A_range_is_a_table_or_a_name_or_an_address_on_any_sheet()
    {
        Save(
            [("""name="Side" ref="D3:D4" """, ""), ("""name="Main" ref="A3:B5" """, "")],
            """<definedName name="Left">'Q1 ''24'!$A$3:$A$5</definedName><definedName name="Vat">0.2</definedName>""",
            ("Cover", Rows(Texts("x", "y"), Texts("7", "8"))),
            ("Q1 '24", Report));

        Assert.Equal("c:Continuous=9", Dump(Read("side")));
        Assert.Equal("a:Continuous=1|3", Dump(Read("Left")));
        Assert.Equal("b:Continuous=2", Dump(Read("'Q1 ''24'!B3:B4")));
        Assert.Equal("b:Continuous=2|4", Dump(Read("B:B", sheet: "2")));
        var headless = new ReadOptions { Worksheet = "2", Range = "B4:B5", Header = ["p"] };
        Assert.Equal("p:Continuous=2|4", Dump(files.Read("t.xlsx", headless)));
        Assert.Empty(files.Heard.Warnings);

        Assert.Equal("a:Continuous=1|3 b:Continuous=2|4", Dump(Read(range: null, sheet: "2")));
        Assert.Contains("or 'Side', with -Range", Assert.Single(files.Heard.Warnings));
        Assert.Equal("y:Continuous=8", Dump(Read("B1")));
        AssertError("UnknownRange", () => Read("Vat"), "'Side', 'Main', 'Left'");
        AssertError("ConflictingParameters", () => Read("Main", sheet: "Cover"), "'Cover'");
    }

    [Fact]
    public void A_table_without_a_header_row_has_its_declared_names()
    {
        const string Columns = """<tableColumn name="One"/><tableColumn name="Two_x0020_more"/>""";
        Save([("""name="T" ref="A4:B5" headerRowCount="0" """, Columns)], "", ("S", Report));
        Assert.Equal("One:Continuous=1|3 Two more:Continuous=2|4", Dump(Read("T")));
    }

    [Theory]
    [InlineData(1, 2, "outside it")]
    [InlineData(30, 32, "The 30 rows directly under")]
    public void Many_rows_directly_under_a_table_belong_to_it(int added, int rowCount, string warning)
    {
        string rows = Rows([Texts("a", "b"), .. Enumerable.Repeat(Texts("1", "2"), 2 + added)]);
        Save([("""name="T" ref="A1:B3" """, "")], "", ("S", rows));
        Assert.Equal(rowCount, files.Read("t.xlsx").RowCount);
        Assert.Contains(warning, Assert.Single(files.Heard.Warnings));
        Assert.Equal(2, Read("T").RowCount);
    }

    [Fact]
    public void An_error_suggests_the_range_of_a_table_among_notes()
    {
        string[] table = [Texts("a", "b"), .. Enumerable.Range(1, 40).Select(n => Texts($"{n}.5", "x"))];
        Save([], "", ("S", Rows([Texts("Title"), "", .. table, Texts("Source: a survey")])));
        AssertError("StrayText", () => files.Read("t.xlsx"), "-Range A3:B43");
        Assert.Equal(40, Read("A3:B43").RowCount);

        Save([], "", ("S", Rows([.. table, Texts("many", "x")])));
        Assert.DoesNotContain("-Range", Assert.Throws<SimulationException>(() => files.Read("t.xlsx")).Message);
    }

    private void Save((string Attributes, string Columns)[] tables, string names, params (string, string)[] sheets) =>
        File.WriteAllBytes(files.PathOf("t.xlsx"), Workbook(tables, names, sheets));

    private Table Read(string? range, string? sheet = null) =>
        files.Read("t.xlsx", new ReadOptions { Range = range, Worksheet = sheet });
}
