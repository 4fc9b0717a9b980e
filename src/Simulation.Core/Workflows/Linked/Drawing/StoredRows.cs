using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>The stream of rows that are already in memory.</summary>
/// <param name="cells">It may have more columns than are streamed.</param>
internal sealed class StoredRows(OutputColumn[] columns, double[][] cells) : IRowGenerator
{
    public IReadOnlyList<OutputColumn> Columns => columns;

    public void Fill(RowBlock block)
    {
        for (int c = 0; c < columns.Length; c++)
        {
            var rest = cells[c].AsSpan((int)block.FirstRow);
            rest[..Math.Min(rest.Length, block.RowCount)].CopyTo(block[c]);
        }
    }
}
