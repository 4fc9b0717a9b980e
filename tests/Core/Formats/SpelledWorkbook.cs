using System.IO.Compression;

namespace Simulation.Tests.Files;

/// <summary>Workbooks spelled out as Excel writes them, so that our own writer is no part of a test.</summary>
internal static class SpelledWorkbook
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Styles 1 to 6: a date, h:mm, [h]:mm:ss, 00000, a percentage and 00.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="00000"/>
        <numFmt numFmtId="165" formatCode="00"/></numFmts><cellXfs>
        <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="46"/><xf numFmtId="164"/>
        <xf numFmtId="9"/><xf numFmtId="165"/></cellXfs></styleSheet>
        """;

    public static string Texts(params string[] texts) =>
        string.Concat(texts.Select(text => $"""<c t="inlineStr"><is><t>{text}</t></is></c>"""));

    public static string Styled(params string[] numbers) =>
        string.Concat(numbers.Select((number, c) => $"""<c s="{c + 1}"><v>{number}</v></c>"""));

    public static string Rows(params string[] rows) =>
        $"<sheetData>{string.Concat(rows.Select((cells, row) => $"<row r=\"{row + 1}\">{cells}</row>"))}</sheetData>";

    public static byte[] Workbook(params (string Name, string Content)[] sheets) => Workbook([], "", sheets);

    /// <param name="tables">Each declared table's attributes, and its columns. They are on the last sheet.</param>
    /// <param name="names">The definedName elements.</param>
    public static byte[] Workbook(
        (string Attributes, string Columns)[] tables, string names, params (string Name, string Content)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var entry = new StreamWriter(archive.CreateEntry(name).Open());
                entry.Write(xml);
            }

            string list = "";
            string links = Link("styles", "styles", "styles.xml");
            foreach (var (number, (name, content)) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{number}.xml", $"""<worksheet xmlns="{Main}">{content}</worksheet>""");
                list += $"""<sheet name="{name}" sheetId="{number + 1}" r:id="r{number}"/>""";
                links += Link($"r{number}", "worksheet", $"worksheets/sheet{number}.xml");
            }

            string tableLinks = "";
            foreach (var (number, (attributes, columns)) in tables.Index())
            {
                Add($"xl/tables/table{number}.xml", $"""<table xmlns="{Main}" {attributes}>{columns}</table>""");
                tableLinks += Link($"t{number}", "table", $"../tables/table{number}.xml");
            }

            Add($"xl/worksheets/_rels/sheet{sheets.Length - 1}.xml.rels", Links(tableLinks));
            Add("xl/workbook.xml", $"""
                <workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{list}</sheets>
                <definedNames>{names}</definedNames></workbook>
                """);
            Add("xl/_rels/workbook.xml.rels", Links(links));
            Add("_rels/.rels", Links(Link("main", "officeDocument", "xl/workbook.xml")));
            Add("xl/styles.xml", Styles);
        }

        return bytes.ToArray();
    }

    private static string Link(string id, string type, string target) =>
        $"""<Relationship Id="{id}" Type="{Relations}/{type}" Target="{target}"/>""";

    private static string Links(string links) =>
        $"""<Relationships xmlns="{Package}">{links}</Relationships>""";
}
