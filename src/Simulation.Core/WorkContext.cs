namespace Simulation;

/// <summary>Hears from running work. Any thread may call it.</summary>
internal interface IWorkListener
{
    void Warn(string message);

    void Verbose(string message);

    void Progress(string activity, double fraction);
}

/// <summary>What every computation is given: its threads, its stop signal and someone to tell.</summary>
internal sealed class WorkContext(
    int? threads = null, IWorkListener? listener = null, CancellationToken cancellation = default)
{
    public int Threads { get; } = threads ?? Environment.ProcessorCount;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>One thread and no messages, for work inside a parallel loop.</summary>
    public WorkContext Nested => new(1, null, Cancellation);

    /// <summary>All threads, and no messages.</summary>
    public WorkContext Quiet => new(Threads, null, Cancellation);

    public void ThrowIfStopped() => Cancellation.ThrowIfCancellationRequested();

    public void Warn(string message) => listener?.Warn(message);

    public void Verbose(string message) => listener?.Verbose(message);

    /// <summary>Cheap to call often: the listener throttles.</summary>
    public void Progress(string activity, double fraction) => listener?.Progress(activity, fraction);

    /// <inheritdoc cref="For{TScratch}"/>
    public void For(int count, Action<int> body, string? activity = null) =>
        For(count, () => 0, (index, _) => body(index), activity);

    /// <summary>
    /// Runs short rounds of items, each round after the last has ended, without putting the threads to sleep between
    /// them.
    /// </summary>
    public void ForRounds(int rounds, int count, Action<int, int> body)
    {
        int finished = 0;
        For(checked(rounds * count), index =>
        {
            // Items are handed out in order, so those waited for are already running.
            var (round, item) = Math.DivRem(index, count);
            SpinUntilReached(ref finished, round * count);

            try
            {
                body(round, item);
            }
            finally
            {
                Interlocked.Increment(ref finished);
            }
        });
    }

    /// <summary>
    /// Runs items 0 to count - 1 on all threads, each thread with its own scratch space. An item should take
    /// microseconds to a tenth of a second, since the stop signal is checked between items. When items fail,
    /// the lowest one's exception is thrown, so an error does not depend on the thread count.
    /// </summary>
    public void For<TScratch>(
        int count, Func<TScratch> makeScratch, Action<int, TScratch> body, string? activity = null) =>
        new ParallelLoop<TScratch>(this, count, makeScratch, body, activity).Run();

    private void SpinUntilReached(ref int counter, int target)
    {
        var wait = default(SpinWait);
        while (Volatile.Read(ref counter) < target)
        {
            ThrowIfStopped();
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }
}
