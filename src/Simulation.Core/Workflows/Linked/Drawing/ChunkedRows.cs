using Simulation.Histories;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>The stream of a table's rows, drawn in large chunks, of which the latest few are kept.</summary>
/// <param name="chunkOf">Gives the index of the chunk that holds a row.</param>
/// <param name="draw">Gives a chunk by its index.</param>
internal sealed class ChunkedRows(
    OutputColumn[] columns, long rowCount, Func<long, long> chunkOf, Func<long, CancellationToken, TableChunk> draw)
    : IRowGenerator
{
    private readonly RecentResults<TableChunk> chunks = new(capacity: (2 * Environment.ProcessorCount) + 2);

    public IReadOnlyList<OutputColumn> Columns => columns;

    public void Fill(RowBlock block)
    {
        long end = Math.Min(rowCount, block.FirstRow + block.RowCount);
        long lastChunk = chunkOf(Math.Min(rowCount, Math.Max(end, block.StreamEnd)) - 1);
        for (long row = block.FirstRow; row < end;)
        {
            var chunk = chunks.GetOrAdd(chunkOf(row), lastChunk, index => draw(index, block.Cancellation));
            int offset = (int)(row - chunk.FirstRow), count = (int)Math.Min(end - row, chunk.Rows.Count - offset);
            for (int c = 0; c < columns.Length; c++)
            {
                chunk.Rows.Cells[c].AsSpan(offset, count).CopyTo(block[c][(int)(row - block.FirstRow)..]);
            }

            row += count;
        }

        for (int c = 0; c < columns.Length; c++)
        {
            block[c][(int)(end - block.FirstRow)..].Fill(double.NaN);
        }
    }
}
