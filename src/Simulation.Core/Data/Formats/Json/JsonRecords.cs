using System.Text.Json;

namespace Simulation.Formats.Json;

/// <summary>A value at the top of a file, or an item of an array at the top. It is a row, or it holds rows.</summary>
/// <param name="Index">Its position in the array, if it is in one.</param>
/// <param name="Line">The line on which it ends.</param>
internal readonly record struct JsonRecord(JsonDocument Document, int? Index, long Line)
{
    public JsonElement Value => Document.RootElement;
}

/// <summary>Takes a file's records one at a time, and can look ahead.</summary>
internal sealed class JsonRecords(JsonValues values, WorkContext context)
{
    private readonly List<JsonRecord> ahead = [];

    // The position of the next item, while an array at the top is open.
    private int? nextIndex;

    /// <summary>A value that holds rows is parsed whole, at about eight times its size.</summary>
    private static int LargestWrapper => (int)Math.Clamp(Limits.MemoryBytes / 8, Limits.RecordBytes, 1 << 30);

    /// <summary>A record that has not been taken yet, counted from 0; null beyond the last.</summary>
    public JsonRecord? Peek(int position)
    {
        while (ahead.Count <= position && Read(LargestWrapper) is { } record)
        {
            ahead.Add(record);
        }

        return position < ahead.Count ? ahead[position] : null;
    }

    /// <summary>The records that are left. Each is disposed of when the next is asked for.</summary>
    public IEnumerable<JsonRecord> TakeAll(bool areWrappers)
    {
        int mostBytes = areWrappers ? LargestWrapper : Limits.RecordBytes;
        while ((TakeAhead() ?? Read(mostBytes)) is { } record)
        {
            using (record.Document)
            {
                yield return record;
            }
        }
    }

    private JsonRecord? TakeAhead()
    {
        if (ahead is not [var first, ..])
        {
            return null;
        }

        ahead.RemoveAt(0);
        return first;
    }

    private JsonRecord? Read(int mostBytes)
    {
        context.ThrowIfStopped();
        while (nextIndex is null ? values.Take('[') : values.Take(']'))
        {
            nextIndex = nextIndex is null ? 0 : null;
        }

        if (nextIndex is null && values.Peek() is null)
        {
            return null;
        }

        var record = new JsonRecord(values.Read(mostBytes), nextIndex++, values.Line);
        if (nextIndex is not null && !values.Take(',') && values.Peek() != ']')
        {
            throw values.Invalid("A comma, or the array's closing bracket, is missing.");
        }

        return record;
    }
}
