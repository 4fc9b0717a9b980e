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

    // How many of the first rows consist of long lists of one length.
    private int rowsOfColumns;

    // An array of arrays that was taken for a column.
    private JsonRowPath? unnamedRows;

    public void Note(JsonElement row)
    {
        if (rowsSeen < RowsLookedAt)
        {
            Remember(ListsIn(row, JsonRowPath.Root));
            bool hasColumns = lists is [.., { Length: >= JsonTable.LongList }] && JsonLayouts.HasColumnLists(row);
            rowsOfColumns += hasColumns ? 1 : 0;
        }
    }

    /// <summary>The same for an object whose properties are the rows or the columns.</summary>
    public void NoteFirstValues(JsonElement keyed)
    {
        if (keyed.EnumerateObject().All(column => IsArrayOfArrays(column.Value)))
        {
            unnamedRows = JsonRowPath.Root.Then(new JsonStep(keyed.EnumerateObject().First().Name));
        }

        var rows = keyed.EnumerateObject().Where(row => row.Value.ValueKind == JsonValueKind.Object);
        foreach (var row in rows.Take(RowsLookedAt))
        {
            Remember(ListsIn(row.Value, JsonRowPath.Root.Then(new JsonStep())));
        }
    }

    public void Warn(string file, JsonRowPath rowsPath, WorkContext context)
    {
        if (unnamedRows is not null)
        {
            var arrays = rowsPath.Then(unnamedRows.Steps);
            context.Warn($"Each array in {arrays.Quoted} of '{file}' counts as one value. If those arrays are the "
                + $"rows, give -JsonPath {arrays.Quoted}, and their column names with -Header.");
        }

        if (rowsSeen > 1 && rowsOfColumns == rowsSeen)
        {
            context.Warn($"The rows of '{file}' hold only lists of equal length, and each list counts as one value. "
                + "If the lists are pages of columns, join them into one list for each column first.");
        }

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

    private static bool IsArrayOfArrays(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Array);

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
