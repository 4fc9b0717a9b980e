using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>A statistic's components on one sample. NaN means that a component is undefined there.</summary>
internal sealed record StatisticValue(IReadOnlyList<string> Names, double[] Values);

/// <summary>Something to bootstrap.</summary>
internal interface IStatistic
{
    string Name { get; }

    /// <param name="sample">Its arrays are reused afterwards.</param>
    /// <param name="occasion">For messages, such as "replicate 7".</param>
    StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context);

    /// <summary>Runs a loop whose body evaluates this statistic, on as many threads as the statistic bears.</summary>
    void For<TScratch>(
        int count, Func<TScratch> makeScratch, Action<int, TScratch> body, string activity, WorkContext context) =>
        context.For(count, makeScratch, body, activity);
}
