using System.Globalization;
using System.Text;
using Simulation.Formats;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Tests.Files;

/// <summary>A table that is read and written again with its own spelling must give its own bytes.</summary>
public sealed class SpellingTests : IDisposable
{
    private static readonly ReadOptions Learning = new() { LearnsSpelling = true };

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("24.00|3.50|0.07|-1.10")]
    [InlineData("24.0|3.25|7.5")]
    [InlineData("2,6|2|-0,75")]
    [InlineData("1.234,50 €|-3,00 €|1.200.000,25 €")]
    [InlineData("$1,200.00|($3.10)|$0.00")]
    [InlineData("-£4|£1,000|£12")]
    [InlineData("CHF 1'234.50|CHF 7.00")]
    [InlineData("12,34,567|1,234|15")]
    [InlineData("1\u202F234,5|\u22127,25")]
    [InlineData("12.5%|0.7%|57.0%|-29.0%")]
    [InlineData("1.50E-07|2.25E+03|-1.00E+00")]
    [InlineData("1.5e-7|2.5e3")]
    [InlineData(".305|.250|1.000")]
    [InlineData("+2.5|-1.0")]
    [InlineData("0.1234567890123456|0.30000000000000004|2")]
    [InlineData("3|NULL|4")]
    [InlineData("TRUE|FALSE|?")]
    [InlineData("15/01/2024|02/03/2024|n/a")]
    [InlineData("5/28/11|11/11/11|1/2/12")]
    [InlineData("5/28/11|12/31/9999|1/2/12|3/4/13")]
    [InlineData("1/1/1900|28/5/11|2/1/12|4/3/13")]
    [InlineData("10-MAR-04|01-MAY-99")]
    [InlineData("May 5, 2004|March 10, 2004")]
    [InlineData("Wed, 10 Mar 2004 18:05:07 GMT|Thu, 01 Apr 2004 01:00:00 GMT")]
    [InlineData("3/25/2004 12:00:00 AM|12/1/2004 6:05:07 PM")]
    [InlineData("2004-03-10 00:00:00|2004-03-11 00:00:00")]
    [InlineData("2004-03-10|2004-03-11|2004-03-11 18:05")]
    [InlineData("2004-03-10T18:05:07.250Z|2004-03-11T01:02:03.000Z")]
    [InlineData("2004-03-10 18:05:07.25+01|2004-03-11 01:02:03.123456+01")]
    [InlineData("2024-01-10T18:05:07Z|2024-07-11T01:02:03+01:00")]
    [InlineData("10/Mar/2004:18:05:07 -0500|11/Mar/2004:01:02:03 -0500")]
    [InlineData("2004-03|2005-11")]
    [InlineData("20040310|20050411|00000000")]
    [InlineData("6:05 PM|11:00 AM")]
    public void A_column_keeps_its_spelling(string cells) =>
        AssertKept("n;value\n" + string.Concat(cells.Split('|').Select(cell => $"1;{cell}\n")));

    [Theory]
    [InlineData("\"a\",\"b\"\r\n\"1\",\"x\"\r\n\"2\",\"\"\r\n")]
    [InlineData("\"\",\"b\",\"c\"\n\"1\",2.5,\"x\"\n\"2\",NA,NA\n")]
    [InlineData("a,b\r\n1,\"x, \"\"y\"\"\"\r\n2,\"two\nlines\"\r\n3,z\r\n")]
    [InlineData("a;;b;;\n1;;2;;\n3;;4;;\n")]
    [InlineData("a|b\r1|2|\r3|4|\r")]
    [InlineData("a,a, b\n1,2, x\n3,4, y\n")]
    [InlineData("a ,\" b\"\n1,2\n3,4\n")]
    [InlineData("sep=;\na;b\n1;2\n")]
    [InlineData("a\n1,5\n2,25\n")]
    public void A_file_keeps_its_layout(string text) => AssertKept(text);

    // A line end that is missed becomes the system's own, so both are tried. A mark is written in quotes (RFC 4180).
    [Theory]
    [InlineData("Size 12\"", "\"Size 12\"\"\"", "\r\n")]
    [InlineData("Size 12\"", "\"Size 12\"\"\"", "\n")]
    [InlineData("Size 12\"\"", "\"Size 12\"\"\"\"\"", "\r\n")]
    [InlineData("\"12\"\",\nwide\"", "\"12\"\",\nwide\"", "\r\n")]
    public void An_inch_mark_does_not_hide_the_line_end(string heading, string written, string lineEnd)
    {
        byte[] FileWith(string name) => Encoding.UTF8.GetBytes(string.Join(lineEnd, $"a,{name}", "1,2", "3,4", ""));
        Assert.Equal(FileWith(written), Rewritten(FileWith(heading), Learning));
    }

    [Theory]
    [InlineData("1950-01-01", "1/1/50", false)]
    [InlineData("2049-12-31", "12/31/49", false)]
    [InlineData("2050-01-01", "1/1/50", true)]
    [InlineData("1949-12-31", "12/31/49", true)]
    public void A_two_digit_year_of_another_century_gets_a_warning(string date, string written, bool isWarned)
    {
        var spelling = folder.Read("real.csv", "n,Day\n1,5/28/11\n2,1/2/12\n", Learning).Spelling;
        var later = folder.Read("later.csv", $"n,Day\n1,{date}\n");
        byte[] file = folder.Write("out.csv", later, new() { Spelling = spelling });
        Assert.Equal($"n,Day\n1,{written}\n", Encoding.UTF8.GetString(file));
        Assert.Equal(isWarned, folder.Heard.Warnings.Exists(warning =>
            warning.Contains("'Day' lie outside 1950 to 2049", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("utf8", true)]
    [InlineData("unicode", true)]
    [InlineData("bigendianunicode", false)]
    [InlineData("windows-1252", false)]
    public void A_file_keeps_its_encoding_and_mark(string encoding, bool hasMark)
    {
        byte[] bytes = TextEncodings.Named(encoding).GetBytes((hasMark ? "\uFEFF" : "") + "Ort,n\nKöln,1\nBonn,2\n");
        Assert.Equal(bytes, Rewritten(bytes, Learning));
    }

    [Fact]
    public void What_the_options_said_is_kept()
    {
        AssertKept("1;-200\n2;3,5\n", Learning with { Header = ["a", "b"], MissingValues = ["-200"] });
        AssertKept("a;b\n1;-\n2;3\n", Learning with { MissingValues = ["-"] });
        AssertKept("a;b\n1;3. März 2024\n2;15. Mai 2024\n", Learning with { Culture = new CultureInfo("de-DE") });
        AssertKept("a;b\n1;45361\n2;45400.5\n", Learning with { Types = [("b", new(ColumnType.Date))] });
    }

    [Fact]
    public void A_rare_sign_or_time_is_seen_in_a_long_column()
    {
        string Row(int row) => row == 4321 ? "($1,500.00);15/01/2024 18:05\n" : $"${row % 900}.00;15/01/2024\n";
        AssertKept("a;b\n" + string.Concat(Enumerable.Range(0, 5000).Select(Row)));
    }

    [Fact]
    public void The_spelling_holds_no_title_value_or_column_that_was_left_out()
    {
        const string Text = "Account of Ann Lee\n\nDay,Sum,Diagnosis\n15 March 1987,$4321.50,x\n16 May 1987,$7.00,y\n";
        var table = folder.Read("in.csv", Text, Learning with { Exclude = ["Diagnosis"] });
        Assert.DoesNotMatch("Ann|1987|4321|Diagnosis", Encoding.UTF8.GetString(Saved(table.Spelling!)));
        Assert.Equal(
            "Simulated data\n\nDay,Sum\n15 March 1987,$4321.50\n16 May 1987,$7.00\n",
            Encoding.UTF8.GetString(folder.Write("out.csv", table, new() { Spelling = table.Spelling })));
    }

    [Fact]
    public void Text_is_guarded_and_a_given_separator_wins()
    {
        var table = folder.Read("in.csv", "a;b\n=1+1;-1,50 €\n", Learning);
        var options = new WriteOptions { Spelling = table.Spelling, Delimiter = ',' };
        Assert.Equal("a,b\n'=1+1,\"-1,50 €\"\n", Encoding.UTF8.GetString(folder.Write("out.csv", table, options)));
    }

    [Fact]
    public void A_phone_number_stays_as_its_loader_needs_it_but_a_call_is_guarded()
    {
        var table = folder.Read("in.csv", "a,b\n+1 (780) 428-9482,+1234567+cmd()\n", new() { LearnsSpelling = true });
        byte[] written = folder.Write("out.csv", table, new() { Spelling = table.Spelling });
        Assert.Equal("a,b\n+1 (780) 428-9482,'+1234567+cmd()\n", Encoding.UTF8.GetString(written));
    }

    private static byte[] Saved(TableSpelling spelling)
    {
        using var bytes = new MemoryStream();
        using (var writer = new ModelWriter(bytes))
        {
            spelling.Save(writer);
        }

        return bytes.ToArray();
    }

    private void AssertKept(string text, ReadOptions? options = null) =>
        Assert.Equal(text, Encoding.UTF8.GetString(Rewritten(Encoding.UTF8.GetBytes(text), options ?? Learning)));

    // The spelling is saved and loaded on the way, as it is in a model.
    private byte[] Rewritten(byte[] file, ReadOptions options)
    {
        var table = folder.Read("in.csv", file, options);
        var spelling = TableSpelling.Load(new(Saved(table.Spelling!), SavedFormats.Kinds));
        return folder.Write("out.csv", table, new() { Spelling = spelling });
    }
}
