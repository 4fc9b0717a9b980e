using System.Globalization;
using System.Security.Cryptography;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>A value that no cell can hold, such as infinity.</summary>
/// <param name="Nearest">What is read in its place. Null makes the cell a missing one.</param>
internal sealed record UnreadableValue(string Text, object? Nearest = null);

/// <summary>
/// Makes what a provider gives into a value of the column's kind. Any kind may come as text, which does not depend on
/// the provider's version or settings: dates in ISO 8601, in UTC if they have a zone, and durations as seconds.
/// </summary>
internal static class StoredValues
{
    private static readonly string[] DatePatterns =
        ["yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss.FFFFFFF'+00'"];

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>For an engine that enforces its types.</summary>
    public static object? Read(object value, NativeKind kind) => (kind, value) switch
    {
        (NativeKind.Decimal, string text) => Number(text),
        (NativeKind.Date or NativeKind.DateTime, string text) => Date(text, DateTimeKind.Unspecified),
        (NativeKind.DateTimeOffset, string text) => Date(text, DateTimeKind.Utc),
        (NativeKind.TimeOfDay, string text) => TimeOnly.TryParse(text, Invariant, out var time)
            ? time
            : new UnreadableValue(text, TimeOnly.MaxValue.Add(TimeSpan.FromTicks(1 - TimeSpan.TicksPerSecond))),
        (NativeKind.TimeOfDay, TimeSpan time) => TimeOnly.FromTimeSpan(time),
        (NativeKind.Duration, string text) => Duration(text),
        (NativeKind.Guid, string text) => Guid.Parse(text),
        _ => AsItIs(value),
    };

    public static object AsItIs(object value) => value switch
    {
        double number when !double.IsFinite(number) => new UnreadableValue(number.ToString(Invariant)),
        float number when !float.IsFinite(number) => new UnreadableValue(number.ToString(Invariant)),
        _ => value,
    };

    /// <summary>What stands for a binary key, so that rows still join while its bytes are never copied.</summary>
    public static Guid OfBinaryKey(byte[] key) => new(SHA256.HashData(key).AsSpan(0, 16));

    private static object Number(string text)
    {
        // A decimal would round a longer number away to zero.
        const int LongestDecimal = 29;
        if (text.Length <= LongestDecimal && decimal.TryParse(text, NumberStyles.Float, Invariant, out decimal exact))
        {
            return exact;
        }

        return double.TryParse(text, NumberStyles.Float, Invariant, out double number) && double.IsFinite(number)
            ? number
            : new UnreadableValue(text);
    }

    private static object Date(string text, DateTimeKind kind)
    {
        if (DateTime.TryParseExact(text, DatePatterns, Invariant, DateTimeStyles.None, out var date))
        {
            return DateTime.SpecifyKind(date, kind);
        }

        // MySQL writes 0000-00-00 for no date, and 2024-00-00 for one that is known in part.
        if (text.Contains("-00", StringComparison.Ordinal))
        {
            return new UnreadableValue(text);
        }

        bool isEarly = text.StartsWith('-') || text.StartsWith("0000", StringComparison.Ordinal)
            || text.EndsWith("BC", StringComparison.Ordinal);
        var nearest = isEarly ? DateTime.MinValue : DateTime.MaxValue.Date;
        return new UnreadableValue(text, DateTime.SpecifyKind(nearest, kind));
    }

    // The seconds may be followed by the value that they only come near to.
    private static object Duration(string text) => text.Split(' ', 2) is [var seconds, var exact]
        ? new UnreadableValue(exact, Seconds(seconds) as TimeSpan?)
        : Seconds(text);

    private static object Seconds(string text) =>
        decimal.TryParse(text, NumberStyles.Float, Invariant, out decimal seconds)
        && Math.Abs(seconds) < (decimal)TimeSpan.MaxValue.TotalSeconds - 1
            ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond))
            : new UnreadableValue(text);
}
