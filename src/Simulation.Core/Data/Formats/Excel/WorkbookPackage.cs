using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Simulation.Formats.Excel;

/// <summary>
/// Follows the relationships between the parts of a workbook's archive (ECMA-376, part 2), to find the tables and named
/// ranges that ExcelDataReader does not tell of.
/// </summary>
internal sealed class WorkbookPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly string workbookPart;

    public WorkbookPackage(ZipArchive archive)
    {
        foreach (var entry in archive.Entries)
        {
            parts[entry.FullName.Replace('\\', '/')] = entry;
        }

        workbookPart = LinksOf("").Find(link => link.Type == "officeDocument")?.Target ?? "xl/workbook.xml";
    }

    /// <summary>
    /// No checksum covers a part's name, and the library reads on without a part that it cannot find. Dates would then
    /// be numbers, and text would be missing.
    /// </summary>
    public void RequireLinkedParts(bool usesSharedStrings)
    {
        bool IsNeeded(PartLink link) =>
            link.Type is "worksheet" or "styles" || (link.Type == "sharedStrings" && usesSharedStrings);
        foreach (var link in LinksOf(workbookPart).Where(IsNeeded))
        {
            _ = Part(link.Target);
        }
    }

    /// <summary>The declared tables, and then the named ranges. Those of an .xlsb file are not read.</summary>
    public List<SheetRange> Ranges()
    {
        if (!parts.ContainsKey(workbookPart) || workbookPart.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        var workbook = Load(workbookPart);
        var links = LinksOf(workbookPart);
        var ranges = new List<SheetRange>();
        foreach (var sheet in Named(workbook, "sheet"))
        {
            if (links.Find(link => link.Id == Attribute(sheet, "id")) is { } sheetLink)
            {
                var tables = LinksOf(sheetLink.Target).Where(link => link.Type == "table");
                ranges.AddRange(tables.Select(link => Table(Load(link.Target), Attribute(sheet, "name"))));
            }
        }

        // Excel's own names, such as that of the print area, start with _xlnm.
        foreach (var defined in Named(workbook, "definedName"))
        {
            if (Attribute(defined, "name") is { } name && !name.StartsWith("_xl", StringComparison.Ordinal)
                && IsOneRectangle(defined.Value) && SheetRange.Parse(defined.Value) is { Sheet: not null } range)
            {
                ranges.Add(range with { Name = name });
            }
        }

        return ranges;
    }

    /// <summary>Whether the part, such as a sheet, has a relationship to a declared table.</summary>
    public bool LinksToTable(ZipArchiveEntry part) =>
        LinksOf(part.FullName.Replace('\\', '/')).Exists(link => link.Type == "table");

    // A name may also stand for one cell, for several areas or for a formula.
    private static bool IsOneRectangle(string reference) =>
        reference.Count(c => c == '!') == 1 && reference[reference.IndexOf('!')..].Contains(':');

    private static SheetRange Table(XElement table, string? sheet)
    {
        string name = Attribute(table, "displayName") ?? Attribute(table, "name") ?? "";
        var area = CellArea.Parse(Attribute(table, "ref") ?? "")
            ?? throw new InvalidDataException($"Table {Wording.Quote(name)} has no range.");
        var columns = Named(table, "tableColumn").Select(column => SheetText.Unescape(Attribute(column, "name") ?? ""));
        return new(name, sheet, area)
        {
            IsDeclaredTable = true,
            TotalsRows = (int?)table.Attribute("totalsRowCount") ?? 0,
            HiddenHeader = (int?)table.Attribute("headerRowCount") == 0 ? [.. columns] : null,
        };
    }

    // Strict and transitional workbooks have different namespaces, so only local names are compared.
    private static IEnumerable<XElement> Named(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static string Resolve(string folder, string target)
    {
        var steps = new List<string>();
        string path = target.Replace('\\', '/');
        foreach (string step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "." or ".."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private List<PartLink> LinksOf(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        string listing = $"{folder}_rels/{part[folder.Length..]}.rels";
        PartLink ToLink(XElement link) => new(
            Attribute(link, "Id") ?? "",
            (Attribute(link, "Type") ?? "").Split('/')[^1],
            Resolve(folder, Attribute(link, "Target") ?? ""));
        return parts.ContainsKey(listing) ? [.. Named(Load(listing), "Relationship").Select(ToLink)] : [];
    }

    private ZipArchiveEntry Part(string name) =>
        parts.GetValueOrDefault(name) ?? throw new InvalidDataException($"Its part {Wording.Quote(name)} is missing.");

    private XElement Load(string name)
    {
        using var xml = XmlReader.Create(Part(name).Open(), new() { CloseInput = true });
        return XElement.Load(xml);
    }

    /// <param name="Type">The last word of the relationship's type, such as worksheet.</param>
    private sealed record PartLink(string Id, string Type, string Target);
}
