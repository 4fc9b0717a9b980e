using System.Management.Automation;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Turns the loosely typed table parameters into the reader's options.</summary>
internal static class TableArguments
{
    public static ReadOptions ToOptions(TableCmdlet cmdlet) => new()
    {
        Delimiter = cmdlet.Delimiter,
        Encoding = cmdlet.Encoding?.Value,
        Header = cmdlet.Header,
        Culture = cmdlet.Culture,
        Include = cmdlet.Property,
        Exclude = cmdlet.ExcludeProperty ?? [],
        Wildcards = IsMatch,
        Types = cmdlet.ColumnType is { } types ? [.. types.Keys.Cast<object>().Select(key => Declare(Text(key), types[key]))] : [],
        MissingValues = cmdlet.MissingValue ?? [],
    };

    private static bool IsMatch(string pattern, string name)
    {
        try
        {
            return WildcardPattern.Get(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch(name);
        }
        catch (WildcardPatternException)
        {
            return false;
        }
    }

    private static (string, DeclaredType) Declare(string column, object? value)
    {
        if (ObjectReader.ItemsOf(value) is { } items)
        {
            string[] levels = [.. items.Select(Text)];
            return levels.Length > 0 && levels.Distinct().Count() == levels.Length
                ? (column, new(ColumnType.Ordinal, levels))
                : throw SimulationException.BadArgument("InvalidColumnType", $"-ColumnType must list each level of {Wording.Quote(column)} once.");
        }

        return Words.Find<ColumnType>(Text(value)) is { } type
            ? (column, new(type))
            : throw SimulationException.BadArgument("InvalidColumnType",
                $"-ColumnType gives {Wording.Quote(column)} the type {Wording.Quote(Text(value))}. "
                + $"Use one of {Wording.List(Enum.GetNames<ColumnType>())}, or a list of levels in order.");
    }

    private static string Text(object? value) => TypedText.ToText(ObjectReader.Unwrap(value));
}
