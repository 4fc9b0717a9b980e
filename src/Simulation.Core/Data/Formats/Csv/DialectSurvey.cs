using System.Text;
using CsvHelper;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>Learns a file's <see cref="CsvDialect"/> from the start of its text.</summary>
internal sealed class DialectSurvey(string start, CsvLayout layout, ReadOptions options)
{
    private const int SampleRecords = 1000;
    private const string Title = "Simulated data";

    private readonly MissingValues missing = new(options.MissingValues);

    /// <param name="table">What was read from the file.</param>
    public CsvDialect Learn(RawTable table, Encoding encoding, bool hasByteOrderMark)
    {
        var records = Records();
        var first = records.FirstOrDefault(new Record(1, []));
        bool hasHeader = options.Header is null;
        var rows = records.Skip(hasHeader ? 1 : 0).ToList();
        var headings = options.Header ?? [.. first.Fields.Select(field => field.Text)];
        string[] names = HeaderNames.MakeUnique(headings, new());
        var kept = table.Names.ToHashSet();

        // A row that was cut off by the end of the sample does not change the commonest width.
        int width = rows.GroupBy(row => row.Fields.Length).MaxBy(same => same.Count())?.Key ?? names.Length;
        bool quotesAll = rows.SelectMany(row => row.Fields).All(field => field.IsQuoted || field.Text == "");
        var fields = names.Select((name, c) => FieldAt(c, rows, quotesAll) with
        {
            Column = kept.Contains(name) ? name : "",
            Heading = hasHeader ? first.Fields[c].Untrimmed : "",
            QuotesHeading = hasHeader && first.Fields[c].IsQuoted,
        });
        return new()
        {
            Delimiter = table.Delimiter,
            NewLine = NewLine(),
            CodePage = encoding.CodePage,
            HasByteOrderMark = hasByteOrderMark,
            LinesAbove = [.. Lines().Take((int)first.Line - 1).Select(WithoutTitle)],
            HasHeader = hasHeader,
            Fields = [.. fields],
            ExtraFieldsInRows = width - names.Length,
        };
    }

    // Loaders skip a fixed number of lines or those that start with #, so each line keeps its place and its mark.
    private string WithoutTitle(string line)
    {
        string bare = line.Trim('"', ' ');
        if (bare.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && bare.Length > 4)
        {
            return bare[..5];
        }

        if (bare.StartsWith("#TYPE ", StringComparison.Ordinal) || bare.All(letter => letter == layout.Delimiter))
        {
            return line;
        }

        string emptyFields = line[line.TrimEnd(layout.Delimiter).Length..];
        return (bare.StartsWith('#') ? "# " : "") + Title + emptyFields;
    }

    private FieldLayout FieldAt(int position, List<Record> rows, bool quotesAll)
    {
        static bool Most(IEnumerable<bool> votes, bool otherwise) =>
            votes.Sum(vote => vote ? 1 : -1) is var lead && lead != 0 ? lead > 0 : otherwise;

        var fields = rows.Where(row => position < row.Fields.Length).Select(row => row.Fields[position]).ToList();
        var byMissing = fields.ToLookup(field => missing.Contains(Encoding.UTF8.GetBytes(field.Text)));

        // Quotes around a value that needs them say nothing about the others.
        var free = byMissing[false].Where(field => field.Text.AsSpan().IndexOfAny($"\"\r\n{layout.Delimiter}") < 0);
        return new("", "")
        {
            QuotesValues = Most(free.Select(field => field.IsQuoted), quotesAll),
            QuotesMissing = Most(byMissing[true].Select(field => field.IsQuoted), quotesAll),
            HasSpaceBefore = fields.Count > 0 && fields.TrueForAll(field => field.HasSpaceBefore || field.Text == "")
                && fields.Exists(field => field.HasSpaceBefore),
        };
    }

    /// <summary>The header, if there is one, and the first rows.</summary>
    private List<Record> Records()
    {
        var records = new List<Record>();
        var readerOptions = CsvLayout.ReaderOptions(layout.Delimiter) with { TrackLineNumbers = true };
        using var reader = CsvReader.FromText(start, readerOptions);
        while (records.Count < layout.RecordsAbove + SampleRecords && reader.Read())
        {
            var fields = new Field[reader.FieldCount];
            for (int c = 0; c < fields.Length; c++)
            {
                string text = Encoding.UTF8.GetString(reader.GetSpan(c)).Trim();
                fields[c] = new(text, Encoding.UTF8.GetString(reader.GetRawSpan(c)));
            }

            if (Array.Exists(fields, field => field.Text.Length > 0))
            {
                records.Add(new(reader.LineNumber, fields));
            }
        }

        return [.. records.Skip(layout.RecordsAbove)];
    }

    private IEnumerable<string> Lines()
    {
        using var lines = new StringReader(start);
        while (lines.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    // The first line end outside quotes. Excel ends records with CR LF, but breaks lines within a cell with LF.
    private string NewLine()
    {
        bool isInQuotes = false;
        bool isQuotedField = false;
        for (int at = 0; at < start.Length; at++)
        {
            // Quotes count only in a field that starts with one. Elsewhere they are text, such as an inch mark.
            if (!isInQuotes && (at == 0 || start[at - 1] == layout.Delimiter))
            {
                isQuotedField = start[at] == '"';
            }

            isInQuotes ^= isQuotedField && start[at] == '"';
            if (!isInQuotes && start[at] is '\r' or '\n')
            {
                return start.AsSpan(at).StartsWith("\r\n") ? "\r\n" : $"{start[at]}";
            }
        }

        return Environment.NewLine;
    }

    /// <param name="Raw">The field as it stands in the file, with its quotes and spaces.</param>
    private readonly record struct Field(string Text, string Raw)
    {
        public bool IsQuoted => Raw.Trim(' ') is ['"', .., '"'];

        public bool HasSpaceBefore => Raw.StartsWith(' ');

        public string Untrimmed => IsQuoted ? Raw.Trim(' ')[1..^1].Replace("\"\"", "\"") : Raw;
    }

    private sealed record Record(long Line, Field[] Fields);
}
