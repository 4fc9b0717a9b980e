using System.Xml;
using Simulation.Cells;
using Simulation.Tables;
using Cell = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Simulation.Formats.Clixml;

/// <summary>
/// Reads the elements of CLIXML (MS-PSRP, section 2.2.5) as plain values. No type that the file names is ever created.
/// </summary>
/// <param name="xml">At the Objs element.</param>
internal sealed class ClixmlObjects(XmlReader xml, WorkContext context)
{
    // PowerShell itself stops far short of this, and the stack holds it with ease.
    private const int DeepestElement = 400;

    private const string ImportedPrefix = "Deserialized.";

    private readonly Dictionary<string, IReadOnlyList<string>> typeLists = [];
    private readonly Dictionary<string, Measured> objects = [];

    /// <summary>Each object at the top is a row. A list there, as from -InputObject, holds rows.</summary>
    public IEnumerable<object?> ReadRows()
    {
        foreach (string _ in Children())
        {
            context.ThrowIfStopped();
            var value = ReadValue();
            foreach (var row in value.Items ?? [value])
            {
                yield return row.AsRow;
            }
        }

        // Files that were joined have a second root, which the reader refuses once it gets there.
        xml.MoveToContent();
    }

    // The caller must read or skip each child before it asks for the next.
    private IEnumerable<string> Children()
    {
        if (xml.Depth > DeepestElement)
        {
            throw new XmlException("Its objects are nested too deeply.");
        }

        bool isEmpty = xml.IsEmptyElement;
        xml.Read();
        if (isEmpty)
        {
            yield break;
        }

        while (xml.MoveToContent() == XmlNodeType.Element)
        {
            yield return xml.LocalName;
        }

        xml.ReadEndElement();
    }

    private Measured ReadValue()
    {
        string element = xml.LocalName;
        if (element == "Obj")
        {
            return ReadObject();
        }

        // A secret is skipped unread. An XML document and a progress record are no data either.
        if (element is "Ref" or "SS" or "XD" or "PR")
        {
            // An object that is not finished yet is one that holds this reference.
            var known = element == "Ref" ? objects.GetValueOrDefault(xml.GetAttribute("RefId") ?? "") : null;
            xml.Skip();
            return known ?? Measured.Nothing;
        }

        string text = xml.ReadElementContentAsString();
        object? value = ClixmlPrimitives.Read(element, text);
        return new(value, value, text.Length + 1, Depth: 0);
    }

    private Measured ReadObject()
    {
        string? id = xml.GetAttribute("RefId");
        bool isAtTop = xml.Depth == 1;
        var parts = new ClixmlObject();
        var held = new List<Measured>();
        List<Measured>? items = null;
        foreach (string element in Children())
        {
            switch (element)
            {
                case "TN" or "TNRef":
                    parts.Types = ReadTypes();
                    break;
                case "ToString":
                    parts.Text = ClixmlPrimitives.Unescape(xml.ReadElementContentAsString());
                    break;
                case "MS" or "Props":
                    (element == "MS" ? parts.Members : parts.Properties).AddRange(ReadProperties(held));
                    break;
                case "DCT":
                    parts.Entries = [.. Children().Select(_ => ToEntry(ReadProperties(held)))];
                    break;
                case "LST" or "IE" or "STK" or "QUE":
                    items = [.. Children().Select(_ => ReadValue())];
                    held.AddRange(items);
                    break;
                default:
                    held.Add(ReadValue());
                    parts.Primitive = held[^1].AsCell;
                    break;
            }
        }

        var result = Finish(parts, held, items);
        if (id is not null)
        {
            objects[id] = result;
        }

        return isAtTop ? result with { Items = items } : result;
    }

    // References can make a small file stand for a value of any size or depth. Such a value is no data.
    private static Measured Finish(ClixmlObject parts, List<Measured> held, List<Measured>? items)
    {
        long size = 1 + parts.Text.Length + held.Sum(value => value.Size);
        int depth = 1 + held.Select(value => value.Depth).DefaultIfEmpty().Max();
        bool isTooLarge = size > Limits.FieldBytes || depth >= RowShape.Deepest;
        parts.Items = isTooLarge ? null : items?.ConvertAll(item => item.AsCell);
        if (isTooLarge && items is not null)
        {
            return Measured.Nothing;
        }

        object? row = parts.AsRow();
        return parts.AsCell(row) switch
        {
            NestedRecord when isTooLarge => Measured.Nothing with { AsRow = row },
            NestedRecord or ListValue => new(row, row, size, depth),
            var cell => new(row, cell, Size: 1 + $"{cell}".Length, Depth: 0),
        };
    }

    private static Cell ToEntry(List<Cell> pair) => pair is [{ Key: "Key" } key, { Key: "Value" } value]
        ? new(TypedText.ToText(key.Value), value.Value)
        : throw new XmlException("An entry of a dictionary lacks its key or its value.");

    private List<Cell> ReadProperties(List<Measured> held)
    {
        var cells = new List<Cell>();
        foreach (string element in Children())
        {
            // A set of members, such as PSStandardMembers, says how the object is shown.
            if (element == "MS")
            {
                ReadProperties([]);
                continue;
            }

            string name = ClixmlPrimitives.Unescape(xml.GetAttribute("N") ?? "");
            var value = ReadValue();
            held.Add(value with { Size = value.Size + name.Length });
            cells.Add(new(name, value.AsCell));
        }

        return cells;
    }

    private IReadOnlyList<string> ReadTypes()
    {
        string id = xml.GetAttribute("RefId") ?? "";
        if (xml.LocalName == "TNRef")
        {
            xml.Skip();
            return typeLists.GetValueOrDefault(id) ?? throw new XmlException("It refers to types that it lacks.");
        }

        // An object that was imported and then exported again has a prefix on each type.
        var names = Children().Select(_ => xml.ReadElementContentAsString());
        typeLists[id] = [.. names.Select(name => name.Replace(ImportedPrefix, "", StringComparison.Ordinal))];
        return typeLists[id];
    }

    /// <summary>A value as a row and as a cell, with the cell's size in letters and its depth of nesting.</summary>
    private sealed record Measured(object? AsRow, object? AsCell, long Size, int Depth)
    {
        public static Measured Nothing { get; } = new(NoData.Value, NoData.Value, Size: 1, Depth: 0);

        /// <summary>The items of a list at the top of the file.</summary>
        public List<Measured>? Items { get; init; }
    }
}
