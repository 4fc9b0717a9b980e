using MathNet.Numerics.LinearAlgebra;
using Simulation.Correlation;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;
using static MathNet.Numerics.Statistics.Correlation;
using static Simulation.Tests.Statistics;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Correlation;

public class CorrelationTests
{
    private static readonly double[][] Distinct =
        [[1, 0.5, -0.3, 0.1], [0.5, 1, 0.2, -0.4], [-0.3, 0.2, 1, 0.05], [0.1, -0.4, 0.05, 1]];

    [Theory]
    [InlineData(1, 1, 0.3113, new[] { 1, 2, 0.8500, 1, 3, 0.6928, 3, 4, 0.8000 })]
    [InlineData(2, 3, 0.7446, new[] { 0, 3, 0.5102, 0, 5, 0.0668, 3, 4, 0.6343, 3, 5, 0.3624 })]
    public void Block_gives_the_closed_form_in_the_matrix_and_in_a_sample(
        int example, int q, double distance, double[] cells)
    {
        var request = Example(example);
        var options = new RepairOptions(RepairMethod.Block, q);
        double[][] repaired = Repair(request, options);
        double[][] sample = Draw(NormalModel.Fit(request, options, new()).CreateGenerator(1), 500_000);
        Assert.Equal(distance, Matrices.Distance(request.Correlation, repaired), 5e-5);
        Assert.All(cells.Chunk(3), cell =>
        {
            Assert.Equal(cell[2], repaired[(int)cell[0]][(int)cell[1]], 5e-5);
            AssertCorrelation(cell[2], sample[(int)cell[0]], sample[(int)cell[1]]);
        });
    }

    [Fact]
    public void Block_finds_its_split_and_reports_Kaisers_gamma()
    {
        var heard = new Heard();
        double[][] chosen = Repair(Example(1), new(RepairMethod.Block), heard.Context);
        Assert.Equal(Repair(Example(1), new(RepairMethod.Block, 1)), chosen);

        // The paper simulated 0.736; four variables at 0.8 have exactly 0.8.
        Assert.Contains(heard.Notes, note => note.Contains("second block is 0.73") && note.Contains("0.8000"));
    }

    [Theory]
    [InlineData(1, 1, 0.2410, 0.061108)]
    [InlineData(2, 3, 0.7446, 0.154923)]
    public void Tuning_beats_the_papers_tries_but_not_the_nearest_matrix(int example, int q, double paper, double best)
    {
        double[][] tuned = Repair(Example(example), new(RepairMethod.Block, q, Tune: true));
        Assert.InRange(Matrices.Distance(Example(example).Correlation, tuned), best - 1e-6, paper);
    }

    [Fact]
    public void The_tuning_gradient_agrees_with_finite_differences()
    {
        double[][] asked = Example(2).Correlation;
        var tuning = new BlockTuning(BlockModel.Of(asked, 2, new()), asked, new());
        var point = tuning.StartingPoint().Select((coordinate, i) => coordinate + (0.1 * Math.Sin(i)));
        AssertGradient(tuning.Misfit, [.. point]);
    }

    [Theory]
    [InlineData(1, "-0.05454")]
    [InlineData(2, "'x1' and 'x2'")]
    public void Nearest_matches_the_reference_with_one_warning(int example, string fragment)
    {
        var heard = new Heard();
        Assert.InRange(Matrices.Distance(Matrix($"correlation-{example}-nearest.csv").Cells,
            Repair(Example(example), new(), heard.Context)), 0, 1e-5);
        Assert.Contains(fragment, Assert.Single(heard.Warnings));
    }

    // X is nearest to R exactly when X - R, with some diagonal, is positive semidefinite and annihilates X.
    [Fact]
    public void The_repair_of_300_variables_meets_the_conditions_of_optimality()
    {
        double[][] noise = NormalColumns(300, 300, 1);
        double[][] asked = Matrices.Create(300, 300, (i, j) => i == j ? 1 : Math.Tanh(noise[i][j] + noise[j][i]));
        var nearest = Matrix<double>.Build.DenseOfRowArrays(Repair(Request(asked), new()));
        var slack = nearest - Matrix<double>.Build.DenseOfRowArrays(asked);
        slack.SetDiagonal(-(slack * nearest).Diagonal());
        Assert.InRange((slack * nearest).Enumerate().Max(Math.Abs), 0, 1e-4);
        var eigenvalues = new[] { nearest, slack }.SelectMany(matrix => matrix.Evd(Symmetricity.Symmetric).EigenValues);
        Assert.All(eigenvalues, value => Assert.True(value.Real > -1e-5));
    }

    [Fact]
    public void Each_correlation_lands_on_its_own_pair_and_the_marginals_are_normal()
    {
        double[] means = [1, -20, 0, 3];
        double[] deviations = [2, 0.5, 1, 10];
        var sampler = Sampler(new() { Correlation = new(null, Distinct), Means = means, Deviations = deviations });
        double[][] sample = Draw(sampler, 1_000_000);
        for (int a = 0; a < 4; a++)
        {
            AssertStandardNormal([.. sample[a].Select(value => (value - means[a]) / deviations[a])]);
            Assert.All(Enumerable.Range(0, a), b => AssertCorrelation(Distinct[a][b], sample[a], sample[b]));
        }
    }

