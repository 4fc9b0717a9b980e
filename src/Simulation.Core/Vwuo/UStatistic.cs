using Simulation.Numerics;

namespace Simulation.Vwuo;

/// <summary>
/// The weights' covariance from the loss being a U-statistic: inverse Hessian, variance of the gradient, inverse Hessian.
/// </summary>
internal static class UStatistic
{
    // In log weight. The loss is creased all over; a secant this long feels the creases, and a pointwise Hessian does not.
    private const double HalfStep = 0.1;

    /// <summary>Null when the loss does not curve upward in every direction.</summary>
    public static double[][]? Covariance(VwuoLoss loss, double[] weights, WorkContext context)
    {
        int p = weights.Length;
        double[][] curvature = new double[p][], rowGradients = new double[p][];
        for (int v = 0; v < p; v++)
        {
            // The same sweeps give each row's gradient, which a direct sum would need p times the work for.
            var (above, below) = (Shifted(loss, weights, v, HalfStep, context), Shifted(loss, weights, v, -HalfStep, context));
            curvature[v] = Slope(above.Gradient, below.Gradient);
            rowGradients[v] = Centred(Slope(above.RowLosses, below.RowLosses), loss);
            context.Progress("Estimating standard errors", (v + 1.0) / p);
        }

        // Scaling all weights together changes nothing, so that direction is projected out and given a curvature of its own.
        double[][] symmetric = Matrices.Create(p, p, (i, j) => (curvature[i][j] + curvature[j][i]) / 2);
        double[] means = Array.ConvertAll(symmetric, row => row.Average());
        double filler = means.Average() + (Enumerable.Range(0, p).Average(v => Math.Abs(symmetric[v][v])) / p);
        var hessian = SymmetricEigen.Of(Matrices.Create(p, p, (i, j) => symmetric[i][j] - means[i] - means[j] + filler), context);
        if (!(hessian.Values[0] > 1e-9 * hessian.Values[^1]))
        {
            return null;
        }

        double[][] inverse = Matrices.Product(Matrices.Create(p, p, (i, k) => hessian.Vectors[k][i] / hessian.Values[k]), hessian.Vectors, context);
        double[][] toWeights = Matrices.Product(Matrices.Create(p, p, (i, j) => weights[i] * ((i == j ? 1 : 0) - (weights[j] / p))),
            inverse, context);
        return Matrices.RowProducts(Matrices.Product(toWeights, Matrices.RowProducts(rowGradients, rowGradients, context), context),
            toWeights, context);
    }

    private static double[] Slope(double[] above, double[] below) => [.. above.Zip(below, (high, low) => (high - low) / (2 * HalfStep))];

    private static (double[] Gradient, double[] RowLosses) Shifted(VwuoLoss loss, double[] weights, int variable, double step, WorkContext context)
    {
        double[] moved = VwuoLoss.Normalised([.. weights.Select((weight, v) => v == variable ? weight * Math.Exp(step) : weight)]);
        var sums = loss.Triples.Sweep(moved, withRowLosses: true, context);
        double penalty = VwuoLoss.Penalty(moved);
        double[] byLogWeight = Array.ConvertAll(sums.Gradient, slope => (slope - (VwuoLoss.PenaltyPower * sums.SquaredGaps)) / penalty);
        double total = byLogWeight.Sum();
        return ([.. byLogWeight.Zip(moved, (own, weight) => own - (total * weight / moved.Length))], Vectors.Scaled(sums.RowLosses!, 1 / penalty));
    }

    // Each row's departure from its share of the total. A collapsed row stands for several that vary independently.
    private static double[] Centred(double[] rowGradient, VwuoLoss loss)
    {
        var (rows, appearances) = (loss.Triples.Rows, loss.Triples.Appearances);
        double perWeight = rowGradient.Sum() / rows.Weights.Zip(appearances, (weight, times) => weight * times).Sum();
        return [.. Enumerable.Range(0, rows.Count).Where(row => appearances[row] > 0).Select(row =>
            (rowGradient[row] - (perWeight * rows.Weights[row] * appearances[row])) * Math.Sqrt(rows.SquaredWeights[row]) / rows.Weights[row])];
    }
}
