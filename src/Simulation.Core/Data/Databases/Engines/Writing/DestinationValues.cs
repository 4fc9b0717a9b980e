using System.Text;
using System.Text.Json;
using Simulation.Formats;
using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Turns one column's cells into values for a column of the destination: null, a string, a byte array, or one of the
/// types of <see cref="NativeValues"/>. A string can come for a column of any kind, and the server then parses it. An
/// array comes as JSON. One thread may use it at a time.
/// </summary>
internal sealed class DestinationValues
{
    private const int MostCachedLevels = 1 << 16;

    private readonly CellFormat format;
    private readonly ColumnSchema column;
    private readonly SpelledCells? spelled;
    private readonly object?[] levels;
    private readonly string? missing;

    /// <param name="source">What the source declared.</param>
    /// <param name="target">What the destination declares.</param>
    public DestinationValues(OutputColumn output, TableSchema source, ColumnSchema target, SqlDialect dialect)
    {
        format = output.Format;
        levels = new object?[format is LevelFormat { Levels.Count: <= MostCachedLevels and var count } ? count : 0];
        var declared = source.Find(output.Name);

        // Where types are not enforced, a column's name for its type says little, and values go as they came.
        // NUM is what SQLite's CREATE TABLE AS makes of a column of dates or booleans.
        bool keepsSourceType = !dialect.EnforcesTypes && declared is not null && target.Kind != NativeKind.Binary
            && (source.Engine != "" || target.Kind == declared.Kind || target.NativeName is "" or "NUM");
        column = keepsSourceType ? declared! : target;
        bool takesText = keepsSourceType || target.Kind is NativeKind.Text or NativeKind.Other;
        if (takesText && declared?.Spelling is { } spelling)
        {
            spelled = new(format, spelling);
        }
        else if (keepsSourceType && source.Engine == dialect.Engine && IsStoredAsText(column.Kind))
        {
            column = column with { Kind = NativeKind.Text };
        }

        missing = takesText || (!target.IsNullable && source.Engine == dialect.Engine) ? declared?.MissingText : null;
        if (!target.IsNullable && column.Kind == NativeKind.Text)
        {
            missing ??= EmptyText(column);
        }
    }

    /// <summary>The value for a column that needs one, where the rows have none. Null if none is known.</summary>
    public static object? EmptyValueOf(ColumnSchema column, EngineConnection database) => column.Kind switch
    {
        NativeKind.Boolean => false,
        NativeKind.Integer or NativeKind.Decimal or NativeKind.FloatingPoint => 0L,
        NativeKind.Text => EmptyText(column),
        NativeKind.Date => new DateOnly(2000, 1, 1),
        NativeKind.DateTime => new DateTime(2000, 1, 1),
        NativeKind.DateTimeOffset => new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero),
        NativeKind.TimeOfDay => TimeOnly.MinValue,
        NativeKind.Duration => TimeSpan.Zero,
        NativeKind.Guid => Guid.Empty,
        NativeKind.Binary => Array.Empty<byte>(),
        _ => database.EmptyValueOf(column),
    };

    public object? Of(double cell)
    {
        if (double.IsNaN(cell))
        {
            return missing;
        }

        return levels.Length > 0 ? levels[(int)cell] ??= Convert(cell) : Convert(cell);
    }

    private static bool IsStoredAsText(NativeKind kind) =>
        kind is NativeKind.Guid or NativeKind.TimeOfDay or NativeKind.Duration;

    private static string EmptyText(ColumnSchema column) => column switch
    {
        { Labels: [var first, ..] } => first,
        { Content: TextContent.Json } => "null",
        { Content: TextContent.Array } => "[]",
        _ => "",
    };

    // A stand-in for a whole document, or a text that SQLite let into a JSON column, becomes a JSON string.
    private static string AsJson(string text)
    {
        try
        {
            JsonDocument.Parse(text, new() { MaxDepth = int.MaxValue }).Dispose();
            return text;
        }
        catch (JsonException)
        {
            return $"\"{JsonEncodedText.Encode(text)}\"";
        }
    }

    private object? Convert(double cell) => column switch
    {
        _ when spelled is not null => spelled.TextOf(cell),
        { Content: TextContent.Json } => AsJson(format.ToText(cell)),
        { Kind: NativeKind.Text or NativeKind.Other } => format.ToText(cell),
        { Kind: NativeKind.Binary } => Bytes(format.ToText(cell)),

        // A decimal cannot hold these, though a database's numeric type can.
        { Kind: NativeKind.Decimal } when format == CellFormat.Number && Math.Abs(cell) is > 1e28 or < 1e-12 and > 0 =>
            cell,
        { Kind: NativeKind.Integer } when format == CellFormat.Number && cell != Math.Round(cell) =>
            throw NativeValues.CannotHold(cell, format, column),
        _ => NativeValues.Of(cell, format, column),
    };

    // A binary key was simulated as a GUID.
    private byte[] Bytes(string text) => Guid.TryParse(text, out var key)
        ? key.ToByteArray(bigEndian: true)[^Math.Clamp(column.Length ?? 16, 1, 16)..]
        : Encoding.UTF8.GetBytes(text);
}
