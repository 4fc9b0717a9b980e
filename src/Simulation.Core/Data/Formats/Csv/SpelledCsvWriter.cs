using System.Collections.Concurrent;
using System.Text;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>
/// Writes rows as delimited text in their source's spelling and dialect. A separator or an encoding in the options
/// takes the place of the source's.
/// </summary>
internal sealed class SpelledCsvWriter(TableSpelling spelling, WriteOptions options) : ITableWriter
{
    private const int CellsPerBatch = 1 << 15;

    private readonly CsvDialect dialect = spelling.Dialect ?? new();
    private readonly ConcurrentDictionary<string, bool> guardedColumns = new();
    private readonly ConcurrentDictionary<string, bool> columnsWithLostCentury = new();

    // A file of one column showed no separator, so its commas stay without quotes.
    private char Delimiter =>
        options.Delimiter ?? dialect.Delimiter ?? (dialect.Fields.Count == 1 ? CsvLayout.NoDelimiter : ',');

    public void Check(long rowCount) => CsvLayout.RequireUsable(Delimiter, "-OutDelimiter");

    public void Write(IRowSource rows, Stream file, WorkContext context)
    {
        var spellings = spelling.Of(rows.Columns.Select(column => column.Name));
        var fields = Arrange(rows.Columns);
        var encoding = options.Encoding ?? TextEncodings.Named($"{dialect.CodePage}");
        bool hasMark = options.Encoding is null ? dialect.HasByteOrderMark : encoding.Preamble.Length > 0;
        TextEncodings.WriteThroughUtf8(file, encoding, utf8 =>
        {
            utf8.Write(Encoding.UTF8.GetBytes((hasMark ? "\uFEFF" : "") + Head(fields)));
            var rowFields = FitToRows(fields);
            rows.Run(() => new SpelledBatch(this, rowFields, rows.Columns, spellings, utf8), CellsPerBatch, context);
        });
        Warn(spellings, context);
    }

    private static PlacedField Empty(FieldLayout field) => new(field, Column: -1);

    /// <summary>The output's columns in their order, with the source's empty fields where they stood.</summary>
    private List<PlacedField> Arrange(IReadOnlyList<OutputColumn> columns)
    {
        var source = dialect.Fields;
        var places = Enumerable.Range(0, source.Count).ToLookup(place => source[place].Column, ColumnNames.Comparer);
        var empty = new Queue<int>(places[""]);
        var fields = new List<PlacedField>();
        for (int c = 0; c < columns.Count; c++)
        {
            string name = columns[c].Name;
            int place = places[name].FirstOrDefault(-1);
            while (empty.Count > 0 && empty.Peek() < place)
            {
                fields.Add(Empty(source[empty.Dequeue()]));
            }

            fields.Add(new(place < 0 ? new(name, name) : source[place], c));
        }

        return [.. fields, .. empty.Select(place => Empty(source[place]))];
    }

    private PlacedField[] FitToRows(List<PlacedField> fields)
    {
        int extra = dialect.ExtraFieldsInRows;
        int needed = fields.FindLastIndex(field => field.Column >= 0) + 1;
        return extra < 0
            ? [.. fields.Take(Math.Max(needed, fields.Count + extra))]
            : [.. fields, .. Enumerable.Repeat(Empty(new("", "")), extra)];
    }

    private string Head(List<PlacedField> fields)
    {
        var text = new StringBuilder();
        foreach (string line in dialect.LinesAbove)
        {
            bool namesSeparator = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
            text.Append(namesSeparator ? $"{line[..4]}{Delimiter}" : Guarded(line, "")).Append(dialect.NewLine);
        }

        if (dialect.HasHeader)
        {
            string Heading(FieldLayout field) => Quoted(Guarded(field.Heading, field.Column), field.QuotesHeading);
            text.AppendJoin(Delimiter, fields.Select(placed => Heading(placed.Field))).Append(dialect.NewLine);
        }

        return text.ToString();
    }

