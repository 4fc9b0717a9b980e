using System.Text.Json;

namespace Simulation.Formats.Json;

/// <summary>
/// Notices when the rows that were taken hold long lists, which may be the real rows. A list is one category, so it
/// would be repeated whole in the output.
/// </summary>
internal sealed class LongJsonLists
{
    private const int RowsLookedAt = 5;

    // The longest list in each of the first rows.
    private readonly List<HeldList> lists = [];
    private int rowsSeen;

    public void Note(JsonElement row)
    {
        if (rowsSeen < RowsLookedAt)
        {
            Remember(ListsIn(row, JsonRowPath.Root));
        }
    }

    /// <summary>The same for an object whose properties are the rows.</summary>
    public void NoteFirstValues(JsonElement keyed)
    {
        var rows = keyed.EnumerateObject().Where(row => row.Value.ValueKind == JsonValueKind.Object);
        foreach (var row in rows.Take(RowsLookedAt))
        {
            Remember(ListsIn(row.Value, JsonRowPath.Root.Then(new JsonStep())));
        }
    }

    public void Warn(string file, JsonRowPath rowsPath, WorkContext context)
    {
        // Among several rows, a long list of plain values is an ordinary cell.
        var suspects = rowsSeen == 1 ? lists : lists.FindAll(list => list.HoldsObjects);
        if (suspects.Count == 0 || suspects.Sum(list => list.Length) < JsonTable.LongList * rowsSeen)
        {
            return;
        }

        var (path, length, _) = suspects.MaxBy(list => list.Length);
        context.Warn($"A row of '{file}' holds a list of {Wording.Count(length, "item")}, which counts as one value. "
            + $"If those items are the rows, give -JsonPath {rowsPath.Then(path.Steps).Quoted}.");
    }

    private static IEnumerable<HeldList> ListsIn(JsonElement value, JsonRowPath path) => value.ValueKind switch
    {
        JsonValueKind.Array => [new(path, value.GetArrayLength(), JsonLayouts.IsListOfObjects(value))],
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(property => ListsIn(property.Value, path.Then(new JsonStep(property.Name)))),
        _ => [],
    };

    private void Remember(IEnumerable<HeldList> ofRow)
    {
        rowsSeen++;
        lists.AddRange(ofRow.OrderByDescending(list => list.Length).Take(1));
    }

    private readonly record struct HeldList(JsonRowPath Path, int Length, bool HoldsObjects);
}
