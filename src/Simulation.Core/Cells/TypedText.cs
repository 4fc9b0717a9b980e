using System.Globalization;
using System.Numerics;

namespace Simulation.Cells;

/// <summary>Writes .NET values as text with only one reading, so that they take the same path as a file's cells.</summary>
internal static class TypedText
{
    private const string DatePattern = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    /// <summary>Whether the value is one cell, and not a row with properties.</summary>
    public static bool IsScalar(object value) => value is string or char or Enum or Guid || Of(value) is not null;

    /// <summary>Any value as a cell's text.</summary>
    public static string ToText(object? value) => Of(value) ?? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>The text of a number, date or boolean; null for anything else.</summary>
    internal static string? Of(object? value) => value switch
    {
        double or float or decimal or Half => Fraction(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)),
        int or long or short or sbyte or uint or ulong or ushort or byte or BigInteger =>
            ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
        bool truth => truth ? "True" : "False",
        DateTime date => date.ToString(DatePattern, CultureInfo.InvariantCulture) + (date.Kind == DateTimeKind.Utc ? "Z" : ""),
        DateTimeOffset date => Of(date.UtcDateTime),
        DateOnly date => Of(date.ToDateTime(default)),
        _ => null,
    };

    /// <summary>The value that <see cref="Of"/> wrote.</summary>
    internal static object Restore(string text) =>
        bool.TryParse(text, out bool truth) ? truth
        : TryReadInteger(text, out long integer) ? integer
        : text.AsSpan().ContainsAny('.', 'E') && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : DateTime.TryParseExact(text, DatePattern + "K", CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date) ? date
        : text;

    internal static bool TryReadInteger(string text, out long integer) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out integer)
        && text == integer.ToString(CultureInfo.InvariantCulture);

    // 1.234 could be thousands, and sixteen bare digits a long integer; a further zero rules both out.
    private static string Fraction(string text) =>
        text.Contains('E') ? text : text is [.., '.', _, _, _] ? text + "0" : text.Length > 15 && !text.Contains('.') ? text + ".0" : text;
}
