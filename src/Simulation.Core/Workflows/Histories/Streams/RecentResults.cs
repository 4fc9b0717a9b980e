namespace Simulation.Histories;

/// <summary>A least-recently-used cache for several threads. Each result is worked out by only one of them.</summary>
internal sealed class RecentResults<TResult>(int capacity)
{
    // The most recently used is last.
    private readonly List<(long Key, Lazy<TResult> Result)> entries = [];

    public TResult GetOrAdd(long key, Func<long, TResult> make) => Find(key, make).Result.Value;

    /// <summary>
    /// The same for results that are wanted in the order of their keys. While another thread is at work on this one,
    /// the caller works on a later one, and does not just wait.
    /// </summary>
    public TResult GetOrAdd(long key, long lastKey, Func<long, TResult> make)
    {
        var (result, isNew) = Find(key, make);
        long end = Math.Min(lastKey, key + (capacity / 2) - 1);
        for (long later = key + 1; !isNew && !result.IsValueCreated && later <= end; later++)
        {
            if (Find(later, make) is { IsNew: true } ahead)
            {
                _ = ahead.Result.Value;
            }
        }

        return result.Value;
    }

    private (Lazy<TResult> Result, bool IsNew) Find(long key, Func<long, TResult> make)
    {
        lock (entries)
        {
            int found = entries.FindIndex(entry => entry.Key == key);
            var result = found >= 0 ? entries[found].Result : new(() => make(key));
            if (found >= 0 || entries.Count == capacity)
            {
                entries.RemoveAt(Math.Max(0, found));
            }

            entries.Add((key, result));
            return (result, found < 0);
        }
    }
}
