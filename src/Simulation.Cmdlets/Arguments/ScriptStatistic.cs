using System.Collections;
using System.Collections.ObjectModel;
using System.Management.Automation;
using Simulation.Cells;
using Simulation.Kernels;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A script block as a statistic. It runs on the pipeline's thread, in the scope that it was written in.</summary>
internal sealed class ScriptStatistic(ScriptBlock script) : IStatistic
{
    private const string Unnamed = "Value";

    public string Name => "Script";

    public bool IsThreadSafe => false;

    public StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context)
    {
        var components = new List<(string Name, double Value)>();
        var output = Invoke(Argument(sample), occasion);
        if (output.Count > 0)
        {
            Collect(output.Count == 1 ? output[0] : output, null, components, occasion);
        }

        return components.Count > 0
            ? new([.. components.Select(part => part.Name)], [.. components.Select(part => part.Value)])
            : throw NotNumbers("no number", occasion);
    }

    private static object Argument(Table sample) => sample switch
    {
        { IsBareValues: true, Columns: [{ Type: ColumnType.Continuous } numbers] } => numbers.Present(),
        { IsBareValues: true, Columns: [var values] } => values.Present().Select(values.Format.ToValue).ToArray(),
        _ => Enumerable.Range(0, sample.RowCount).Select(row => (object)RowObjects.Create(sample.Names, c => sample.Columns[c][row])).ToArray(),
    };

    private Collection<PSObject> Invoke(object argument, Func<string> occasion)
    {
        try
        {
            return script.InvokeWithContext(null, [new("_", argument), new("ErrorActionPreference", ActionPreference.Stop)], [argument]);
        }
        catch (RuntimeException exception) when (exception is not PipelineStoppedException)
        {
            string cause = exception.ErrorRecord?.Exception?.Message ?? exception.Message;
            throw new SimulationException(Fault.BadData, "StatisticFailed", $"The statistic failed on {occasion()}: {cause}", exception);
        }
        catch (LoopFlowException)
        {
            throw SimulationException.BadData("StatisticFailed", $"The statistic ran break or continue outside a loop on {occasion()}. Use return.");
        }
    }

    private static void Collect(object? output, string? name, List<(string, double)> components, Func<string> occasion, int depth = 0)
    {
        object? value = ObjectReader.Unwrap(output);
        string Within(object part) => name is null ? $"{part}" : $"{name}.{part}";
        if (value is null or bool || Numbers.TryRead(value, out _))
        {
            components.Add((name ?? Unnamed, value switch { null => double.NaN, bool truth => truth ? 1 : 0, _ => Numbers.Read(value, "Statistic") }));
        }
        else if (depth > 3 || (value is not PSObject && TypedText.IsScalar(value)))
        {
            throw NotNumbers(Wording.Quote($"{value}"), occasion);
        }
        else if (value is IDictionary entries)
        {
            foreach (object key in ObjectReader.KeysOf(entries))
            {
                Collect(entries[key], Within(key), components, occasion, depth + 1);
            }
        }
        else if (ObjectReader.ItemsOf(value) is { } items)
        {
            int number = 0;
            foreach (object? item in items)
            {
                Collect(item, $"{name ?? Unnamed}{++number}", components, occasion, depth + 1);
            }
        }
        else
        {
            // An object's labels are no components, and neither are the figures that Measure-Object was not asked for.
            foreach (var property in PSObject.AsPSObject(output).Properties)
            {
                object? part = ObjectReader.Unwrap(property.Value);
                if (value is PSObject ? part is not (string or DateTime) : part is not string && Numbers.TryRead(part, out _))
                {
                    Collect(part, Within(property.Name), components, occasion, depth + 1);
                }
            }
        }
    }

    private static SimulationException NotNumbers(string what, Func<string> occasion) => SimulationException.BadData("StatisticNotNumeric",
        $"The statistic returned {what} for {occasion()}. It must return a number, or an array, hashtable or object of numbers.");
}
