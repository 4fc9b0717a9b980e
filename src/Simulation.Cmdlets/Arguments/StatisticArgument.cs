using System.Management.Automation;
using Simulation.Kernels;

namespace Simulation.Cmdlets;

/// <summary>Reads -Statistic and the parameters that belong to one statistic only.</summary>
internal static class StatisticArgument
{
    public static Func<KernelDensity, IStatistic> Read(InvokeKernelBootCommand given, bool hasProbability, WorkContext context)
    {
        var script = ObjectReader.Unwrap(given.Statistic) as ScriptBlock;
        var name = script is null ? Words.Find<StatisticName>($"{given.Statistic}") : null;
        if (script is null && name is null)
        {
            throw SimulationException.BadArgument("UnknownStatistic",
                $"-Statistic {Wording.Quote($"{given.Statistic}")} is not known. "
                + $"Give a script block, or one of {Wording.List(Enum.GetNames<StatisticName>())}.");
        }

        void RequireOnlyFor(StatisticName owner, object? value, string parameter)
        {
            if (value is not null && name != owner)
            {
                throw SimulationException.BadArgument("ConflictingParameters", $"-{parameter} applies only to the statistic {owner}.");
            }
        }

        RequireOnlyFor(StatisticName.Quantile, given.Quantile, nameof(given.Quantile));
        RequireOnlyFor(StatisticName.TrimmedMean, given.Trim, nameof(given.Trim));
        RequireOnlyFor(StatisticName.Regression, given.Response, nameof(given.Response));
        if (name is null)
        {
            return _ => new ScriptStatistic(script!);
        }

        if (name == StatisticName.Quantile && given.Quantile is null && hasProbability)
        {
            context.Warn("The statistic is the 95% quantile. -Quantile chooses another; -Probability only chooses the quantiles of its replicates.");
        }

        var options = new StatisticOptions(name.Value) { Response = given.Response };
        options = options with
        {
            Quantiles = Numbers.RequireShares(given.Quantile ?? options.Quantiles, nameof(given.Quantile)),
            Trim = Numbers.Require(given.Trim ?? options.Trim, nameof(given.Trim), trim => trim is >= 0 and <= 0.5, "from 0 to 0.5"),
        };
        return density => new NamedStatistic(options, density, context);
    }
}
