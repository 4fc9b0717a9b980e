using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Simulation.Numerics;

namespace Simulation.Tests.Numerics;

public class NumericsTests
{
    private static readonly Gen<(int Size, int Rank, int Seed)> Shapes =
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 60], Gen.Int);

    [Fact]
    public void Eigenvalues_are_MathNets_and_the_vectors_rebuild_the_matrix() => Shapes.Check(shape =>
    {
        // Rounding makes repeated eigenvalues, and the shift makes negative ones.
        double[][] gram = Gram(shape);
        double Distort(double cell) => shape.Seed % 3 == 0 ? Math.Round(cell) : cell - 0.3;
        double[][] matrix = Matrices.Create(shape.Size, shape.Size, (i, j) => Distort(gram[i][j]));
        var (values, vectors) = SymmetricEigen.Of(matrix, new());
        var peer = Matrix<double>.Build.DenseOfRowArrays(matrix).Evd(Symmetricity.Symmetric);
        var expected = peer.EigenValues.Select(value => value.Real).Order();
        Assert.All(expected.Zip(values), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
        double[][] rebuilt = Matrices.Create(shape.Size, shape.Size, (i, j) =>
            values.Zip(vectors, (value, vector) => value * vector[i] * vector[j]).Sum());
        Assert.InRange(Matrices.Distance(matrix, rebuilt), 0, 1e-11);
    });

    [Fact]
    public void The_Cholesky_factor_rebuilds_singular_matrices_too() => Shapes.Check(shape =>
    {
        double[][] matrix = Gram(shape);
        var factor = CholeskyFactor.TryOf(matrix, new());
        Assert.InRange(factor.Rank, 1, Math.Min(shape.Size, shape.Rank + 1));
        double[][] rebuilt = Matrices.Create(shape.Size, shape.Size, (i, j) =>
            factor.Rows[i].Zip(factor.Rows[j], (a, b) => a * b).Sum());
        Assert.InRange(Matrices.Distance(matrix, rebuilt), 0, 1e-9);
    });

    [Fact]
    public void Selection_finds_the_quantile_that_sorting_does() =>
        Gen.Select(Gen.Int[0, 30].Select(level => level / 4.0).Array[1, 500], Gen.Double[0, 1]).Check((values, share) =>
        {
            double expected = values.QuantileCustom(share, QuantileDefinition.R7);
            Assert.Equal(expected, Selection.Quantile(values, share), 1e-9);
        });

    [Fact]
    public void The_descent_finds_the_bottom_of_Rosenbrocks_valley()
    {
        static Probe Valley(double[] at)
        {
            double along = 1 - at[0];
            double across = at[1] - (at[0] * at[0]);
            double value = (along * along) + (100 * across * across);
            return new(at, value, [(-2 * along) - (400 * at[0] * across), 200 * across]);
        }

        var bottom = QuasiNewton.Descend(Valley, [-1.2, 1], 1, 1, 1e-10).Take(200).Last();
        Assert.All(bottom.Point, coordinate => Assert.Equal(1, coordinate, 1e-6));
    }

    private static double[][] Gram((int Size, int Rank, int Seed) shape)
    {
        double[][] rows = Statistics.NormalColumns(shape.Rank, shape.Size, shape.Seed);
        return Matrices.ToCorrelation(Matrices.RowProducts(rows, rows, new()));
    }
}
