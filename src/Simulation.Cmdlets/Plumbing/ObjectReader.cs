using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Runtime.InteropServices;
using Simulation.Cells;
using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>
/// Copies PowerShell objects' values into a table: PSObjects, .NET objects, dictionaries, DataRows and bare values.
/// </summary>
internal sealed class ObjectReader(WorkContext context)
{
    private readonly RecordCollector collector = new();
    private readonly List<KeyValuePair<string, object?>> cells = [];

    public static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>The items of an array or list; null for anything that is one value or one row.</summary>
    public static IEnumerable<object?>? ItemsOf(object? value) => Unwrap(value) switch
    {
        DataTable table => table.Rows.Cast<object>(),
        string or IDictionary or IDictionary<string, object?> or System.Xml.XmlNode => null,
        IEnumerable items => items.Cast<object?>(),
        _ => null,
    };

    /// <summary>
    /// A hashtable's own order changes from run to run, and a seed's result must not, so its keys are sorted.
    /// </summary>
    public static IEnumerable<object> KeysOf(IDictionary dictionary) => dictionary is Hashtable
        ? dictionary.Keys.Cast<object>().OrderBy(TypedText.ToText, StringComparer.OrdinalIgnoreCase)
        : dictionary.Keys.Cast<object>();

    /// <summary>Adds one row, or each row of a collection.</summary>
    public void Add(object? input)
    {
        if (ItemsOf(input) is not { } items)
        {
            AddRow(input);
            return;
        }

        foreach (object? item in items)
        {
            context.ThrowIfStopped();
            AddRow(ItemsOf(item) is null ? item : throw NestedArray());
        }
    }

    public RawTable Finish() => collector.Finish(context);

    public static SimulationException NestedArray() => SimulationException.BadData("RowIsArray",
        "The input's rows are arrays, which have no column names. Make each a [pscustomobject] or a hashtable.");

    private void AddRow(object? input)
    {
        object? row = Unwrap(input);
        if (row is null)
        {
            return;
        }

        if (row is not PSObject && TypedText.IsScalar(row))
        {
            collector.AddValue(row);
            return;
        }

        cells.Clear();
        switch (row)
        {
            case DataRow record:
                cells.AddRange(record.Table.Columns.Cast<DataColumn>().Select(column => Cell(column.ColumnName, record[column])));
                break;
            case IDictionary dictionary:
                cells.AddRange(KeysOf(dictionary).Select(key => Cell(TypedText.ToText(key), dictionary[key])));
                break;
            case IDictionary<string, object?> dictionary:
                cells.AddRange(dictionary.Select(entry => Cell(entry.Key, entry.Value)));
                break;
            default:
                AddProperties(PSObject.AsPSObject(input));
                break;
        }

        collector.AddRecord(CollectionsMarshal.AsSpan(cells));
    }

    private void AddProperties(PSObject row)
    {
        foreach (var property in row.Properties)
        {
            // Jobs and remoting stamp these on every row that they return.
            if (property.Name is "PSShowComputerName" or "PSComputerName" or "RunspaceId" or "PSSourceJobInstanceId"
                && row.Properties["PSShowComputerName"] is not null)
            {
                continue;
            }

            try
            {
                cells.Add(Cell(property.Name, property.IsGettable ? property.Value : null));
            }
            catch (GetValueException)
            {
                // As in Export-Csv, a property that cannot be read is an empty cell.
                cells.Add(Cell(property.Name, null));
            }
        }
    }

    private static KeyValuePair<string, object?> Cell(string name, object? value) => new(name, Unwrap(value));
}
