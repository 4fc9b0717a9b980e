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
    public static Table Gems(int rows)
    {
        double[][] z = [.. Normals(rows, 10).Columns.Select(column => column.Values)];
        double[] sizes = z[0];
        double[] carats = Array.ConvertAll(sizes, size => Math.Exp((0.58 * size) - 0.4));

        Column Number(int c, int decimals, Func<double, double, double> formula)
        {
            var values = carats.Zip(z[c], formula).Select(value => Math.Round(value, decimals));
            return Column.OfNumbers($"x{c}", [.. values]);
        }

        Column Category(int c, int levels)
        {
            var scores = sizes.Zip(z[c], (size, own) => (levels / 2.0) + (levels / 4.0 * (own + (0.3 * size))));
            double[] codes = [.. scores.Select(score => Math.Clamp(Math.Floor(score), 0, levels - 1))];
            var format = new LevelFormat([.. Enumerable.Range(0, levels).Select(level => $"level {level}")]);
            return new($"x{c}", ColumnType.Nominal, codes, format);
        }

        Column Length(int c) => Number(c, 2, (carat, own) => (6.4 * Math.Cbrt(carat)) + (0.06 * own));

        return new(
        [
            Number(0, 2, (carat, _) => carat),
            Number(1, 1, (_, own) => 61.7 + (1.4 * own)),
            Number(2, 0, (_, own) => 57.5 + (2.2 * own)),
            Number(3, 0, (carat, own) => 4700 * Math.Pow(carat, 1.7) * Math.Exp(0.26 * own)),
            Length(4), Length(5), Length(6),
            Category(7, 5), Category(8, 7), Category(9, 8),
        ]);
    }
}
