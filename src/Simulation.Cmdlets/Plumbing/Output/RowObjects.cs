using System.Management.Automation;
using System.Text.Json;
using Simulation.Formats;
using Simulation.Formats.Json;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Makes PSObjects. An instance hands on one block of rows.</summary>
internal sealed class RowObjects(
    IReadOnlyList<OutputColumn> columns, IReadOnlyList<RowField> fields, Action<object> write) : IRowBatch
{
    private RowBlock? block;
    private int start;
    private int end;

    /// <summary>An object with these properties, whose names must differ and be free for use.</summary>
    public static PSObject Create(IReadOnlyList<string> names, Func<int, object?> valueAt)
    {
        var row = new PSObject();
        var members = row.Members;
        for (int c = 0; c < names.Count; c++)
        {
            members.Add(new PSNoteProperty(names[c], valueAt(c)), preValidated: true);
        }

        return row;
    }

    /// <summary>
    /// The variables' names with one of our own before or after them, which gives way if a variable has it.
    /// </summary>
    public static string[] NamesAround(IReadOnlyList<string> variables, string own, bool first)
    {
        while (variables.Contains(own, ColumnNames.Comparer))
        {
            own = "_" + own;
        }

        return first ? [own, .. variables] : [.. variables, own];
    }

    /// <summary>A matrix table: one object a row, with Name and then one property a variable.</summary>
    public static IEnumerable<PSObject> OfMatrix(IReadOnlyList<string> variables, double[][] cells)
    {
        string[] names = NamesAround(variables, MatrixTable.NameColumn, first: true);
        return cells.Select((row, i) => Create(names, c => c == 0 ? variables[i] : row[c - 1]));
    }

    // A batch is one block, which is not refilled until it has been delivered.
    public void Add(RowBlock block, int start, int end) => (this.block, this.start, this.end) = (block, start, end);

    // Each object is made just before it is written. Objects made ahead would survive a garbage collection, which costs
    // far more.
    public void Deliver()
    {
        for (int row = start; row < end; row++)
        {
            write(ToObject(fields, block!, row));
        }
    }

    private static object? FromJson(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().Select(FromJson).ToArray();
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            // Released models give such a date in a list as its text, and must go on doing so.
            object? item = JsonCells.ToValue(value);
            return item is DateTimeOffset ? value.GetString() : item;
        }

        var properties = value.EnumerateObject().ToList();
        string[] names = HeaderNames.MakeUnique(properties.ConvertAll(property => property.Name), new());
        return Create(names, c => FromJson(properties[c].Value));
    }

    private PSObject ToObject(IReadOnlyList<RowField> properties, RowBlock rows, int row)
    {
        var result = new PSObject();
        var members = result.Members;
        for (int p = 0; p < properties.Count; p++)
        {
            members.Add(new PSNoteProperty(properties[p].Name, ValueOf(properties[p], rows, row)), preValidated: true);
        }

        return result;
    }

    private object? ValueOf(RowField field, RowBlock rows, int row)
    {
        double cell = field.CellIn(rows, row);
        if (double.IsNaN(cell))
        {
            return field.IsObjectIn(rows, row) ? ToObject(field.Children, rows, row) : null;
        }

        object? value = columns[field.Column].Format.ToValue(cell);
        return field.Value == ValueShape.List && value is string text ? ToList(text) : value;
    }

    // Each row gets an array of its own, so that changing one changes no other.
    private static object? ToList(string text)
    {
        using var list = JsonCells.ParseList(text);
        return list is null ? text : FromJson(list.RootElement);
    }
}
