using Simulation.Tables;

namespace Simulation.Sampling;

/// <summary>
/// Prepares a stream's batches on worker threads, and delivers them in order on the calling thread. Batches take turns
/// in a ring of slots, and one is started only when the last in its slot was delivered, so memory stays constant.
/// </summary>
internal sealed class BatchPipeline : IDisposable
{
    private readonly RowStream rows;
    private readonly WorkContext context;
    private readonly int blocksPerBatch;
    private readonly long batchCount;
    private readonly int workers;
    private readonly CancellationTokenSource stop;
    private readonly List<Slot> slots = [];

    public BatchPipeline(RowStream rows, int cellsPerBatch, WorkContext context)
    {
        this.rows = rows;
        this.context = context;
        blocksPerBatch = Math.Max(1, cellsPerBatch / (rows.BlockRows * Math.Max(1, rows.Columns.Count)));
        batchCount = (rows.EndBlock - rows.FirstBlock + blocksPerBatch - 1) / blocksPerBatch;
        int threads = Math.Min(context.Threads, Environment.ProcessorCount);
        workers = (int)Math.Min(threads, batchCount);
        stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
    }

    public void Run(Func<IRowBatch> makeBatch)
    {
        if (workers <= 1)
        {
            AddSlots(1, makeBatch);
            RunOnThisThread();
        }
        else
        {
            // Two batches for each worker keep it busy while one more is being delivered.
            AddSlots(Math.Min(batchCount, (2 * workers) + 1), makeBatch);
            RunOnWorkers();
        }
    }

    /// <summary>Stops the workers and waits for them: none may outlive the run, whatever ended it.</summary>
    public void Dispose()
    {
        stop.Cancel();
        foreach (var slot in slots)
        {
            slot.Preparation.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        stop.Dispose();
    }

    private void AddSlots(long count, Func<IRowBatch> makeBatch)
    {
        while (slots.Count < count)
        {
            slots.Add(new(new RowBlock(rows.Columns.Count, stop.Token) { Warn = context.Warn }, makeBatch()));
        }
    }

    private void RunOnThisThread()
    {
        for (long batch = 0; batch < batchCount; batch++)
        {
            Prepare(batch);
            Deliver(batch);
        }
    }

    private void RunOnWorkers()
    {
        var schedulers = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers);
        var factory = new TaskFactory(schedulers.ConcurrentScheduler);
        void Start(long batch) =>
            SlotOf(batch).Preparation = factory.StartNew(() => Prepare(batch), CancellationToken.None);

        for (long batch = 0; batch < slots.Count; batch++)
        {
            Start(batch);
        }

        for (long batch = 0; batch < batchCount; batch++)
        {
            SlotOf(batch).Preparation.GetAwaiter().GetResult();
            Deliver(batch);
            long nextInSlot = batch + slots.Count;
            if (nextInSlot < batchCount)
            {
                Start(nextInSlot);
            }
        }
    }

    private void Prepare(long batch)
    {
        var slot = SlotOf(batch);
        long firstBlock = rows.FirstBlock + (batch * blocksPerBatch);
        long endBlock = Math.Min(rows.EndBlock, firstBlock + blocksPerBatch);
        for (long index = firstBlock; index < endBlock; index++)
        {
            stop.Token.ThrowIfCancellationRequested();
            var (start, end) = rows.Fill(slot.Block, index);
            slot.Batch.Add(slot.Block, start, end);
        }
    }

    private void Deliver(long batch)
    {
        SlotOf(batch).Batch.Deliver();
        context.Progress("Generating rows", (batch + 1.0) / batchCount);
    }

    private Slot SlotOf(long batch) => slots[(int)(batch % slots.Count)];

    private sealed class Slot(RowBlock block, IRowBatch batch)
    {
        public RowBlock Block { get; } = block;

        public IRowBatch Batch { get; } = batch;

        public Task Preparation { get; set; } = Task.CompletedTask;
    }
}
