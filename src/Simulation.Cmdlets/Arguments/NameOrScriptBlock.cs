using System.Management.Automation;
using Simulation.Kernels;

namespace Simulation.Cmdlets;

/// <summary>A statistic: the name of a built-in one, or a script block.</summary>
public sealed class NameOrScriptBlock : Argument
{
    /// <summary>Null for a script block.</summary>
    internal StatisticName? Name { get; private set; }

    internal ScriptBlock? Script => Given as ScriptBlock;

    internal override void Read(string parameter, WorkContext context)
    {
        if (Script is not null)
        {
            return;
        }

        Name = Words.Find<StatisticName>($"{Given}");
        if (Name is null)
        {
            string names = Wording.List(Enum.GetNames<StatisticName>(), most: int.MaxValue);
            throw SimulationException.BadArgument("UnknownStatistic",
                $"-{parameter} {Wording.Quote($"{Given}")} is not known. Give a script block, or one of {names}. "
                + "-GroupBy gives the difference or ratio of any of them between two groups.");
        }
    }
}
