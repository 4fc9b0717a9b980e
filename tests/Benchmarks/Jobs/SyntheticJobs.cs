using Simulation.Synthetic;
using Simulation.Tables;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class SyntheticJobs
{
    public static Action SyntheticDraw()
    {
        const int Rows = 25_000;
        var noise = Normals(Rows, 20).Columns.Skip(15);
        var table = new Table([.. NeighborJobs.Gems(Rows).Columns, .. noise]);
        return With(SyntheticFit.Fit(table, new(), AllCores), model => Million(model.Rows));
    }
}
