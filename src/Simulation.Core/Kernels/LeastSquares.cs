using Simulation.Numerics;

namespace Simulation.Kernels;

internal static class LeastSquares
{
    // R's tolerance for the length that a column keeps after the earlier ones are taken out of it.
    private const double Aliased = 1e-7;

    /// <summary>
    /// The intercept and then each predictor's coefficient, from the rows that are complete. As in R's lm, a predictor
    /// that the earlier ones determine is left out and gets NaN.
    /// </summary>
    public static double[] Fit(double[] response, double[][] predictors, WorkContext context)
    {
        int p = predictors.Length;
        double[][] all = [.. predictors, response];
        int[] complete = [.. Enumerable.Range(0, response.Length).Where(row => !Array.Exists(all, column => double.IsNaN(column[row])))];
        double[][] columns = Array.ConvertAll(all, column => Array.ConvertAll(complete, row => column[row]));
        double[] means = Array.ConvertAll(columns, column => Descriptive.Mean(column));
        columns = [.. columns.Zip(means, (column, mean) => Array.ConvertAll(column, value => value - mean))];
        double[] startSquares = Array.ConvertAll(columns, column => Vectors.Dot(column, column));

        // Modified Gram-Schmidt; shares[j][k] is how much of orthogonal column j is in column k.
        var shares = new double[]?[p];
        for (int j = 0; j < p; j++)
        {
            context.ThrowIfStopped();
            double squares = Vectors.Dot(columns[j], columns[j]);
            double[]? share = shares[j] = squares > Aliased * Aliased * startSquares[j] ? new double[p + 1] : null;
            for (int k = j + 1; share is not null && k <= p; k++)
            {
                share[k] = Vectors.Dot(columns[j], columns[k]) / squares;
                Vectors.AddScaled(columns[k], -share[k], columns[j]);
            }
        }

        var slopes = new double[p];
        for (int j = p - 1; j >= 0; j--)
        {
            slopes[j] = shares[j] is { } share ? share[p] - Vectors.Dot(slopes, share) : 0;
        }

        return [means[p] - Vectors.Dot(slopes, means), .. slopes.Select((slope, j) => shares[j] is null ? double.NaN : slope)];
    }
}
