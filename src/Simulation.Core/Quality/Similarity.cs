using System.Runtime.InteropServices;
using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>The scores of one column and of one pair, as SDMetrics defines them. 1 is a perfect match.</summary>
internal static class Similarity
{
    private const int Bins = 10;

    /// <summary>Over the values present: 1 less the Kolmogorov-Smirnov distance, or for categories the total variation distance.</summary>
    public static double Shape(Column real, Column simulated, CancellationToken cancellation)
    {
        double[] a = real.Present(), b = simulated.Present();
        if (b.Length == 0)
        {
            return 0;
        }

        return 1 - (real.IsNumeric
            ? KolmogorovSmirnov(Sorting.Sort(a, cancellation), Sorting.Sort(b, cancellation))
            : TotalVariation(a.Length, row => (long)a[row], b.Length, row => (long)b[row], simulated.Levels.Count));
    }

    /// <summary>Each row's class in a joint table: its level, or its tenth of the real range. Class 0 is for missing cells.</summary>
    public static (int[] Real, int[] Simulated, int Count) Classes(Column real, Column simulated)
    {
        double[] present = real.Present();
        double least = present.Min(), range = present.Max() - least;
        int ClassOf(double value) => double.IsNaN(value) ? 0
            : !real.IsNumeric ? 1 + (int)value
            : range > 0 ? 1 + (int)Math.Clamp((value - least) / range * Bins, 0, Bins - 1)
            : value == least ? 1 : 2;
        return (Array.ConvertAll(real.Values, ClassOf), Array.ConvertAll(simulated.Values, ClassOf),
            1 + (real.IsNumeric ? Bins : simulated.Levels.Count));
    }

    public static double Joint((int[] Real, int[] Simulated, int Count) first, (int[] Real, int[] Simulated, int Count) second) => 1 - TotalVariation(
        first.Real.Length, row => ((long)first.Real[row] * second.Count) + second.Real[row],
        first.Simulated.Length, row => ((long)first.Simulated[row] * second.Count) + second.Simulated[row],
        (long)first.Count * second.Count);

    private static double KolmogorovSmirnov(double[] a, double[] b)
    {
        double largest = 0;
        for (int i = 0, j = 0; i < a.Length && j < b.Length;)
        {
            double value = Math.Min(a[i], b[j]);
            while (i < a.Length && a[i] == value)
            {
                i++;
            }

            while (j < b.Length && b[j] == value)
            {
                j++;
            }

            largest = Math.Max(largest, Math.Abs(((double)i / a.Length) - ((double)j / b.Length)));
        }

        return largest;
    }

    // In whole numbers, over a common denominator, so that equal shares give exactly 0.
    private static double TotalVariation(int aCount, Func<int, long> aClass, int bCount, Func<int, long> bClass, long classes)
    {
        long[]? dense = classes <= 1 << 16 ? new long[classes] : null;
        var sparse = new Dictionary<long, long>();
        foreach (var (count, classOf, step) in new[] { (aCount, aClass, bCount), (bCount, bClass, -aCount) })
        {
            for (int row = 0; row < count; row++)
            {
                (dense is null ? ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, classOf(row), out _) : ref dense[classOf(row)]) += step;
            }
        }

        return (dense?.AsEnumerable() ?? sparse.Values).Sum(Math.Abs) / (2.0 * aCount * bCount);
    }
}
