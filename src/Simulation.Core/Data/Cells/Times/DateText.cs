using System.Globalization;
using System.Text;
using Simulation.Tables;

namespace Simulation.Cells;

/// <summary>Reads a cell as a date of the Gregorian calendar, with or without a time.</summary>
internal static class DateText
{
    private static readonly string[] DaysWithMonthNames =
    [
        "d MMM yyyy", "d MMMM yyyy", "d. MMM yyyy", "d. MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "d MMM yy", "d/MMM/yyyy",
        "ddMMMyyyy", "MMM d yyyy", "MMM d, yyyy", "MMMM d yyyy", "MMMM d, yyyy", "dddd, MMMM d, yyyy",
        "dddd, d MMMM yyyy", "dddd, d. MMMM yyyy", "dddd d MMMM yyyy", "ddd, d MMM yyyy", "MMM yyyy", "MMMM yyyy",
    ];

    /// <summary>
    /// A date with only one reading, compact ones included, as the days since 1970 that its own clock shows.
    /// </summary>
    public static bool TryRead(string text, out double days)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.Trim());
        var reading = CompactDateText.Read(bytes, out var date);
        if (reading == Reading.None)
        {
            reading = Read(bytes, preferDayFirst: true, culture: null, out date);
        }

        bool isRead = reading != Reading.None && !reading.HasFlag(Reading.Open);
        days = isRead ? Days.Of(date.Clock) : double.NaN;
        return isRead;
    }

    /// <summary>The date is under the only order that fits, or under the preferred one when both do.</summary>
    /// <param name="culture">Whose month names are read besides the English ones.</param>
    public static Reading Read(ReadOnlySpan<byte> text, bool preferDayFirst, CultureInfo? culture, out WrittenDate date)
    {
        date = default;
        if (text.Length is < 6 or > 64)
        {
            return Reading.None;
        }

        var rest = text;
        var reading = TakeDigitDay(ref rest, preferDayFirst, out var day);
        if (reading == Reading.None)
        {
            rest = text;
            reading = TakeNamedDay(ref rest, culture, out day);
        }

        date = new(day);
        if (reading == Reading.None || rest.IsEmpty)
        {
            return reading;
        }

        var time = rest[0] is (byte)'T' or (byte)':' ? rest[1..] : rest.TrimStart(", "u8);
        if (time.Length == rest.Length || !ClockText.TryRead(time, HalfDayWords.Common, out var clock)
            || !clock.FitsInDay)
        {
            return Reading.None;
        }

        long ticks = Math.Min(day.Ticks + clock.ToTicks(), DateTime.MaxValue.Ticks);
        date = new(new(ticks), clock.Zone.IsEmpty ? null : clock.OffsetMinutes);
        return reading | date.Zone;
    }

    public static bool TryMake(int year, int month, int day, out DateTime date)
    {
        bool isValid = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        date = isValid ? new(year, month, day) : default;
        return isValid;
    }

    private static Reading TakeDigitDay(ref ReadOnlySpan<byte> rest, bool preferDayFirst, out DateTime day)
    {
        day = default;
        int firstDigits = Lexer.Digits(ref rest, out int first);
        if (firstDigits is not (1 or 2 or 4) || rest is not [(byte)'-' or (byte)'/' or (byte)'.', ..])
        {
            return Reading.None;
        }

        char mark = (char)rest[0];
        TakeSeparator(ref rest, mark);
        int secondDigits = Lexer.Digits(ref rest, out int second);
        bool isMonthAlone = rest.IsEmpty && mark == '-' && firstDigits == 4 && secondDigits == 2;
        if (isMonthAlone && first is >= 1800 and <= 2200)
        {
            return TryMake(first, second, 1, out day) ? Reading.Value : Reading.None;
        }

        if (secondDigits is not (1 or 2) || !TakeSeparator(ref rest, mark))
        {
            return Reading.None;
        }

        int thirdDigits = Lexer.Digits(ref rest, out int third);
        if (mark == '.')
        {
            TakeClosing(ref rest);
        }

        if (firstDigits == 4)
        {
            return thirdDigits is 1 or 2 && TryMake(first, second, third, out day) ? Reading.Value : Reading.None;
        }

        // 1.2.10 is a version number.
        bool hasShortYear = thirdDigits == 2 && (mark != '.' || firstDigits + secondDigits == 4);
        if (thirdDigits != 4 && !hasShortYear)
        {
            return Reading.None;
        }

        int year = hasShortYear ? TwoDigitYear.ToFull(third) : third;
        var reading = ReadEitherOrder(first, second, year, preferDayFirst, out day);
        return mark == '.' && reading.HasFlag(Reading.Open) ? Reading.Value | Reading.LikelyOther : reading;
    }

    // Much of Europe, and Korea, put a space after each full stop.
    private static bool TakeSeparator(ref ReadOnlySpan<byte> rest, char mark)
    {
        bool isTaken = Lexer.Mark(ref rest, mark);
        if (isTaken && mark == '.')
        {
            Lexer.Space(ref rest);
        }

        return isTaken;
    }

    // A last full stop, or Bulgarian's word for "year".
    private static void TakeClosing(ref ReadOnlySpan<byte> rest)
    {
        var after = rest;
        if (Lexer.Mark(ref after, '.') || (Lexer.Space(ref after) && Lexer.Word(ref after, "г."u8)))
        {
            rest = after;
        }
    }

    private static Reading ReadEitherOrder(int first, int second, int year, bool preferDayFirst, out DateTime day)
    {
        bool fitsDayFirst = TryMake(year, second, first, out var dayFirst);
        bool fitsMonthFirst = TryMake(year, first, second, out var monthFirst);
        day = fitsDayFirst && (preferDayFirst || !fitsMonthFirst) ? dayFirst : monthFirst;
        return (fitsDayFirst, fitsMonthFirst) switch
        {
            (false, false) => Reading.None,
            (true, false) => Reading.Value | Reading.NeedsOther,
            (false, true) => Reading.Value | Reading.NeedsPlain,
            _ when first == second => Reading.Value,
            _ => Reading.Value | Reading.Open,
        };
    }

    private static Reading TakeNamedDay(ref ReadOnlySpan<byte> rest, CultureInfo? culture, out DateTime day)
    {
        day = default;
        var written = rest[..EndOfDay(rest)];
        if (!MayNameMonth(written))
        {
            return Reading.None;
        }

        string text = Encoding.UTF8.GetString(written);
        rest = rest[written.Length..];
        bool isRead = TryReadNamedDay(text, CultureInfo.InvariantCulture, out day)
            || (culture is not null && TryReadNamedDay(text, culture, out day));
        return isRead ? Reading.Value : Reading.None;
    }

    // The day ends at the space before the time or, in a web server's 10/Mar/2004:18:05:07, at the first colon.
    private static int EndOfDay(ReadOnlySpan<byte> text)
    {
        int colon = text.IndexOf((byte)':');
        if (colon < 0)
        {
            return text.Length;
        }

        int space = text[..colon].LastIndexOf((byte)' ');
        return space < 0 ? colon : space;
    }

    // Every form ends in a year and has a word; this spares most text the slow parser.
    private static bool MayNameMonth(ReadOnlySpan<byte> text) =>
        text.Length >= 8
        && !text[^2..].ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && (text.ContainsAny((byte)' ', (byte)'-', (byte)'/') || char.IsAsciiDigit((char)text[0]))
        && text.ContainsAnyInRange((byte)'A', byte.MaxValue);

    private static bool TryReadNamedDay(string text, CultureInfo culture, out DateTime day) =>
        DateTime.TryParseExact(text, DaysWithMonthNames, culture, DateTimeStyles.None, out day);
}
