using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulation.Vwuo.Sweep;

/// <summary>
/// The pairs between two runs of rows. Its memory holds their distances, then the sweep's pull on each (half the loss's
/// derivative), then each run's share of the rows' losses.
/// </summary>
internal readonly unsafe struct PairTile(double* start)
{
    public const int Side = 64, Cells = Side * Side;

    // The odd 24 keeps tiles from falling on the same cache sets.
    public const int Length = (2 * Cells) + (2 * Side) + 24;

    public double* Distances { get; } = start;

    public double* Pulls => Distances + Cells + 8;

    public double* FirstRunLosses => Pulls + Cells;

    public double* SecondRunLosses => FirstRunLosses + Side;
}

/// <summary>A run of at most one tile's side of rows, with weights that are zero past its end.</summary>
internal readonly unsafe struct RowRun(int index, int count, double* weights)
{
    public int Index { get; } = index;

    public int Count { get; } = count;

    public double* Weights { get; } = weights;
}

/// <summary>The innermost loop: all triples i &lt; j &lt; k with a row from each of three runs, k along the vector.</summary>
internal static unsafe class TileSweep
{
    private interface ISwitch
    {
        static abstract bool IsOn { get; }
    }

    /// <summary>The widest vectors that this processor runs natively, in bits.</summary>
    public static int NativeBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <param name="allOnes">Whether every row's weight is 1.</param>
    public static void Run(int bits, in Triple tiles, bool allOnes, bool withRowLosses)
    {
        // Weights of zero also mask the rows past the last run's end and, within one run, those not after j.
        bool weighs = !allOnes || tiles.J.Index == tiles.K.Index || tiles.K.Count % 8 != 0;
        switch (bits)
        {
            case 512:
                Run<Simd512, Vector512<double>>(tiles, weighs, withRowLosses);
                break;
            case 256:
                Run<Simd256, Vector256<double>>(tiles, weighs, withRowLosses);
                break;
            default:
                Run<Simd128, Vector128<double>>(tiles, weighs, withRowLosses);
                break;
        }
    }

    private static void Run<TSimd, T>(in Triple tiles, bool weighs, bool withRowLosses)
        where TSimd : struct, ISimd<T>
        where T : struct
    {
        delegate*<in Triple, void> sweep = (weighs, withRowLosses) switch
        {
            (false, false) => &Sweep<TSimd, T, Off, Off>,
            (false, true) => &Sweep<TSimd, T, Off, On>,
            (true, false) => &Sweep<TSimd, T, On, Off>,
            (true, true) => &Sweep<TSimd, T, On, On>,
        };
        sweep(tiles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep<TSimd, T, TWeighs, TRowLosses>(in Triple tiles)
        where TSimd : struct, ISimd<T>
        where T : struct
        where TWeighs : struct, ISwitch
        where TRowLosses : struct, ISwitch
    {
        const int Side = PairTile.Side;
        const nint ToPull = PairTile.Cells + 8;
        double* kWeights = stackalloc double[Side], kLosses = tiles.JK.SecondRunLosses;
        bool sharesJK = tiles.J.Index == tiles.K.Index;
        nint end = tiles.K.Count;
        for (int j = 0; TWeighs.IsOn && j < Side; j++)
        {
            kWeights[j] = tiles.K.Weights[j];
        }

        for (int j = 0; j < tiles.J.Count; j++)
        {
            if (sharesJK)
            {
                kWeights[j] = 0;
            }

            nint start = sharesJK ? (j + 1) & -TSimd.Width : 0;
            double* jk = tiles.JK.Distances + (j * Side);
            for (int i = 0, iEnd = tiles.I.Index == tiles.J.Index ? j : tiles.I.Count; i < iEnd; i++)
            {
                double* ik = tiles.IK.Distances + (i * Side), ij = tiles.IJ.Distances + (i * Side) + j;
                T a = TSimd.Broadcast(*ij), pairWeight = TSimd.Broadcast(tiles.I.Weights[i] * tiles.J.Weights[j]), pullOnA = default, loss = default;
                for (nint k = start; k < end; k += TSimd.Width)
                {
                    // The two longest sides are the longer of b and c, and the longer of a and the shorter of b and c.
                    T b = TSimd.Load(ik + k), c = TSimd.Load(jk + k), shorter = TSimd.Min(b, c);
                    T gap = TSimd.Subtract(TSimd.Max(b, c), TSimd.Max(a, shorter));
                    T pull = TWeighs.IsOn ? TSimd.Multiply(gap, TSimd.Multiply(pairWeight, TSimd.Load(kWeights + k))) : gap;
                    T againstA = TSimd.And(TSimd.Greater(a, shorter), pull), onShorter = TSimd.Subtract(againstA, pull),
                        bIsLonger = TSimd.Greater(b, c);
                    pullOnA = TSimd.Subtract(pullOnA, againstA);
                    TSimd.AddTo(ik + k + ToPull, TSimd.Select(bIsLonger, pull, onShorter));
                    TSimd.AddTo(jk + k + ToPull, TSimd.Select(bIsLonger, onShorter, pull));
                    if (TRowLosses.IsOn)
                    {
                        T square = TSimd.Multiply(pull, gap);
                        loss = TSimd.Add(loss, square);
                        TSimd.AddTo(kLosses + k, square);
                    }
                }

                ij[ToPull] += TSimd.Sum(pullOnA);
                if (TRowLosses.IsOn)
                {
                    double sum = TSimd.Sum(loss);
                    tiles.IJ.FirstRunLosses[i] += sum;
                    tiles.IJ.SecondRunLosses[j] += sum;
                }
            }
        }
    }

    /// <summary>Three runs in rising order, perhaps the same, and the tiles between them.</summary>
    internal readonly record struct Triple(RowRun I, RowRun J, RowRun K, PairTile IJ, PairTile IK, PairTile JK);

    private readonly struct On : ISwitch
    {
        public static bool IsOn => true;
    }

    private readonly struct Off : ISwitch
    {
        public static bool IsOn => false;
    }
}
