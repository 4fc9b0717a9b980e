using System.Management.Automation;
using Simulation.Neighbors;

namespace Simulation.Cmdlets;

/// <summary>
/// A neighbourhood's size, or Find-OptimalNeighbors' results, also after a trip through a file or a job.
/// </summary>
public sealed class SizeOrChoices : Argument
{
    internal int? Size { get; private set; }

    internal Dictionary<string, int>? SizeByGroup { get; private set; }

    internal override void Read(string parameter, WorkContext context)
    {
        var items = ObjectReader.ItemsOf(Given) ?? [Given];
        PSObject[] choices = [.. items.Select(item => PSObject.AsPSObject(item ?? ""))];
        if (choices.Length == 0)
        {
            throw Invalid("none");
        }

        if (choices is [var only] && GroupOf(only) is null)
        {
            Size = SizeOf(only);
            return;
        }

        SizeByGroup = [];
        foreach (var choice in choices)
        {
            string group = GroupOf(choice) ?? throw Invalid("several values");
            SizeByGroup[group] = SizeOf(choice);
        }
    }

    private static string? GroupOf(PSObject choice)
    {
        string? name = choice.Properties[nameof(NeighborChoice.Group)]?.Value?.ToString();
        return string.IsNullOrEmpty(name) ? null : name;
    }

    private static int SizeOf(PSObject choice)
    {
        object value = choice.Properties[nameof(NeighborChoice.Neighbors)]?.Value ?? choice;
        bool isWhole = Numbers.TryRead(value, out double size) && double.IsInteger(size);
        if (!isWhole || size is < 1 or > int.MaxValue)
        {
            throw Invalid(Wording.Quote($"{value}"));
        }

        return (int)size;
    }

    private static SimulationException Invalid(string given) => SimulationException.BadArgument("InvalidNeighbors",
        $"-Neighbors takes one whole number from 1 up, or the output of Find-OptimalNeighbors, but got {given}.");
}
