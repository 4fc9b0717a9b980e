using System.Collections;
using System.Management.Automation;
using Simulation.Kernels;

namespace Simulation.Cmdlets;

/// <summary>Reads -Bandwidth: a rule, numbers in order or by name, Get-KernelBandwidth's output, or a matrix.</summary>
internal static class BandwidthArgument
{
    public static BandwidthChoice Read(object? argument, WorkContext context)
    {
        const string Parameter = "Bandwidth";
        object? value = ObjectReader.Unwrap(argument);
        if (value is null)
        {
            return new BandwidthChoice.ByRule(null);
        }

        if (value is string or BandwidthRule && !Numbers.TryRead(value, out _))
        {
            return new BandwidthChoice.ByRule(Words.Find<BandwidthRule>($"{value}") ?? throw SimulationException.BadArgument("InvalidBandwidth",
                $"-Bandwidth {Wording.Quote($"{value}")} is neither a number nor one of the rules {Wording.List(Enum.GetNames<BandwidthRule>())}."));
        }

        if (value is IDictionary byName)
        {
            object[] keys = [.. byName.Keys.Cast<object>()];
            return new BandwidthChoice.ByValues([.. keys.Select(key => Numbers.Read(byName[key], Parameter))], [.. keys.Select(key => $"{key}")]);
        }

        object?[] items = [.. ObjectReader.ItemsOf(value) ?? [value]];
        var results = items.OfType<object>().Select(item => PSObject.AsPSObject(item).Properties).ToList();
        if (results.Count > 0 && results.TrueForAll(result => result[nameof(KernelBandwidth.Rule)] is not null && result[Parameter] is not null))
        {
            return new BandwidthChoice.ByValues(
                [.. results.Select(result => Numbers.Read(result[Parameter].Value, Parameter))],
                [.. results.Select(result => $"{result[nameof(KernelBandwidth.Name)]?.Value}")],
                AreDeviations: true);
        }

        return MatrixArgument.TryRead(value, Parameter, new(), context) is { } matrix
            ? new BandwidthChoice.ByMatrix(matrix)
            : new BandwidthChoice.ByValues([.. items.Select(item => Numbers.Read(item, Parameter))]);
    }
}
