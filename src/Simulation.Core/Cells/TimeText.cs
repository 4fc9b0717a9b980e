using System.Text;

namespace Simulation.Cells;

/// <summary>Reads a time of day: 18:00, 6:00:00.25 PM, 18.00.00, 18:00:00+02:00.</summary>
internal static class TimeText
{
    /// <summary>With a zone, the ticks are from midnight in UTC and may fall outside the day.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, out long ticks, out bool isUtc)
    {
        (ticks, isUtc) = (0, false);
        if (TakeDigits(ref text, out int hour) is not (1 or 2) || text is not [(byte)':' or (byte)'.', ..])
        {
            return false;
        }

        byte mark = text[0];
        text = text[1..];
        int second = 0;
        if (TakeDigits(ref text, out int minute) != 2 || (Take(ref text, mark) && TakeDigits(ref text, out second) != 2))
        {
            return false;
        }

        if (Take(ref text, (byte)'.') || Take(ref text, (byte)','))
        {
            int digits = TakeDigits(ref text, out int fraction);
            ticks = (long)Math.Round(fraction * Math.Pow(10, 7 - digits));
        }

        // .NET puts a narrow no-break space before AM and PM.
        text = text.TrimStart(" \u202F\u00A0"u8);
        if (text.Length >= 2 && (Ascii.EqualsIgnoreCase(text[..2], "AM"u8) || Ascii.EqualsIgnoreCase(text[..2], "PM"u8)))
        {
            hour = hour > 12 ? int.MaxValue : (hour % 12) + ((text[0] | 0x20) == 'p' ? 12 : 0);
            text = text[2..].TrimStart((byte)' ');
        }

        isUtc = !text.IsEmpty;
        if (hour > 24 || (hour == 24 && minute + second > 0) || minute > 59 || second > 59 || !TryReadZone(text, out int zoneMinutes))
        {
            return false;
        }

        ticks += ((((hour * 60L) + minute - zoneMinutes) * 60) + second) * TimeSpan.TicksPerSecond;
        return true;
    }

    /// <summary>Takes up to nine leading digits and returns how many there were.</summary>
    public static int TakeDigits(ref ReadOnlySpan<byte> text, out int number)
    {
        int count = number = 0;
        while (count < text.Length && count < 9 && char.IsAsciiDigit((char)text[count]))
        {
            number = (number * 10) + (text[count++] - '0');
        }

        text = text[count..];
        return count;
    }

    public static bool Take(ref ReadOnlySpan<byte> text, byte mark)
    {
        bool found = !text.IsEmpty && text[0] == mark;
        text = found ? text[1..] : text;
        return found;
    }

    private static bool TryReadZone(ReadOnlySpan<byte> text, out int minutes)
    {
        minutes = 0;
        if (text.IsEmpty || text.SequenceEqual("Z"u8) || text.SequenceEqual("UTC"u8) || text.SequenceEqual("GMT"u8))
        {
            return true;
        }

        int sign = Take(ref text, (byte)'+') ? 1 : Take(ref text, (byte)'-') ? -1 : 0;
        int digits = TakeDigits(ref text, out int hours);
        if (digits == 4)
        {
            hours = Math.DivRem(hours, 100, out minutes);
        }
        else if (digits != 2 || (Take(ref text, (byte)':') && TakeDigits(ref text, out minutes) != 2))
        {
            return false;
        }

        minutes = sign * ((hours * 60) + minutes);
        return sign != 0 && hours <= 14 && text.IsEmpty;
    }
}
