using System.Runtime.CompilerServices;

namespace Simulation.Forest;

/// <summary>
/// A numeric column's empirical quantile function, with ranks in place of shares. The values lie end to end, each as
/// long as its count, so a new value can be found by its place among the real ones. Spikes have no length.
/// </summary>
internal sealed class RankScale
{
    private const double DominantShare = 0.08;

    private readonly double[] values;
    private readonly int[] counts;
    private readonly ValueRole[] roles;
    private readonly Grid grid;

    // Value i covers the places from starts[i] up to starts[i + 1].
    private readonly double[] starts;

    // A guide table (Chen and Asau 1974): the value at each of some evenly spaced places, where a search starts.
    private readonly int[] guide;
    private readonly double rows;
    private readonly double longestMove;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankScale(double[] values, int[] counts, RankSmoothing smoothing)
    {
        (this.values, this.counts, Smoothing) = (values, counts, smoothing);
        (roles, grid) = (smoothing.Roles, smoothing.Grid);
        rows = counts.Sum(count => (double)count);
        starts = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            starts[i + 1] = starts[i] + (IsSpike(i) ? 0 : counts[i]);
        }

        Length = starts[^1];
        guide = new int[values.Length];
        int covering = 0;
        for (int i = 0; i < values.Length; i++)
        {
            covering = Advance(covering, Length * i / values.Length);
            guide[i] = covering;
        }

        longestMove = values[IndexOfShare(1 - smoothing.TailShare)] - values[IndexOfShare(smoothing.TailShare)];
    }

    public RankSmoothing Smoothing { get; }

    private double Length { get; }

    /// <summary>The position of the nearest of some rising values. Of two that are equally near, the higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOfNearest(double[] rising, double value)
    {
        // A binary search without a branch, since no processor could predict one.
        int below = 0;
        for (int length = rising.Length; length > 1; length -= length / 2)
        {
            below += (length / 2) & -Unsafe.BitCast<bool, byte>(rising[below + (length / 2)] <= value);
        }

        return Nearer(rising, value, below);
    }

    /// <summary>The position of the last value at or below this one, or the next position if that is as near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Nearer(double[] rising, double value, int below)
    {
        int above = below + Unsafe.BitCast<bool, byte>(below < rising.Length - 1);
        return above - ((above - below) & Unsafe.BitCast<bool, byte>(value - rising[below] < rising[above] - value));
    }

    /// <summary>A value's normal score. Trends are fitted on these, so skew and outliers do not sway them.</summary>
    public float ScoreOf(int index) =>
        (float)NormalScores.ScoreOf(Math.Clamp(Middle(index), 0.5, Length - 0.5) / Length);

    public bool IsSpike(int index) => roles[index] == ValueRole.Spike;

    /// <summary>Whether the value is so common that two columns can both have it by chance.</summary>
    public bool IsDominant(int index) => counts[index] >= DominantShare * rows;

    public int IndexOfShare(double share)
    {
        double place = Within(share * Length);
        return Advance(GuideAt(place), place);
    }

    /// <summary><see cref="IndexOfShare"/> for many shares, in two loops so that their fetches overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindIndexesOfShares(ReadOnlySpan<double> shares, Span<int> indexes)
    {
        for (int i = 0; i < shares.Length; i++)
        {
            indexes[i] = GuideAt(Within(shares[i] * Length));
        }

        for (int i = 0; i < shares.Length; i++)
        {
            indexes[i] = Advance(indexes[i], Within(shares[i] * Length));
        }
    }

    /// <summary>The nearest value that the column can have, and the index of the nearest real one.</summary>
    public (int Index, double Value) Nearest(double value)
    {
        int index = IndexOfNearest(values, value);
        return (index, values[index] == value ? value : Math.Clamp(grid.Nearest(value), values[0], values[^1]));
    }

    /// <summary>
    /// Moves rare values a few ranks either way, to places between real values. Others stay as they are.
    /// </summary>
    /// <param name="indexes">The real values. Each is replaced by the one nearest to its new value.</param>
    /// <param name="uniforms">For each, uniform on 0 to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Jitter(Span<int> indexes, ReadOnlySpan<double> uniforms, Span<double> newValues)
    {
        Span<int> rare = stackalloc int[indexes.Length];
        int count = 0;
        for (int i = 0; i < indexes.Length; i++)
        {
            newValues[i] = values[indexes[i]];
            rare[count] = i;
            count += Unsafe.BitCast<bool, byte>(roles[indexes[i]] == ValueRole.Rare);
        }

        // Each loop is short, so that the processor works on several values at once.
        Span<double> places = stackalloc double[count];
        Span<int> landings = stackalloc int[count];
        for (int r = 0; r < count; r++)
        {
            // A move past either end is reflected back.
            double move = ((2 * uniforms[rare[r]]) - 1) * Smoothing.MostRanksMoved;
            places[r] = Length - Math.Abs(Length - Math.Abs(Middle(indexes[rare[r]]) + move));
        }

        for (int r = 0; r < count; r++)
        {
            landings[r] = GuideAt(Within(places[r]));
        }

        for (int r = 0; r < count; r++)
        {
            ref int index = ref indexes[rare[r]];
            int landing = Advance(landings[r], Within(places[r]));

            // Common values never move, so if rare ones could move onto them they would become more common.
            if (roles[landing] == ValueRole.Rare)
            {
                index = landing;
            }
            else
            {
                places[r] = starts[index] + (uniforms[rare[r]] * counts[index]);
            }
        }

        for (int r = 0; r < count; r++)
        {
            newValues[rare[r]] = Between(indexes[rare[r]], places[r]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Middle(int index) => (starts[index] + starts[index + 1]) / 2;

    // Goes up to halfway to the next value, but never far into a wide gap such as the one before an outlier.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Between(int index, double place)
    {
        double offset = (place - Middle(index)) / (starts[index + 1] - starts[index]);
        int neighbor = index + 1 - (2 * Unsafe.BitCast<bool, byte>(offset < 0));
        if (neighbor < 0 || neighbor == values.Length)
        {
            neighbor = (2 * index) - neighbor;
        }

        double gap = Math.Clamp(values[neighbor] - values[index], -longestMove, longestMove);
        return Math.Clamp(grid.Nearest(values[index] + (Math.Abs(offset) * gap)), values[0], values[^1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Within(double place) => Math.Clamp(place, 0, Length - 0.001);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GuideAt(double place) => guide[(int)(place / Length * guide.Length)];

    /// <param name="place">Less than the length.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance(int index, double place)
    {
        // One step is about as likely as none, so the first is taken without a branch.
        index += Unsafe.BitCast<bool, byte>(starts[index + 1] <= place);
        while (index + 1 < values.Length && starts[index + 1] <= place)
        {
            index++;
        }

        return index;
    }
}
