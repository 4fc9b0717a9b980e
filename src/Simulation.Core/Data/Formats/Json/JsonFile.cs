using System.Text;
using Simulation.Formats.Csv;
using Simulation.Formats.Packing;
using Simulation.Tables;

namespace Simulation.Formats.Json;

/// <summary>Reads JSON: an array of rows, one row a line, or objects that hold the rows.</summary>
/// <param name="isLines">Whether the file is meant to have a row on each line.</param>
internal sealed class JsonFile(bool isLines) : ITableReader
{
    /// <summary>The places where the file seems to have rows, likeliest first.</summary>
    public static List<JsonTable> TablesIn(string path, WorkContext context) => InputFile.Read(path, context, file =>
    {
        using var unpacked = UnpackedFile.IsPacked(file) ? new UnpackedFile(file, path, false, context) : null;
        var content = unpacked ?? file;
        var text = new TextFile(content, path);
        return text.Read(null, encoding => Parse(content, text, encoding, path, context, FirstTables), context);
    });

    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        var text = new TextFile(file, path);

        RawTable ReadAs(Encoding encoding)
        {
            string sample = text.Sample(encoding).TrimStart();
            if (sample is not ([] or ['[' or '{', ..]) && sample.Split('\n')[0].Contains(','))
            {
                context.Warn($"'{path}' is not JSON, so it was read as CSV.");
                return new CsvFile().Read(file, path, options, context);
            }

            RawTable? ReadWith(ReadOptions chosen) =>
                Parse(file, text, encoding, path, context, records => ReadRows(records, path, chosen, context));

            return ReadWith(options)
                ?? (options.IsJsonPathOptional ? ReadWith(options with { JsonPath = null }) : null)
                ?? throw NothingAt(options.JsonPath, path, Parse(file, text, encoding, path, context, FirstTables));
        }

        return text.Read(options.Encoding, ReadAs, context);
    }

    private static TResult Parse<TResult>(
        Stream file, TextFile text, Encoding encoding, string path, WorkContext context, Func<JsonRecords, TResult> use)
    {
        text.Rewind();
        using var transcoded = TextEncodings.AsUtf8(file, encoding);
        var values = new JsonValues(transcoded ?? file, path);
        try
        {
            return use(new(values, context));
        }
        catch (InvalidOperationException failure)
            when (failure.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            // Half of a surrogate pair passes the parser, and fails only as a string.
            throw values.Invalid(failure.Message);
        }
    }

    private static List<JsonTable> FirstTables(JsonRecords records) => JsonRowChoice.TablesIn(records.Peek(0));

    private static SimulationException NothingAt(string? jsonPath, string path, List<JsonTable> known) =>
        SimulationException.BadArgument("UnknownJsonPath",
            $"'{path}' has nothing at -JsonPath {Wording.Quote(jsonPath ?? "$")}. "
            + (known.Count > 0 ? $"It has rows in {JsonRowPath.List(known)}." : "Try without it."));

    // Null if nothing is at the path.
    private RawTable? ReadRows(JsonRecords records, string path, ReadOptions options, WorkContext context)
    {
        var reader = new JsonRowReader(records, path, options, context);
        if (options.JsonPath is null)
        {
            var found = new JsonRowChoice(records, isLines, path, context).Choose();
            return found is null ? reader.ReadRecords() : reader.ReadAt(found);
        }

        var given = JsonRowPath.Parse(options.JsonPath);
        return given.Steps.Count == 0 || records.Peek(0) is null ? reader.ReadRecords() : reader.ReadAt(given);
    }
}
