using System.Collections.ObjectModel;
using System.Management.Automation;
using Simulation.Kernels;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A script block as a statistic. It runs on the pipeline's thread, in the scope it was written in.</summary>
internal sealed class ScriptStatistic(ScriptBlock script) : IStatistic
{
    public string Name => "Script";

    public StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context) =>
        new ScriptOutput(occasion).Read(Invoke(Argument(sample), occasion));

    public void For<TScratch>(
        int count, Func<TScratch> makeScratch, Action<int, TScratch> body, string activity, WorkContext context) =>
        context.OnOneThread.For(count, makeScratch, body, activity);

    private static object Argument(Table sample)
    {
        if (!sample.IsBareValues)
        {
            object Row(int row) => RowObjects.Create(sample.Names, c => sample.Columns[c][row]);
            return Enumerable.Range(0, sample.RowCount).Select(Row).ToArray();
        }

        var column = sample.Columns[0];
        double[] present = column.Present();
        return column.Type == ColumnType.Continuous ? present : Array.ConvertAll(present, column.Format.ToValue);
    }

    private Collection<PSObject> Invoke(object argument, Func<string> occasion)
    {
        try
        {
            List<PSVariable> variables = [new("_", argument), new("ErrorActionPreference", ActionPreference.Stop)];
            return script.InvokeWithContext(null, variables, [argument]);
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
}
