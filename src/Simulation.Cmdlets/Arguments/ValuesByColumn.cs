using System.Collections;
using Simulation.Cells;
using Simulation.Conditions;

namespace Simulation.Cmdlets;

/// <summary>A hashtable from columns to a value, a list of values, or a hashtable with Minimum and Maximum.</summary>
public sealed class ValuesByColumn : Argument
{
    private const string Example = "@{ Site = 'Leeds', 'York'; Age = @{ Minimum = 50 } }";

    internal IReadOnlyList<ValueCondition> Conditions { get; private set; } = [];

    internal override void Read(string parameter, WorkContext context)
    {
        if (Given is not IDictionary byColumn)
        {
            throw Invalid($"-{parameter} takes a hashtable");
        }

        var columns = ObjectReader.KeysOf(byColumn);
        Conditions = [.. columns.Select(key => ToCondition(TypedText.ToText(key), byColumn[key]))];
    }

    private static ValueCondition ToCondition(string column, object? given)
    {
        if (ObjectReader.Unwrap(given) is IDictionary limits)
        {
            return ToRange(column, limits);
        }

        object?[] values = [.. (ObjectReader.ItemsOf(given) ?? [given]).Select(ObjectReader.Unwrap)];
        if (values.Length == 0 || values.Any(value => value is IDictionary or System.Management.Automation.ScriptBlock))
        {
            throw Invalid($"-Where needs a value, a list of values or a range for {Wording.Quote(column)}");
        }

        return new(column, values, null, null);
    }

    private static ValueCondition ToRange(string column, IDictionary limits)
    {
        var range = new ValueCondition(column, null, null, null);
        foreach (object key in limits.Keys)
        {
            object? limit = ObjectReader.Unwrap(limits[key]);
            range = $"{key}".ToUpperInvariant() switch
            {
                "MINIMUM" or "MIN" => range with { Minimum = limit },
                "MAXIMUM" or "MAX" => range with { Maximum = limit },
                _ => throw Invalid($"A range in -Where has Minimum, Maximum or both, not {Wording.Quote($"{key}")}"),
            };
        }

        if (range is { Minimum: null, Maximum: null })
        {
            throw Invalid($"-Where needs a Minimum or a Maximum for {Wording.Quote(column)}");
        }

        return range;
    }

    private static SimulationException Invalid(string fault) =>
        SimulationException.BadArgument("InvalidCondition", $"{fault}, as in {Example}.");
}
