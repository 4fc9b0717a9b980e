using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Simulation.Forest;

/// <summary>
/// Stepwise regression (Efroymson, 1960) of one column's scores on those of others. It reuses its arrays, so each
/// thread needs its own.
/// </summary>
/// <remarks>
/// It does not use the Gram-Schmidt fits in Numerics. A forest needs very many rough fits, so this one sums cross
/// products once, in single precision, and then adds or drops a term without reading the rows again. Its slopes are
/// saved in the model, so other arithmetic would also change a seed's rows.
/// </remarks>
internal sealed class TrendFitter
{
    public const int MostRows = 2048;

    private const int MostTerms = 12;

    // The F statistic that a term needs to stay in the fit.
    private const double ToStay = 6;

    // A term is collinear if the terms in use leave less than this share of its variance.
    private const double LeastOwnVariance = 1e-4;

    // The predictors, and last the target.
    private readonly int[] columns;

    // The rows' scores, column by column.
    private readonly float[][] centred;
    private readonly float[] sums;
    private readonly double[][] products;
    private readonly double[] variances;
    private readonly bool[] isInUse;

    public TrendFitter(int[] predictors, int target)
    {
        columns = [.. predictors, target];
        centred = Array.ConvertAll(columns, _ => new float[MostRows]);
        sums = new float[columns.Length];
        products = [.. columns.Select(_ => new double[columns.Length])];
        variances = new double[columns.Length];
        isInUse = new bool[predictors.Length];
    }

    /// <param name="rows">At most <see cref="MostRows"/>.</param>
    /// <param name="start">
    /// Terms to begin with. A pair that helps only together is kept, though it might not be found.
    /// </param>
    /// <param name="toEnter">The F statistic that a further term needs.</param>
    public Trend Fit(EncodedRows table, ReadOnlySpan<int> rows, Trend start, double toEnter)
    {
        MeasureProducts(table, rows);
        Array.Clear(isInUse);
        foreach (int column in start.Columns)
        {
            int term = Array.IndexOf(columns, column);
            if (CanEnter(term))
            {
                Sweep(term);
            }
        }

        for (int step = 0; step < 3 * MostTerms && NextChange(rows.Length, toEnter) is { } term; step++)
        {
            Sweep(term);
        }

        int[] terms = [.. Enumerable.Range(0, isInUse.Length).Where(term => isInUse[term])];
        return new([.. terms.Select(term => columns[term])], [.. terms.Select(term => (float)products[term][^1])]);
    }

    // The term to drop or add next. The weakest term in use is dropped if its F statistic is too low. Otherwise the
    // strongest unused term is added if its F statistic is high enough.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? NextChange(int rows, double toEnter)
    {
        int inUse = isInUse.AsSpan().Count(true);
        double noise = Math.Max(products[^1][^1], 1e-6 * variances[^1]) / (rows - inUse - 2);
        int? weakest = null;
        int? strongest = null;
        double least = ToStay * noise;
        double most = Math.Max(toEnter * noise, 1e-6);
        for (int term = 0; term < isInUse.Length; term++)
        {
            double effect = products[term][^1] * products[term][^1] / products[term][term];
            if (isInUse[term] && effect <= least)
            {
                (weakest, least) = (term, effect);
            }
            else if (!isInUse[term] && inUse < MostTerms && CanEnter(term) && effect > most)
            {
                (strongest, most) = (term, effect);
            }
        }

        return weakest ?? strongest;
    }

    private bool CanEnter(int term) => products[term][term] > Math.Max(LeastOwnVariance * variances[term], 1e-5);

    /// <summary>
    /// The sweep operator (Goodnight, 1979), which adds a term to the fit or drops it again. The last column of the
    /// cross products then holds the slopes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int term)
    {
        double[] pivotRow = products[term];
        double inverse = 1 / pivotRow[term];
        pivotRow[term] = 1;
        for (int j = 0; j < pivotRow.Length; j++)
        {
            pivotRow[j] *= inverse;
        }

        foreach (double[] row in products)
        {
            if (row == pivotRow)
            {
                continue;
            }

            double factor = row[term];
            row[term] = 0;
            for (int j = 0; j < row.Length; j++)
            {
                row[j] -= factor * pivotRow[j];
            }
        }

        isInUse[term] = !isInUse[term];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureProducts(EncodedRows table, ReadOnlySpan<int> rows)
    {
        int vectors = (rows.Length + 7) / 8;
        Gather(table, rows);
        for (int i = 0; i < columns.Length; i++)
        {
            var scores = VectorsOf(i, vectors);
            var mean = Vector256.Create(sums[i] / rows.Length);
            foreach (ref var eight in scores)
            {
                eight -= mean;
            }

            centred[i].AsSpan(rows.Length..(8 * vectors)).Clear();
            for (int j = 0; j <= i; j += 4)
            {
                var four = FourDots(scores, j, last: i);
                for (int k = j; k < j + 4 && k <= i; k++)
                {
                    products[i][k] = four[k - j];
                    products[k][i] = four[k - j];
                }
            }

            variances[i] = products[i][i];
        }
    }

    // Row by row, as the table has them. Each is then fetched once, and no column's sum waits for its last addition.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(EncodedRows table, ReadOnlySpan<int> rows)
    {
        var (wanted, gathered, totals) = (columns, centred, sums);
        Array.Clear(totals);
        for (int r = 0; r < rows.Length; r++)
        {
            var scores = table.ScoresOf(rows[r]);
            for (int i = 0; i < wanted.Length; i++)
            {
                float score = scores[wanted[i]];
                gathered[i][r] = score;
                totals[i] += score;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<float>> VectorsOf(int column, int count) =>
        MemoryMarshal.Cast<float, Vector256<float>>(centred[column].AsSpan())[..count];

    /// <summary>
    /// The scores' dot products with four columns from the first on, of which none is after the last. One sum would
    /// mostly wait for its own additions, so four take little longer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector128<float> FourDots(ReadOnlySpan<Vector256<float>> scores, int first, int last)
    {
        var a = VectorsOf(first, scores.Length);
        var b = VectorsOf(Math.Min(first + 1, last), scores.Length);
        var c = VectorsOf(Math.Min(first + 2, last), scores.Length);
        var d = VectorsOf(Math.Min(first + 3, last), scores.Length);
        Vector256<float> sumA = default, sumB = default, sumC = default, sumD = default;
        for (int i = 0; i < scores.Length; i++)
        {
            sumA += scores[i] * a[i];
            sumB += scores[i] * b[i];
            sumC += scores[i] * c[i];
            sumD += scores[i] * d[i];
        }

        return Vector128.Create(
            IndicatorVector.Sum(sumA), IndicatorVector.Sum(sumB), IndicatorVector.Sum(sumC), IndicatorVector.Sum(sumD));
    }
}
