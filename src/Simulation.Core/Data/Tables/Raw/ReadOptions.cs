using System.Globalization;
using System.Text;

namespace Simulation.Tables;

/// <summary>A type that the user gave a column; the levels, if listed, are an ordinal column's in order.</summary>
internal sealed record DeclaredType(ColumnType Type, IReadOnlyList<string>? Levels = null);

/// <summary>What the user said about a table. Whatever is left null is worked out from the data.</summary>
internal sealed record ReadOptions
{
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>A workbook's sheet, by its name or its position from 1.</summary>
    public string? Worksheet { get; init; }

    /// <summary>A workbook's table or named range, or cells such as A5:F15.</summary>
    public string? Range { get; init; }

    /// <summary>Where a JSON file's rows lie, as in data.users.</summary>
    public string? JsonPath { get; init; }

    /// <summary>Whether the rows are looked for, in a file that has nothing at <see cref="JsonPath"/>.</summary>
    public bool IsJsonPathOptional { get; init; }

    /// <summary>Column names for a file that has none.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    /// <summary>Settles the decimal mark and the date order where a column's values leave them open.</summary>
    public CultureInfo? Culture { get; init; }

    public IReadOnlyList<string>? Include { get; init; }

    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>A further test that a column must pass to be selected. It is asked about every column.</summary>
    public Func<string, bool> IsWanted { get; init; } = _ => true;

    /// <summary>Columns that another parameter names, kept even when <see cref="Include"/> leaves them out.</summary>
    public IReadOnlyList<(string Pattern, string Parameter)> Required { get; init; } = [];

    /// <summary>Whether the table keeps the text of the columns that were not selected.</summary>
    public bool RemembersLeftOut { get; init; }

    public WildcardMatch Wildcards { get; init; } = ColumnNames.SimpleWildcards;

    /// <summary>Types by column name or wildcard pattern.</summary>
    public IReadOnlyList<(string Pattern, DeclaredType Type)> Types { get; init; } = [];

    /// <summary>The type of a column that <see cref="Types"/> does not name, or null to infer it.</summary>
    public Func<string, DeclaredType?> DefaultType { get; init; } = _ => null;

    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>Whether rows may stop early, as those of a matrix's lower triangle do.</summary>
    public bool AllowShortRows { get; init; }

    /// <summary>Whether the table may be empty, as one of a database may. It may then lack columns too.</summary>
    public bool AllowsNoRows { get; init; }

    /// <summary>Whether to learn the table's <see cref="TableSpelling"/> too.</summary>
    public bool LearnsSpelling { get; init; }

    /// <summary>How many of a file's rows to read.</summary>
    internal int RowLimit { get; init; } = int.MaxValue;

    /// <summary>These options, with the columns that a parameter names added to <see cref="Required"/>.</summary>
    public ReadOptions Keeping(string parameter, params IEnumerable<string?> patterns) =>
        this with { Required = [.. Required, .. patterns.OfType<string>().Select(pattern => (pattern, parameter))] };
}
