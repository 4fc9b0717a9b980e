using System.Management.Automation;
using Simulation.Neighbors;

namespace Simulation.Cmdlets;

/// <summary>Reads -Neighbors: a number, or Find-OptimalNeighbors' results, also after a trip through a file or a job.</summary>
internal static class NeighborsArgument
{
    public static NeighborOptions Apply(PSObject[]? given, NeighborOptions options)
    {
        if (given is null)
        {
            return options;
        }

        if (given is [var only] && GroupOf(only) is null)
        {
            return options with { Neighbors = SizeOf(only) };
        }

        var byGroup = new Dictionary<string, int>();
        foreach (var choice in given)
        {
            byGroup[GroupOf(choice) ?? throw Invalid("several values")] = SizeOf(choice);
        }

        return options with { NeighborsByGroup = byGroup };
    }

    private static string? GroupOf(PSObject choice) =>
        choice.Properties[nameof(NeighborChoice.Group)]?.Value?.ToString() is { Length: > 0 } name ? name : null;

    private static int SizeOf(PSObject choice)
    {
        object value = choice.Properties[nameof(NeighborChoice.Neighbors)]?.Value ?? choice;
        return Numbers.TryRead(value, out double size) && size is >= 1 and <= int.MaxValue && size == Math.Floor(size)
            ? (int)size
            : throw Invalid(Wording.Quote($"{value}"));
    }

    private static SimulationException Invalid(string given) => SimulationException.BadArgument("InvalidNeighbors",
        $"-Neighbors takes one whole number from 1 up, or the output of Find-OptimalNeighbors, but got {given}.");
}
