using System.Text.Json;
using Row = System.Collections.Generic.List<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace Simulation.Formats.Json;

/// <summary>Recognises and reads the ways in which web services and pandas lay out a table.</summary>
internal static class JsonLayouts
{
    private static readonly string[] NameLists = ["columns", "fields", "headers", "columnHeaders", "cols", "meta"];
    private static readonly string[] NameProperties = ["name", "columnName", "label", "text", "id"];

    /// <summary>Whether it is an array of objects, or an empty one. Some of its items may be null.</summary>
    public static bool IsListOfObjects(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().All(item => item.ValueKind is JsonValueKind.Object or JsonValueKind.Null)
        && (value.GetArrayLength() == 0 || value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object));

    /// <summary>The property that has the rows, in {"columns": ["a", "b"], "data": [[1, 2], [3, 4]]}.</summary>
    public static JsonProperty? NamedArraysIn(JsonElement owner) => owner.EnumerateObject()
        .Where(property => JsonEnvelope.IsRowList(property.Name) && ColumnNamesFor(property.Value, owner) is not null)
        .Select(property => (JsonProperty?)property)
        .FirstOrDefault();

    /// <summary>The names that an object gives to the cells of its array of arrays; null if it gives none.</summary>
    public static List<string>? ColumnNamesFor(JsonElement rows, JsonElement owner)
    {
        if (rows.ValueKind != JsonValueKind.Array
            || !rows.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array))
        {
            return null;
        }

        // A plain "columns" is trusted even if the first row is ragged, so that the error can say so.
        return owner.TryGetProperty("columns", out var columns) && NamesIn(columns) is { } names
            ? names
            : NameListsIn(owner).FirstOrDefault(list =>
                rows.GetArrayLength() > 0 && list.Count == rows[0].GetArrayLength());
    }

    public static Row NamedRow(IReadOnlyList<string> names, JsonElement row, int number)
    {
        if (row.GetArrayLength() != names.Count)
        {
            throw SimulationException.BadData("RaggedRow",
                $"Row {number} has {Wording.Count(row.GetArrayLength(), "value")}, but the table has "
                + $"{Wording.Count(names.Count, "column name")}.");
        }

        return [.. names.Zip(row.EnumerateArray(), Cell)];
    }

    /// <summary>Whether it is like {"a": [1, 3], "b": [2, 4]}.</summary>
    public static bool HasColumnLists(JsonElement value) =>
        PropertiesOf(value) is [{ Value.ValueKind: JsonValueKind.Array }, _, ..] columns
        && columns[0].Value.GetArrayLength() > 1
        && AreAlike(columns)
        && !columns.Exists(column => IsListOfObjects(column.Value));

    /// <summary>Whether it is like {"x": {"a": 1}, "y": {"a": 3}}.</summary>
    public static bool HasKeyedRecords(JsonElement value) =>
        PropertiesOf(value) is [{ Value.ValueKind: JsonValueKind.Object }, _, ..] records
        && (AreAlike(records) || AreManyRecords(records));

    /// <summary>The rows in an object whose properties are columns, or are rows; null for any other value.</summary>
    public static int? KeyedRowCount(JsonElement value) => PropertiesOf(value) switch
    {
        [] => null,
        var properties when AreRows(properties) => properties.Count,
        var properties => AreAlike(properties) ? ValuesOf(properties[0].Value).Count() : null,
    };

    // {"a": [1, 3], "b": [2, 4]} and {"a": {"0": 1, "1": 3}, ...} are columns; {"0": {"a": 1, "b": 2}, ...} are rows.
    public static IEnumerable<Row> KeyedRows(JsonElement table)
    {
        var properties = PropertiesOf(table);
        if (AreRows(properties))
        {
            return properties.Select(row => JsonCells.OfObject(row.Value));
        }

        var columns = properties.ConvertAll(property => (property.Name, Values: ValuesOf(property.Value).ToList()));
        return Enumerable.Range(0, columns[0].Values.Count)
            .Select(row => columns.ConvertAll(column => Cell(column.Name, column.Values[row])));
    }

    // Beside the rows, or inside a description such as "schema".
    private static IEnumerable<List<string>> NameListsIn(JsonElement owner) => PropertiesOf(owner)
        .Where(property => NameLists.Contains(property.Name, StringComparer.OrdinalIgnoreCase)
            || property.Value.ValueKind == JsonValueKind.Object)
        .SelectMany(property => NamesIn(property.Value) is { } names ? [names] : NameListsIn(property.Value));

    private static List<string>? NamesIn(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0)
        {
            return null;
        }

        var names = list.EnumerateArray().Select(NameOf).OfType<string>().ToList();
        return names.Count == list.GetArrayLength() ? names : null;
    }

    // "a", or {"name": "a", "type": "long"}.
    private static string? NameOf(JsonElement column) => column.ValueKind == JsonValueKind.String
        ? column.GetString()
        : NameProperties.SelectMany(name => JsonRowPath.Root.Then(new JsonStep(name)).Find(column))
            .Where(match => match.Value.ValueKind == JsonValueKind.String)
            .Select(match => match.Value.GetString())
            .FirstOrDefault();

    // Arrays of one length, or objects with the same keys.
    private static bool AreAlike(List<JsonProperty> properties)
    {
        var first = properties[0].Value;
        return properties.TrueForAll(property => (property.Value.ValueKind, first.ValueKind) switch
        {
            (JsonValueKind.Array, JsonValueKind.Array) => property.Value.GetArrayLength() == first.GetArrayLength(),
            (JsonValueKind.Object, JsonValueKind.Object) => KeysOf(property.Value).SequenceEqual(KeysOf(first)),
            _ => false,
        });
    }

    // Records may each lack some properties, so long as they have one in common with the first.
    private static bool AreManyRecords(List<JsonProperty> properties)
    {
        var keys = KeysOf(properties[0].Value).ToHashSet();
        return properties.Count >= Math.Max(JsonTable.LongList, keys.Count)
            && properties.TrueForAll(property => KeysOf(property.Value).Any(keys.Contains));
    }

    // Row labels start with a digit, and column names do not. If that does not decide, the longer side is the rows.
    private static bool AreRows(List<JsonProperty> properties)
    {
        if (properties[0].Value.ValueKind != JsonValueKind.Object || !AreAlike(properties))
        {
            return AreManyRecords(properties);
        }

        var inner = KeysOf(properties[0].Value).ToList();
        bool areOuterLabels = properties.TrueForAll(property => property.Name is [>= '0' and <= '9', ..]);
        bool areInnerLabels = inner.TrueForAll(key => key is [>= '0' and <= '9', ..]);
        return areOuterLabels == areInnerLabels ? properties.Count > inner.Count : areOuterLabels;
    }

    private static List<JsonProperty> PropertiesOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];

    private static IEnumerable<string> KeysOf(JsonElement record) =>
        PropertiesOf(record).Select(property => property.Name);

    private static IEnumerable<JsonElement> ValuesOf(JsonElement column) => column.ValueKind == JsonValueKind.Array
        ? column.EnumerateArray()
        : column.EnumerateObject().Select(property => property.Value);

    private static KeyValuePair<string, object?> Cell(string name, JsonElement value) =>
        new(name, JsonCells.ToValue(value));
}
