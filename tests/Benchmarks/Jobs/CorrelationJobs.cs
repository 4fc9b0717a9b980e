using MathNet.Numerics.LinearAlgebra;
using Simulation.Correlation;
using Simulation.Numerics;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class CorrelationJobs
{
    public static Action Normal() => () =>
        Million(NormalModel.Fit(NormalRequest.From(new() { Common = 0.5, Means = new double[10] }), new(), AllCores));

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
