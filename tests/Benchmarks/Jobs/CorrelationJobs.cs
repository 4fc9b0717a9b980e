using MathNet.Numerics.LinearAlgebra;
using Simulation.Correlation;
using Simulation.Correlation.Marginals;
using Simulation.Numerics;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class CorrelationJobs
{
    public static Action Normal() => () =>
        Million(NormalModel.Fit(NormalRequest.From(new() { Common = 0.5, Means = new double[10] }), new(), AllCores));

    /// <summary>Our time includes matching the correlations, which peers/copula.py leaves out.</summary>
    public static Action MixedColumns() => () =>
    {
        string[] texts =
        [
            "Normal(0, 1)", "LogNormal(0, 0.5)", "Uniform(0, 1)", "Exponential(1)", "Gamma(2, 1)",
            "Beta(2, 5)", "Weibull(1.5, 1)", "Poisson(3)", "Binomial(0.3, 10)", "Bernoulli(0.2)",
        ];
        var marginals = Array.ConvertAll(texts, text => MarginalText.Parse(text, text));
        var request = NormalRequest.From(new() { Common = 0.4, Variables = texts.Length });
        Million(CopulaModel.Fit(request, marginals, byRank: false, new(), AllCores));
    };

    public static Action Repair() => With(Impossible(300), matrix => NearestCorrelation.To(matrix, AllCores));

    public static Action Eigen() => With(Impossible(300), matrix => SymmetricEigen.Of(matrix, AllCores));

    public static Action EigenMathNet() =>
        With(Matrix<double>.Build.DenseOfRowArrays(Impossible(300)), matrix => matrix.Evd(Symmetricity.Symmetric));

    private static double[][] Impossible(int size)
    {
        var noise = Normals(size, size).Columns;
        return Matrices.Create(size, size, (i, j) => i == j ? 1 : Math.Tanh(noise[i].Values[j] + noise[j].Values[i]));
    }
}
