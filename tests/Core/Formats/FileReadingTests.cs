using System.Text;
using System.Text.Json;
using Simulation.Formats;
using Simulation.Formats.Csv;
using Simulation.Neighbors;
using Simulation.Tables;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Tables;

public class FileReadingTests
{
    private const string Clean = "name,größe,n\nZoë,1.5,3\nBo,2.25,4\nZoë,3,5\n";

    [Theory]
    [InlineData("name;größe;n\nZoë;1,5;3\nBo;2,25;4\nZoë;3;5\n")]
    [InlineData("name\tgröße\tn\r\nZoë\t1,5\t3\r\nBo\t2,25\t4\r\nZoë\t3\t5")]
    [InlineData("name|größe|n\rZoë|1.5|3\rBo|2.25|4\rZoë|3|5\r")]
    [InlineData("sep=:\nname:größe:n\nZoë:1.5:3\nBo:2.25:4\nZoë:3:5\n")]
    [InlineData("#TYPE System.Management.Automation.PSCustomObject\n" + Clean)]
    [InlineData("Sizes, measured in March\n\n" + Clean)]
    [InlineData("# made by a, b, c\n# in March\n" + Clean)]
    [InlineData("Sizes,,\nExported,2020-01-01,\n,,\n" + Clean)]
    [InlineData("\n\nname,größe,n\n\nZoë,1.5,3\n,,\nBo,2.25,4\n  \nZoë,3,5\n,,\n\u001A")]
    [InlineData("name,größe,n,,\nZoë,1.5,3,,\nBo,2.25,4\nZoë,3,5,,\n")]
    [InlineData("name,größe,n\nZoë,1.5,3,\nBo,2.25,4,\nZoë,3,5,\n")]
    [InlineData(" name , größe ,n\n \"Zoë\" , 1.5 ,3\n\" Bo \",\"2.25\",4\nZoë\u00A0,3,5\n")]
    public void An_ordinary_file_gives_the_clean_ones_table(string text) =>
        Assert.Equal(Dump(Csv(Clean)), Dump(Csv(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool withMark)
    {
        var encoding = TextEncodings.Named(name);
        Assert.Equal("name:Nominal=Zoë|Bo|Zoë größe:Continuous=1.5|2.25|3 n:Continuous=3|4|5",
            Dump(Csv([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)])));
    }

    [Fact]
    public void A_legacy_letter_far_down_the_file_is_noticed_and_the_guess_is_stated()
    {
        var heard = new Heard();
        byte[] plain = Encoding.ASCII.GetBytes("a,b\n" + string.Concat(Enumerable.Repeat("x,1\n", 100_000)));
        var table = Csv([.. plain, 0x80, .. ",2\n"u8], null, heard.Context);
        Assert.Equal("€", table.Columns[0][100_000]);
        Assert.Contains("-Encoding", Assert.Single(heard.Warnings));
    }

    [Theory]
    [InlineData("x\n1,5\n2,25\n3,5\n", "x:Continuous=1.5|2.25|3.5")]
    [InlineData("x\n1,5\n2\n3\n", "x:Continuous=1.5|2|3")]
    [InlineData("a,b\np;q,1\np;q,2\nr;s,3\n", "a:Nominal=p;q|p;q|r;s b:Continuous=1|2|3")]
    [InlineData("a, in m;b\n1,5;2\n2,5;3\n", "a, in m:Continuous=1.5|2.5 b:Continuous=2|3")]
    [InlineData("a,b\n\"x,\"\"y\"\"\r\nz\",1\n5\" nail,2\n", "a:Nominal=x,\"y\"\r\nz|5\" nail b:Continuous=1|2")]
    [InlineData("a,A,a_2,,PSObject\n1,2,3,4,5\n",
        "a:Continuous=1 A_3:Continuous=2 a_2:Continuous=3 H1:Continuous=4 PSObject_2:Continuous=5")]
    [InlineData("#,b\nx,1\nx,2\n", "#:Nominal=x|x b:Continuous=1|2")]
    public void Awkward_files_are_read_right(string text, string expected) => Assert.Equal(expected, Dump(Csv(text)));

    [Fact]
    public void A_file_of_two_encodings_is_refused() =>
        AssertError("WrongEncoding", () => Csv([.. "a,b\nZoë,1\nZo"u8, 0xEB, .. ",2\n"u8]), "Line 3");

    [Theory]
    [InlineData("a,b\nMale,1\nmale.,2\nMale,3\n", "'Male', 'male.' look alike")]
    [InlineData("a,b\nZoë B,1\nZoe\u0308\u00A0B,2\nZoë B,3\n", "look alike")]
    [InlineData("a,b\nx,1\nx,2\nTotal,3\n", "Row 3, the last, looks like a row of totals")]
    [InlineData("a,b\n2024-03-10,1\n2024-03-11,2\nTotal,3\n", "Row 3, the last, looks like a row of totals")]
    [InlineData("Shipped\n45361.5\n45362\n", "-ColumnType @{ 'Shipped' = 'Date' }")]
    [InlineData("OrderDate\n45361\n45362\n", "45361 is 2024-03-10")]
    [InlineData("a\n31/3/2567\n30/4/2567\n", "th-TH")]
    [InlineData("a\n2024-03-10 6 h 05 min 07 s\n2024-03-10 7 h 05 min 07 s\n2024-03-10 8 h 05 min 07 s\n", "-Culture")]
    [InlineData("Report\na,b\nx,1\nx,2\n", "'Report' was skipped")]
    [InlineData("a,b\n5.1,1\n05,2\n7,3\n", "because of '05' in row 2")]
    [InlineData("a,a\n1,2\n", "'a_2'")]
    public void What_may_not_be_meant_gets_a_warning(string text, string fragment)
    {
        var heard = new Heard();
        Csv(text, null, heard.Context);
        Assert.Contains(fragment, Assert.Single(heard.Warnings));
    }

    [Fact]
    public void A_missing_header_is_named_or_warned_of()
    {
        Assert.Equal("a:Continuous=1|3 b:Continuous=2|4", Dump(Csv("1,2\n3,4\n", new() { Header = ["a", "b"] })));
        var heard = new Heard();
        Csv("1,2\n3,4\n", null, heard.Context);
        Assert.Contains("-Header", Assert.Single(heard.Warnings));
    }

    [Theory]
    [InlineData("a,b\n\"x\ny\",2\n\n3\n4,5\n", "RaggedRow", "Line 5 has 1 field")]
    [InlineData("a,b\n1,2\n3,4,5\n6,7\n", "RaggedRow", "Line 3 has 3 fields")]
    [InlineData("a,b\n1,2,3\n4,5,6\n7,8,9\n", "RaggedRow", "Line 2")]
    [InlineData("a,b\n1,2\n3,\"4\n5,6\n", "UnclosedQuote", "line 3")]
    [InlineData("a,b\n1,\"x\n2,y\n3,\"z\"\n", "UnclosedQuote", "line 2")]
    [InlineData("PK\u0003\u0004xl/workbook", "NotText", "CSV")]
    [InlineData("a,b\n", "NoRows", "no rows")]
    [InlineData("", "NoRows", "no rows")]
    public void A_broken_file_is_refused_with_its_line(string text, string id, string fragment) =>
        AssertError(id, () => Csv(text), fragment);

    // The middle row's cell, where the file is cut, looks like many rows when it is quoted.
    [Theory]
    [InlineData("plain", null)]
    [InlineData("\"{0}\"", null)]
    [InlineData("one,too many", "Line 200003 ")]
    public void A_file_read_in_parts_is_the_file_read_whole(string middle, string? error)
    {
        const int Rows = 400_000;
        string cell = string.Format(null, middle, string.Concat(Enumerable.Repeat("x\n7,", 50_000)) + "x");
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, ["Title", "a,b",
                .. Enumerable.Range(0, Rows).Select(row => $"{row + 1_000_000},{(row == Rows / 2 ? cell : "text")}")]);
            Assert.True(new FileInfo(path).Length > 2 * FilePart.SmallestPart);
            if (error is not null)
            {
                AssertError("RaggedRow", () => TableFile.Read(path, new(), new(2)), error);
                return;
            }

            var raw = TableFile.Read(path, new(), new(2));
            Assert.Equal(Enumerable.Range(1_000_000, Rows).Select(number => $"{number}"), raw.Texts(0));
            Assert.Equal(cell.Trim('"'), raw.Texts(1)[Rows / 2]);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void Limits_are_refused_clearly()
    {
        string wide = string.Join(',', Enumerable.Range(0, Limits.Columns + 1).Select(c => $"c{c}"));
        AssertError("TooManyColumns", () => Csv(wide), "10,000");
        AssertError("FieldTooLong", () => Csv("a,b\n1," + new string('x', Limits.FieldBytes + 1)), "'b'", "1,048,576");
        AssertError("FieldTooLong", () => Csv("a,b\n1,\"" + new string('x', 2 * Limits.RecordBytes + 1)), "line 2");
        AssertError("NotEnoughMemory", () => Limits.RequireMemory(1e18, "This", "Lower -Count."), "-Count");
    }

    [Fact]
    public void A_mangled_file_gives_a_table_or_one_of_our_errors()
    {
        string[] splinters =
        [
            "\"", ",", ";", "\t", "\n", "\r", "\0", "sep=", "#TYPE ", "1e999", "-", "%", "(", "€",
            "9999-12-31T23:59:59-14:00", "31/12/", "NA", ".", " ", "\uFEFF", "e", ":",
        ];
        byte[][] originals =
        [
            File.ReadAllBytes(SamplePath("mtcars.csv"))[..400],
            Encoding.UTF8.GetBytes(Clean),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Clean)],
            [.. "when;cost;id\n10/03/2004 18:00;1.200,50 €;1\n25 Mar 2004 6:00 PM;(3,00 €);2\n"u8,
                .. "2004-03-26T01:00:00Z;7;3\n"u8],
            [.. "a;b;c;d\n6:05 PM;-1 days +23:00:00;20240310T1805+0100;2024-03-01 09:00+01:00\n"u8,
                .. "7:00 AM;1.02:03:04.5;99991231;2024-04-01 09:00+02:00\n"u8],
        ];
        const int Files = 20_000;
        int tables = 0;
        for (int seed = 0; seed < Files; seed++)
        {
            var random = new Random(seed);
            var bytes = originals[seed % originals.Length].ToList();
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count + 1);
                int removed = random.Next(8) == 0 ? random.Next(300) : random.Next(3);
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, removed));
                bytes.InsertRange(at, random.Next(4) == 0 ? [(byte)random.Next(256)]
                    : Encoding.UTF8.GetBytes(splinters[random.Next(splinters.Length)]));
            }

            var failure = Record.Exception(() =>
            {
                var table = Csv([.. bytes]);
                Dump(table);
                ColumnProfile.Of(table, new(1));
            });
            Assert.True(failure is null or SimulationException, $"Seed {seed}: {failure}");
            tables += failure is null ? 1 : 0;
        }

        Assert.InRange(tables, 1000, Files - 1000);
    }

    [TrialFact]
    public void The_air_quality_file_reads_whole()
    {
        var table = Trial("AirQualityUCI.csv", new() { MissingValues = ["-200"] });
        Assert.Equal((9357, 15), (table.RowCount, table.Columns.Count));
        Assert.Equal(new DateTime(2004, 3, 10), table.Columns[0][0]);
        Assert.Equal((ColumnType.Continuous, 2.6), (table.Find("CO(GT)", "").Type, table.Find("CO(GT)", "").Values[0]));
        var model = NeighborSimulation.Fit(table, new(), 1, new());
        Assert.InRange(Statistics.Draw(model.CreateGenerator(1), 5000)[2].Where(double.IsFinite).Min(), 0.1, 0.5);
    }

    [TrialFact]
    public void The_csv_spectrum_cases_parse_to_their_json()
    {
        string[] files = Directory.GetFiles(Path.Combine(TrialFolder, "csv-spectrum", "csvs"));
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var raw = TableFile.Read(file, new(), new());
            string name = Path.GetFileNameWithoutExtension(file);
            string json = File.ReadAllText(Path.Combine(TrialFolder, "csv-spectrum", "json", $"{name}.json"));
            Dictionary<string, string> Row(int row) =>
                raw.Names.Index().ToDictionary(column => column.Item, column => raw.Texts(column.Index)[row]);
            Assert.Equal(
                JsonSerializer.Deserialize<Dictionary<string, string>[]>(json),
                Enumerable.Range(0, raw.RowCount).Select(Row));
        });
    }
}
