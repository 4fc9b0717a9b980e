using Simulation.Kernels;
using Simulation.Tables;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class KernelJobs
{
    public static Action KernelDraws() =>
        With(Normals(100_000, 5), table => Million(KernelModel.Fit(table, new(), AllCores)));

    public static Action Median() => With(Normals(10_000, 1), SmoothedMedian);

    private static BootstrapResult[] SmoothedMedian(Table table)
    {
        var density = new KernelDensity(table, new() { Shrink = true }, AllCores);
        return new Bootstrap(density, new NamedStatistic(new(StatisticName.Median), density, AllCores), new() { Replicates = 1000 }, 1,
            AllCores).Run();
    }
}
