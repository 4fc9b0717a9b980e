using CsvHelper;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>
/// Writes a stream of rows as CSV: UTF-8, invariant culture, and text that would run as a formula escaped.
/// </summary>
internal sealed class CsvRowWriter : ITableWriter
{
    private const int CellsPerBatch = 1 << 15;

    private static readonly CsvWriterOptions Options = new()
    {
        NewLine = Environment.NewLine,
        ValidateFieldCount = false,
    };

    public void Write(IRowSource rows, Stream file, WorkContext context)
    {
        var columns = rows.Columns;
        using (var header = CsvWriter.Create(file, Options, leaveOpen: true))
        {
            foreach (var column in columns)
            {
                // Import-Csv takes an unquoted first name that starts with # for a comment.
                header.WriteField(FormulaGuard.Defuse(column.Name),
                    column.Name.AsSpan().ContainsAny("#;|\t") ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            header.EndRecord();
        }

        CellFormat[] formats = [.. columns.Select(column => column.Format)];
        rows.Run(() => new Batch(formats, file, new()), CellsPerBatch, context);
    }

    private sealed class Batch(CellFormat[] formats, Stream destination, MemoryStream text) : IRowBatch
    {
        public void Add(RowBlock block, int start, int end)
        {
            using var writer = CsvWriter.Create(text, Options, leaveOpen: true);
            var fields = new Fields(writer);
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

        public void Deliver()
        {
            text.WriteTo(destination);
            text.SetLength(0);
        }
    }

    private sealed class Fields(CsvWriter writer) : ICellWriter
    {
        public void Write(double number) => writer.WriteField(number, default);

        public void Write(long wholeNumber) => writer.WriteField(wholeNumber, default);

        public void Write(bool truth) => writer.WriteField(truth ? "True" : "False");

        public void Write(string text) => writer.WriteField(FormulaGuard.Defuse(text));

        public void Write(DateTime date, string isoPattern) => writer.WriteField(date, isoPattern);
    }
}
