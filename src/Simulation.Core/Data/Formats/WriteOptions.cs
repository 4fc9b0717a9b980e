using System.Globalization;
using System.Text;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>How a file is to be written. Each format takes what applies to it.</summary>
internal sealed record WriteOptions
{
    public RowShape Shape { get; init; } = RowShape.Flat;

    /// <summary>The types that the source declared, for a format that has types.</summary>
    public TableSchema Schema { get; init; } = TableSchema.Empty;

    public char? Delimiter { get; init; }

    /// <summary>Its byte-order mark is written, if it has one. Null is UTF-8 without.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whose decimal mark and date order are written.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>If given, delimited text is written as its source was, and <see cref="Culture"/> is not used.</summary>
    public TableSpelling? Spelling { get; init; }

    public bool GuardsFormulas { get; init; } = true;

    public string? Worksheet { get; init; }
}
