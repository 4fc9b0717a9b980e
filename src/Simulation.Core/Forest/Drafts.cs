using System.Runtime.CompilerServices;
using Simulation.Sampling;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>A batch of new rows in the making, with the columns in drawing order. It serves one thread.</summary>
internal sealed class Drafts
{
    /// <summary>A whole number of vectors.</summary>
    public const int MostRows = 1024;

    private const int MostDonors = 8;
    private const int MostPasses = 8;

    private readonly ForestColumn[] steps;
    private readonly ulong[] dice;
    private readonly float[] scores;

    public Drafts(ForestColumn[] steps)
    {
        this.steps = steps;
        dice = new ulong[MostRows * (steps.Length + 1)];
        scores = new float[MostRows * steps.Length];
        Values = Array.ConvertAll(steps, _ => new double[MostRows]);
        Features = Array.ConvertAll(steps, step =>
            new BinnedColumn(new ushort[MostRows], step.Marginal.BinCount, step.Marginal.IsOrdered));
    }

    public double[][] Values { get; }

    public BinnedColumn[] Features { get; }

    /// <summary>The rows for which no donor that was tried got past an <see cref="Exclusion"/>.</summary>
    public bool[] IsImpossible { get; } = new bool[MostRows];

    public Span<ulong> DiceOf(int row) => dice.AsSpan(row * (steps.Length + 1), steps.Length + 1);

    /// <summary>Makes the first rows from their dice, a column at a time, so that its trees stay in the cache.</summary>
    /// <param name="attempt">The same dice give other rows in each attempt.</param>
    public void Draw(int count, long attempt, CancellationToken cancellation)
    {
        Span<int> rows = stackalloc int[count];
        for (int row = 0; row < count; row++)
        {
            rows[row] = row;
        }

        // An impossible row keeps its first column, or the kinds of row that are hard to finish would grow rare.
        DrawColumn(0, rows, attempt);
        for (int pass = 0; pass < MostPasses && !rows.IsEmpty; pass++)
        {
            foreach (int row in rows)
            {
                IsImpossible[row] = false;
            }

            for (int c = 1; c < steps.Length; c++)
            {
                cancellation.ThrowIfCancellationRequested();
                DrawColumn(c, rows, (attempt * MostPasses) + pass);
            }

            rows = Impossible(rows);
        }
    }

    private Span<int> Impossible(Span<int> rows)
    {
        int count = 0;
        foreach (int row in rows)
        {
            rows[count] = row;
            count += IsImpossible[row] ? 1 : 0;
        }

        return rows[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawColumn(int column, ReadOnlySpan<int> rows, long attempt)
    {
        var step = steps[column];
        double[] values = Values[column];
        ushort[] bins = Features[column].Bins;
        foreach (int row in rows)
        {
            var rowScores = scores.AsSpan(row * steps.Length, steps.Length);
            ulong barred = BarredBins(step, row);
            ulong bits = DiceOf(row)[column];
            int index;
            bool isBarred;
            int donors = 0;
            do
            {
                bits = SeededDice.Vary(bits, attempt);
                (index, values[row]) = DrawCell(step, row, rowScores, bits);
                bins[row] = step.Marginal.BinOf(index);
                isBarred = ((barred >> bins[row]) & 1) != 0;
            }
            while (isBarred && ++donors < MostDonors);

            IsImpossible[row] |= isBarred;
            rowScores[column] = step.Marginal.ScoreOf(index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong BarredBins(ForestColumn step, int row)
    {
        ulong barred = 0;
        foreach (var exclusion in step.Exclusions)
        {
            barred |= exclusion.Barred[Features[exclusion.Earlier].Bins[row]];
        }

        return barred;
    }

    // The low half of the bits picks the tree, and the high half the donor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Index, double Value) DrawCell(ForestColumn step, int row, ReadOnlySpan<float> rowScores, ulong bits)
    {
        var marginal = step.Marginal;
        var tree = step.Trees[SeededDice.ToIndex(bits << 32, step.Trees.Length)];
        var leaf = tree.Leaves[tree.Tree.LeafOf(Features, row)];
        int donor = leaf.Donors[SeededDice.ToIndex(bits, leaf.Donors.Length)];

        // The last die has a say too, so that a row which keeps this column's die is still disguised anew.
        double chance = SeededDice.ToShare(RandomStream.Mix(bits + DiceOf(row)[^1]));
        switch (Donor.KindOf(donor))
        {
            case DonorKind.Value:
                return marginal.Give(Donor.DetailOf(donor), chance);
            case DonorKind.Residual:
                float score = leaf.Trend.At(rowScores) + Donor.ResidualOf(donor);
                return marginal.Give(marginal.Ranks!.IndexOfScore(score), chance);
            case DonorKind.Copy:
                return Copy(marginal, Values[Donor.DetailOf(donor)][row], chance);
            default:
                return (Marginal.MissingIndex, double.NaN);
        }
    }

    // With nothing to copy, any of the column's values will do.
    private static (int Index, double Value) Copy(Marginal marginal, double value, double chance) => double.IsNaN(value)
        ? marginal.Give(marginal.Ranks!.IndexOfShare(chance), chance)
        : marginal.Ranks!.Nearest(value);
}
