using System.Diagnostics;
using Simulation.Databases;
using Simulation.Tables;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Databases;

public sealed class DatabaseSinkTests : IDisposable
{
    private const string Orders = "Id;Day;Sum\r\n1;31.01.2024;3,50\r\n2;01.02.2024;4,00\r\n";

    private readonly TableFiles files = new();
    private readonly OutputTable[] tables;

    public DatabaseSinkTests()
    {
        files.Make("real", ("Lines.tsv", "Order\tCount\n1\t5\n"), ("Orders.CSV", Orders), ("Returns.csv", "Id;Why\n"));
        tables = files.RowsOf("real");
    }

    public void Dispose() => files.Dispose();

    [Fact]
    public void Files_come_out_in_their_sources_format_and_spelling()
    {
        Write("new/test");
        Assert.Equal(files.Contents("real"), files.Contents("new/test"));
        Assert.Equal(["new/", "real/"], files.Contents(""));
    }

    [Fact]
    public void A_format_gives_plain_files()
    {
        new FolderSink(files.PathOf("test"), ".csv").Write(tables, replaces: false, new());
        Assert.Equal(["Id,Day,Sum", "1,2024-01-31,3.5", "2,2024-02-01,4"],
            File.ReadAllLines(files.PathOf("test/Orders.csv")));
    }

    [Theory]
    [InlineData("", "Lines.csv")]
    [InlineData(".xls", "Lines.xlsx")]
    [InlineData(".xml", "Lines.json")]
    [InlineData(".jsonl.gz", "Lines.jsonl.gz")]
    [InlineData("/../other.json", "Lines.csv")]
    public void A_file_gets_an_ending_that_can_be_written(string ending, string name)
    {
        Write("test", [tables[0] with { FileEnding = ending, Spelling = null }]);
        Assert.Equal([files.PathOf($"test/{name}")], Directory.GetFiles(files.PathOf("test")));
        Assert.Equal(["Order", "Count"], files.RowsOf("test")[0].Rows.Columns.Select(column => column.Name));
    }

    [Theory]
    [InlineData("Void.json", "[]")]
    [InlineData("Void.csv", "")]
    public void A_table_without_columns_stays_one(string name, string text)
    {
        files.Make("void", (name, text));
        Write("test", files.RowsOf("void"));
        Assert.Empty(Assert.Single(files.RowsOf("test")).Rows.Columns);
    }

    [Fact]
    public void Any_table_counts_as_data_and_other_files_do_not()
    {
        files.Make("full", ("Old.json", "[]"));
        AssertError("DestinationHasData", () => Write("full"), "'Old.json'", "-Force");
        Assert.Equal(["Old.json=[]"], files.Contents("full"));

        files.Make("test", ("load.sql", "mine"));
        Write("test");
        Assert.Equal([.. files.Contents("real"), "load.sql=mine"], files.Contents("test"));
    }

    [Fact]
    public void Replacing_loses_no_other_file()
    {
        files.Make("test", ("Orders.CSV", "older"), ("Orders.xlsx", "my notes"), ("load.sql", "mine"));
        Write("test", [tables[1]], replaces: true);
        Assert.Equal([$"Orders.CSV={Orders}", "Orders.xlsx=my notes", "load.sql=mine"], files.Contents("test"));
        Assert.Contains("left as they are: 'Orders.xlsx'.", Assert.Single(files.Heard.Warnings));
    }

    [Theory]
    [InlineData("test")]
    [InlineData("new/test")]
    public void A_stop_or_a_full_disk_changes_nothing(string folder)
    {
        files.Make("test", ("Lines.tsv", "older"));
        void WriteUntil(Exception failure) => Write(folder, [tables[0], During(tables[1], () => throw failure)], true);

        Assert.Throws<OperationCanceledException>(() => WriteUntil(new OperationCanceledException()));
        AssertError("FileNotWritable", () => WriteUntil(new IOException("No space left")),
            "Table 'Orders'", files.PathOf($"{folder}/Orders.CSV"));
        Assert.Equal(["Lines.tsv=older"], files.Contents("test"));
        Assert.Equal(["real/", "test/"], files.Contents(""));
    }

