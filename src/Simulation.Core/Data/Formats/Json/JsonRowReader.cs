using System.Runtime.InteropServices;
using System.Text.Json;
using Simulation.Tables;

namespace Simulation.Formats.Json;

/// <summary>Collects a JSON file's rows, from its records or from a path within each.</summary>
internal sealed class JsonRowReader(JsonRecords records, string file, ReadOptions options, WorkContext context)
{
    private readonly RecordCollector collector = new() { KeepsText = true };
    private readonly LongJsonLists longLists = new();
    private long line;

    private bool WantsMore => collector.RowCount < options.RowLimit;

    /// <summary>Takes each record as a row.</summary>
    public RawTable ReadRecords()
    {
        foreach (var record in records.TakeAll(areWrappers: false).TakeWhile(_ => WantsMore))
        {
            line = record.Line;
            AddItem(record.Value, options.Header);
        }

        return Finish(JsonRowPath.Root);
    }

    /// <summary>Null if no record has anything at that path.</summary>
    public RawTable? ReadAt(JsonRowPath path)
    {
        bool isOnlyRecord = records.Peek(1) is null;
        bool picksRecord = path.Steps is [{ Index: not null }, ..];
        bool isFound = false;
        var linesWithout = new List<long>();
        foreach (var record in records.TakeAll(areWrappers: true).TakeWhile(_ => WantsMore))
        {
            line = record.Line;
            bool hasMatch = false;
            foreach (var match in MatchesIn(record, path).TakeWhile(_ => WantsMore))
            {
                hasMatch = true;
                AddMatch(match, mayBeKeyed: (isOnlyRecord || picksRecord) && !match.IsOneOfMany);
            }

            isFound |= hasMatch;
            if (!hasMatch && !picksRecord)
            {
                linesWithout.Add(line);
            }
        }

        if (isFound && linesWithout.Count > 0)
        {
            context.Warn($"In '{file}', {Wording.Count(linesWithout.Count, "value")} had no "
                + $"{path.Quoted} and gave no rows. The first ends at line {linesWithout[0]}.");
        }

        return isFound ? Finish(path) : null;
    }

    // An array at the top is never held whole, so a first step into it is taken here.
    private static IEnumerable<JsonMatch> MatchesIn(JsonRecord record, JsonRowPath path)
    {
        if (record.Index is null || path.Steps is not [{ Name: null } first, ..])
        {
            return path.Find(record.Value);
        }

        bool isWanted = first.Index is null || first.Index == record.Index;
        return isWanted ? new JsonRowPath([.. path.Steps.Skip(1)]).Find(record.Value) : [];
    }

    private RawTable Finish(JsonRowPath path)
    {
        // Whoever gave a path that leads to several rows, or to the whole, has said what the rows are.
        if (options.JsonPath is null || (collector.RowCount == 1 && path.Steps.Count > 0))
        {
            longLists.Warn(file, path, context);
        }

        return collector.Finish(context);
    }

    private void AddMatch(JsonMatch match, bool mayBeKeyed)
    {
        var value = match.Value;
        if (value.ValueKind == JsonValueKind.Array)
        {
            AddItems(value, match.Owner is { } owner ? JsonLayouts.ColumnNamesFor(value, owner) : null);
        }
        else if (value.ValueKind == JsonValueKind.Object && JsonLayouts.NamedArraysIn(value) is { } rows)
        {
            AddItems(rows.Value, JsonLayouts.ColumnNamesFor(rows.Value, value));
        }
        else if (mayBeKeyed && JsonLayouts.KeyedRowCount(value) is not null)
        {
            longLists.NoteFirstValues(value);
            foreach (var row in JsonLayouts.KeyedRows(value).TakeWhile(_ => WantsMore))
            {
                AddRow(row);
            }
        }
        else
        {
            AddItem(value, columnNames: null);
        }
    }

    private void AddItems(JsonElement list, IReadOnlyList<string>? columnNames)
    {
        foreach (var item in list.EnumerateArray().TakeWhile(_ => WantsMore))
        {
            AddItem(item, columnNames ?? options.Header);
        }
    }

    private void AddItem(JsonElement item, IReadOnlyList<string>? columnNames)
    {
        if (item.ValueKind == JsonValueKind.Object)
        {
            longLists.Note(item);
            AddRow(JsonCells.OfObject(item));
        }
        else if (item.ValueKind != JsonValueKind.Array)
        {
            if (JsonCells.ToValue(item) is { } value)
            {
                collector.AddValue(value);
            }
        }
        else if (columnNames is not null)
        {
            AddRow(JsonLayouts.NamedRow(columnNames, item, collector.RowCount + 1));
        }
        else if (JsonLayouts.IsListOfObjects(item))
        {
            AddItems(item, columnNames: null);
        }
        else
        {
            throw SimulationException.BadData("RowIsArray",
                $"The row at line {line} is an array, which has no column names. Give them with -Header.");
        }
    }

    private void AddRow(List<KeyValuePair<string, object?>> cells)
    {
        context.ThrowIfStopped();
        collector.AddRecord(CollectionsMarshal.AsSpan(cells));
    }
}
