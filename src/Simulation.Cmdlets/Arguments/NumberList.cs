namespace Simulation.Cmdlets;

/// <summary>One finite number or several, which may be given as text.</summary>
public sealed class NumberList : Argument
{
    internal double[] Values { get; private set; } = [];

    internal override void Read(string parameter, WorkContext context)
    {
        var items = ObjectReader.ItemsOf(Given) ?? [Given];
        Values = [.. items.Select(item => Numbers.Read(item, parameter))];
        if (!Array.TrueForAll(Values, double.IsFinite))
        {
            throw SimulationException.BadArgument("InfiniteValue",
                $"-{parameter} has a value that is not a finite number.");
        }
    }
}
