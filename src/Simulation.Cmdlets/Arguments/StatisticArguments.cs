using Simulation.Kernels;

namespace Simulation.Cmdlets;

/// <summary>Reads the parameters of Invoke-KernelBoot that belong to some statistics only.</summary>
internal static class StatisticArguments
{
    /// <summary>Null for a script block.</summary>
    public static StatisticOptions? ToOptions(InvokeKernelBootCommand given, WorkContext context)
    {
        RequireOnlyFor(given, nameof(given.Quantile), StatisticName.Quantile);
        RequireOnlyFor(given, nameof(given.Trim), StatisticName.TrimmedMean);
        RequireOnlyFor(given, nameof(given.Response), StatisticName.Regression);
        var name = given.Statistic.Name;
        if (name is null)
        {
            return null;
        }

        if (name == StatisticName.Quantile && given.Quantile is null && IsGiven(given, nameof(given.Probability)))
        {
            context.Warn("The statistic is the 95% quantile. -Quantile chooses another; "
                + "-Probability only chooses the quantiles of its replicates.");
        }

        var defaults = new StatisticOptions(name.Value);
        double trim = given.Trim ?? defaults.Trim;
        return defaults with
        {
            Quantiles = Numbers.RequireShares(given.Quantile ?? defaults.Quantiles, nameof(given.Quantile)),
            Trim = Numbers.Require(trim, nameof(given.Trim), share => share is >= 0 and <= 0.5, "from 0 to 0.5"),
            Response = given.Response,
            Reserved = [.. new[] { given.WeightProperty }.OfType<string>()],
        };
    }

    private static bool IsGiven(InvokeKernelBootCommand given, string parameter) =>
        given.MyInvocation.BoundParameters.GetValueOrDefault(parameter) is not null;

    private static void RequireOnlyFor(InvokeKernelBootCommand given, string parameter, params StatisticName[] owners)
    {
        if (IsGiven(given, parameter) && !owners.Any(owner => owner == given.Statistic.Name))
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-{parameter} applies only to the statistic {string.Join(" or ", owners)}.");
        }
    }
}
