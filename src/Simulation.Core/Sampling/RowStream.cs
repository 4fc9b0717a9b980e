using Simulation.Tables;

namespace Simulation.Sampling;

/// <summary>Rows Skip to Skip + Count - 1 of a generator's stream, made on all threads in constant memory.</summary>
internal sealed record RowStream(IRowGenerator Generator, long Skip, long Count) : IRowSource
{
    public IReadOnlyList<OutputColumn> Columns => Generator.Columns;

    public void Run(Func<IRowBatch> makeBatch, int cellsPerBatch, WorkContext context)
    {
        int columns = Generator.Columns.Count, blockRows = RowBlock.RowsFor(columns);
        int blocksPerBatch = Math.Max(1, cellsPerBatch / (blockRows * columns));
        long firstBlock = Skip / blockRows, endBlock = Count == 0 ? firstBlock : ((Skip + Count - 1) / blockRows) + 1;
        long batches = (endBlock - firstBlock + blocksPerBatch - 1) / blocksPerBatch;
        int workers = (int)Math.Min(Math.Min(context.Threads, Environment.ProcessorCount), batches);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        var slots = new (RowBlock Block, IRowBatch Batch, Task? Ready)[workers <= 1 ? 1 : (int)Math.Min(batches, (2 * workers) + 1)];
        for (int s = 0; s < slots.Length; s++)
        {
            slots[s] = (new(columns, stop.Token), makeBatch(), null);
        }

        void Prepare(long batch)
        {
            var (block, target, _) = slots[batch % slots.Length];
            long first = firstBlock + (batch * blocksPerBatch);
            for (block.Index = first; block.Index < Math.Min(endBlock, first + blocksPerBatch); block.Index++)
            {
                stop.Token.ThrowIfCancellationRequested();
                Generator.Fill(block);
                target.Add(block, (int)Math.Max(0, Skip - block.FirstRow), (int)Math.Min(blockRows, Skip + Count - block.FirstRow));
            }
        }

        var factory = workers > 1 ? new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler) : null;
        try
        {
            for (long batch = 0, started = 0; batch < batches; batch++)
            {
                for (; factory is not null && started < Math.Min(batches, batch + slots.Length); started++)
                {
                    long next = started;
                    slots[next % slots.Length].Ready = factory.StartNew(() => Prepare(next), CancellationToken.None);
                }

                if (slots[batch % slots.Length].Ready is { } ready)
                {
                    ready.GetAwaiter().GetResult();
                }
                else
                {
                    Prepare(batch);
                }

                slots[batch % slots.Length].Batch.Deliver();
                context.Progress("Generating rows", (batch + 1.0) / batches);
            }
        }
        finally
        {
            // No worker may outlive the call, whatever ended it.
            stop.Cancel();
            foreach (var slot in slots)
            {
                slot.Ready?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>All the rows' cells in memory, one array a column.</summary>
    public double[][] ToColumns(WorkContext context)
    {
        int columns = Generator.Columns.Count, blockRows = RowBlock.RowsFor(columns);
        Limits.RequireMemory((double)Count * columns * sizeof(double), $"Holding {Wording.Count(Count, "row")}", "Lower -Count.");
        Limits.RequireArray(Count, sizeof(double), $"Holding {Wording.Count(Count, "row")}", "Lower -Count.");
        double[][] cells = [.. Generator.Columns.Select(_ => GC.AllocateUninitializedArray<double>((int)Count))];
        long firstBlock = Skip / blockRows;
        int blocks = (int)(((Skip + Count + blockRows - 1) / blockRows) - firstBlock);
        context.For(blocks, () => new RowBlock(columns, context.Cancellation), (b, block) =>
        {
            block.Index = firstBlock + b;
            Generator.Fill(block);
            int start = (int)Math.Max(0, Skip - block.FirstRow), end = (int)Math.Min(blockRows, Skip + Count - block.FirstRow);
            for (int c = 0; c < columns; c++)
            {
                block[c][start..end].CopyTo(cells[c].AsSpan((int)(block.FirstRow + start - Skip)));
            }
        });
        return cells;
    }
}
