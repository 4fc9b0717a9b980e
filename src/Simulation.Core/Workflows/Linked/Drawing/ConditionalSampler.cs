using System.Collections.Concurrent;
using Simulation.Forest;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Draws a <see cref="ConditionalModel"/>'s columns into rows in memory. Any thread may call it.</summary>
internal sealed class ConditionalSampler(ConditionalModel model, long seed)
{
    private const int BatchRows = CandidateBatch.MostRows;

    private readonly IRedrawingGenerator generator = model.Rows.CreateGenerator(seed);
    private readonly ConcurrentBag<RowBlock> idle = [];

    /// <summary>Draws every row of a whole table, on all threads.</summary>
    public void DrawAll(double[][] cells, WorkContext context)
    {
        int count = cells[model.Drawn[0]].Length;
        context.For((count + BatchRows - 1) / BatchRows, batch =>
        {
            int first = batch * BatchRows;
            int[] rows = [.. Enumerable.Range(first, Math.Min(BatchRows, count - first))];
            Draw(cells, rows, row => row, attempt: 0, context.Cancellation);
        });
    }

    /// <param name="placeOf">Gives a row's number in its whole table, which names its noise.</param>
    public void Draw(
        double[][] cells, ReadOnlySpan<int> rows, Func<int, long> placeOf, long attempt, CancellationToken cancellation)
    {
        if (!idle.TryTake(out var block) || block.Cancellation != cancellation)
        {
            block = new(generator.Columns.Count, BatchRows, cancellation) { Places = new long[BatchRows] };
        }

        for (int done = 0; done < rows.Length; done += BatchRows)
        {
            var batch = rows[done..Math.Min(rows.Length, done + BatchRows)];
            for (int i = 0; i < batch.Length; i++)
            {
                block.Places![i] = placeOf(batch[i]);
            }

            for (int g = 0; g < model.Given.Length; g++)
            {
                double[] source = cells[model.Given[g]];
                var given = block[g];
                for (int i = 0; i < batch.Length; i++)
                {
                    given[i] = source[batch[i]];
                }
            }

            generator.Redraw(block, block.AllRows[..batch.Length], attempt);
            for (int d = 0; d < model.Drawn.Length; d++)
            {
                double[] target = cells[model.Drawn[d]];
                var drawn = block[model.Given.Length + d];
                for (int i = 0; i < batch.Length; i++)
                {
                    target[batch[i]] = drawn[i];
                }
            }
        }

        idle.Add(block);
    }
}
