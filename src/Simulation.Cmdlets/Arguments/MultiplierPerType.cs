using System.Collections;
using System.Management.Automation;
using Simulation.Tables;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>A hashtable by type or its first letter, or any object with the types as its properties.</summary>
public sealed class MultiplierPerType : Argument
{
    // In the order of VwuoMultipliers.Types.
    private const string Letters = "CONA";

    internal VwuoMultipliers Value { get; private set; } = new();

    internal override void Read(string parameter, WorkContext context)
    {
        var entries = Entries().ToList();
        if (entries.Count == 0)
        {
            throw NotAType($"{Given}");
        }

        foreach (var (name, value) in entries)
        {
            var type = TypeNamed(name);
            Value = Value.With(type, Numbers.RequirePositive(Numbers.Read(value, parameter), parameter));
        }
    }

    private static ColumnType TypeNamed(string name)
    {
        int place = name.Length == 1
            ? Letters.IndexOf(name, StringComparison.OrdinalIgnoreCase)
            : Array.FindIndex(VwuoMultipliers.Types, type => ColumnNames.Comparer.Equals(name, $"{type}"));
        if (place < 0)
        {
            throw NotAType(name);
        }

        return VwuoMultipliers.Types[place];
    }

    private static SimulationException NotAType(string name) => SimulationException.BadArgument("InvalidMultiplier",
        $"-Multiplier has {Wording.Quote(name)}, but takes Find-VwuoMultiplier's output or a hashtable with the keys "
        + $"{Wording.List(VwuoMultipliers.Types.Select(type => $"{type}"))}.");

    private IEnumerable<(string Name, object? Value)> Entries()
    {
        if (Given is IDictionary table)
        {
            return table.Keys.Cast<object>().Select(key => ($"{key}", table[key]));
        }

        var properties = PSObject.AsPSObject(Given).Properties;
        return VwuoMultipliers.Types
            .Select(type => properties[$"{type}"])
            .OfType<PSPropertyInfo>()
            .Select(property => (property.Name, (object?)property.Value));
    }
}
