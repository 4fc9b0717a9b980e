using Parquet;
using Parquet.Serialization;
using Simulation.Formats;
using Simulation.Sinks;
using Simulation.Sources;
using Simulation.Tables;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

/// <summary>
/// Other programs wrote the files that are read. What is written is checked with the library's own conversions, which
/// the module does not use.
/// </summary>
public sealed class ParquetTests : IDisposable
{
    private readonly ScratchFolder files = new();

    // The first and the last of the six rows in types.parquet.
    public static TheoryData<string, string, string> Types => new()
    {
        { "Flag", "Boolean", "Nominal=True|False" },
        { "Tiny", "SByte", "Continuous=-3|2" },
        { "UTiny", "Byte", "Continuous=0|200" },
        { "Small", "Int16", "Continuous=-3000|2000" },
        { "Qty", "Int32", "Continuous=0|35" },
        { "Big32", "UInt32", "Continuous=4294967290|4294967295" },
        { "Big64", "UInt64", "Nominal=18446744073709551610|18446744073709551615" },
        { "Ratio", "Single", "Continuous=0|0.5" },
        { "Share", "Double", "Continuous=0|1.25" },
        { "Price", "Decimal", "Continuous=-2|4.25" },
        { "Rate", "Decimal", "Continuous=0|5000000.000005" },
        { "Wide", "Decimal", "Continuous=0|61728394507.5" },
        { "Word", "String", "Nominal=Zoë|Zürich" },
        { "Day", "Date", "Date=2024-02-27|2024-03-03" },
        { "Clock", "Time", "TimeOfDay=08:00:00|15:30:00" },
        { "Stamp", "Timestamp", "Date=2024-03-10T01:30:00.000123|2024-03-10T06:30:00.000123" },
        { "Instant", "Timestamp", "Date=2024-03-10T00:30:00Z|2024-03-10T05:30:00Z" },
        { "Milli", "Timestamp", "Date=1969-12-31T23:59:58.5|1970-01-01T00:00:03.5" },
        { "Nano", "Timestamp", "Date=2024-01-01T00:00:00|2024-01-01T00:00:05" },
        { "Took", "Interval", "Duration=00:00:00|2.10:20:00" },
        { "Token", "Guid", "Identifier=00112233-4455-6677-8899-aabbccddee00|00112233-4455-6677-8899-aabbccddee05" },
        { "Doc", "Json", """Nominal={"n":0}|{"n":5}""" },
        { "Ends", "Date", "Date=2030-01-01|" },
    };

