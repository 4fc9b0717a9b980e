using CsvHelper;
using Simulation.Tables;

namespace Simulation.Sampling;

/// <summary>Writes a stream of rows as CSV: UTF-8, invariant culture, and text that would run as a formula escaped.</summary>
public static class CsvRowWriter
{
    private const int CellsPerBatch = 1 << 15;

    private static readonly CsvWriterOptions Options = new()
    {
        NewLine = Environment.NewLine,
        ValidateFieldCount = false,
        TrueValue = "True",
        FalseValue = "False",
    };

    public static void Write(RowStream rows, Stream destination, WorkContext context)
    {
        var columns = rows.Generator.Columns;
        using (var header = CsvWriter.Create(destination, Options, leaveOpen: true))
        {
            foreach (var column in columns)
            {
                // Import-Csv takes an unquoted first name that starts with # for a comment.
                header.WriteField(CellFormat.Defuse(column.Name),
                    column.Name.AsSpan().ContainsAny("#;|\t") ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
            }

            header.EndRecord();
        }

        CellFormat[] formats = [.. columns.Select(column => column.Format)];
        rows.Run(() => new Batch(formats, destination, new()), CellsPerBatch, context);
    }

    private sealed class Batch(CellFormat[] formats, Stream destination, MemoryStream text) : IRowBatch
    {
        public void Add(RowBlock block, int start, int end)
        {
            using var writer = CsvWriter.Create(text, Options, leaveOpen: true);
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
                        formats[c].Write(writer, cell);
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
}
