using Simulation.Neighbors;
using Simulation.Tables;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class NeighborJobs
{
    public static Action Classic() => With(Normals(100_000, 5), table => Million(Fit(table, NeighborMethod.Classic)));

    public static Action Calibrated() => With(Normals(100_000, 5), table => Million(Fit(table)));

    public static Action FitNumeric(int rows) => With(Normals(rows, 5), table => Fit(table));

    public static Action FitMixed(int rows) => With(Gems(rows), table => Fit(table));

    private static NeighborModel Fit(Table table, NeighborMethod method = NeighborMethod.Calibrated) =>
        NeighborSimulation.Fit(table, new() { Method = method }, 1, AllCores);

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
