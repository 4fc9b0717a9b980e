using System.Text;
using Simulation.Formats.Clixml;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>Reads delimited text, once it has settled its encoding and layout.</summary>
internal sealed class CsvFile : ITableReader
{
    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        Limits.RequireMemory(2.0 * file.Length, $"Reading '{path}'", "Split the file, or use a sample of its rows.");
        var text = new TextFile(file, path);

        RawTable ReadAs(Encoding encoding)
        {
            string sample = text.Sample(encoding);
            if (ClixmlFile.IsXml(sample))
            {
                return new ClixmlFile().Read(file, path, options, context);
            }

            if (options.Header is null && W3cLog.DelimiterOf(sample) is { } logDelimiter)
            {
                LongLines.Refuse(file, logDelimiter, context);
                text.Rewind();
                return new W3cLog(logDelimiter, options, context).Read(file, encoding);
            }

            if (sample.Contains('\0') || sample.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
            {
                throw SimulationException.BadData("NotText",
                    $"'{path}' is not a text file. Give a workbook the ending .xlsx, save another format as CSV, "
                    + "unpack an archive, or give the right -Encoding.");
            }

            var layout = CsvLayout.Detect(sample, text.IsWhollySampled, options);
            LongLines.Refuse(file, layout.Delimiter, context);
            text.Rewind();
            var table = new CsvRecords(file, encoding, layout, options, context).Read();
            if (options.LearnsSpelling)
            {
                var survey = new DialectSurvey(sample, layout, options);
                table.Dialect = survey.Learn(table, encoding, text.HasByteOrderMark);
            }

            return table;
        }

        return text.Read(options.Encoding, ReadAs, context);
    }
}
