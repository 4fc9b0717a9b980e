using System.Runtime.CompilerServices;

namespace Simulation.Numerics;

/// <summary>Order statistics without a full sort. The values must not be NaN, and are left reordered.</summary>
internal static class Selection
{
    /// <summary>R's type 7 quantile.</summary>
    public static double Quantile(Span<double> values, double probability)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        double position = probability * (values.Length - 1), next = double.PositiveInfinity;
        int below = (int)position;
        Place(values, below);
        if (position == below)
        {
            return values[below];
        }

        foreach (double value in values[(below + 1)..])
        {
            next = value < next ? value : next;
        }

        return values[below] + ((position - below) * (next - values[below]));
    }

    /// <summary>Puts the value of that rank in its sorted place, with none larger before it and none smaller after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Place(Span<double> values, int rank)
    {
        for (ulong round = 1; values.Length > 16; round++)
        {
            ulong bits = Sampling.RandomStream.Mix(round);
            double a = values[(int)((uint)bits % (uint)values.Length)], b = values[(int)((bits >> 32) % (uint)values.Length)];
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), values[rank]));
            int below = Partition(values, pivot);

            // Nothing is under the pivot when it is the least, perhaps many times over.
            if (below == 0 && rank < (below = Partition(values, Math.BitIncrement(pivot))))
            {
                return;
            }

            values = rank < below ? values[..below] : values[below..];
            rank -= rank < below ? 0 : below;
        }

        values.Sort();
    }

    // Without a branch on the values, which a processor could not predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Partition(Span<double> values, double pivot)
    {
        int below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < pivot ? 1 : 0;
        }

        return below;
    }
}