    [Fact]
    public void A_singular_matrix_is_used_as_it_is_and_no_variance_means_a_constant()
    {
        var heard = new Heard();
        var covariance = new NamedMatrix(null, [[4, -6, 0], [-6, 9, 0], [0, 0, 0]]);
        var request = NormalRequest.From(new() { Covariance = covariance, Means = [0, 0, 7] });
        var model = NormalModel.Fit(request, new(RepairMethod.None), heard.Context);
        double[][] sample = Draw(model.CreateGenerator(1), 100);
        Assert.All(sample[0].Zip(sample[1]), pair => Assert.Equal(-1.5 * pair.First, pair.Second, 1e-12));
        Assert.Equal([7], sample[2].Distinct());
        Assert.Empty(heard.Warnings);
    }

    [Theory]
    [InlineData(4, 5)]
    [InlineData(4, 100)]
    [InlineData(4, 300_000)]
    [InlineData(300, 301)]
    public void Exact_holds_to_ten_places(int size, int rows)
    {
        double[][] asked = size == 4
            ? Distinct
            : Matrices.Create(size, size, (i, j) => Math.Pow(0.5, Math.Abs(i - j)));
        var sampler = Sampler(new() { Correlation = new(null, asked), Means = [5], Deviations = [3] }, rows);
        double[][] sample = Draw(sampler, rows);
        for (int a = 0; a < size; a++)
        {
            Assert.Equal(5, sample[a].Average(), 1e-10);
            Assert.Equal(3, MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(sample[a]), 1e-10);
            Assert.All(Enumerable.Range(0, a), b =>
                Assert.Equal(asked[a][b], Pearson(sample[a], sample[b]), 1e-10));
        }
    }

    [Fact]
    public void What_is_wrong_with_a_request_is_named()
    {
        AssertError("MatrixNotSquare", () => NamedMatrix.FromRows([[1, 0, 0], [0, 1, 0]], "Correlation"),
            "row 1 has 3");
        AssertError("MatrixNotSymmetric", () => Request([[1, 0.5], [0.4, 1]]), "(row 1, column 2) is 0.5", "is 0.4");
        AssertError("MatrixCellMissing", () => Request([[1, double.NaN], [double.NaN, 1]]), "(row 1, column 2)");
        AssertError("CorrelationOutOfRange", () => Request([[1, 1.2], [1.2, 1]]), "('X1', 'X2') is 1.2");
        AssertError("DiagonalNotOne", () => Request([[1, 3], [3, 16]]), "('X2', 'X2')", "-Covariance");
        AssertError("NegativeStandardDeviation", () => Sampler(new() { Deviations = [1, -2] }),
            "-StandardDeviation", "'X2'");
        AssertError("LengthMismatch", () => Sampler(new() { Names = ["a", "b", "c"], Means = [1, 2] }),
            "-Mean has 2 values for 3");
        AssertError("TooManyVariables", () => Sampler(new() { Means = new double[100_000] }), "2,000");
        AssertError("TooFewRowsForExact", () => Sampler(new() { Correlation = new(null, Distinct) }, 4),
            "-Count must be at least 5");
        AssertError("ImpossibleCorrelation", () => Repair(Example(1), new(RepairMethod.None)), "eigenvalue");
        AssertError("BlockNotPositiveDefinite", () => Repair(Example(2), new(RepairMethod.Block, 1)),
            "-BlockSize 1", "second block");
        AssertError("InvalidBlockSize", () => Repair(Example(2), new(RepairMethod.Block, 6)), "-BlockSize");
    }

    private static NamedMatrix Matrix(string name) =>
        MatrixTable.Read(TableFile.Read(ReferencePath(name), new(), new()), new(), new());

    private static NormalRequest Example(int number) =>
        NormalRequest.From(new() { Correlation = Matrix($"correlation-{number}.csv") });

    private static NormalRequest Request(double[][] cells) =>
        NormalRequest.From(new() { Correlation = new(null, cells) });

    private static IRowGenerator Sampler(MatrixInput input, long? exactRows = null)
    {
        var model = NormalModel.Fit(NormalRequest.From(input), new(), new());
        return (exactRows is { } rows ? ExactMoments.Impose(model, rows, 1, new()) : model).CreateGenerator(1);
    }

    private static double[][] Repair(NormalRequest request, RepairOptions options, WorkContext context = null) =>
        CorrelationRepair.Apply(request, options, context ?? new()).Correlation;

    private static void AssertCorrelation(double expected, double[] x, double[] y) =>
        AssertNear(expected, Pearson(x, y), (1 - (expected * expected)) / Math.Sqrt(x.Length));
}
