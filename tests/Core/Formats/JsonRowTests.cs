using Simulation.Formats;
using Simulation.Tables;
using static Simulation.Tests.Files.ScratchFolder;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Files;

/// <summary>In these texts, ROWS stands for a list of three objects, and SOME and REST for its two parts.</summary>
public sealed class JsonRowTests : IDisposable
{
    private const string Plain = "a:Continuous=1|3|5 b:Nominal=x|y|x";

    private readonly ScratchFolder files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("odata", "a")]
    [InlineData("graphql", "a")]
    [InlineData("search-hits", "_source.a")]
    [InlineData("columns-and-rows", "a")]
    [InlineData("pages", "a")]
    public void A_services_answer_gives_its_sixty_rows(string name, string firstColumn)
    {
        var raw = TableFile.Read(CasePath(name), new(), files.Heard.Context);
        Assert.Equal((60, 2, firstColumn), (raw.RowCount, raw.Names.Count, raw.Names[0]));
        Assert.Equal(("81", "26"), (raw.Texts(0)[0], raw.Texts(0)[^1]));
        Assert.Empty(files.Heard.Warnings);
    }

    [Theory]
    [InlineData("""{"d":{"results":ROWS,"__next":"x"}}""")]
    [InlineData("""{"errors":[{"m":1},{"m":2},{"m":3},{"m":4}],"data":{"users":ROWS}}""")]
    [InlineData("""{"results":[{"items":ROWS}]}""")]
    [InlineData("""[{"count":3,"people":ROWS}]""")]
    [InlineData("""[{"page":1,"per_page":50},ROWS]""")]
    [InlineData("""[SOME,[],REST]""")]
    [InlineData("""{"data":[SOME,REST]}""")]
    [InlineData("""{"value":[]} {"value":SOME} {"value":REST} {"value":[]}""")]
    [InlineData("""[{"tenant":"t","nextLink":"x","users":SOME},{"tenant":"t","users":REST}]""")]
    [InlineData("""{"columns":["a","b"],"data":[[1,"x"],[3,"y"]]} {"columns":["b","a"],"data":[["x",5]]}""")]
    [InlineData("""{"schema":{"fields":[{"name":"a"},{"name":"b"}]},"rows":[[1,"x"],[3,"y"],[5,"x"]]}""")]
    [InlineData("""{"schema":{"fields":[{"name":"a"},{"name":"b"},{"name":"c"},{"name":"d"}]},"data":ROWS}""")]
    [InlineData("""{"status":"ok","hourly":{"a":[1,3,5],"b":["x","y","x"]}}""")]
    [InlineData("""{"ok":true,"users":{"p":{"a":1,"b":"x"},"q":{"a":3,"b":"y"},"r":{"a":5,"b":"x"}}}""")]
    public void Rows_are_found_wherever_they_lie(string text)
    {
        Assert.Equal(Plain, Dump(Read(text)));
        Assert.Empty(files.Heard.Warnings);
    }

    [Theory]
    [InlineData("""{"data":{"groups":SOME,"users":ROWS}}""", "from 'data.users'", "also has rows in 'data.groups'")]
    [InlineData("""{"staff":ROWS,"a.b":{"it's":[{},{},{},{}]}}""", "from 'staff'", "'[\"a.b\"][\"it''s\"]'")]
    [InlineData("""{"owner":"x","shop":{"staff":ROWS}}""", "from 'shop.staff'", "leaves out 'owner'")]
    [InlineData("""{"total":3,"users":SOME} {"total":3,"users":REST}""", "read as pages", "'$'")]
    [InlineData("""{"pages":[{"items":SOME},{"items":REST}],"x":REST}""", "'pages.items'", "'x'")]
    [InlineData("{\"value\":SOME}\n{\"error\":\"busy\"}\n{\"value\":REST}", "1 value had no 'value'", "line 2")]
    public void A_choice_is_stated(string text, string taken, string left)
    {
        Assert.Equal(Plain, Dump(Read(text)));
        Assert.Contains(taken, Assert.Single(files.Heard.Warnings));
        Assert.Contains(left, files.Heard.Warnings[0]);
    }

    [Theory]
    [InlineData("t.json", """[{"id":1,"items":SOME},{"id":2,"items":REST}]""", 2)]
    [InlineData("t.json", """{"value":[{"customer":"x","items":ROWS}]}""", 1)]
    [InlineData("t.json", """[{"customer":"x","items":ROWS}]""", 1)]
    [InlineData("t.json", """{"name":"x","tags":[],"at":{"home":{"n":1},"work":{"n":2}}}""", 1)]
    [InlineData("t.json", """{"p":{"n":1,"items":SOME},"q":{"n":2,"items":REST},"r":{"n":3,"items":ROWS}}""", 3)]
    [InlineData("t.jsonl", """{"customer":"x","items":SOME} {"customer":"y","items":REST}""", 2)]
    [InlineData("t.jsonl", """{"id":1,"hasMore":false,"items":SOME} {"id":2,"hasMore":true,"items":REST}""", 2)]
    [InlineData("t.jsonl", """{"tags":[]} {"tags":["x"]} {"tags":[]}""", 3)]
    public void A_row_that_holds_a_list_stays_a_row(string name, string text, int rows)
    {
        Assert.Equal(rows, Read(text, name: name).RowCount);
        Assert.DoesNotContain(files.Heard.Warnings, warning => warning.Contains("-JsonPath"));
    }

    [Theory]
    [InlineData("""[{"id":1,"lines":MANY},{"id":2,"lines":MANY}]""", null, "-JsonPath 'lines'")]
    [InlineData("""{"train":{"n":MANY},"test":{"n":MANY}}""", null, "-JsonPath '[*].n'")]
    [InlineData("""{"unit":"m","sizes":[1,2,3,4,5,6,7,8,9,10]}""", null, "-JsonPath 'sizes'")]
    [InlineData("""{"data":{"n":1,"users":MANY}}""", "data", "-JsonPath 'data.users'")]
    public void Long_lists_that_would_be_repeated_whole_get_a_warning(string text, string? path, string advice)
    {
        string many = $"[{string.Join(',', Enumerable.Range(0, 12).Select(n => $"{{\"a\":{n}}}"))}]";
        Read(text.Replace("MANY", many), path);
        Assert.Contains(files.Heard.Warnings, warning => warning.Contains(advice));
    }

    [Theory]
    [InlineData("""{"@odata.context":"x","value":[]}""")]
    [InlineData("""{"data":{"users":[]}}""")]
    [InlineData("""{"value":[],"errors":[{"code":1}]}""")]
    [InlineData("""{"value":[]} {"value":[]}""")]
    [InlineData("""{"tables":[{"name":"t","columns":[{"name":"a"}],"rows":[]}]}""")]
    public void An_empty_list_is_no_rows(string text) => AssertError("NoRows", () => Read(text));

    [Theory]
    [InlineData("""{"x":{"more":[{},{},{},{}],"Few":ROWS}}""", "$.x.few")]
    [InlineData("""{"orders":[{"id":1,"lines":SOME},{"id":2},{"id":3,"lines":REST}]}""", "orders.lines")]
    [InlineData("""[{"id":1,"lines":SOME},{"id":3,"lines":REST}]""", "$[*].lines")]
    [InlineData("""[{"lines":SOME},{"lines":ROWS}]""", "[1].lines")]
    [InlineData("""{"years":{"2023":SOME,"2024":REST}}""", "years.*")]
    [InlineData("""{"a.b":{"c d":ROWS}}""", "['a.b'].c d")]
    [InlineData("""{"s":{"a":1,"b":"x"}} {"s":{"a":3,"b":"y"}} {"s":{"a":5,"b":"x"}}""", "s")]
    [InlineData("""{"t":[{},{"columns":["a","b"],"rows":[[1,"x"],[3,"y"],[5,"x"]]}]}""", "t[1]")]
    [InlineData("""{"t":[{},{"columns":["a","b"],"rows":[[1,"x"],[3,"y"],[5,"x"]]}]}""", "t[1].rows")]
    public void A_path_names_the_rows(string text, string path)
    {
        Assert.Equal(Plain, Dump(Read(text, path)));
        Assert.Empty(files.Heard.Warnings);
    }

    [Fact]
    public void The_root_path_takes_each_page_as_a_row() =>
        Assert.Equal(2, Read("""{"value":SOME} {"value":REST}""", "$").RowCount);

    [Fact]
    public void Arrays_take_their_names_from_the_header() => Assert.Equal(
        Plain, Dump(files.Read("t.json", """[[1,"x"],[3,"y"],[5,"x"]]""", new() { Header = ["a", "b"] })));

    [Theory]
    [InlineData("data.user", "UnknownJsonPath", "rows in 'data.users'")]
    [InlineData("data.users[3]", "UnknownJsonPath", "nothing at")]
    [InlineData("$..users", "InvalidJsonPath", "'..users'")]
    [InlineData("data.users[?(@.a>1)]", "InvalidJsonPath", "no filters")]
    public void A_wrong_path_is_refused(string path, string id, string fragment) =>
        AssertError(id, () => Read("""{"data":{"users":ROWS}}""", path), fragment);

    // 1710093907 seconds after 1970 is 18:05:07 UTC on 10 March 2024.
    [Theory]
    [InlineData("1710093907000", "2024-03-10T18:05:07Z")]
    [InlineData("1710093907250+0100", "2024-03-10T19:05:07.25+01:00")]
    [InlineData("1710093907000-0330", "2024-03-10T14:35:07-03:30")]
    [InlineData("-86400000-0500", "1969-12-30T19:00:00-05:00")]
    [InlineData("-1000", "1969-12-31T23:59:59Z")]
    [InlineData("-62135596800000-0500", "0001-01-01T00:00:00Z")]
    [InlineData("1710093907000+9900", "/Date(1710093907000+9900)/")]
    [InlineData("", "/Date()/")]
    public void Microsofts_dates_are_dates(string inside, string expected)
    {
        File.WriteAllText(files.PathOf("t.json"), $$"""[{"t":"\/Date({{inside}})\/"}]""");
        Assert.Equal([expected], TableFile.Read(files.PathOf("t.json"), new(), new()).Texts(0));
    }

    [Theory]
    [InlineData("""{"data":[[1,"x"],[3,"y"],[5,"x"]]}""", "give -JsonPath 'data', and their column names")]
    [InlineData("""{"prices":[[1,2],[3,4]],"volumes":[[1,5],[3,6]]}""", "give -JsonPath 'prices'")]
    [InlineData("""{"a":TEN,"b":TEN} {"a":TEN,"b":TEN}""", "pages of columns")]
    [InlineData("""{"data":null,"errors":[{"message":"denied"}]}""", "from 'errors', which has 1. That leaves out")]
    public void Rows_that_are_likely_the_wrong_ones_get_a_warning(string text, string warning)
    {
        Read(text.Replace("TEN", "[0,1,2,3,4,5,6,7,8,9]"));
        Assert.Contains(warning, Assert.Single(files.Heard.Warnings));
    }

    [Fact]
    public void Arrays_at_a_path_take_their_names_from_the_header()
    {
        var options = new ReadOptions { JsonPath = "data", Header = ["a", "b"] };
        Assert.Equal(Plain, Dump(files.Read("t.json", """{"data":[[1,"x"],[3,"y"],[5,"x"]]}""", options)));
        Assert.Empty(files.Heard.Warnings);
    }

    [Fact]
    public void The_cases_of_dates_and_of_no_rows_are_read_as_such()
    {
        Assert.Equal(ColumnType.Date, files.Read(CasePath("ms-dates")).Columns[0].Type);
        AssertError("NoRows", () => files.Read(CasePath("empty")));
    }

    [Fact]
    public void Any_json_gives_rows_or_a_fitting_error()
    {
        string[] names = ["data", "rows", "columns", "name", "id", "next", "errors", "0", "1", "a.b", "", "x"];
        var random = new Random(1);
        string Object(int depth) => "{" + string.Join(',', random.GetItems(names, random.Next(4)).Distinct()
            .Select(name => $"\"{name}\":{Value(depth + 1)}")) + "}";
        string Value(int depth) => random.Next(depth > 4 ? 3 : 9) switch
        {
            0 => "1",
            1 => "\"x\"",
            2 => "null",
            < 6 => Object(depth),
            _ => $"[{string.Join(',', Enumerable.Repeat(Value(depth + 1), random.Next(3)))}]",
        };

        for (int trial = 0; trial < 3000; trial++)
        {
            string text = trial % 3 == 0 ? Object(0) + Value(0) : Object(0);
            File.WriteAllText(files.PathOf("t.json"), text);
            var failure = Record.Exception(() => TableFile.Read(files.PathOf("t.json"), new(), new()));
            Assert.True(
                failure is null or SimulationException { Id: "RowIsArray" or "MixedInput" or "RaggedRow" }
                    or SimulationException { Id: "RepeatedColumn" },
                $"{text}: {failure}");
        }
    }

    private static string CasePath(string name) => Path.Combine(Root, "tests", "Cases", "json", $"{name}.json");

    private Table Read(string text, string? path = null, string name = "t.json") => files.Read(name, text
        .Replace("ROWS", """[{"a":1,"b":"x"},{"a":3,"b":"y"},{"a":5,"b":"x"}]""")
        .Replace("SOME", """[{"a":1,"b":"x"},{"a":3,"b":"y"}]""")
        .Replace("REST", """[{"a":5,"b":"x"}]"""), new ReadOptions { JsonPath = path });
}
