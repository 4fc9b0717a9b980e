using System.Text;

namespace Simulation.Tables.Reading;

/// <summary>Opens a delimited text file and settles its encoding and layout.</summary>
public static class CsvFile
{
    private const int SampleBytes = 1 << 18;

    /// <summary>The column names, from the start of the file alone.</summary>
    public static IReadOnlyList<string> ReadNames(string path, ReadOptions options) =>
        Read(path, options with { RowLimit = 20, AllowShortRows = true }, new(threads: 1)).Names;

    public static RawTable Read(string path, ReadOptions options, WorkContext context)
    {
        try
        {
            // Excel keeps an open file locked for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (file.CanSeek)
            {
                return Read(file, path, options, context);
            }

            using var copy = new MemoryStream();
            file.CopyToAsync(copy, context.Cancellation).WaitAsync(context.Cancellation).GetAwaiter().GetResult();
            return Read(copy, path, options, context);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new SimulationException(Fault.NotFound, "FileNotFound", $"There is no file '{path}'.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "It is a folder." : exception.Message;
            throw new SimulationException(Fault.Unreadable, "FileNotReadable", $"'{path}' cannot be read. {cause}", exception);
        }
    }

    internal static RawTable Read(Stream stream, string path, ReadOptions options, WorkContext context)
    {
        Limits.RequireMemory(2.0 * stream.Length, $"Reading '{path}'", "Split the file, or use a sample of its rows.");
        var start = new byte[stream.Length is > 0 and < SampleBytes ? stream.Length + 1 : SampleBytes];
        stream.Position = 0;
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var (marked, markLength) = TextEncodings.FromMark(start.AsSpan(0, length));
        var known = marked ?? options.Encoding ?? TextEncodings.FromZeros(start.AsSpan(0, length));

        RawTable ReadAs(Encoding encoding)
        {
            string sample = encoding.GetString(start, markLength, length - markLength);
            if (sample.Contains('\0') || sample.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
            {
                throw SimulationException.BadData("NotText",
                    $"'{path}' is not a text file. Save a workbook as CSV, unpack an archive, or give the right -Encoding.");
            }

            var layout = CsvLayout.Detect(sample, isWholeFile: length < start.Length, options);
            stream.Position = markLength;
            return new CsvRecords(stream, encoding, layout, options, context).Read();
        }

        try
        {
            return ReadAs(known ?? Encoding.UTF8);
        }
        catch (SimulationException exception) when (known is null && exception.Id == CsvRecords.WrongEncoding && !TextEncodings.HasUtf8Letters(start))
        {
            context.Warn($"'{path}' is not UTF-8, so it was read as Windows-1252. If its letters look wrong, give -Encoding.");
            return ReadAs(TextEncodings.Windows1252);
        }
    }
}
