using System.Runtime.CompilerServices;
using Simulation.Tables;

namespace Simulation.Forest;

/// <summary>
/// Holds candidate rows while they are drawn, and until the critic accepts or rejects them. Its columns are in drawing
/// order. It serves one thread.
/// </summary>
internal sealed class CandidateBatch
{
    /// <summary>A multiple of the widest vector, which the critic relies on.</summary>
    public const int MostRows = 1024;

    private readonly ForestColumn[] steps;
    private readonly ulong[] noise;
    private readonly float[] scores;
    private readonly int[] indexes = new int[MostRows];

    public CandidateBatch(ForestColumn[] steps)
    {
        this.steps = steps;
        GivenCount = steps.Count(step => step.IsGiven);
        noise = new ulong[MostRows * NoiseWords];
        scores = new float[MostRows * steps.Length];
        Values = Array.ConvertAll(steps, _ => new double[MostRows]);
        Bins = Array.ConvertAll(steps, _ => new ushort[MostRows]);
    }

    public int GivenCount { get; }

    /// <summary>The first column to draw. The cells before it were supplied when the candidates were started.</summary>
    public int FirstDrawn { get; private set; }

    /// <summary>The column after the last one to draw.</summary>
    public int EndOfDrawn { get; private set; }

    public double[][] Values { get; }

    /// <summary>The same cells as the trees see them.</summary>
    public ushort[][] Bins { get; }

    /// <summary>For each candidate, the position of the block's row that it is drawn for.</summary>
    public int[] BlockRows { get; } = new int[MostRows];

    /// <summary>The candidates in which every donor that was tried broke an <see cref="Exclusion"/>.</summary>
    public bool[] IsImpossible { get; } = new bool[MostRows];

    private int NoiseWords => steps.Length - GivenCount + 1;

    /// <summary>A word for each column that is drawn, and a last one for the whole row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> NoiseOf(int row) => noise.AsSpan(row * NoiseWords, NoiseWords);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> ScoresOf(int row) => scores.AsSpan(row * steps.Length, steps.Length);

    /// <param name="index">The value's index in the marginal, or that of the nearest real value.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int column, int row, EmpiricalMarginal marginal, int index, double value)
    {
        Values[column][row] = value;
        Bins[column][row] = marginal.BinOf(index);
        scores[(row * steps.Length) + column] = marginal.ScoreOf(index);
    }

    /// <summary>Starts a candidate for each of these rows of a block, with the block's earlier cells.</summary>
    /// <param name="drawn">The columns that will be drawn.</param>
    /// <param name="isUnread">For each column, whether nothing will ask for its supplied cells.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(RowBlock block, ReadOnlySpan<int> rows, INoiseSource source, Range drawn, bool[] isUnread)
    {
        SetDrawn(drawn);
        rows.CopyTo(BlockRows);
        for (int i = 0; i < rows.Length; i++)
        {
            source.Fill(block.PlaceOf(rows[i]), NoiseOf(i));
        }

        for (int c = 0; c < FirstDrawn; c++)
        {
            if (!isUnread[c])
            {
                Supply(c, block[steps[c].Position], rows);
            }
        }
    }

    /// <summary>
    /// Moves these candidates to the front, to be drawn again. That is cheaper than starting them anew, which looks up
    /// every supplied cell.
    /// </summary>
    /// <param name="kept">Rising.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepOnly(ReadOnlySpan<int> kept, bool[] isUnread)
    {
        for (int i = 0; i < kept.Length; i++)
        {
            BlockRows[i] = BlockRows[kept[i]];
            NoiseOf(kept[i]).CopyTo(NoiseOf(i));
            ScoresOf(kept[i])[..FirstDrawn].CopyTo(scores.AsSpan(i * steps.Length));
        }

        for (int c = 0; c < FirstDrawn; c++)
        {
            if (isUnread[c])
            {
                continue;
            }

            double[] values = Values[c];
            ushort[] bins = Bins[c];
            for (int i = 0; i < kept.Length; i++)
            {
                values[i] = values[kept[i]];
                bins[i] = bins[kept[i]];
            }
        }
    }

    /// <summary>Starts a candidate for each of a run of real rows, with that row's earlier cells.</summary>
    public void Start(EncodedRows real, int firstRow, int count, INoiseSource source, Range drawn)
    {
        SetDrawn(drawn);
        for (int i = 0; i < count; i++)
        {
            int row = (firstRow + i) % real.RowCount;
            source.Fill(firstRow + i, NoiseOf(i));
            for (int c = 0; c < FirstDrawn; c++)
            {
                Set(c, i, steps[c].Marginal, real.IndexAt(c, row), real.ValueAt(c, row));
            }
        }
    }

    /// <summary>Writes the drawn cells to the block. An identifier's cell is its row's number in the stream.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(RowBlock block, int count)
    {
        for (int c = FirstDrawn; c < EndOfDrawn; c++)
        {
            double[] values = Values[c];
            var target = block[steps[c].Position];
            bool isIdentifier = steps[c].Marginal.Type == ColumnType.Identifier;
            for (int i = 0; i < count; i++)
            {
                int row = BlockRows[i];
                target[row] = isIdentifier && !double.IsNaN(values[i]) ? block.PlaceOf(row) : values[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Supply(int column, ReadOnlySpan<double> cells, ReadOnlySpan<int> rows)
    {
        var marginal = steps[column].Marginal;
        var values = Values[column].AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            values[i] = cells[rows[i]];
        }

        marginal.FindIndexes(values, indexes);
        for (int i = 0; i < values.Length; i++)
        {
            Set(column, i, marginal, indexes[i], values[i]);
        }
    }

    private void SetDrawn(Range drawn) =>
        (FirstDrawn, EndOfDrawn) = (drawn.Start.GetOffset(steps.Length), drawn.End.GetOffset(steps.Length));
}
