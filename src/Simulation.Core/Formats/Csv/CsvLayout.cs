using CsvHelper;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>A file's separator, and how many records that are not blank stand above its header.</summary>
internal sealed record CsvLayout(char Delimiter, int RecordsAbove, string? Title)
{
    /// <summary>The separator of a file with one column: a control character that no text holds.</summary>
    public const char NoDelimiter = '\u001F';

    private const int SampleRecords = 200, MostTitleLines = 20;

    // On a tie the earlier wins, because commas also occur inside numbers and names.
    private const string Candidates = "\t;|,";

    public static CsvReaderOptions ReaderOptions(char delimiter) => new()
    {
        Separator = delimiter,
        HasHeader = false,
        TrimWhitespace = true,
        TrimInsideQuotes = true,
        DetectSeparatorHint = false,
        MaxRecordSize = Limits.RecordBytes,
    };

    /// <summary>Works the layout out from the start of the file.</summary>
    public static CsvLayout Detect(string start, bool isWholeFile, ReadOptions options)
    {
        char? delimiter = options.Delimiter;
        int directives = 0;
        using var lines = new StringReader(start);
        while (lines.ReadLine()?.Trim('"', ' ') is { } line)
        {
            if (line.Length >= 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Skip(5).All(c => c == line[4]))
            {
                delimiter ??= line[4];
            }
            else if (!line.StartsWith("#TYPE ", StringComparison.Ordinal))
            {
                break;
            }

            directives++;
        }

        if (delimiter is '"' or '\r' or '\n' or '\0' or > '\u007F')
        {
            throw SimulationException.BadArgument("InvalidDelimiter",
                "-Delimiter must be an ASCII character other than a quotation mark or a line break.");
        }

        List<string[]> Sample(char separator) => [.. Split(start, separator, isWholeFile).Skip(directives)];
        if (delimiter is null)
        {
            var best = Candidates.Where(start.Contains).Select(separator => (Separator: separator, Fit: Fit(Sample(separator))))
                .DefaultIfEmpty().MaxBy(candidate => candidate.Fit);
            bool isOneColumn = best.Fit == 0 || options.Header is [_] && best.Separator == ','
                || (best.Separator == ',' && AreNumbersWithCommas(Sample(NoDelimiter), Sample(',')));
            delimiter = isOneColumn ? NoDelimiter : best.Separator;
        }

        var records = Sample(delimiter.Value);
        int titles = options.Header is null ? CountTitles(records, options.AllowShortRows) : 0;
        return new(delimiter.Value, directives + titles, titles > 0 ? records[0].First(cell => cell.Length > 0) : null);
    }

    private static List<string[]> Split(string text, char separator, bool isWholeFile)
    {
        var records = new List<string[]>();
        using var reader = CsvReader.FromText(text, ReaderOptions(separator));
        while (records.Count <= SampleRecords && reader.Read())
        {
            string[] cells = Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim());
            if (Width(cells) > 0)
            {
                records.Add(cells);
            }
        }

        // The sample may end inside its last record.
        return isWholeFile || records.Count < 2 ? records : records[..^1];
    }

    // How many records agree on a width above one. A first line that splits counts for a little, so that short rows are
    // reported.
    private static double Fit(List<string[]> records)
    {
        if (records.Count == 0)
        {
            return 0;
        }

        var usual = records.GroupBy(record => record.Length).MaxBy(same => (same.Count(), same.Key))!;
        return (usual.Key > 1 ? usual.Count() : 0) + (records[0].Length > 1 ? 0.5 : 0);
    }

    private static bool AreNumbersWithCommas(List<string[]> lines, List<string[]> split) =>
        split[0].Length == 1 && lines.Count > 1
        && lines.Skip(1).All(line => CellText.IsNumberOrDate(line[0]) || !line[0].Contains(','));

    private static int CountTitles(List<string[]> records, bool allowShortRows)
    {
        if (records.Count < 3)
        {
            return 0;
        }

        // Import-Csv skips comment lines too. Above data, though, the last of them is the header.
        int comments = records.FindIndex(record => record[0] is not ['#', _, ..]);
        if (comments > 0 && comments < records.Count - 1 && !records[comments].Any(CellText.IsNumberOrDate)
            && records[comments + 1].Any(CellText.IsNumberOrDate))
        {
            return comments;
        }

        int usual = allowShortRows ? records.Max(Width) : records.GroupBy(Width).MaxBy(same => (same.Count(), same.Key))!.Key;
        int header = records.FindIndex(record => Width(record) >= usual);
        if (header > MostTitleLines || header == records.Count - 1)
        {
            return 0;
        }

        // A header that is only short of a name or two is a ragged file, not a title.
        bool readsAsNames = !records[header].Any(CellText.IsNumberOrDate);
        bool AllAbove(Func<string[], bool> test) => records.Take(header).All(test);
        bool hasValuesBelow = records[header + 1].Any(CellText.IsNumberOrDate);
        return (readsAsNames && (hasValuesBelow || AllAbove(title => Width(title) == 1)))
            || (usual > 2 && AllAbove(title => Width(title) == 1)) ? header : 0;
    }

    private static int Width(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
}
