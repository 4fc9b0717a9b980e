using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Management.Automation.Internal;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Xml;
using Simulation.Cells;
using Simulation.Formats;
using Simulation.Formats.Json;
using Simulation.Tables;
using Cell = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Simulation.Cmdlets;

/// <summary>Takes an object apart into values, nested records and lists, and marks what is no data.</summary>
internal sealed class ObjectCells(WorkContext context)
{
    // Objects that refer to each other could otherwise make one row endless.
    private const int MostPartsOfValue = 200_000;

    private readonly HashSet<string> propertiesWithoutData = [];
    private readonly List<object> ancestors = [];
    private int parts;

    public List<Cell> OfRow(object row)
    {
        ancestors.Clear();
        ancestors.Add(ObjectReader.Unwrap(row)!);
        var cells = Members(row, propertiesWithoutData);
        for (int c = 0; c < cells.Count; c++)
        {
            parts = 0;
            object? value = IsOwnPassword(row, cells[c].Key) ? NoData.Value : ToValue(cells[c].Value);
            cells[c] = new(cells[c].Key, parts > MostPartsOfValue ? NoData.Value : value);
            if (cells[c].Value is NoData)
            {
                // Such getters are often slow, so later rows are not asked.
                propertiesWithoutData.Add(cells[c].Key);
            }
        }

        return cells;
    }

    // A NetworkCredential shows its password as plain text.
    private static bool IsOwnPassword(object row, string property) =>
        property == "Password" && PSObject.AsPSObject(row).TypeNames.Any(NoData.IsCredentialType);

    private static List<Cell> Members(object record, HashSet<string>? skipped) => ObjectReader.Unwrap(record) switch
    {
        DataRow row => OfColumns(row.Table, column => row[column]),
        DataRowView view => OfColumns(view.Row.Table, column => view[column.Ordinal]),
        IDataRecord row => [.. Enumerable.Range(0, row.FieldCount).Select(c => new Cell(row.GetName(c), row[c]))],
        XmlElement element => OfElement(element),
        IDictionary entries =>
            [.. ObjectReader.KeysOf(entries).Select(key => new Cell(TypedText.ToText(key), entries[key]))],
        IDictionary<string, object?> entries => [.. entries],
        _ => OfProperties(PSObject.AsPSObject(record), skipped),
    };

    private static List<Cell> OfColumns(DataTable table, Func<DataColumn, object> valueOf) =>
        [.. table.Columns.Cast<DataColumn>().Select(column => new Cell(column.ColumnName, valueOf(column)))];

    // Only its attributes and children. Members such as ParentNode would lead through the whole document.
    private static List<Cell> OfElement(XmlElement element)
    {
        static object ValueOf(XmlNode node) =>
            node is XmlElement child && (child.HasAttributes || child.ChildNodes.OfType<XmlElement>().Any())
                ? child
                : node.InnerText;

        var children = element.ChildNodes.Cast<XmlNode>().Where(node => node is XmlElement or XmlText);
        return element.Attributes.Cast<XmlNode>().Concat(children)
            .GroupBy(node => node.LocalName, ValueOf, ColumnNames.Comparer)
            .Select(same => new Cell(same.Key, same.Count() == 1 ? same.First() : same.ToArray()))
            .ToList();
    }

    // Remoting and Import-Clixml turn an enum into its number, and other objects into property bags. Each keeps the
    // text that it had, which is a label as the original would have been.
    private static bool IsCopyOfLabel(PSObject copy)
    {
        const string Prefix = "Deserialized.";
        var types = copy.TypeNames;
        if (types.Count == 0 || !types[0].StartsWith(Prefix, StringComparison.Ordinal))
        {
            return false;
        }

        if (copy.BaseObject is not PSCustomObject)
        {
            return types.Contains($"{Prefix}System.Enum");
        }

        string text = copy.ToString();
        return text.Length > 0
            && !text.StartsWith("@{", StringComparison.Ordinal)
            && !text.StartsWith(types[0][Prefix.Length..], StringComparison.Ordinal);
    }

    private static List<Cell> OfProperties(PSObject record, HashSet<string>? skipped)
    {
        var cells = new List<Cell>();
        foreach (var property in record.Properties)
        {
            if (!RemotingStamps.Has(property.Name) || record.Properties[RemotingStamps.Mark] is null)
            {
                bool isSkipped = skipped is { Count: > 0 } && skipped.Contains(property.Name);
                cells.Add(new(property.Name, isSkipped ? null : ValueOf(property)));
            }
        }

        return cells;
    }

    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.IsGettable ? property.Value : null;
        }
        catch (GetValueException)
        {
            // As in Export-Csv, a property that cannot be read is an empty cell.
            return null;
        }
    }

    // Property bags, and the classes that a script or Add-Type has defined, which have no file.
    private static bool IsRecord(object value) =>
        value is PSObject or IDictionary or IDictionary<string, object?> or DataRow or DataRowView or XmlElement
        || (value is not IEnumerable && IsOwnClass(value.GetType()));

    private static bool IsOwnClass(Type type) =>
        type.Assembly.IsDynamic
        || type.Assembly.Location.Length == 0
        || type.IsDefined(typeof(CompilerGeneratedAttribute), false);

    // ToString gives one line that stands for an address or a path. For a live object it gives the type's name, or
    // several lines.
    private static bool IsLabel(object value)
    {
        if (value is nint or nuint or SafeHandle or IDisposable or Delegate)
        {
            return false;
        }

        string text = value.ToString() ?? "";
        return !text.StartsWith(value.GetType().ToString(), StringComparison.Ordinal) && !text.Contains('\n');
    }

    private object? ToValue(object? given)
    {
        object? value = ObjectReader.Unwrap(given);
        parts++;

        // A property holds AutomationNull when it was set from a command that gave no output. It looks like an empty
        // object, but means null.
        if (value == AutomationNull.Value)
        {
            return null;
        }

        if (value is not string && given is PSObject copy && IsCopyOfLabel(copy))
        {
            return new LabelValue(copy.ToString());
        }

        if (value is null or string or IConvertible or Version || TypedText.IsScalar(value))
        {
            return value;
        }

        bool isRecord = IsRecord(value);
        var items = isRecord ? null : ObjectReader.ItemsOf(value);
        if (!isRecord && items is null)
        {
            return IsLabel(value) ? value : NoData.Value;
        }

        // An imported NetworkCredential is a property bag, with its password as plain text.
        if (value is PSObject bag && bag.TypeNames is [var type, ..] && NoData.IsCredentialType(type))
        {
            return NoData.Value;
        }

        bool isCircular = ancestors.Exists(ancestor => ReferenceEquals(ancestor, value));
        if (isCircular || ancestors.Count >= RowShape.Deepest || parts > MostPartsOfValue)
        {
            return NoData.Value;
        }

        context.ThrowIfStopped();
        ancestors.Add(value);
        object inner = items is null ? ToRecord(given!) : ToList(items);
        ancestors.RemoveAt(ancestors.Count - 1);
        return inner;
    }

    private NestedRecord ToRecord(object record) =>
        new(Members(record, null).ConvertAll(cell => new Cell(cell.Key, ToValue(cell.Value))));

    private object ToList(IEnumerable<object?> items)
    {
        var values = new List<object?>();
        foreach (object? item in items)
        {
            values.Add(ToValue(item));
            if (NoData.IsIn(values[^1]) || parts > MostPartsOfValue)
            {
                return NoData.Value;
            }
        }

        return JsonCells.ToList(values);
    }
}
