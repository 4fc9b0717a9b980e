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
        var median = NamedStatistics.Create(table, new(StatisticName.Median), AllCores);
        return Bootstrap.Run(table, median, new() { Replicates = 1000 }, 1, AllCores);
    }
}
