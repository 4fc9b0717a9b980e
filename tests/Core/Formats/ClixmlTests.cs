using Simulation.Databases;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

/// <summary>Files that Export-Clixml would not write. The cmdlets' tests have those that it does.</summary>
public sealed class ClixmlTests : IDisposable
{
    private const string Start = """<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">""";
    private const string Row = """<Obj><MS><I32 N="a">1</I32></MS></Obj>""";

    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("t.xml", "<rows>\n<row a='1'/>\n</rows>")]
    [InlineData("t.xml", "<Objs><I32>1</I32></Objs>")]
    [InlineData("t.txt", "<?xml version='1.0'?>\n<rows>\n<row a='1'/>\n</rows>")]
    [InlineData("t.xml", "<!DOCTYPE Objs [<!ENTITY e 'x'>]>" + Start + "<S>&e;</S></Objs>")]
    [InlineData("t.xml", "<!DOCTYPE Objs [<!ENTITY e SYSTEM 'other.txt'>]>" + Start + "<S>&e;</S></Objs>")]
    public void Other_xml_is_refused(string name, string text) =>
        AssertError("UnsupportedFormat", () => files.Read(name, text), "Export-Clixml", "Select-Xml");

    [Theory]
    [InlineData(Row)]
    [InlineData(Row + "</Objs>" + Start + Row + "</Objs>")]
    [InlineData("<I32>one</I32></Objs>")]
    [InlineData("<DT>2024-13-01</DT></Objs>")]
    [InlineData("<Obj><TNRef RefId='7'/></Obj></Objs>")]
    [InlineData("<Obj><DCT><En/></DCT></Obj></Objs>")]
    [InlineData("<Other/></Objs>")]
    public void A_damaged_file_is_refused_with_its_line(string rest) =>
        AssertError("DamagedFile", () => files.Read("t.xml", $"{Start}\n{rest}"), "line 2");

    [Fact]
    public void Endless_nesting_is_refused() => AssertError("DamagedFile",
        () => files.Read("t.xml", Start + string.Concat(Enumerable.Repeat("<Obj><MS>", 100_000))), "too deeply");

    [Fact]
    public void References_cannot_blow_up_a_small_file()
    {
        // Each list holds the one before it ten times.
        var lists = Enumerable.Range(1, 20).Select(n => $"<Obj N='list{n}' RefId='{n}'><LST>"
            + string.Concat(Enumerable.Repeat(n == 1 ? "<I32>1</I32>" : $"<Ref RefId='{n - 1}'/>", 10))
            + "</LST></Obj>");
        var table = files.Read("t.xml", $"{Start}<Obj><MS>{string.Concat(lists)}</MS></Obj></Objs>");
        Assert.Equal(["list1", "list2", "list3", "list4", "list5"], table.Names);
        Assert.Contains(files.Heard.Warnings, warning => warning.Contains("left out: 'list6'"));
    }

    [Fact]
    public void A_local_time_keeps_its_clock() => Assert.Equal("Value:Date=2024-03-10T18:05:07",
        Dump(files.Read("t.clixml", $"{Start}<DT>2024-03-10T18:05:07+09:00</DT></Objs>")));

    [Fact]
    public void No_objects_are_no_rows() => AssertError("NoRows", () => files.Read("t.xml", $"{Start}</Objs>"));

    [Fact]
    public void In_a_folder_other_xml_is_passed_over()
    {
        File.WriteAllText(files.PathOf("rows.xml"), $"{Start}<Obj><MS><I32 N='a'>1</I32><S N='b'/></MS></Obj></Objs>");
        File.WriteAllText(files.PathOf("settings.xml"), "<settings/>");
        var (tables, others) = TableFolder.List(files.PathOf(""), new());
        Assert.Equal([files.PathOf("rows.xml")], tables);
        Assert.Equal(["settings.xml"], others);
    }

    [Fact]
    public void Csv_under_the_name_of_xml_is_still_read() =>
        Assert.Equal("a:Continuous=1|3", Dump(files.Read("t.xml", "a\n1\n3\n")));
}
