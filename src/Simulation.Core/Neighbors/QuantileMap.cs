using System.Runtime.CompilerServices;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>Carries one column's blends, through their rank in a pilot sample, onto the real column's quantiles.</summary>
internal sealed class QuantileMap
{
    private const int MiddleKnots = 1024, FewValues = 20;

    private readonly double[] real;

    // Pilot values, each with its place among the real values, where real value i covers i to i + 1.
    private readonly Knot[] knots;
    private readonly int[] guide;
    private readonly double guideStart, guideScale;
    private readonly double scale;
    private readonly bool keepsValues;

    /// <param name="scale">The power of ten that makes the input's values whole, if any.</param>
    public QuantileMap(double[] sortedReal, double[] sortedPilot, double? scale)
    {
        (real, this.scale) = (sortedReal, scale ?? 0);
        keepsValues = HasFewValues(real);
        knots = MakeKnots(sortedPilot, real.Length);

        // Over the middle of the knots only, so that an outlier does not push them all into one cell.
        guide = new int[4 * knots.Length];
        guideStart = knots[knots.Length / 16].Value;
        double range = knots[^(1 + (knots.Length / 16))].Value - guideStart;
        guideScale = range > 1e-300 ? guide.Length / range : 0;
        for (int cell = 0, knot = 0; cell < guide.Length; cell++)
        {
            while (knot + 1 < knots.Length && CellOf(knots[knot + 1].Value) < cell)
            {
                knot++;
            }

            guide[cell] = knot;
        }
    }

    public static double? ScaleOf(Column column) => column.IsTime ? null : Precision.DecimalScale(column.Values);

    /// <summary>Maps every stride-th cell in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> cells, int stride)
    {
        for (int i = 0; i < cells.Length; i += stride)
        {
            cells[i] = double.IsNaN(cells[i]) ? double.NaN : PlaceOf(cells[i]);
        }

        for (int i = 0; i < cells.Length; i += stride)
        {
            cells[i] = double.IsNaN(cells[i]) ? double.NaN : ValueAt(cells[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(double value)
    {
        double cell = (value - guideStart) * guideScale;
        return cell <= 0 ? 0 : cell >= guide.Length ? guide.Length - 1 : (int)cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PlaceOf(double value)
    {
        int cell = CellOf(value), low = guide[cell], high = cell + 1 < guide.Length ? guide[cell + 1] : knots.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) >> 1;
            (low, high) = knots[middle].Value <= value ? (middle, high) : (low, middle - 1);
        }

        ref var knot = ref knots[low];
        return value > knot.Value ? knot.PlaceAfter + ((value - knot.Value) * knot.Slope) : knot.Place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueAt(double place)
    {
        int own = Math.Min((int)place, real.Length - 1);
        if (keepsValues)
        {
            return real[own];
        }

        // A real value stands at the middle of its share. Between two, a run of equal values keeps its whole share.
        int below = Math.Clamp((int)(place - 0.5), 0, real.Length - 2);
        double low = real[below], high = real[below + 1];
        double from = below > 0 && real[below - 1] == low ? below + 1 : below + 0.5;
        double to = below + 2 < real.Length && real[below + 2] == high ? below + 1 : below + 1.5;
        double value = place <= from ? low : place >= to ? high : low + ((high - low) * (place - from) / (to - from));
        return (scale == 0 ? value : Math.Round(value * scale) / scale) + 0.0;
    }

    private static bool HasFewValues(double[] sorted)
    {
        int distinct = 1;
        for (int i = 1; i < sorted.Length && distinct <= FewValues; i++)
        {
            distinct += sorted[i] == sorted[i - 1] ? 0 : 1;
        }

        return distinct <= Math.Min(FewValues, Math.Max(2, sorted.Length / 2));
    }

    // Knots thin out from every pilot value at the ends, where outliers weigh on the spread, to a fixed number in the middle.
    private static Knot[] MakeKnots(double[] pilot, int realCount)
    {
        var knots = new List<Knot>();
        double perRank = (double)realCount / pilot.Length, previousAfter = 0;
        for (int rank = 0; ;)
        {
            double value = pilot[rank];
            int first = rank, last = rank;
            while (first > 0 && pilot[first - 1] == value)
            {
                first--;
            }

            while (last + 1 < pilot.Length && pilot[last + 1] == value)
            {
                last++;
            }

            if (knots.Count > 0)
            {
                double slope = (((first + 0.5) * perRank) - previousAfter) / (value - knots[^1].Value);
                knots[^1] = knots[^1] with { Slope = double.IsFinite(slope) ? slope : 0 };
            }

            previousAfter = (last + 0.5) * perRank;
            knots.Add(new(value, (first + last + 1) * 0.5 * perRank, previousAfter, 0));
            if (last == pilot.Length - 1)
            {
                return [.. knots];
            }

            rank = last + Math.Max(1, Math.Min(Math.Min(last, pilot.Length - 1 - last) / 8, pilot.Length / MiddleKnots));
        }
    }

    /// <summary>
    /// A value that the pilot repeats has the middle of its run as its place, and the run's end as the next segment's
    /// start.
    /// </summary>
    private readonly record struct Knot(double Value, double Place, double PlaceAfter, double Slope);
}
