using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Simulation.Cells;
using Simulation.Formats.Json;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The parameters that say how to read, which one table and a database share.</summary>
internal interface IReadingParameters
{
    char? Delimiter { get; }

    NameOrEncoding? Encoding { get; }

    string? JsonPath { get; }

    CultureInfo? Culture { get; }

    string[]? Property { get; }

    string[]? ExcludeProperty { get; }

    IDictionary? ColumnType { get; }

    string[]? MissingValue { get; }
}

/// <summary>Turns the loosely typed table parameters into the reader's options.</summary>
internal static class TableArguments
{
    public static ReadOptions ToOptions(IReadingParameters cmdlet) => new()
    {
        Delimiter = cmdlet.Delimiter,
        Encoding = cmdlet.Encoding?.Value,
        JsonPath = CheckedJsonPath(cmdlet.JsonPath),

        // The files of a folder need not all have the same wrapper.
        IsJsonPathOptional = true,
        Culture = cmdlet.Culture,
        Include = cmdlet.Property,
        Exclude = cmdlet.ExcludeProperty ?? [],
        Wildcards = IsMatch,
        Types = cmdlet.ColumnType is null ? [] : DeclareAll(cmdlet.ColumnType),
        MissingValues = cmdlet.MissingValue ?? [],
    };

    private static string? CheckedJsonPath(string? text)
    {
        if (text is not null)
        {
            JsonRowPath.Parse(text);
        }

        return text;
    }

    private static bool IsMatch(string pattern, string name)
    {
        try
        {
            const WildcardOptions Options = WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant;
            return WildcardPattern.Get(pattern, Options).IsMatch(name);
        }
        catch (WildcardPatternException)
        {
            return false;
        }
    }

    private static List<(string Pattern, DeclaredType Type)> DeclareAll(IDictionary types) =>
        [.. types.Keys.Cast<object>().Select(key => (Text(key), Declare(Text(key), types[key])))];

    private static DeclaredType Declare(string column, object? value)
    {
        if (ObjectReader.ItemsOf(value) is { } items)
        {
            return DeclareLevels(column, [.. items.Select(Text)]);
        }

        if (Words.Find<ColumnType>(Text(value)) is not { } type)
        {
            throw SimulationException.BadArgument("InvalidColumnType",
                $"-ColumnType gives {Wording.Quote(column)} the type {Wording.Quote(Text(value))}. "
                + $"Use one of {Wording.List(Enum.GetNames<ColumnType>())}, or a list of levels in order.");
        }

        return new(type);
    }

    private static DeclaredType DeclareLevels(string column, string[] levels)
    {
        if (levels.Length == 0 || levels.Distinct().Count() < levels.Length)
        {
            throw SimulationException.BadArgument("InvalidColumnType",
                $"-ColumnType must list each level of {Wording.Quote(column)} once.");
        }

        return new(ColumnType.Ordinal, levels);
    }

    private static string Text(object? value) => TypedText.ToText(ObjectReader.Unwrap(value));
}
