using Simulation.Tables;
using Simulation.Vwuo;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class VwuoJobs
{
    public static Action Sweep(int rows, int threads) =>
        With(Loss(rows), loss => loss.Triples.Sweep(VwuoLoss.EqualWeights(10), false, new(threads)));

    private static VwuoLoss Loss(int rows)
    {
        var table = VwuoTable.From(Normals(rows, 10), new(), ColumnNames.SimpleWildcards, AllCores);
        return new(table, null, new(new(), MaxTriples: 1e18, Seed: 1));
    }
}
