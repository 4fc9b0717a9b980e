using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Simulation.Tables;

namespace Simulation.Vwuo.Sweep;

/// <summary>The weighted distance from one row to a run of others, and the chain rule back from it to the weights.</summary>
internal sealed class PairDistances
{
    private readonly int[] quantities, nominals, asymmetrics;
    private readonly double[] roots, coefficients;

    /// <param name="weights">They sum to p; the distances use their shares, which sum to 1.</param>
    public PairDistances(ScaledRows rows, double[] weights)
    {
        int[] Of(params ColumnType[] types) => [.. Enumerable.Range(0, weights.Length).Where(v => types.Contains(rows.Types[v]))];
        (quantities, nominals, asymmetrics) =
            (Of(ColumnType.Continuous, ColumnType.Ordinal), Of(ColumnType.Nominal), Of(ColumnType.BinaryAsymmetric));
        roots = Array.ConvertAll(weights, weight => Math.Sqrt(weight / weights.Length));
        coefficients = [.. roots.Zip(rows.Factors, (root, factor) => root * factor)];
    }

    /// <summary>
    /// Fills the distances to the rows from first on. The span's length is a multiple of 4, and the columns reach that far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(double[][] columns, int row, int first, Span<double> distances)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(distances);
        for (int k = 0; k < sums.Length; k++)
        {
            var (nominal, asymmetric, _) = Categorical(columns, row, first + (4 * k));
            sums[k] = (nominal * nominal) + (asymmetric * asymmetric);
        }

        foreach (int v in quantities)
        {
            var others = MemoryMarshal.Cast<double, Vector256<double>>(columns[v].AsSpan(first, distances.Length));
            Vector256<double> own = Vector256.Create(columns[v][row]), square = Vector256.Create(coefficients[v] * coefficients[v]);
            for (int k = 0; k < sums.Length; k++)
            {
                var step = others[k] - own;
                sums[k] += step * step * square;
            }
        }

        foreach (ref var sum in sums)
        {
            sum = Vector256.Sqrt(sum);
        }
    }

    /// <summary>Adds each variable's derivative with respect to the logarithm of its share.</summary>
    /// <param name="bySquare">The loss's derivative with respect to each squared distance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGradient(double[][] columns, int row, int first, ReadOnlySpan<Vector256<double>> bySquare, Span<Vector256<double>> gradient)
    {
        foreach (int v in quantities)
        {
            var others = MemoryMarshal.Cast<double, Vector256<double>>(columns[v].AsSpan(first, 4 * bySquare.Length));
            Vector256<double> own = Vector256.Create(columns[v][row]), sum = default;
            for (int k = 0; k < bySquare.Length; k++)
            {
                var step = others[k] - own;
                sum += step * step * bySquare[k];
            }

            gradient[v] += sum * (coefficients[v] * coefficients[v]);
        }

        for (int k = 0; k < bySquare.Length && quantities.Length < columns.Length; k++)
        {
            int at = first + (4 * k);
            var (nominal, asymmetric, divisor) = Categorical(columns, row, at);
            foreach (int v in nominals)
            {
                gradient[v] += Vector256.AndNot(bySquare[k] * nominal * coefficients[v], Same(columns[v], row, at));
            }

            var byAsymmetric = asymmetrics.Length == 0 ? default : bySquare[k] * asymmetric / divisor;
            foreach (int v in asymmetrics)
            {
                var bothAbsent = Vector256.Create((1 - columns[v][row]) * roots[v]) * asymmetric;
                gradient[v] += byAsymmetric * Vector256.ConditionalSelect(Same(columns[v], row, at), bothAbsent, Vector256.Create(coefficients[v]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Same(double[] column, int row, int at) =>
        Vector256.Equals(Vector256.Create(column[row]), Vector256.Create(column, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<double> Nominal, Vector256<double> Asymmetric, Vector256<double> Divisor) Categorical(double[][] columns, int row, int at)
    {
        Vector256<double> nominal = default, differing = default, divisor = Vector256.Create(asymmetrics.Length + 0.0);
        foreach (int v in nominals)
        {
            nominal += Vector256.AndNot(Vector256.Create(coefficients[v]), Same(columns[v], row, at));
        }

        if (asymmetrics.Length == 0)
        {
            return (nominal, default, divisor);
        }

        foreach (int v in asymmetrics)
        {
            var same = Same(columns[v], row, at);
            differing += Vector256.AndNot(Vector256.Create(coefficients[v]), same);
            divisor -= Vector256.Create((1 - columns[v][row]) * roots[v]) & same;
        }

        // Where any variable differs the divisor is at least 1 already; elsewhere it could be 0.
        divisor = Vector256.Max(divisor, Vector256<double>.One);
        return (nominal, differing / divisor, divisor);
    }
}
