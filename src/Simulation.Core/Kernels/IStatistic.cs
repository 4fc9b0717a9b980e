using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>A statistic's components on one sample. NaN means that a component is undefined there.</summary>
internal sealed record StatisticValue(IReadOnlyList<string> Names, double[] Values);

/// <summary>Something to bootstrap.</summary>
internal interface IStatistic
{
    string Name { get; }

    /// <summary>When false, every call comes on the caller's thread.</summary>
    bool IsThreadSafe { get; }

    /// <summary>The sample's arrays are reused afterwards. The occasion, such as "replicate 7", is for messages.</summary>
    StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context);
}
