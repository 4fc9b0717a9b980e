using System.Globalization;

namespace Simulation.Formats.Json;

/// <summary>
/// A date as Windows PowerShell, WCF and OData 2 write it: /Date(1710093907000)/, in milliseconds since 1970 in UTC.
/// The offset in /Date(1710093907000+0100)/ gives the writer's zone, and does not move the instant.
/// </summary>
internal static class MicrosoftJsonDate
{
    private const string Start = "/Date(";
    private const string End = ")/";
    private const int OffsetLength = 5;

    private static readonly TimeSpan LargestOffset = TimeSpan.FromHours(14);

    /// <summary>The date, or else the text as it is.</summary>
    public static object OrText(string text)
    {
        if (!text.StartsWith(Start, StringComparison.Ordinal) || !text.EndsWith(End, StringComparison.Ordinal))
        {
            return text;
        }

        var inside = text.AsSpan()[Start.Length..^End.Length];
        var offset = inside.Length > OffsetLength ? OffsetOf(inside[^OffsetLength..]) : null;
        var digits = offset is null ? inside : inside[..^OffsetLength];
        if (!long.TryParse(digits, CultureInfo.InvariantCulture, out long milliseconds))
        {
            return text;
        }

        var date = Days.ToDate(milliseconds / TimeSpan.FromDays(1).TotalMilliseconds, TimeSpan.TicksPerMillisecond);
        var utc = DateTime.SpecifyKind(date, DateTimeKind.Utc);

        // The first and last dates stand for "never", and an offset could take them out of range.
        bool isExtreme = utc < DateTime.MinValue + LargestOffset || utc > DateTime.MaxValue - LargestOffset;
        return offset is { } zone && !isExtreme ? new DateTimeOffset(utc).ToOffset(zone) : (object)utc;
    }

    private static TimeSpan? OffsetOf(ReadOnlySpan<char> text)
    {
        if (text[0] is not ('+' or '-')
            || !TimeSpan.TryParseExact(text[1..], "hhmm", CultureInfo.InvariantCulture, out var size)
            || size > LargestOffset)
        {
            return null;
        }

        return text[0] == '-' ? -size : size;
    }
}
