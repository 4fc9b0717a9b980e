using System.Globalization;
using System.Text;
using CsvHelper;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>
/// Writes a stream of rows as delimited text. By default it is UTF-8 under no culture, with text that would run as a
/// formula escaped.
/// </summary>
internal sealed class CsvRowWriter(WriteOptions options) : ITableWriter
{
    private const int CellsPerBatch = 1 << 15;

    public CsvRowWriter()
        : this(new())
    {
    }

    // Excel takes a semicolon wherever the comma is the decimal mark.
    private char Delimiter => options.Delimiter ?? (DecimalMark == "," ? ';' : ',');

    private string DecimalMark => options.Culture?.NumberFormat.NumberDecimalSeparator == "," ? "," : ".";

    public void Check(long rowCount) => CsvLayout.RequireUsable(Delimiter, "-OutDelimiter");

    public void Write(IRowSource rows, Stream file, WorkContext context)
    {
        var encoding = options.Encoding ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        file.Write(encoding.Preamble);
        TextEncodings.WriteThroughUtf8(file, encoding, utf8 => WriteUtf8(rows, utf8, context));
    }

    private void WriteUtf8(IRowSource rows, Stream file, WorkContext context)
    {
        // An empty table of a database may have no columns, and then has no header.
        if (rows.Columns.Count == 0)
        {
            return;
        }

        // A culture's own minus signs and direction marks are left out, since Excel does not read them.
        var writerOptions = new CsvWriterOptions
        {
            Separator = Delimiter,
            NewLine = Environment.NewLine,
            ValidateFieldCount = false,
            FormatProvider = DecimalMark == "." ? CultureInfo.InvariantCulture : WithDecimalComma(),
        };
        using (var header = CsvWriter.Create(file, writerOptions, leaveOpen: true))
        {
            foreach (var column in rows.Columns)
            {
                // Import-Csv takes an unquoted first name that starts with # for a comment.
                bool needsQuotes = column.Name.AsSpan().ContainsAny("#;|\t,");
                string name = options.GuardsFormulas ? FormulaGuard.Defuse(column.Name) : column.Name;
                header.WriteField(name, needsQuotes ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            header.EndRecord();
        }

        CellFormat[] formats = [.. rows.Columns.Select(column => column.Format)];
        rows.Run(() => new CsvBatch(formats, options, writerOptions, file), CellsPerBatch, context);
    }

    private static CultureInfo WithDecimalComma()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        return culture;
    }

    private sealed class CsvBatch(
        CellFormat[] formats, WriteOptions options, CsvWriterOptions writerOptions, Stream file) : ByteBatch(file)
    {
        public override void Add(RowBlock block, int start, int end)
        {
            using var writer = CsvWriter.Create(Bytes, writerOptions, leaveOpen: true);
            var fields = new Fields(writer, options);
            for (int row = start; row < end; row++)
            {
                for (int c = 0; c < formats.Length; c++)
                {
                    double cell = block[c][row];
                    if (double.IsNaN(cell))
                    {
                        writer.WriteField("");
                    }
                    else
                    {
                        formats[c].Write(fields, cell);
                    }
                }

                writer.EndRecord();
            }
        }
    }

    private sealed class Fields(CsvWriter writer, WriteOptions options) : ICellWriter
    {
        private readonly string? dayPattern = DayPatternOf(options.Culture);

        public void Write(double number) => writer.WriteField(number, default);

        public void Write(long wholeNumber) => writer.WriteField(wholeNumber, default);

        public void Write(bool truth) => writer.WriteField(truth ? "True" : "False");

        public void Write(string text) => writer.WriteField(options.GuardsFormulas ? FormulaGuard.Defuse(text) : text);

        public void Write(DateTime date, string isoPattern)
        {
            if (dayPattern is null)
            {
                writer.WriteField(date, isoPattern);
                return;
            }

            bool hasTime = isoPattern.Contains('T');
            string day = date.ToString(dayPattern, CultureInfo.InvariantCulture);
            writer.WriteField(hasTime ? day + date.ToString(" HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture) : day);
        }

        // The culture's order and separator, in the Gregorian calendar and with nothing else.
        private static string? DayPatternOf(CultureInfo? culture)
        {
            if (culture is null)
            {
                return null;
            }

            string own = culture.DateTimeFormat.ShortDatePattern;
            string separator = culture.DateTimeFormat.DateSeparator;
            char mark = separator.FirstOrDefault(character => character is '.' or '-' or '/', '/');
            if (own[0] == 'y' || culture.DateTimeFormat.Calendar is not GregorianCalendar)
            {
                return $"yyyy{mark}MM{mark}dd";
            }

            return own.IndexOf('d') < own.IndexOf('M') ? $"dd{mark}MM{mark}yyyy" : $"MM{mark}dd{mark}yyyy";
        }
    }
}
