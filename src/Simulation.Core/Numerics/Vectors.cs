using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulation.Numerics;

/// <summary>Vector arithmetic in a fixed order and without fused operations, so that every processor gives the same bits.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref double x = ref MemoryMarshal.GetReference(a), y = ref MemoryMarshal.GetReference(b[..a.Length]);
        Vector256<double> even = default, odd = default;
        int i = 0;
        for (; i <= a.Length - 8; i += 8)
        {
            even += Vector256.LoadUnsafe(ref x, (nuint)i) * Vector256.LoadUnsafe(ref y, (nuint)i);
            odd += Vector256.LoadUnsafe(ref x, (nuint)i + 4) * Vector256.LoadUnsafe(ref y, (nuint)i + 4);
        }

        even += odd;
        double sum = even[0] + even[1] + even[2] + even[3];
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Adds factor times the source to the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double x = ref MemoryMarshal.GetReference(source), y = ref MemoryMarshal.GetReference(target[..source.Length]);
        int i = 0;
        for (; i <= source.Length - 4; i += 4)
        {
            (Vector256.LoadUnsafe(ref y, (nuint)i) + (Vector256.LoadUnsafe(ref x, (nuint)i) * factor)).StoreUnsafe(ref y, (nuint)i);
        }

        for (; i < source.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>Adds to the target a weighted sum of columns, which lie one after another and have its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombination(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> columns)
    {
        int length = target.Length, i = 0;
        ref double source = ref MemoryMarshal.GetReference(columns[..(length * weights.Length)]);
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(target);
        for (; i <= length - 16; i += 16)
        {
            var four = sums.Slice(i / 4, 4);
            Vector256<double> a = four[0], b = four[1], c = four[2], d = four[3];
            nuint at = (nuint)i;
            foreach (double weight in weights)
            {
                a += Vector256.LoadUnsafe(ref source, at) * weight;
                b += Vector256.LoadUnsafe(ref source, at + 4) * weight;
                c += Vector256.LoadUnsafe(ref source, at + 8) * weight;
                d += Vector256.LoadUnsafe(ref source, at + 12) * weight;
                at += (nuint)length;
            }

            (four[0], four[1], four[2], four[3]) = (a, b, c, d);
        }

        for (int k = 0; k < weights.Length && i < length; k++)
        {
            AddScaled(target[i..], weights[k], columns[((k * length) + i)..((k + 1) * length)]);
        }
    }

    public static double[] Scaled(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    public static double LargestMagnitude(double[] values) => values.Aggregate(0.0, (most, value) => Math.Max(most, Math.Abs(value)));
}
