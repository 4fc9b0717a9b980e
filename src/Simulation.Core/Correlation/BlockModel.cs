using Simulation.Numerics;

namespace Simulation.Correlation;

/// <summary>
/// What Al-Subaihi's procedure gives for the blocks A (q by q), B (q by k) and C (k by k), in closed form. With M = B/q,
/// the covariance is [[A, AM], [M'A, M'AM + (ss') * C]], where s averages sqrt(1 - B²) down each column.
/// </summary>
internal sealed class BlockModel
{
    public BlockModel(double[][] a, double[][] b, double[][] c, WorkContext context)
    {
        (A, B, C) = (a, b, c);
        int q = a.Length, k = c.Length;
        double[][] mixing = Matrices.Create(k, q, (j, i) => b[i][j] / q);
        Own = [.. Enumerable.Range(0, k).Select(j => b.Average(row => Math.Sqrt(1 - (row[j] * row[j]))))];
        Cross = Matrices.RowProducts(a, mixing, context);
        double[][] shared = Matrices.Product(mixing, Cross, context);
        Spreads = [.. Own.Select((own, j) => Math.Sqrt(shared[j][j] + (own * own)))];
        Result = Matrices.Create(q + k, q + k, (row, column) =>
        {
            int i = Math.Min(row, column), j = Math.Max(row, column) - q;
            return row == column ? 1 : j < 0 ? a[row][column] : Math.Clamp(i < q
                ? Cross[i][j] / Spreads[j]
                : (shared[i - q][j] + (Own[i - q] * Own[j] * c[i - q][j])) / (Spreads[i - q] * Spreads[j]), -1, 1);
        });
    }

    public double[][] A { get; }

    public double[][] B { get; }

    public double[][] C { get; }

    /// <summary>s: how much of its own normal each variable of the second block keeps.</summary>
    public double[] Own { get; }

    /// <summary>AM.</summary>
    public double[][] Cross { get; }

    /// <summary>The second block's standard deviations before rescaling.</summary>
    public double[] Spreads { get; }

    /// <summary>The correlation matrix of all the variables.</summary>
    public double[][] Result { get; }

    public static BlockModel Of(double[][] matrix, int q, WorkContext context) =>
        new(Array.ConvertAll(matrix[..q], row => row[..q]), Array.ConvertAll(matrix[..q], row => row[q..]),
            Array.ConvertAll(matrix[q..], row => row[q..]), context);
}
