using MathNet.Numerics.LinearAlgebra;
using Simulation.Correlation;
using Simulation.Kernels;
using Simulation.Neighbors;
using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Vwuo;

namespace Simulation.Benchmarks;

/// <summary>The jobs that run in the core. Like the peers', each fits its model and keeps all its output in new memory.</summary>
internal static class CoreJobs
{
    private static readonly WorkContext AllCores = new();

    /// <summary>Makes the job's input, and returns the part to time. A name is a job and then its sizes, joined by colons.</summary>
    public static Action Prepare(string name)
    {
        string[] parts = name.Split(':');
        int[] sizes = Array.ConvertAll(parts[1..], int.Parse);
        return parts[0] switch
        {
            "classic" => With(Normals(100_000, 5), table =>
                Million(NeighborSimulation.Fit(table, new() { Method = NeighborMethod.Classic }, 1, AllCores))),
            "calibrated" => With(Normals(100_000, 5), table => Million(NeighborSimulation.Fit(table, new(), 1, AllCores))),
            "normal" => () => Million(NormalSampler.Fit(NormalRequest.From(new() { Common = 0.5, Means = new double[10] }), new(), null,
                1, AllCores)),
            "kernel" => With(Normals(100_000, 5), table => Million(new KernelSampler(table, new(), 1, AllCores))),
            "median" => With(Normals(10_000, 1), SmoothedMedian),
            "sweep" => With(Loss(sizes[0]), loss => loss.Triples.Sweep([.. Enumerable.Repeat(1.0, 10)], false, new(sizes[1]))),
            "fit-numeric" => With(Normals(sizes[0], 5), table => NeighborSimulation.Fit(table, new(), 1, AllCores)),
            "fit-mixed" => With(Gems(sizes[0]), table => NeighborSimulation.Fit(table, new(), 1, AllCores)),
            "repair" => With(Impossible(300), matrix => NearestCorrelation.To(matrix, AllCores)),
            "eigen" => With(Impossible(300), matrix => SymmetricEigen.Of(matrix, AllCores)),
            "eigen-mathnet" => With(Matrix<double>.Build.DenseOfRowArrays(Impossible(300)), matrix => matrix.Evd(Symmetricity.Symmetric)),
            _ => throw new ArgumentException($"There is no job '{name}'.", nameof(name)),
        };
    }

    private static Action With<T>(T input, Func<T, object> job) => () => job(input);

    private static double[][] Million(IRowGenerator generator) => new RowStream(generator, 0, 1_000_000).ToColumns(AllCores);

    private static BootstrapResult[] SmoothedMedian(Table table)
    {
        var density = new KernelDensity(table, new() { Shrink = true }, AllCores);
        return new Bootstrap(density, new NamedStatistic(new(StatisticName.Median), density, AllCores), new() { Replicates = 1000 }, 1,
            AllCores).Run();
    }

    private static VwuoLoss Loss(int rows) =>
        new(VwuoTable.From(Normals(rows, 10), new(), ColumnNames.SimpleWildcards, AllCores), null, new(new(), 1e18, 1));

    private static Table Normals(int rows, int columns) => new([.. Enumerable.Range(0, columns).Select(c =>
    {
        var values = new double[rows];
        new RandomStream(1, "benchmark", c).FillNormal(values);
        return Column.OfNumbers($"x{c}", values);
    })]);

    private static double[][] Impossible(int size)
    {
        var noise = Normals(size, size).Columns;
        return Matrices.Create(size, size, (i, j) => i == j ? 1 : Math.Tanh(noise[i].Values[j] + noise[j].Values[i]));
    }

    // Shaped like the diamonds table: seven rounded, skewed and related numbers, and categories of 5, 7 and 8 levels.
    private static Table Gems(int rows)
    {
        double[][] z = [.. Normals(rows, 10).Columns.Select(column => column.Values)];
        Column Number(int c, int decimals, Func<double, double, double> of) =>
            Column.OfNumbers($"x{c}", [.. z[0].Zip(z[c], (size, own) => Math.Round(of(Math.Exp((0.58 * size) - 0.4), own), decimals))]);
        Column Category(int c, int levels) => new($"x{c}", ColumnType.Nominal,
            [.. z[0].Zip(z[c], (size, own) => Math.Clamp(Math.Floor((levels / 2.0) + (levels / 4.0 * (own + (0.3 * size)))), 0, levels - 1))],
            new LevelFormat([.. Enumerable.Range(0, levels).Select(level => $"level {level}")]));
        return new(
        [
            Number(0, 2, (carat, _) => carat), Number(1, 1, (_, own) => 61.7 + (1.4 * own)), Number(2, 0, (_, own) => 57.5 + (2.2 * own)),
            Number(3, 0, (carat, own) => 4700 * Math.Pow(carat, 1.7) * Math.Exp(0.26 * own)),
            .. Enumerable.Range(4, 3).Select(c => Number(c, 2, (carat, own) => (6.4 * Math.Cbrt(carat)) + (0.06 * own))),
            Category(7, 5), Category(8, 7), Category(9, 8),
        ]);
    }
}
