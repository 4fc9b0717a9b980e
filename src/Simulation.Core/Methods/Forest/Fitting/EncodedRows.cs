using System.Runtime.CompilerServices;
using Simulation.Trees;

namespace Simulation.Forest;

/// <summary>Some of the real rows as the fit sees them: in random order, with the columns in drawing order.</summary>
internal sealed class EncodedRows
{
    private readonly IndexedColumn[] columns;
    private readonly int[] rows;
    private readonly int[][] indexes;

    // Row by row, because a trend reads several of one row's.
    private readonly float[] scores;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EncodedRows(IndexedColumn[] columns, TreeSample sample, WorkContext context)
    {
        this.columns = columns;
        Sample = sample;
        rows = sample.Rows;
        Marginals = Array.ConvertAll(columns, column => column.Marginal);
        indexes = new int[columns.Length][];
        scores = new float[rows.Length * columns.Length];
        Features = new BinnedColumn[columns.Length];
        for (int c = 0; c < columns.Length; c++)
        {
            context.ThrowIfStopped();
            var (_, marginal, allIndexes) = columns[c];
            var own = new int[rows.Length];
            var bins = new ushort[rows.Length];
            for (int row = 0; row < rows.Length; row++)
            {
                own[row] = allIndexes[rows[row]];
                bins[row] = marginal.BinOf(own[row]);
            }

            indexes[c] = own;
            Features[c] = new(bins, marginal.BinCount, marginal.IsOrdered);
        }

        // A few rows at a time, so that their part of the array stays in the cache until all its columns are written.
        const int RowsAtOnce = 512;
        for (int first = 0; first < rows.Length; first += RowsAtOnce)
        {
            context.ThrowIfStopped();
            WriteScores(first, Math.Min(rows.Length, first + RowsAtOnce));
        }
    }

    public TreeSample Sample { get; }

    public int RowCount => rows.Length;

    public EmpiricalMarginal[] Marginals { get; }

    /// <summary>The columns as trees see them.</summary>
    public BinnedColumn[] Features { get; }

    public int IndexAt(int column, int row) => indexes[column][row];

    public double ValueAt(int column, int row) => columns[column].Column.Values[rows[row]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> ScoresOf(int row) => scores.AsSpan(row * columns.Length, columns.Length);

    /// <summary>Whether a trend may move the cell: it is in a smooth column, and is no spike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOrdinary(int column, int row) =>
        IsSmoothCell(column, row) && !Marginals[column].Ranks!.IsSpike(IndexAt(column, row));

    /// <summary>Whether another column would seldom have the cell's value by chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMatchMeaningful(int column, int row) =>
        IsSmoothCell(column, row) && !Marginals[column].Ranks!.IsDominant(IndexAt(column, row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSmoothCell(int column, int row) =>
        Marginals[column].IsSmooth && IndexAt(column, row) != EmpiricalMarginal.MissingIndex;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteScores(int firstRow, int endRow)
    {
        for (int c = 0; c < columns.Length; c++)
        {
            var marginal = Marginals[c];
            int[] own = indexes[c];
            for (int row = firstRow; row < endRow; row++)
            {
                scores[(row * columns.Length) + c] = marginal.ScoreOf(own[row]);
            }
        }
    }
}
