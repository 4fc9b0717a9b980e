using System.IO.Compression;
using System.Text;
using Simulation.Formats;
using Simulation.Formats.Packing;
using Simulation.Tables;
using Simulation.Tables.Saving;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

public sealed class FormatTests : IDisposable
{
    private const string Plain = "a:Continuous=1|3|5 b:Nominal=x|y|x";

    // A column on each line: its name, and then its three cells.
    private static readonly string[][] EveryKind =
    [
        ["text", "\"Zoë \"\"<&>\"\"\"", "\"a,\nb\"", "x_x0041_\u0001"],
        ["code", "02116", "10001", "02116"],
        ["whole", "-3", "", "4"],
        ["long", "9007199254740993", "9007199254740995", "1"],
        ["number", "1.234", "-0.12345678901234568", "1E-07"],
        ["truth", "True", "False", "True"],
        ["day", "1850-03-10", "9999-12-31", "2024-02-29"],
        ["stamp", "2024-03-10T18:05:07.25", "2024-03-11T00:00:00", ""],
        ["utc", "2024-03-10T18:05:07Z", "2024-03-11T00:00:00Z", ""],
        ["zoned", "2024-03-10T09:00:00+01:00", "2024-07-10T09:00:00+02:00", ""],
        ["compact", "20240310180507", "20240311000000", ""],
        ["clock", "08:47", "17:00", "00:00"],
        ["took", "127:30:00", "-00:05:00", "00:00:01"],
    ];

    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("t.csv")]
    [InlineData("t.tsv")]
    [InlineData("t.json")]
    [InlineData("t.jsonl")]
    [InlineData("t.CSV.GZ")]
    [InlineData("t.jsonl.gz")]
    [InlineData("t.xlsx")]
    [InlineData("t.xlsx.gz")]
    public void Every_kind_of_column_comes_back_from_every_format(string name)
    {
        var lines = Enumerable.Range(0, 4).Select(line => string.Join(',', EveryKind.Select(column => column[line])));
        var table = Csv(string.Join('\n', lines));
        files.Write(name, table);
        Assert.Equal(Dump(table), Dump(files.Read(name)));
    }

    [Theory]
    [InlineData("""[{"a":1,"b":"x"},{"b":"y","a":3.0},{"a":"5","b":"x"},]""")]
    [InlineData("\uFEFF{\"a\":1,\"b\":\"x\"}\r\n\r\n{\"a\":3,\"b\":\"y\"}\r\n{\"a\":5,\"b\":\"x\"}")]
    [InlineData("// exported\n[{\"a\":1,\"b\":\"x\"},{\"a\":3,\"b\":\"y\"}]\n[{\"a\":5,\"b\":\"x\"}] // end")]
    [InlineData("""{"@odata.count":3,"value":[{"a":1,"b":"x"},{"a":3,"b":"y"},{"a":5,"b":"x"}]}""")]
    [InlineData("""{"a":[1,3,5],"b":["x","y","x"]}""")]
    [InlineData("""{"a":{"0":1,"1":3,"2":5},"b":{"0":"x","1":"y","2":"x"}}""")]
    [InlineData("""{"0":{"a":1,"b":"x"},"1":{"a":3,"b":"y"},"2":{"a":5,"b":"x"}}""")]
    [InlineData("""{"columns":["a","b"],"index":[0,1,2],"data":[[1,"x"],[3,"y"],[5,"x"]]}""")]
    public void Json_is_read_in_each_usual_layout(string text)
    {
        Assert.Equal(Plain, Dump(files.Read("t.json", text)));
        Assert.Equal(Plain, Dump(files.Read("t.json", Encoding.Unicode.GetBytes('\uFEFF' + text.Trim('\uFEFF')))));
        Assert.Empty(files.Heard.Warnings);
    }

    [Fact]
    public void Nested_objects_and_arrays_are_rebuilt_and_a_dotted_name_is_not_nested()
    {
        const string Rows = """
            {"geo":{"c":"DE","at":{"lat":52.5}},"tags":["a",{"k":1}],"zip":"10115","Sepal.Length":5.1}
            {"geo":null,"tags":[],"zip":"80331","Sepal.Length":null}
            {"geo":"unknown","tags":["a",{"k":1}],"zip":"10115","Sepal.Length":4}

            """;
        var table = files.Read("in.jsonl", Rows.Replace(",", " , ", StringComparison.Ordinal));
        Assert.Equal(["geo", "geo.c", "geo.at.lat", "tags", "zip", "Sepal.Length"], table.Names);
        Assert.Equal(2, table.Find("tags", "").Levels.Count);
        Assert.Equal(Rows, Encoding.UTF8.GetString(files.Write("out.jsonl", table)));
        Assert.Equal(["geo.c", "geo.at.lat"], files.Read("in.jsonl", new() { Include = ["geo.c", "geo.at"] }).Names);

        using var saved = new MemoryStream();
        using var writer = new ModelWriter(saved);
        files.Shape.Save(writer);
        var loaded = RowShape.Load(new(saved.ToArray(), SavedFormats.Kinds));
        Assert.Equal(["geo", "at", "lat"], loaded.Of("geo.at.lat").Path);
        Assert.Equal(ValueShape.List, loaded.Of("tags").Value);
    }

    [Theory]
    [InlineData("[\n{\"a\":1},\n{\"a\":NaN}]", "InvalidJson", "line 3")]
    [InlineData("[{\"a\":1},\n{\"a\":2}", "InvalidJson", "closing bracket")]
    [InlineData("[{\"a\":\"\\ud800\"}]", "InvalidJson", "line 1")]
    [InlineData("[[1,2],[3,4]]", "RowIsArray", "line 1")]
    [InlineData("[{\"a\":1,\"A\":2}]", "RepeatedColumn", "'a'")]
    [InlineData("[]", "NoRows", "no rows")]
    public void Broken_json_is_refused_with_its_line(string text, string id, string fragment) =>
        AssertError(id, () => files.Read("t.json", text), fragment);

    [Fact]
    public void Json_is_read_across_the_ends_of_its_buffer()
    {
        var numbers = Enumerable.Range(1_000_000, 30_000);
        var table = files.Read("t.json", $"[{string.Join(',', numbers)}]");
        Assert.Equal(numbers.Select(number => (double)number), table.Columns[0].Values);
    }

    [Fact]
    public void Gzip_is_read_whole_or_refused()
    {
        byte[] packed = Pack("a,b\n1,x\n3,y\n"u8);
        Assert.Equal(Plain, Dump(files.Read("joined.csv.gz", [.. packed, .. Pack("5,x\n"u8)])));
        for (int length = 3; length < packed.Length; length++)
        {
            AssertError("DamagedFile", () => files.Read("cut.csv.gz", packed[..length]), "cut short");
        }

        byte[] megabyte = Pack(new byte[1 << 20]);
        int megabytes = (int)(PackedSize.AlwaysAllowed >> 20) + 1;
        byte[] bomb = [.. Enumerable.Repeat(megabyte, megabytes).SelectMany(part => part)];
        AssertError("UnpackedTooLarge", () => files.Read("bomb.csv.gz", bomb), "64 MB", "200 times");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(512)]
    [InlineData(200_000)]
    public void Zeros_after_gzip_are_padding_and_do_not_hide_a_cut(int zeros)
    {
        byte[] first = Pack("a,b\n1,x\n3,y\n"u8);
        byte[] packed = [.. first, .. Pack("5,x\n"u8)];
        Assert.Equal(Plain, Dump(files.Read("t.csv.gz", [.. packed, .. new byte[zeros]])));
        AssertError("DamagedFile", () => files.Read("t.csv.gz", [.. first, .. new byte[zeros], .. packed]));

        // The last three bytes are zeros anyway.
        foreach (int length in Enumerable.Range(3, packed.Length - 6).Where(length => length > first.Length))
        {
            AssertError("DamagedFile", () => files.Read("t.csv.gz", [.. packed[..length], .. new byte[zeros]]));
        }
    }

    [Fact]
    public void Gzip_of_nothing_is_a_whole_gzip_file()
    {
        using var packed = new MemoryStream();
        PackedOutput.Write(packed, mayBeEmpty: true, _ => { });
        Assert.True(UnpackedFile.IsPacked(packed));
        AssertError("NoRows", () => files.Read("t.jsonl.gz", packed.ToArray()));
    }

    [Theory]
    [InlineData("t.xlsx")]
    [InlineData("t.json")]
    [InlineData("t.csv.gz")]
    public void Csv_under_another_formats_name_is_still_read(string name) =>
        Assert.Equal(Plain, Dump(files.Read(name, "a,b\n1,x\n3,y\n5,x\n")));

    [Fact]
    public void Csv_is_written_for_a_culture_or_for_a_program()
    {
        var table = Csv("size,day,phone\n-1.5,2024-03-10 18:05,+1 303 555 0100\n");
        string Written(WriteOptions options) =>
            Encoding.UTF8.GetString(files.Write("t.csv", table, options)).ReplaceLineEndings("\n");

        Assert.Equal("size,day,phone\n-1.5,2024-03-10T18:05:00,'+1 303 555 0100\n", Written(new()));
        Assert.Equal("\uFEFFsize;day;phone\n-1,5;10.03.2024 18:05:00;+1 303 555 0100\n",
            Written(new() { Culture = new("de-DE"), Encoding = Encoding.UTF8, GuardsFormulas = false }));
        Assert.EndsWith("\"-1,5\",2024-03-10 18:05:00,'+1 303 555 0100\n",
            Written(new() { Culture = new("sv-SE"), Delimiter = ',' }));

        var western = new WriteOptions { Encoding = Encoding.Latin1 };
        AssertError("ValueNotWritable", () => files.Write("t.csv", Csv("a\nŁódź\n"), western), "'Ł'");
    }

    [Fact]
    public void What_a_format_cannot_take_is_refused_before_any_work()
    {
        AssertError("UnsupportedFormat", () => TableFile.Check("t.avro", 1, new()), ".avro", ".xlsx");
        AssertError("UnsupportedFormat", () => TableFile.Check("t.XLS", 1, new()), ".xls ");
        AssertError("TooManyRows", () => TableFile.Check("t.xlsx", 1 << 20, new()), "1,048,575");
        AssertError("InvalidDelimiter", () => TableFile.Check("t.dat", 1, new() { Delimiter = '"' }), "-OutDelimiter");
    }

    [Theory]
    [InlineData("#Software: IIS\r\n#Fields: a b\r\n1 x\r\n3 y\r\n#Date: today\r\n#Fields: b a\r\nx 5\r\n\0\0")]
    [InlineData("#Version: 1.0\n#Fields: a b\n1\tx\n3\ty\n5\tx\n")]
    [InlineData("#Software: Exchange\n#Fields: a,b\n1,x\n3,\"y\"\n5,x\n")]
    public void A_w3c_log_names_its_columns_in_a_directive(string text) =>
        Assert.Equal(Plain, Dump(files.Read("u_ex240310.log", text)));

    [Fact]
    public void In_a_w3c_log_a_dash_is_missing_and_a_stray_quote_is_text()
    {
        var table = files.Read("t.log", "#Fields: n q\n- \"x\n2 \"a \"\"b\"\"\"\n3 -\n");
        Assert.Equal("n:Continuous=|2|3 q:Nominal=\"x|a \"b\"|", Dump(table));
        AssertError("RaggedRow", () => files.Read("t.log", "#Fields: a b\n1 2\n3\n"), "Line 3", "#Fields");
    }

    [Theory]
    [InlineData("#Name,Size\nfoo,NA\nbar,3\nfoo,4\n", "#Name", 3)]
    [InlineData("#Colour,Note\n#F00,none\n#0F0,7\n#F00,none\n", "#Colour", 3)]
    [InlineData("# of rooms,Note\nmany,none\nfew,7\nfew,none\n", "# of rooms", 3)]
    [InlineData("##format=4\n##source=x\n#CHROM\tPOS\nchr1\t5\nchr1\t6\n", "#CHROM", 2)]
    [InlineData("# made by a, b\nname,size\nx,1\nx,2\n", "name", 2)]
    [InlineData("# made today\nname,kind\nx,p\nx,q\n", "name", 2)]
    [InlineData("#exported\nsize\n1\n2\n", "size", 2)]
    [InlineData("#size\n1\n2\n3\n", "#size", 3)]
    public void A_header_may_start_with_a_hash(string text, string firstName, int rows)
    {
        var table = Csv(text);
        Assert.Equal((firstName, rows), (table.Names[0], table.RowCount));
    }

    [Fact]
    public void An_encoding_never_makes_different_words_equal()
    {
        var table = files.Read("t.csv", "a\nMüller\nMöller\nMüller\n", new() { Encoding = Encoding.ASCII });
        Assert.Equal(["Müller", "Möller"], table.Columns[0].Levels);
        Assert.Contains("beyond ASCII", Assert.Single(files.Heard.Warnings));

        var japanese = new ReadOptions { Encoding = TextEncodings.Named("shift_jis") };
        byte[] halfLetter = [.. "a\nx"u8, 0x81, .. "\ny\n"u8];
        AssertError("WrongEncoding", () => files.Read("t.csv", halfLetter, japanese), "shift_jis");
    }

    [Theory]
    [InlineData('x', "FieldTooLong")]
    [InlineData(',', "TooManyColumns")]
    public void A_huge_line_is_refused_without_being_held(char filler, string id)
    {
        File.WriteAllText(files.PathOf("t.csv"), "a,b\n1,2\n3,4\n" + new string(filler, 20 << 20));
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertError(id, () => TableFile.Read(files.PathOf("t.csv"), new(), new(threads: 1)), "ine 4");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    private static byte[] Pack(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }
}
