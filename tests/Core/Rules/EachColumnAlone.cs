using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>A generator that knows no relation at all, so that whatever its rows keep is the rules' doing.</summary>
internal sealed record EachColumnAlone(Table Table, long Seed = 0) : IRedrawingModel, IRedrawingGenerator
{
    public IReadOnlyList<OutputColumn> Columns =>
        [.. Table.Columns.Select(column => new OutputColumn(column.Name, column.Format))];

    public IRedrawingGenerator CreateGenerator(long seed) => this with { Seed = seed };

    public void Fill(RowBlock block) => Redraw(block, block.AllRows, 0);

    public void Redraw(RowBlock block, ReadOnlySpan<int> rows, long attempt)
    {
        var random = new RandomStream(Seed, $"test {attempt}", block.Index);
        foreach (int row in rows)
        {
            for (int column = 0; column < Table.Columns.Count; column++)
            {
                block[column][row] = Table.Columns[column].Values[random.NextIndex(Table.RowCount)];
            }
        }
    }
}
