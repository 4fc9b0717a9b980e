using System.Runtime.CompilerServices;
using Simulation.Sampling;

namespace Simulation.Forest;

/// <summary>
/// Turns donors into the cells of a smooth column. Each stage is done for all rows before the next, because the
/// processor overlaps the rows of a short loop but not those of a long one. It serves one thread.
/// </summary>
/// <param name="bits">For each of the batch's rows, its random bits for the column that is being drawn.</param>
internal sealed class SmoothCellDrawer(CandidateBatch batch, ulong[] bits, int[] leafOfRow, int[] donors)
{
    private const int MostRows = CandidateBatch.MostRows;

    private readonly int[] trendRows = new int[MostRows];
    private readonly double[] shares = new double[MostRows];

    // The rows that get a real value, which is then jittered, and that value's index.
    private readonly int[] valueRows = new int[MostRows];
    private readonly int[] indexes = new int[MostRows];
    private readonly double[] uniforms = new double[MostRows];
    private readonly double[] values = new double[MostRows];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetCells(ForestColumn step, int column, ReadOnlySpan<int> rows)
    {
        var marginal = step.Marginal;
        var ranks = marginal.Ranks!;
        int count = 0;
        int trendCount = 0;
        foreach (int row in rows)
        {
            int donor = donors[row];
            var kind = Donor.KindOf(donor);
            if (kind is DonorKind.Missing or DonorKind.Copy)
            {
                SetMissingOrCopy(marginal, column, row);
                continue;
            }

            // Written to both lists and counted on one, which spares a branch that no processor can predict.
            (valueRows[count], indexes[count], trendRows[trendCount]) = (row, Donor.DetailOf(donor), row);
            int isResidual = kind - DonorKind.Value;
            trendCount += isResidual;
            count += 1 - isResidual;
        }

        FollowTrends(step.Trees, trendRows.AsSpan(0, trendCount));
        ranks.FindIndexesOfShares(shares.AsSpan(0, trendCount), indexes.AsSpan(count));
        Array.Copy(trendRows, 0, valueRows, count, trendCount);
        count += trendCount;
        for (int i = 0; i < count; i++)
        {
            uniforms[i] = UniformOf(valueRows[i]);
        }

        ranks.Jitter(indexes.AsSpan(0, count), uniforms, values);
        for (int i = 0; i < count; i++)
        {
            batch.Set(column, valueRows[i], marginal, indexes[i], values[i]);
        }
    }

    // Under a rare condition, many rows start from the same trial row and may keep this column's noise. Mixing in the
    // row's last word gives each of them a different jitter all the same.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UniformOf(int row) => SeededNoise.ToUniform(RandomStream.Mix(bits[row] + batch.NoiseOf(row)[^1]));

    /// <summary>Finds the share of the column that lies below each row's trend plus its donor's residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowTrends(DonorEnsemble trees, ReadOnlySpan<int> rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            float expected = trees.TrendOf(leafOfRow[rows[i]]).At(batch.ScoresOf(rows[i]));
            shares[i] = expected + Donor.ResidualOf(donors[rows[i]]);
        }

        foreach (ref double share in shares.AsSpan(0, rows.Length))
        {
            share = NormalScores.ShareOf(score: share);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetMissingOrCopy(EmpiricalMarginal marginal, int column, int row)
    {
        var (index, value) = (EmpiricalMarginal.MissingIndex, double.NaN);
        if (Donor.KindOf(donors[row]) == DonorKind.Copy)
        {
            // Where the cell to copy is missing, any of the column's values will do.
            double copied = batch.Values[Donor.DetailOf(donors[row])][row];
            (index, value) = double.IsNaN(copied) ? AnyValue(marginal.Ranks!, row) : marginal.Ranks!.Nearest(copied);
        }

        batch.Set(column, row, marginal, index, value);
    }

    private (int Index, double Value) AnyValue(RankScale ranks, int row)
    {
        double uniform = UniformOf(row);
        int index = ranks.IndexOfShare(uniform);
        double value = 0;
        ranks.Jitter(new(ref index), new(in uniform), new(ref value));
        return (index, value);
    }
}
