using System.Globalization;
using System.Text;
using Simulation.Tables;

namespace Simulation.Cells;

/// <summary>Reads a cell as a date, with or without a time, in days since 1970.</summary>
internal static class DateText
{
    private static readonly string[] DaysWithMonthNames =
    [
        "d MMM yyyy", "d MMMM yyyy", "d. MMM yyyy", "d. MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "d MMM yy", "d/MMM/yyyy", "ddMMMyyyy",
        "MMM d yyyy", "MMM d, yyyy", "MMMM d yyyy", "MMMM d, yyyy", "dddd, MMMM d, yyyy", "dddd, d MMMM yyyy", "dddd, d. MMMM yyyy",
        "dddd d MMMM yyyy", "ddd, d MMM yyyy", "MMM yyyy", "MMMM yyyy",
    ];

    /// <summary>The value is under the only order that fits, or under the preferred one when both do.</summary>
    public static Reading Read(ReadOnlySpan<byte> text, bool preferDayFirst, CultureInfo? culture, out double days)
    {
        days = double.NaN;
        if (text.Length is < 6 or > 64)
        {
            return Reading.None;
        }

        var rest = text;
        var reading = ReadDigitDay(ref rest, preferDayFirst, out var day);
        if (reading == Reading.None)
        {
            rest = text;
            reading = ReadNamedDay(ref rest, culture, out day);
        }

        if (reading == Reading.None)
        {
            return reading;
        }

        long ticks = 0;
        if (!rest.IsEmpty)
        {
            var time = rest[0] == 'T' ? rest[1..] : rest.TrimStart(", "u8);
            if (time.Length == rest.Length || !TimeText.TryRead(time, out ticks, out bool isUtc))
            {
                return Reading.None;
            }

            reading |= isUtc ? Reading.Utc : Reading.None;
        }

        days = DateFormat.ToDays(new DateTime(Math.Clamp(day.Ticks + ticks, 0, DateTime.MaxValue.Ticks)));
        return reading;
    }

    /// <summary>Reads 20040310, which is a date only where something else says so.</summary>
    public static Reading ReadCompact(ReadOnlySpan<byte> text, out double days)
    {
        days = double.NaN;
        if (text.Length != 8 || TimeText.TakeDigits(ref text, out int digits) != 8 || digits / 10_000 is < 1800 or > 2200
            || !TryMake(digits / 10_000, digits / 100 % 100, digits % 100, out var day))
        {
            return Reading.None;
        }

        days = DateFormat.ToDays(day);
        return Reading.Value;
    }

    private static Reading ReadDigitDay(ref ReadOnlySpan<byte> rest, bool preferDayFirst, out DateTime day)
    {
        day = default;
        int firstDigits = TimeText.TakeDigits(ref rest, out int first);
        if (firstDigits is not (1 or 2 or 4) || rest is not [(byte)'-' or (byte)'/' or (byte)'.', ..])
        {
            return Reading.None;
        }

        byte mark = rest[0];
        rest = rest[1..];
        int secondDigits = TimeText.TakeDigits(ref rest, out int second);
        if (rest.IsEmpty && mark == '-' && firstDigits == 4 && secondDigits == 2 && first is >= 1800 and <= 2200)
        {
            return TryMake(first, second, 1, out day) ? Reading.Value : Reading.None;
        }

        if (secondDigits is not (1 or 2) || !TimeText.Take(ref rest, mark))
        {
            return Reading.None;
        }

        int thirdDigits = TimeText.TakeDigits(ref rest, out int third);
        if (firstDigits == 4)
        {
            return thirdDigits is 1 or 2 && TryMake(first, second, third, out day) ? Reading.Value : Reading.None;
        }

        // 1.2.10 is a version number.
        if (thirdDigits != 4 && (thirdDigits != 2 || (mark == '.' && firstDigits + secondDigits < 4)))
        {
            return Reading.None;
        }

        int year = thirdDigits == 4 ? third : third + (third < 50 ? 2000 : 1900);
        bool fitsDayFirst = TryMake(year, second, first, out var dayFirst), fitsMonthFirst = TryMake(year, first, second, out var monthFirst);
        day = fitsDayFirst && (preferDayFirst || !fitsMonthFirst) ? dayFirst : monthFirst;
        return (fitsDayFirst, fitsMonthFirst) switch
        {
            (false, false) => Reading.None,
            (true, false) => Reading.Value | Reading.NeedsOther,
            (false, true) => Reading.Value | Reading.NeedsPlain,
            _ => Reading.Value | (first == second ? Reading.None : mark == '.' ? Reading.LikelyOther : Reading.Open),
        };
    }

    private static Reading ReadNamedDay(ref ReadOnlySpan<byte> rest, CultureInfo? culture, out DateTime day)
    {
        day = default;
        int colon = rest.IndexOf((byte)':');
        int end = colon < 0 ? rest.Length : rest[..colon].LastIndexOf((byte)' ');

        // Every form ends in a year and has a word; this spares most text the slow parser.
        if (end < 8 || !char.IsAsciiDigit((char)rest[end - 1]) || !char.IsAsciiDigit((char)rest[end - 2])
            || !(rest[..end].ContainsAny((byte)' ', (byte)'-', (byte)'/') || char.IsAsciiDigit((char)rest[0]))
            || !rest[..end].ContainsAnyInRange((byte)'A', byte.MaxValue))
        {
            return Reading.None;
        }

        string text = Encoding.UTF8.GetString(rest[..end]);
        rest = rest[end..];
        return DateTime.TryParseExact(text, DaysWithMonthNames, CultureInfo.InvariantCulture, DateTimeStyles.None, out day)
            || (culture is not null && DateTime.TryParseExact(text, DaysWithMonthNames, culture, DateTimeStyles.None, out day))
            ? Reading.Value : Reading.None;
    }

    private static bool TryMake(int year, int month, int day, out DateTime date)
    {
        bool valid = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = valid ? new(year, month, day) : default;
        return valid;
    }
}
