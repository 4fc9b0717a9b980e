using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Simulation.Numerics;

namespace Simulation.Vwuo.Sweep;

/// <summary>The sums of one sweep. The gradient is that of the gaps, with respect to the logarithm of each variable's share.</summary>
internal sealed record SweepSums(double SquaredGaps, double SquaredDistances, double[] Gradient, double[]? RowLosses);

/// <summary>
/// Sweeps all triples of a block of rows: distances once, then the triples tile by tile, then the chain rule once a pair.
/// </summary>
internal sealed unsafe class BlockSweep
{
    private const int Side = PairTile.Side;

    private readonly ScaledRows source;
    private readonly double[][] columns;
    private readonly double[] weights, memory;
    private int count, runs;

    public BlockSweep(ScaledRows source, int capacity)
    {
        this.source = source;
        int mostRuns = (capacity + Side - 1) / Side;
        Limits.RequireArray(MemoryLength(capacity), sizeof(double), $"An exact sweep of {Wording.Count(capacity, "row")}", "Lower -MaxTriples.");
        columns = Array.ConvertAll(source.Values, _ => new double[mostRuns * Side]);

        // Pinned, so that pointers into them hold.
        weights = GC.AllocateArray<double>(mostRuns * Side, pinned: true);
        memory = GC.AllocateArray<double>((int)MemoryLength(capacity), pinned: true);
    }

    public int VectorBits { get; init; } = TileSweep.NativeBits;

    private static double MemoryLength(int rows) =>
        (Math.Ceiling(rows / (double)Side) * (Math.Ceiling(rows / (double)Side) + 1) / 2 * PairTile.Length) + 8;

    public SweepSums Run(ReadOnlySpan<int> rows, PairDistances metric, bool withRowLosses, WorkContext context)
    {
        Load(rows);
        bool allOnes = !weights.AsSpan(0, count).ContainsAnyExcept(1);
        context = runs <= 2 ? context.Nested : context;
        (int I, int J)[] pairs = [.. Enumerable.Range(0, runs).SelectMany(j => Enumerable.Range(0, j + 1).Select(i => (i, j)))];
        var parts = new double[pairs.Length][];

        // Two runs fix the third when their indexes' sum is fixed, so the triples of one round share no tile. They need no
        // locks, and every tile is added to in the same order on any number of threads.
        context.ForRounds(runs + 2, pairs.Length, (round, t) =>
        {
            var (i, j) = pairs[t];
            if (round == 0)
            {
                FillDistances(i, j, metric);
            }
            else if (round > runs)
            {
                parts[t] = ChainRule(i, j, metric);
            }
            else if ((round + (2 * runs) - i - j) % runs is var k && k >= j)
            {
                TileSweep.Run(VectorBits, new(RunAt(i), RunAt(j), RunAt(k), Tile(i, j), Tile(i, k), Tile(j, k)), allOnes, withRowLosses);
            }
        });

        var total = new double[columns.Length + 2];
        Array.ForEach(parts, part => Vectors.AddScaled(total, 1, part));
        var sums = new SweepSums(Math.Max(0, total[^2]), total[^1], total[..^2], withRowLosses ? RowLosses(pairs) : null);
        GC.KeepAlive(this);
        return sums;
    }

    private void Load(ReadOnlySpan<int> rows)
    {
        (count, runs) = (rows.Length, (rows.Length + Side - 1) / Side);
        weights.AsSpan(count).Clear();
        for (int v = 0; v <= columns.Length; v++)
        {
            var (from, to) = v < columns.Length ? (source.Values[v], columns[v]) : (source.Weights, weights);
            for (int i = 0; i < rows.Length; i++)
            {
                to[i] = from[rows[i]];
            }
        }
    }

    private RowRun RunAt(int index) => new(index, Math.Min(Side, count - (index * Side)), (double*)Unsafe.AsPointer(ref weights[index * Side]));

    // On a cache line's boundary.
    private PairTile Tile(int i, int j) =>
        new((double*)(((nint)Unsafe.AsPointer(ref memory[0]) + 63) & ~63) + (((j * (j + 1L) / 2) + i) * PairTile.Length));

    private int PaddedCount(int run) => (RunAt(run).Count + 7) / 8 * 8;

    private void FillDistances(int first, int second, PairDistances metric)
    {
        var tile = Tile(first, second);
        int rows = RunAt(first).Count, width = PaddedCount(second);
        new Span<double>(tile.Pulls, rows * Side).Clear();
        new Span<double>(tile.FirstRunLosses, 2 * Side).Clear();
        for (int i = 0; i < rows; i++)
        {
            metric.Fill(columns, (first * Side) + i, second * Side, new(tile.Distances + (i * Side), width));
        }
    }

    // The gradient, then the squared gaps and squared distances. Each gap is a difference of two distances, so the
    // sum of distance times pull over the pairs is the sum of squared gaps over the triples.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ChainRule(int first, int second, PairDistances metric)
    {
        var tile = Tile(first, second);
        int width = PaddedCount(second);
        var sums = new Vector256<double>[columns.Length + 2];
        Span<Vector256<double>> bySquare = stackalloc Vector256<double>[width / 4];
        var otherWeights = MemoryMarshal.Cast<double, Vector256<double>>(weights.AsSpan(second * Side, width));
        for (int i = 0; i < RunAt(first).Count; i++)
        {
            Vector256<double> gaps = default, squares = default;
            for (int k = 0; k < bySquare.Length; k++)
            {
                Vector256<double> distance = Vector256.Load(tile.Distances + (i * Side) + (4 * k)),
                    pull = Vector256.Load(tile.Pulls + (i * Side) + (4 * k));
                gaps += distance * pull;
                squares += distance * distance * otherWeights[k];
                bySquare[k] = (pull / distance) & Vector256.GreaterThan(distance, Vector256<double>.Zero);
            }

            // Within one run, the tile holds each pair twice.
            sums[^2] += gaps;
            sums[^1] += squares * (weights[(first * Side) + i] * (first == second ? 0.5 : 1));
            metric.AddGradient(columns, (first * Side) + i, second * Side, bySquare, sums);
        }

        return Array.ConvertAll(sums, Vector256.Sum);
    }

    private double[] RowLosses((int I, int J)[] pairs)
    {
        var losses = new double[runs * Side];
        foreach (var (i, j) in pairs)
        {
            Vectors.AddScaled(losses.AsSpan(i * Side), 1, new ReadOnlySpan<double>(Tile(i, j).FirstRunLosses, Side));
            Vectors.AddScaled(losses.AsSpan(j * Side), 1, new ReadOnlySpan<double>(Tile(i, j).SecondRunLosses, Side));
        }

        return losses[..count];
    }
}
