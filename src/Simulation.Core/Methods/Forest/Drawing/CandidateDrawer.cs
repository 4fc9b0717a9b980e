using System.Runtime.CompilerServices;

namespace Simulation.Forest;

/// <summary>
/// Draws the cells of a batch of candidates from donors. It works a column at a time, so that the column's trees stay
/// in the processor's cache. It serves one thread.
/// </summary>
internal sealed class CandidateDrawer(ForestColumn[] steps, ICellFilter? filter = null)
{
    private const int MostRows = CandidateBatch.MostRows;

    // How many donors are tried for one cell, and how often a row is begun again, before exclusions are given up.
    // Model files do not store these, so a change to either changes the rows of saved models.
    private const int MostDonors = 8;
    private const int MostPasses = 8;

    // Work space for the column that is being drawn. The low half of a row's bits picks its tree, and the high half
    // picks its donor.
    private readonly ulong[] bits = new ulong[MostRows];
    private readonly int[] leafOfRow = new int[MostRows];
    private readonly int[] rowsToRoute = new int[MostRows];
    private readonly int[] donors = new int[MostRows];

    public CandidateBatch Batch { get; } = new(steps);

    private SmoothCellDrawer SmoothCells => field ??= new(Batch, bits, leafOfRow, donors);

    /// <summary>Draws the batch's first candidates, which must have been started.</summary>
    /// <param name="attempt">The same noise gives other rows in each attempt.</param>
    public void Draw(int count, long attempt, CancellationToken cancellation, int passes = MostPasses)
    {
        Span<int> rows = stackalloc int[count];
        for (int row = 0; row < count; row++)
        {
            rows[row] = row;
        }

        // A row that is begun again keeps its supplied cells, or else its first one. Otherwise the kinds of row that
        // are hard to finish would become too rare.
        if (Batch.FirstDrawn == 0)
        {
            DrawColumn(0, rows, attempt);
        }

        for (int pass = 0; pass < passes && !rows.IsEmpty; pass++)
        {
            foreach (int row in rows)
            {
                Batch.IsImpossible[row] = false;
            }

            for (int c = Math.Max(1, Batch.FirstDrawn); c < Batch.EndOfDrawn; c++)
            {
                cancellation.ThrowIfCancellationRequested();
                DrawColumn(c, rows, (attempt * MostPasses) + pass);
            }

            rows = ImpossibleAmong(rows);
        }
    }

    /// <summary>Moves the rows that must be begun again to the front, and returns them.</summary>
    private Span<int> ImpossibleAmong(Span<int> rows)
    {
        int count = 0;
        foreach (int row in rows)
        {
            rows[count] = row;
            count += Batch.IsImpossible[row] ? 1 : 0;
        }

        return rows[..count];
    }

    private void DrawColumn(int column, ReadOnlySpan<int> rows, long attempt)
    {
        Span<int> waiting = stackalloc int[rows.Length];
        rows.CopyTo(waiting);
        for (int tries = 0; tries < MostDonors && !waiting.IsEmpty; tries++)
        {
            ChooseDonors(column, waiting, (attempt * MostDonors) + tries);
            if (steps[column].Marginal.IsSmooth)
            {
                SmoothCells.SetCells(steps[column], column, waiting);
            }
            else
            {
                SetExactCells(column, waiting);
            }

            waiting = ExcludedAmong(column, waiting);
        }

        foreach (int row in waiting)
        {
            Batch.IsImpossible[row] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseDonors(int column, ReadOnlySpan<int> rows, long attempt)
    {
        var batch = Batch;
        var trees = steps[column].Trees;
        int word = column - batch.GivenCount;
        foreach (int row in rows)
        {
            bits[row] = SeededNoise.Vary(batch.NoiseOf(row)[word], attempt);
            leafOfRow[row] = trees.Packed.RootOf(SeededNoise.ToIndex(bits[row] << 32, trees.TreeCount));
        }

        trees.Packed.FindLeaves(batch.Bins, rows, rowsToRoute, leafOfRow);
        trees.PickDonors(rows, leafOfRow, bits, donors);
    }

    /// <summary>Gives categories, and numbers with few values, exactly as their donors have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetExactCells(int column, ReadOnlySpan<int> rows)
    {
        var batch = Batch;
        var step = steps[column];
        var marginal = step.Marginal;
        var ownFilter = filter?.Limits(step.Position) == true ? filter : null;
        bool isSimple = ownFilter is null && step.RecentValues.Length == 0;
        foreach (int row in rows)
        {
            int index = isSimple
                ? Donor.ValueIndexOf(donors[row])
                : new LevelChoice(step, batch, row, ownFilter)
                    .IndexFor(donors[row], step.Trees.DonorsOf(leafOfRow[row]), bits[row]);
            batch.Set(column, row, marginal, index, marginal.ValueAt(index));
        }
    }

    /// <summary>Moves the rows whose new cell an exclusion rules out to the front, and returns them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> ExcludedAmong(int column, Span<int> rows)
    {
        if (steps[column].Exclusions.Length == 0)
        {
            return [];
        }

        Span<ulong> barred = stackalloc ulong[rows.Length];
        foreach (var (earlier, barredByBin) in steps[column].Exclusions)
        {
            ushort[] earlierBins = Batch.Bins[earlier];
            for (int i = 0; i < rows.Length; i++)
            {
                barred[i] |= barredByBin[earlierBins[rows[i]]];
            }
        }

        ushort[] bins = Batch.Bins[column];
        int count = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            rows[count] = rows[i];
            count += (int)(barred[i] >> bins[rows[i]]) & 1;
        }

        return rows[..count];
    }
}
