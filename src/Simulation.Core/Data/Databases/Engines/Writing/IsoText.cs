using System.Globalization;

namespace Simulation.Databases.Engines;

/// <summary>The forms in which databases read dates and times: ISO 8601, with a space before the time.</summary>
internal static class IsoText
{
    /// <summary>The format string for a value. Null for a number or a GUID, whose default one is right.</summary>
    public static string? FormatOf(object value) => value switch
    {
        DateOnly => "O",
        DateTime => "yyyy-MM-dd HH:mm:ss.FFFFFFF",
        DateTimeOffset => "yyyy-MM-dd HH:mm:ss.FFFFFFFzzz",
        TimeOnly => "HH:mm:ss.FFFFFFF",
        TimeSpan => "c",
        _ => null,
    };

    public static string Of(IFormattable value) => value.ToString(FormatOf(value), CultureInfo.InvariantCulture);
}