    private string Written => files.PathOf("t.parquet");

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Types))]
    public void Each_type_is_read_in_either_version_of_the_format(string column, string type, string values)
    {
        foreach (string name in (string[])["types", "types-v2"])
        {
            var table = ReadCase(name, new() { Include = [column] });
            Assert.Equal($"{column}:{values}", Dump(table.Take([0, 5])));
            Assert.Equal(type, table.Schema.Find(column)!.NativeName);
        }
    }

    [Theory]
    [InlineData("types")]
    [InlineData("nested")]
    public void The_text_of_a_file_gives_the_same_table(string name) =>
        Assert.Equal(Dump(ReadCase(name)), Dump(Case($"parquet/{name}.parquet")));

    [Theory]
    [InlineData("types", "Photo", "'Photo (Binary)'")]
    [InlineData("variant", "v", "'v (Variant)'")]
    [InlineData("arrow-v2", "Scores", "Scores (List of Int32, in an encoding")]
    public void What_cannot_be_simulated_is_named_and_left_out(string name, string column, string warning)
    {
        Assert.DoesNotContain(column, ReadCase(name).Names);
        Assert.Contains(files.Heard.Warnings, heard => heard.Contains(warning, StringComparison.Ordinal));
        Assert.DoesNotContain(column, TableFile.Read(CasePath($"parquet/{name}.parquet"), new(), new()).Names);
    }

    [Fact]
    public void What_the_library_would_misread_is_read_rightly_or_named()
    {
        Assert.Equal(
            "N:Continuous=1|2|3|4 Word:Nominal=Zoë|Zoéy||Zürich Half:Continuous=0.1|0.5|1.5|",
            Dump(ReadCase("arrow-v2")));
        Assert.Contains("Flag (Boolean, in an encoding", Assert.Single(files.Heard.Warnings));
        AssertError("UnsupportedFormat", () => ReadCase("arrow-lz4"), "LZ4");
    }

    [Fact]
    public void An_infinite_date_is_missing_with_a_warning()
    {
        ReadCase("types", new() { Include = ["Ends"] });
        Assert.Contains("'Ends' (Date) has 1 value", Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void Structs_become_columns_and_lists_become_json()
    {
        var table = ReadCase("nested");
        Assert.Equal(
            [
                "N:Continuous=1|2|3|4",
                "Address.City:Identifier=Oslo|||Rome",
                "Address.Geo.Lat:Continuous=59.9|||41.9",
                "Scores:Nominal=[1,2]|[]||[3]",
                """Tags:Nominal=["a",null]||["b"]|[]""",
                "Grid:Nominal=[[1],[],[2,3]]||[null]|[[4]]",
                """Pairs:Nominal=[{"k":1,"v":"x"}]|[]|[null,{"k":2,"v":null}]|""",
                """Counts:Nominal=[{"key":"a","value":1}]|[]||[{"key":"b","value":2},{"key":"c","value":null}]""",
            ],
            Dump(table).Split(' '));
        Assert.Equal(["Address.City", "Address.Geo.Lat"], ReadCase("nested", new() { Include = ["Address"] }).Names);
    }

    [Fact]
    public void Structs_and_lists_of_plain_values_are_written_as_such()
    {
        var table = ReadCase("nested");
        Write(table);

        var again = Read(Written);
        Assert.Equal(Dump(table), Dump(again));
        Assert.Equal(["Address", "Geo", "Lat"], again.Shape.Of("Address.Geo.Lat").Path);
        Assert.Equal(
            ["List of Int32", "List of String", "Json", "Json", "Json"],
            again.Schema.Columns.Skip(3).Select(column => column.NativeName));
        Assert.Contains("'Grid (Json)', 'Pairs (Json)', 'Counts (Json)'", Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void Declared_types_are_written_again()
    {
        var table = ReadCase("types", new() { Exclude = ["Took", "Photo"] });
        Write(table);

        var again = Read(Written);
        Assert.Equal(Dump(table), Dump(again));
        static string Described(ColumnSchema column) =>
            $"{column.Kind} {column.NativeName} {column.Precision} {column.Scale} {column.SecondDecimals}";
        Assert.Equal(table.Schema.Columns.Select(Described), again.Schema.Columns.Select(Described));
    }

    [Fact]
    public async Task Undeclared_types_follow_from_the_values()
    {
        Write(Csv("Count,Size,Ok,Zip,Day,Stamp,Offset,Compact,Took\n"
            + "1,1.5,true,02116,1969-12-31,2024-03-10T09:05:07.25,2024-03-10T09:00:00+01:00,20240310,36:00:00\n"
            + "2,,false,,,,2024-03-11T09:00:00+01:00,20240311,\n"));

        await using var file = File.OpenRead(Written);
        var rows = (await ParquetSerializer.DeserializeUntypedAsync(file)).Data;
        Assert.Equal(
            [
                1L, 1.5, true, "02116", new DateTime(1969, 12, 31), new DateTime(2024, 3, 10, 9, 5, 7, 250),
                new DateTime(2024, 3, 10, 8, 0, 0), 20240310L, "36:00:00",
            ],
            rows[0].Values);
        Assert.Null(rows[1].GetValueOrDefault("Size"));
    }

    // A query skips a row group by these, so wrong ones lose rows.
    [Fact]
    public async Task The_least_and_greatest_values_are_right_or_absent()
    {
        Write(ReadCase("types", new() { Include = ["Stamp", "Token"] }));

        await using var reader = await ParquetReader.CreateAsync(Written);
        var statistics = reader.Metadata!.RowGroups[0].Columns.ConvertAll(chunk => chunk.MetaData!.Statistics);
        Assert.Equal(1_710_034_200_000_123, BitConverter.ToInt64(statistics[0]!.MinValue));
        Assert.Null(statistics[1]);
    }

    [Fact]
    public async Task Many_rows_are_written_in_several_row_groups()
    {
        double[] cells = [.. Enumerable.Range(0, 70_000).Select(row => row % 7 == 0 ? double.NaN : row / 4.0)];
        Write(Numbers([.. Enumerable.Repeat(cells, 15), [.. cells.Select(_ => 1.0)]]));

        await using var reader = await ParquetReader.CreateAsync(Written);
        Assert.Equal([65_536, 4_464], reader.RowGroups.Select(group => group.RowCount));
        Assert.Equal(cells, Read(Written).Columns[14].Values);
    }

    [Fact]
    public void A_declared_type_gives_way_to_fractions_and_refuses_what_is_too_large()
    {
        var declared = new TableSchema([new("n", NativeKind.Integer, "Int16")]);
        Write(new(Csv("n\n1.5\n").Columns) { Schema = declared });
        Assert.Equal("n:Continuous=1.5", Dump(Read(Written)));
        Assert.Contains("'n (Double)'", Assert.Single(files.Heard.Warnings));

        AssertError("ValueNotWritable", () => Write(new(Csv("n\n32768\n").Columns) { Schema = declared }), "Int16");
        Assert.Equal("n:Continuous=1.5", Dump(Read(Written)));
    }

    [Fact]
    public void A_column_that_allows_no_null_is_required()
    {
        var table = Csv("n,s\n1,x\n2,\n,x\n");
        ColumnSchema[] required =
        [
            new("n", NativeKind.Integer, "int") { IsNullable = false },
            new("s", NativeKind.Text, "text") { IsNullable = false },
        ];
        AssertError("ValueNotWritable", () => Write(new(table.Columns) { Schema = new(required) }), "'n'", "no null");

        Write(new(table.Columns) { Schema = new(required[1..]) });
        Assert.Equal([true, false], Read(Written).Schema.Columns.Select(column => column.IsNullable));
        Assert.Equal(Dump(table), Dump(Read(Written)));
    }

    [Fact]
    public void A_file_that_is_cut_short_or_is_no_parquet_is_refused()
    {
        byte[] whole = File.ReadAllBytes(CasePath("parquet/types.parquet"));
        AssertError("DamagedFile", () => files.Read("t.parquet", whole[..^100]), "t.parquet");
        AssertError("DamagedFile", () => files.Read("t.parquet", [.. whole[..100], .. whole[200..]]), "t.parquet");
        AssertError("DamagedFile", () => files.Read("t.parquet", "a,b\n1,2\n3,4\n"), "t.parquet");
    }

    private Table ReadCase(string name, ReadOptions? options = null) =>
        Read(CasePath($"parquet/{name}.parquet"), options);

    private Table Read(string path, ReadOptions? options = null) =>
        new FileSource(path).Read(options ?? new(), files.Heard.Context);

    private void Write(Table table) => new FileSink(Written, overwrite: true, new())
        .Write(new OwnRows(table), table.Schema, table.Shape, files.Heard.Context);
}