    [Fact]
    public void A_failure_while_the_files_are_put_in_place_is_undone()
    {
        files.Make("test", ("Lines.tsv", "older"));
        var blocked = During(tables[2], () => files.Make("test/Returns.csv"));
        AssertError("FileNotWritable", () => Write("test", [.. tables[..2], blocked], true), "Nothing was changed");
        Assert.Equal(["Lines.tsv=older", "Returns.csv/"], files.Contents("test"));
    }

    [Fact]
    public void What_cannot_be_written_is_refused_before_any_rows_exist()
    {
        string Check(string folder, string table) =>
            new FolderSink(files.PathOf(folder)).DescribeExistingData([table], new());

        Assert.Null(Check("test", "sales.Orders"));
        AssertError("InvalidTableName", () => Check("test", "../Orders"), "'../Orders'");
        AssertError("FileNotWritable", () => Check("real/Lines.tsv/test", "Orders"), "is not a folder");
        AssertError("InvalidWorksheetName",
            () => new WorkbookSink(files.PathOf("test.xlsx")).DescribeExistingData(["a/b"], new()));
        Assert.Equal(["real/"], files.Contents(""));
    }

    [Fact]
    public void A_workbook_is_replaced_only_when_asked()
    {
        var sink = new WorkbookSink(files.PathOf("test.xlsx"));
        sink.Write(tables, replaces: false, new());
        AssertError("DestinationHasData", () => sink.Write(tables[..1], replaces: false, new()));
        sink.Write(tables[1..], replaces: true, new());
        using var written = TableListSource.OfWorkbook(files.PathOf("test.xlsx"), new());
        Assert.Equal(["Orders", "Returns"], written.ListTables(new()));
    }

    [Fact]
    public void The_source_is_known_as_a_destination()
    {
        var oneFile = TableListSource.OfFiles([files.PathOf("real/Lines.tsv")]);
        Assert.True(Overlaps("real", files.Open("real")));
        Assert.True(Overlaps("real", oneFile));
        Assert.True(new WorkbookSink(files.PathOf("real/test.xlsx")).Overlaps(files.Open("real"), new()));
        Assert.False(Overlaps("real/test", files.Open("real")));
        Write("copy");
        Assert.False(Overlaps("copy", files.Open("real")));
    }

    [LinuxFact]
    public void The_source_is_known_through_links()
    {
        Directory.CreateSymbolicLink(files.PathOf("alias"), "real");
        File.CreateSymbolicLink(Path.Combine(files.Make("soft"), "Other.tsv"), "../alias/Lines.tsv");
        string hardLink = Path.Combine(files.Make("hard"), "Other.xlsx");
        using var link = Process.Start("ln", [files.PathOf("real/Lines.tsv"), hardLink]);
        link.WaitForExit();

        Assert.All(["alias", "soft", "hard"], folder => Assert.True(Overlaps(folder, files.Open("real"))));
        Assert.True(Overlaps("real", files.Open("soft")));
        Assert.True(new WorkbookSink(hardLink).Overlaps(files.Open("real"), new()));
    }

    private static OutputTable During(OutputTable table, Action action) =>
        table with { Rows = new InterruptedRows(table.Rows, action) };

    private bool Overlaps(string folder, IDatabaseSource source) =>
        new FolderSink(files.PathOf(folder)).Overlaps(source, new());

    private void Write(string folder, OutputTable[] written = null, bool replaces = false) =>
        new FolderSink(files.PathOf(folder)).Write(written ?? tables, replaces, files.Heard.Context);

    private sealed class InterruptedRows(IRowSource rows, Action action) : IRowSource
    {
        public IReadOnlyList<OutputColumn> Columns => rows.Columns;

        public long Count => rows.Count;

        public void Run(Func<IRowBatch> makeBatch, int cellsPerBatch, WorkContext context)
        {
            rows.Run(makeBatch, cellsPerBatch, context);
            action();
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux's links.";
    }
}
