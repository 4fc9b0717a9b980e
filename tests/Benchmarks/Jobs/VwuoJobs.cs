using Simulation.Tables;
using Simulation.Vwuo;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class VwuoJobs
{
    public static Action Sweep(int rows, int threads) =>
        With(Loss(rows), loss => loss.Triples.Sweep([.. Enumerable.Repeat(1.0, 10)], false, new(threads)));

    private static VwuoLoss Loss(int rows) =>
        new(VwuoTable.From(Normals(rows, 10), new(), ColumnNames.SimpleWildcards, AllCores), null, new(new(), 1e18, 1));
}
