using System.Text.Json;

namespace Simulation.Formats.Json;

/// <summary>Decides from a file's first records where its rows lie, and says so if there was a choice.</summary>
/// <param name="isLines">Whether the file is meant to have a row on each line.</param>
internal sealed class JsonRowChoice(JsonRecords records, bool isLines, string file, WorkContext context)
{
    private const int MostEmptyPages = 100;

    /// <summary>Every place that could hold the rows, as far as the first record shows, likeliest first.</summary>
    public static List<JsonTable> TablesIn(JsonRecord? first) =>
        first is { Value.ValueKind: JsonValueKind.Object } record ? JsonTableSearch.InWholeFile(record.Value) : [];

    /// <summary>The path to the rows; null if the records themselves are the rows.</summary>
    public JsonRowPath? Choose()
    {
        if (records.Peek(0) is not { Value.ValueKind: JsonValueKind.Object } first)
        {
            return null;
        }

        if (records.Peek(1) is not { } second)
        {
            bool isWholeFile = first.Index is null && !isLines;
            return Likeliest(isWholeFile ? TablesIn(first) : JsonTableSearch.InLoneItem(first.Value));
        }

        // [{"page": 1}, [{...}, {...}]]
        if (second.Index == 1 && JsonLayouts.IsListOfObjects(second.Value) && records.Peek(2) is null)
        {
            var beside = first.Value.EnumerateObject().Select(property => property.Name);
            var path = JsonRowPath.Root.Then(new JsonStep(Index: 1));
            return Likeliest([new(path, JsonLayout.List, second.Value.GetArrayLength(), beside)]);
        }

        return FirstPage() is { } page ? OfPages(page) : null;
    }

    private JsonRowPath? Likeliest(List<JsonTable> tables)
    {
        if (tables is not [var taken, ..])
        {
            return null;
        }

        var rivals = tables.Skip(1)
            .Where(table => table.RowCount > 0 && (taken.IsDescription || !table.IsDescription))
            .ToList();
        bool isPlain = taken.IsPage
            || taken.Layout == JsonLayout.NamedArrays
            || (taken.HasUsualName && !taken.IsInsideItem)
            || !taken.LeftOut.Any();
        string fact = $"The rows of '{file}' were taken from {taken.Path.Quoted}, which has "
            + $"{Wording.Number(taken.RowCount, "N0")}.";
        if (rivals.Count > 0)
        {
            context.Warn($"{fact} It also has rows in {JsonRowPath.List(rivals)}. Choose with -JsonPath.");
        }
        else if (!isPlain)
        {
            context.Warn($"{fact} That leaves out {Wording.List(taken.LeftOut)}. For another part give -JsonPath, "
                + "where '$' is the whole.");
        }
        else
        {
            context.Verbose(fact);
        }

        return taken.Path;
    }

    // An empty list could be a row's list of tags, so the first page that has rows decides.
    private JsonTable? FirstPage()
    {
        JsonTable? page = null;
        for (int position = 0; position < MostEmptyPages && records.Peek(position) is { } record; position++)
        {
            page = JsonTableSearch.AsPage(record.Value);
            if (page is not { RowCount: 0 })
            {
                return page;
            }
        }

        return page is { IsMarkedAsPage: true } || (page is { HasUsualName: true } && !page.Beside.Any()) ? page : null;
    }

    private JsonRowPath OfPages(JsonTable page)
    {
        string fact = $"'{file}' was read as pages, whose lists {page.Path.Quoted} make one table.";
        if (page.IsMarkedAsPage || (page.HasUsualName && !page.Beside.Any()))
        {
            context.Verbose(fact);
        }
        else
        {
            context.Warn($"{fact} If each of them is a row instead, give -JsonPath '$'.");
        }

        return page.Path;
    }
}
