using System.Collections.ObjectModel;
using System.Management.Automation;
using Simulation.Kernels;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Calls a script block on samples. Only the thread of the block's runspace may use it.</summary>
internal sealed class ScriptCaller(ScriptBlock script, ScriptShape shape, ScriptSample samples)
{
    private const string BlockVariable = "SimulationStatistic", ArgumentsVariable = "SimulationArguments";

    private readonly ScriptBlock entry = shape.HasSeveralParts ? PipelineAround(script, shape) : script;

    public StatisticValue Evaluate(Table sample, Func<string> occasion) =>
        new ScriptOutput(occasion).Read(Invoke(sample, occasion));

    // InvokeWithContext refuses a block of several parts.
    private static ScriptBlock PipelineAround(ScriptBlock script, ScriptShape shape)
    {
        string input = shape.TakesPipeline ? "$_ | " : "";
        string arguments = shape.TakesArguments ? $" @{ArgumentsVariable}" : "";
        return ScriptScope.Bind(script.Module, $"{input}& ${BlockVariable}{arguments}");
    }

    private Collection<PSObject> Invoke(Table sample, Func<string> occasion)
    {
        var (whole, arguments) = Present(sample);
        List<PSVariable> variables = [new("_", whole), new("ErrorActionPreference", ActionPreference.Stop)];
        if (shape.HasSeveralParts)
        {
            variables.AddRange([new(BlockVariable, script), new(ArgumentsVariable, arguments)]);
        }

        try
        {
            return entry.InvokeWithContext(null, variables, arguments);
        }
        catch (RuntimeException exception) when (exception is not PipelineStoppedException)
        {
            string cause = exception.ErrorRecord?.Exception?.Message ?? exception.Message;
            string message = $"The statistic failed on {occasion()}: {cause}";
            throw new SimulationException(Fault.BadData, "StatisticFailed", message, exception);
        }
        catch (LoopFlowException)
        {
            throw SimulationException.BadData("StatisticFailed",
                $"The statistic ran break or continue outside a loop on {occasion()}. Use return.");
        }
    }

    // What the block gets as $_, and as its arguments.
    private (object Whole, object[] Arguments) Present(Table sample)
    {
        if (!shape.AsColumns)
        {
            object rows = samples.AsRows(sample);
            return (rows, [rows]);
        }

        var columns = samples.AsColumns(sample);
        object[] named = Array.ConvertAll(shape.ColumnOfParameter, c => columns.Properties[sample.Names[c]].Value);
        return (columns, named.Length > 0 ? named : [columns]);
    }
}
