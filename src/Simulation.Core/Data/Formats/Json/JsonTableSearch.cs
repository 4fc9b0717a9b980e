using System.Text.Json;

namespace Simulation.Formats.Json;

/// <summary>Finds the places in a JSON object that could hold its rows, at any depth.</summary>
internal static class JsonTableSearch
{
    // No envelope has this many. Without a limit, a dictionary of many lists would take quadratic time.
    private const int MostNamesBeside = 100;

    /// <summary>The tables in an object that is a whole file, likeliest first. With none, it is one row.</summary>
    public static List<JsonTable> InWholeFile(JsonElement whole)
    {
        var tables = Ranked(Inside(whole, opensLoneItems: true).Where(IsMoreThanDetail));
        if (JsonLayouts.KeyedRowCount(whole) is not { } rowCount)
        {
            return tables;
        }

        // {"d": {"results": [...]}} has the form of one column with one cell, but is a wrapper.
        var first = whole.EnumerateObject().First().Value;
        bool isWrapper = whole.EnumerateObject().Count() == 1 && !JsonLayouts.HasKeyedRecords(first);
        bool hasOwnList = tables.Exists(table => table.Layout != JsonLayout.Keyed && table.RowCount > 0
            && whole.GetProperty(table.Path.Steps[0].Name!).ValueKind == JsonValueKind.Array);
        return tables.Count > 0 && (isWrapper || hasOwnList)
            ? tables
            : [new(JsonRowPath.Root, JsonLayout.Keyed, rowCount, [])];
    }

    /// <summary>The tables that a list's only item wraps, likeliest first. With none, the item is a row.</summary>
    public static List<JsonTable> InLoneItem(JsonElement item) => Ranked(Inside(item, opensLoneItems: true)
        .Where(table => table.Layout == JsonLayout.NamedArrays || table.RowCount >= JsonTable.LongList
            || (table.IsPage && (table.RowCount > 0 || table.HasUsualName || table.IsMarkedAsPage)))
        .Where(table => table.Layout != JsonLayout.Keyed)
        .Select(table => table with { IsInsideItem = true }));

    /// <summary>The list in a value that is one page of a longer table; null if the value is a row.</summary>
    public static JsonTable? AsPage(JsonElement value) =>
        Ranked(Inside(value, opensLoneItems: false)).FirstOrDefault() is { IsPage: true } page ? page : null;

    // A record's empty list of tags, or its two addresses, do not make it a table.
    private static bool IsMoreThanDetail(JsonTable table) => table switch
    {
        { Layout: JsonLayout.Keyed } => table.RowCount >= JsonTable.LongList || !table.DataBeside.Any(),
        { RowCount: 0 } => table.HasUsualName || table.IsPage,
        _ => true,
    };

    private static List<JsonTable> Ranked(IEnumerable<JsonTable> found)
    {
        var tables = found.ToList();
        bool hasUsual = tables.Exists(table => table.HasUsualName && !table.IsDescription);

        // A list at the top goes before a longer one further in, unless only that one has a usual name.
        bool prefersTop = tables.Exists(table =>
            table.Path.Steps.Count == 1 && !table.IsDescription && (table.HasUsualName || !hasUsual));
        return
        [
            .. tables.OrderBy(table => hasUsual && table.IsDescription)
                .ThenBy(table => table.RowCount == 0)
                .ThenBy(table => table.Layout == JsonLayout.Keyed)
                .ThenBy(table => prefersTop && table.Path.Steps.Count > 1)
                .ThenByDescending(table => table.RowCount),
        ];
    }

    private static IEnumerable<JsonTable> Inside(JsonElement value, bool opensLoneItems)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        var properties = value.EnumerateObject().ToList();
        var names = properties.Take(MostNamesBeside).Select(property => property.Name).ToList();
        JsonTable Placed(JsonTable table, string name) => table.Under(new(name), names.Where(other => other != name));

        if (JsonLayouts.NamedArraysIn(value) is { } rows)
        {
            return [Placed(Here(JsonLayout.NamedArrays, rows.Value.GetArrayLength()), rows.Name)];
        }

        return properties.SelectMany(property =>
            AtOrInside(property.Value, opensLoneItems).Select(table => Placed(table, property.Name)));
    }

    private static IEnumerable<JsonTable> AtOrInside(JsonElement value, bool opensLoneItems)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return InList(value, opensLoneItems);
        }

        if (!JsonLayouts.HasKeyedRecords(value) && !JsonLayouts.HasColumnLists(value))
        {
            return Inside(value, opensLoneItems);
        }

        var keyed = Here(JsonLayout.Keyed, JsonLayouts.KeyedRowCount(value)!.Value);
        return keyed.RowCount >= JsonTable.LongList ? [keyed] : Inside(value, opensLoneItems).Append(keyed);
    }

    private static IEnumerable<JsonTable> InList(JsonElement list, bool opensLoneItems)
    {
        int length = list.GetArrayLength();
        var items = list.EnumerateArray().AsEnumerable();
        if (!JsonLayouts.IsListOfObjects(list))
        {
            return items.All(JsonLayouts.IsListOfObjects)
                ? [Here(JsonLayout.List, items.Sum(item => item.GetArrayLength()))]
                : [];
        }

        if (length == 1 && opensLoneItems && InLoneItem(list[0]) is { Count: > 0 } wrapped)
        {
            return wrapped;
        }

        // Most lists are rows, which their first item shows.
        var pages = items.Select(AsPage).TakeWhile(page => page is not null).OfType<JsonTable>().ToList();
        if (pages.Count < length || pages.TrueForAll(page => page.RowCount == 0 && page.Layout == JsonLayout.List))
        {
            return [Here(JsonLayout.List, length)];
        }

        // Pages of one list are joined. Tables that each name their own columns are not.
        bool areAlike = pages.TrueForAll(page =>
            page.Layout == JsonLayout.List && page.Path.Steps.SequenceEqual(pages[0].Path.Steps));
        return areAlike || length == 1
            ? [pages[0] with { RowCount = pages.Sum(page => page.RowCount), IsInsideItem = true }]
            : pages.Select((page, index) => page.Under(new(Index: index), []));
    }

    private static JsonTable Here(JsonLayout layout, int rowCount) => new(JsonRowPath.Root, layout, rowCount, []);
}