    // A number such as -$3.00, a phone number and a dash for "missing" do no harm, and a loader needs them as they are.
    private string Guarded(string text, string column)
    {
        if (!options.GuardsFormulas || !FormulaGuard.StartsFormula(text) || text.AsSpan().Trim('-').IsEmpty
            || FormulaGuard.IsPhoneNumber(text)
            || NumberText.Read(Encoding.UTF8.GetBytes(text), preferComma: false, out _) != Reading.None)
        {
            return text;
        }

        string defused = FormulaGuard.Defuse(text);
        if (defused.Length > text.Length)
        {
            guardedColumns.TryAdd(column, true);
        }

        return defused;
    }

    private string Quoted(string text, bool always) => always || text.AsSpan().ContainsAny(['"', '\r', '\n', Delimiter])
        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;

    private void Warn(ColumnSpelling[] spellings, WorkContext context)
    {
        var unknown = spellings.Where(column => column.Dates is { Patterns: [] }).Select(column => column.Name);
        if (unknown.Any())
        {
            context.Warn($"The spelling of the dates in {Wording.List(unknown)} could not be kept, so they are written "
                + "as ISO dates.");
        }

        if (!columnsWithLostCentury.IsEmpty)
        {
            context.Warn($"Some dates in {Wording.List(columnsWithLostCentury.Keys.Order(StringComparer.Ordinal))} lie "
                + $"outside {TwoDigitYear.First} to {TwoDigitYear.Last}. Their years have two digits, as in the "
                + "source, so a loader may read them in the wrong century. Make fewer rows, or leave out "
                + "-KeepSpelling to get years in full.");
        }

        if (!guardedColumns.IsEmpty)
        {
            context.Warn($"In {Wording.List(guardedColumns.Keys.Order(StringComparer.Ordinal))}, text that starts with "
                + "=, +, - or @ got an apostrophe, so that a spreadsheet does not run it. For a program that loads the "
                + "file, give -NoFormulaGuard.");
        }
    }

    /// <param name="Column">The output column that fills the field, or -1 if it stays empty.</param>
    private readonly record struct PlacedField(FieldLayout Field, int Column);

    private sealed class SpelledBatch(
        SpelledCsvWriter csv,
        PlacedField[] fields,
        IReadOnlyList<OutputColumn> columns,
        ColumnSpelling[] spellings,
        Stream file) : ByteBatch(file)
    {
        private readonly SpelledCells[] cells =
            [.. columns.Select((column, c) => new SpelledCells(column.Format, spellings[c]))];

        public override void Add(RowBlock block, int start, int end)
        {
            using var writer = new StreamWriter(Bytes, leaveOpen: true);
            for (int row = start; row < end; row++)
            {
                for (int f = 0; f < fields.Length; f++)
                {
                    if (f > 0)
                    {
                        writer.Write(csv.Delimiter);
                    }

                    writer.Write(fields[f].Field.HasSpaceBefore ? " " : "");
                    writer.Write(TextOf(fields[f], block, row));
                }

                writer.Write(csv.dialect.NewLine);
            }

            foreach (var column in columns.Where((_, c) => cells[c].HasLostCentury))
            {
                csv.columnsWithLostCentury.TryAdd(column.Name, true);
            }
        }

        private string TextOf(PlacedField placed, RowBlock block, int row)
        {
            var (field, column) = placed;
            double cell = column < 0 ? double.NaN : block[column][row];
            string text = column < 0 ? "" : csv.Guarded(cells[column].TextOf(cell), field.Column);

            // Loaders skip a blank line, so a row's only field is quoted when it is empty.
            bool isBlankLine = fields.Length == 1 && text.Length == 0;
            return csv.Quoted(text, isBlankLine || (double.IsNaN(cell) ? field.QuotesMissing : field.QuotesValues));
        }
    }
}
