using System.Text;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>Reads delimited text, once it has settled its encoding and layout.</summary>
internal sealed class CsvFile : ITableReader
{
    private const int SampleBytes = 1 << 18;

    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        Limits.RequireMemory(2.0 * file.Length, $"Reading '{path}'", "Split the file, or use a sample of its rows.");
        var start = new byte[file.Length is > 0 and < SampleBytes ? file.Length + 1 : SampleBytes];
        file.Position = 0;
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var (marked, markLength) = TextEncodings.FromMark(start.AsSpan(0, length));
        var known = marked ?? options.Encoding ?? TextEncodings.FromZeros(start.AsSpan(0, length));

        RawTable ReadAs(Encoding encoding)
        {
            string sample = encoding.GetString(start, markLength, length - markLength);
            if (sample.Contains('\0') || sample.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
            {
                throw SimulationException.BadData("NotText",
                    $"'{path}' is not a text file. Save a workbook as CSV, unpack an archive, or give the right "
                    + "-Encoding.");
            }

            var layout = CsvLayout.Detect(sample, isWholeFile: length < start.Length, options);
            file.Position = markLength;
            return new CsvRecords(file, encoding, layout, options, context).Read();
        }

        try
        {
            return ReadAs(known ?? Encoding.UTF8);
        }
        catch (SimulationException exception) when (known is null && exception.Id == CsvRecords.WrongEncoding && !TextEncodings.HasUtf8Letters(start))
        {
            context.Warn($"'{path}' is not UTF-8, so it was read as Windows-1252. If its letters look wrong, give "
                + "-Encoding.");
            return ReadAs(TextEncodings.Windows1252);
        }
    }
}
