using System.Collections;
using System.Management.Automation;
using Simulation.Tables;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>The parameters that the three VWUO cmdlets share, whose help is written here.</summary>
internal interface IVwuoParameters
{
    /// <summary>
    /// Takes each column's type from its first letter, as in the thesis's files: C continuous, O ordinal, N nominal, A
    /// binary asymmetric. The first W column holds the sample weights, and further ones replicate weights.
    /// </summary>
    SwitchParameter TypeFromName { get; }

    /// <summary>A column of sample weights. Rows of weight 0 are not used.</summary>
    string? WeightProperty { get; }

    /// <summary>
    /// The types' multipliers: Find-VwuoMultiplier's output, or a hashtable such as @{ Continuous = 1; Ordinal = 1.5 }. A
    /// type that is left out keeps the thesis's value.
    /// </summary>
    PSObject? Multiplier { get; }

    /// <summary>
    /// The most triples of rows to sum the loss over; past it, a random sample of triples is used, with a warning. The
    /// default keeps the work to seconds: for one fit, it is exact up to 1,063 distinct rows of up to 16 variables.
    /// </summary>
    double? MaxTriples { get; }
}

internal static class VwuoArguments
{
    private static readonly ColumnType[] Types = [ColumnType.Continuous, ColumnType.Ordinal, ColumnType.Nominal, ColumnType.BinaryAsymmetric];

    public static VwuoTable ReadTable<TCmdlet>(TCmdlet given, string[]? replicateWeights = null)
        where TCmdlet : TableCmdlet, IVwuoParameters
    {
        var roles = new VwuoColumns(given.TypeFromName, given.WeightProperty, replicateWeights);
        return VwuoTable.From(given.ReadTable(roles.Apply(given.ReadOptions)), roles, given.ReadOptions.Wildcards, given.Work);
    }

    public static LossOptions ToLossOptions(IVwuoParameters given, long seed) => new(
        Multipliers(given.Multiplier),
        given.MaxTriples is { } most ? Numbers.Require(most, nameof(given.MaxTriples), triples => triples >= 1, "1 or more") : null,
        seed);

    /// <summary>A number for each variable: in order, by name, or Measure-VwuoWeights' own output.</summary>
    public static double[]? PerVariable(object? argument, IReadOnlyList<string> names, string parameter, double? whenUnnamed = null)
    {
        object? value = ObjectReader.Unwrap(argument);
        object?[] items = [.. (ObjectReader.ItemsOf(value) ?? [value]).Select(ObjectReader.Unwrap)];
        IDictionary? byName = items.Length > 0 && items.All(item => item is VwuoWeight)
            ? items.Cast<VwuoWeight>().DistinctBy(result => result.Name).ToDictionary(result => result.Name, result => result.Weight)
            : value as IDictionary;
        if (byName is not null)
        {
            var found = byName.Keys.Cast<object>()
                .ToDictionary(key => ColumnNames.IndexOf(names, $"{key}", parameter), key => Numbers.Read(byName[key], parameter));
            items = [.. names.Select((_, v) => found.TryGetValue(v, out double number) ? number : whenUnnamed).Where(number => number is not null)];
        }
        else if (items.Length == 1 && whenUnnamed is not null)
        {
            items = [.. names.Select(_ => items[0])];
        }

        return value is null ? null
            : items.Length == names.Count
                ? [.. items.Select(item => Numbers.Require(Numbers.Read(item, parameter), parameter, double.IsFinite, "finite"))]
            : throw SimulationException.BadArgument("LengthMismatch",
                $"-{parameter} has {Wording.Count(items.Length, "value")} for the {names.Count} variables in use: {Wording.List(names)}.");
    }

    private static VwuoMultipliers Multipliers(PSObject? given)
    {
        var multipliers = new VwuoMultipliers();
        if (given is null)
        {
            return multipliers;
        }

        var entries = given.BaseObject is IDictionary table
            ? table.Keys.Cast<object>().Select(key => (Name: $"{key}", Value: table[key])).ToList()
            : [.. Types.Select(type => given.Properties[$"{type}"]).OfType<PSPropertyInfo>()
                .Select(property => (property.Name, (object?)property.Value))];
        foreach (var (name, value) in entries.DefaultIfEmpty(($"{given}", null)))
        {
            int place = name.Length == 1
                ? "CONA".IndexOf(name, StringComparison.OrdinalIgnoreCase)
                : Array.FindIndex(Types, type => ColumnNames.Comparer.Equals(name, $"{type}"));
            multipliers = place >= 0
                ? multipliers.With(Types[place], Numbers.RequirePositive(Numbers.Read(value, "Multiplier"), "Multiplier"))
                : throw SimulationException.BadArgument("InvalidMultiplier",
                    $"-Multiplier has {Wording.Quote(name)}, but takes Find-VwuoMultiplier's output or a hashtable with the keys {Wording.List(Types.Select(each => $"{each}"))}.");
        }

        return multipliers;
    }
}
