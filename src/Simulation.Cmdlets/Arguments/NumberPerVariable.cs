using System.Collections;
using Simulation.Tables;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>A number for each variable: in order, in a hashtable by name, or as Measure-VwuoWeights' output.</summary>
public sealed class NumberPerVariable : Argument
{
    private string parameter = "";

    // Null when the numbers are in the variables' order.
    private string[]? names;

    internal double[] Values { get; private set; } = [];

    internal override void Read(string parameter, WorkContext context)
    {
        this.parameter = parameter;
        object?[] items = [.. (ObjectReader.ItemsOf(Given) ?? [Given]).Select(ObjectReader.Unwrap)];
        if (Given is IDictionary byName)
        {
            object[] keys = [.. byName.Keys.Cast<object>()];
            names = Array.ConvertAll(keys, key => $"{key}");
            items = Array.ConvertAll(keys, key => byName[key]);
        }
        else if (items.Length > 0 && items.All(item => item is VwuoWeight))
        {
            VwuoWeight[] results = [.. items.Cast<VwuoWeight>().DistinctBy(result => result.Name)];
            names = Array.ConvertAll(results, result => result.Name);
            items = Array.ConvertAll(results, result => (object?)result.Weight);
        }

        double Finite(object? item) =>
            Numbers.Require(Numbers.Read(item, parameter), parameter, double.IsFinite, "finite");
        Values = Array.ConvertAll(items, Finite);
    }

    /// <param name="whenUnnamed">Given, it stands for names left out, and one number stands for all variables.</param>
    internal double[] For(IReadOnlyList<string> variables, double? whenUnnamed = null)
    {
        double[] numbers = names is null ? Values : InOrder(names, variables, whenUnnamed);
        if (numbers.Length == 1 && whenUnnamed is not null)
        {
            return [.. Enumerable.Repeat(numbers[0], variables.Count)];
        }

        if (numbers.Length != variables.Count)
        {
            throw SimulationException.BadArgument("LengthMismatch",
                $"-{parameter} has {Wording.Count(numbers.Length, "value")} for the {variables.Count} variables in "
                + $"use: {Wording.List(variables)}.");
        }

        return numbers;
    }

    private double[] InOrder(string[] given, IReadOnlyList<string> variables, double? whenUnnamed)
    {
        double?[] numbers = [.. Enumerable.Repeat(whenUnnamed, variables.Count)];
        foreach (var (name, number) in given.Zip(Values))
        {
            numbers[ColumnNames.IndexOf(variables, name, parameter)] = number;
        }

        return [.. numbers.OfType<double>()];
    }
}
