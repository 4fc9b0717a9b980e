using System.Runtime.ExceptionServices;

namespace Simulation;

/// <summary>
/// One run of <see cref="WorkContext.For{TScratch}"/>. Items are handed out in rising order and a taken item is always
/// run, so when one fails, every lower one has had its chance to fail too.
/// </summary>
internal sealed class ParallelLoop<TScratch>(
    WorkContext context, int count, Func<TScratch> makeScratch, Action<int, TScratch> body, string? activity)
{
    private readonly object gate = new();
    private int lastTaken = -1;
    private int failedItem = int.MaxValue;
    private volatile ExceptionDispatchInfo? failure;

    public void Run()
    {
        int workers = Math.Min(context.Threads, count);
        if (workers == 1)
        {
            Work();
        }
        else
        {
            Parallel.For(0, workers, _ => Work());
        }

        failure?.Throw();
    }

    private void Work()
    {
        // A failure to make the scratch space ranks after that of any item.
        int item = count;
        try
        {
            var scratch = makeScratch();
            while (failure is null)
            {
                item = Interlocked.Increment(ref lastTaken);
                if (item >= count)
                {
                    return;
                }

                RunItem(item, scratch);
            }
        }
        catch (Exception exception)
        {
            KeepIfLowest(item, exception);
        }
    }

    private void RunItem(int item, TScratch scratch)
    {
        context.ThrowIfStopped();
        body(item, scratch);
        if (activity is not null)
        {
            context.Progress(activity, (item + 1.0) / count);
        }
    }

    private void KeepIfLowest(int item, Exception exception)
    {
        lock (gate)
        {
            if (item < failedItem)
            {
                failedItem = item;
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
