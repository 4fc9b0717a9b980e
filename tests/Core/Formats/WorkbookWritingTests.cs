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
