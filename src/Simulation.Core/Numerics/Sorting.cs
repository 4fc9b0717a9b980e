using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Simulation.Numerics;

internal static class Sorting
{
    private const int DigitBits = 11, Digits = 6, Buckets = 1 << DigitBits;

    /// <summary>Sorts values that are not NaN, in place. For long columns a radix sort is several times faster than Array.Sort.</summary>
    public static double[] Sort(double[] values, CancellationToken cancellation = default) =>
        Sort(values, GC.AllocateUninitializedArray<ulong>(values.Length), cancellation);

    /// <param name="scratch">At least as long as the values.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Sort(double[] values, ulong[] scratch, CancellationToken cancellation)
    {
        if (values.Length < 2 * Buckets)
        {
            Array.Sort(values);
            return values;
        }

        Span<ulong> from = MemoryMarshal.Cast<double, ulong>(values.AsSpan()), to = scratch.AsSpan(0, values.Length);
        var counts = new int[Digits * Buckets];
        foreach (ref ulong key in from)
        {
            // With these bits flipped, doubles order as unsigned integers do.
            key ^= (ulong)((long)key >> 63) | (1UL << 63);
            for (int digit = 0; digit < Digits; digit++)
            {
                counts[(digit * Buckets) + (int)((key >> (digit * DigitBits)) & (Buckets - 1))]++;
            }
        }

        for (int digit = 0; digit < Digits; digit++)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = counts.AsSpan(digit * Buckets, Buckets);
            for (int bucket = 0, total = 0; bucket < Buckets; bucket++)
            {
                (next[bucket], total) = (total, total + next[bucket]);
            }

            foreach (ulong key in from)
            {
                to[next[(int)((key >> (digit * DigitBits)) & (Buckets - 1))]++] = key;
            }

            var filled = to;
            to = from;
            from = filled;
        }

        foreach (ref ulong key in from)
        {
            key ^= (ulong)((long)~key >> 63) | (1UL << 63);
        }

        return values;
    }
}
