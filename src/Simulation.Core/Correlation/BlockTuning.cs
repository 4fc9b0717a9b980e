using Simulation.Numerics;

namespace Simulation.Correlation;

/// <summary>
/// Adjusts the inputs B and C until the procedure's result is as near the request as it can be. B is searched as atanh(B),
/// and C as rows whose cosines it holds, so every point of the search is a valid input.
/// </summary>
internal sealed class BlockTuning(BlockModel start, double[][] asked, WorkContext context)
{
    private const int MostSteps = 500;

    private readonly int q = start.A.Length, k = start.C.Length;

    public BlockModel Run()
    {
        Limits.RequireMemory(100.0 * (q + k) * k * sizeof(double), "-Tune", "Use -Repair Nearest.");
        var best = QuasiNewton.Descend(Misfit, StartingPoint(), 0.5, 1, 1e-9).Take(MostSteps).Last();
        return new[] { start, ModelAt(best.Point).Model }.MinBy(model => Matrices.Distance(asked, model.Result))!;
    }

    internal double[] StartingPoint() =>
    [
        .. start.B.SelectMany(row => row.Select(cell => Math.Atanh(Math.Clamp(cell, -0.999, 0.999)))),
        .. CholeskyFactor.TryOf(start.C, context)!.Rows.SelectMany(row => row.Concat(new double[k - row.Length])),
    ];

    /// <summary>
    /// Half the squared distance from the request, and its gradient by the chain rule, from the result back to the point.
    /// </summary>
    internal Probe Misfit(double[] point)
    {
        var (model, units, lengths) = ModelAt(point);
        double[] spreads = model.Spreads, own = model.Own;
        double Error(int i, int j) => model.Result[i][q + j] - asked[i][q + j];

        double[][] byCross = Matrices.Create(q, k, (i, j) => 2 * Error(i, j) / spreads[j]);
        double[][] byCovariance = Matrices.Create(k, k, (l, j) => l == j
            ? -Enumerable.Range(0, q + k).Sum(i => Error(i, j) * model.Result[i][q + j]) / (spreads[j] * spreads[j])
            : Error(q + l, j) / (spreads[l] * spreads[j]));
        double[][] throughCross = Matrices.Product(model.A, byCross, context), throughShared = Matrices.Product(model.Cross, byCovariance, context);
        double[] byOwn = [.. Enumerable.Range(0, k).Select(j => 2 * Enumerable.Range(0, k).Sum(l => byCovariance[j][l] * own[l] * model.C[j][l]))];
        double[][] byAngles = Matrices.Create(q, k, (i, j) =>
        {
            double b = model.B[i][j], rest = 1 - (b * b);
            return (((throughCross[i][j] + (2 * throughShared[i][j])) * rest) - (byOwn[j] * b * Math.Sqrt(rest))) / q;
        });

        double[][] byRows = Matrices.Product(Matrices.Create(k, k, (j, l) => 2 * byCovariance[j][l] * own[j] * own[l] / lengths[j]), units, context);
        for (int j = 0; j < k; j++)
        {
            Vectors.AddScaled(byRows[j], -Vectors.Dot(byRows[j], units[j]), units[j]);
        }

        return new(point, Math.Pow(Matrices.Distance(asked, model.Result), 2) / 2, [.. byAngles.Concat(byRows).SelectMany(row => row)]);
    }

    private (BlockModel Model, double[][] Units, double[] Lengths) ModelAt(double[] point)
    {
        double[][] rows = [.. point[(q * k)..].Chunk(k)];
        double[] lengths = Array.ConvertAll(rows, row => Math.Sqrt(Vectors.Dot(row, row)));
        double[][] units = [.. rows.Zip(lengths, (row, length) => Vectors.Scaled(row, 1 / length))];
        double[][] b = Matrices.Create(q, k, (i, j) => Math.Tanh(point[(i * k) + j]));
        return (new(start.A, b, Matrices.RowProducts(units, units, context), context), units, lengths);
    }
}
