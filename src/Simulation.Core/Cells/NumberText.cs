using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using Simulation.Tables;

namespace Simulation.Cells;

/// <summary>Reads a cell as a number. Bare digits with one mark are read here; <see cref="DecoratedNumber"/> takes the rest.</summary>
internal static class NumberText
{
    private const int LongestNumber = 400;
    private const ulong MostDigits = 1UL << 62;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    // For 14 to 18 decimals, the place values of the whole digit, and of the first two decimals where the vector misses them.
    private static ReadOnlySpan<ulong> Places =>
    [
        (ulong)1e14, 0, 0,
        (ulong)1e15, 0, 0,
        (ulong)1e16, 0, 0,
        (ulong)1e17, (ulong)1e16, 0,
        (ulong)1e18, (ulong)1e17, (ulong)1e16,
    ];

    /// <summary>The value is under the only convention that fits, or under the preferred one when both do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reading Read(ReadOnlySpan<byte> text, bool preferComma, out double value)
    {
        // The sign is taken and applied without a branch, which could not be predicted.
        int start = text.IsEmpty ? 0 : (int)((uint)((text[0] ^ '-') - 1) >> 31);
        if (TryReadFullPrecision(text[start..], out value))
        {
            value *= 1 - (2 * start);
            return Reading.Value | Reading.NeedsPlain;
        }

        return ReadPlain(text, start, preferComma, out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Reading ReadPlain(ReadOnlySpan<byte> text, int start, bool preferComma, out double value)
    {
        int at = start;
        ulong digits = 0;
        ReadDigits(text, ref at, ref digits);
        int wholeDigits = at - start, decimals = 0;
        var reading = Reading.Value;
        if (at < text.Length && text[at] is (byte)'.' or (byte)',')
        {
            bool isComma = text[at++] == ',';
            ReadDigits(text, ref at, ref digits);
            decimals = at - start - wholeDigits - 1;
            if (decimals == 3 && wholeDigits is >= 1 and <= 3 && text[start] != '0')
            {
                reading |= isComma ? Reading.Open : Reading.LikelyPlain;
                decimals = isComma == preferComma ? 3 : 0;
            }
            else
            {
                reading |= isComma ? Reading.NeedsOther : Reading.NeedsPlain;
            }
        }
        else if (wholeDigits > 1 && text[0] == '0')
        {
            reading |= Reading.Code;
        }

        // Up to 19 digits cannot overflow, and neither can more behind leading zeros.
        bool fits = (wholeDigits + decimals <= 19 || (decimals <= 22 && !text[start..(at - 18)].ContainsAnyInRange((byte)'1', (byte)'9')))
            && digits <= (decimals > 0 ? MostDigits : (ulong)Precision.LargestExactInteger);
        if (at != text.Length || wholeDigits == 0 || !fits || !TryDivide((long)digits, PowersOfTen[decimals], out value))
        {
            return ReadSlowly(text, preferComma, out value);
        }

        value *= 1 - (2 * start);
        return reading;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReadDigits(ReadOnlySpan<byte> text, ref int at, ref ulong digits)
    {
        while ((uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9)
        {
            digits = (digits * 10) + (uint)(text[at++] - '0');
        }
    }

    // What programs write at full precision: one digit, a point and 14 to 18 more, of which the last 16 are read as a vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadFullPrecision(ReadOnlySpan<byte> text, out double value)
    {
        int decimals = text.Length - 2;
        value = 0;
        if (decimals is < 14 or > 18 || text[1] != '.' || !BitConverter.IsLittleEndian)
        {
            return false;
        }

        var isBefore = Vector128.GreaterThan(Vector128.Create(16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1), Vector128.Create((sbyte)decimals));
        var digits = Vector128.AndNot(Vector128.Create(text[^16..]) - Vector128.Create((byte)'0'), isBefore.AsByte());
        uint whole = text[0] - 48u, first = text[2] - 48u, second = text[3] - 48u;
        if (Vector128.GreaterThanAny(digits, Vector128.Create((byte)9)) | (whole > 9) | (first > 9) | (second > 9))
        {
            return false;
        }

        var pairs = ((digits.AsUInt16() * 10) + (digits.AsUInt16() >>> 8)) & Vector128.Create((ushort)0xFF);
        var fours = (((pairs.AsUInt32() * 100) + (pairs.AsUInt32() >>> 16)) & Vector128.Create(0xFFFFu)).AsUInt64();
        ulong high = (uint)((fours[0] * 10_000) + (fours[0] >> 32)), low = (uint)((fours[1] * 10_000) + (fours[1] >> 32));
        var places = Places.Slice(3 * (decimals - 14), 3);
        ulong all = (whole * places[0]) + (first * places[1]) + (second * places[2]) + (high * 100_000_000) + low;
        return all <= MostDigits && TryDivide((long)all, PowersOfTen[decimals], out value);
    }

    // The correctly rounded quotient. For many digits the remainder corrects it, unless it lies too near a tie to tell.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDivide(long digits, double power, out double quotient)
    {
        if (digits < 100_000_000_000_000)
        {
            quotient = digits / power;
            return true;
        }

        // Without its last nine bits, the number is exact as a double.
        double high = digits & ~511, inverse = 1 / power;
        quotient = high * inverse;
        double correction = (Math.FusedMultiplyAdd(-quotient, power, high) + (digits & 511)) * inverse;
        double below = quotient + (correction * (1 - 1e-12));
        quotient += correction * (1 + 1e-12);
        return below == quotient;
    }

    private static Reading ReadSlowly(ReadOnlySpan<byte> text, bool preferComma, out double value)
    {
        value = double.NaN;
        if (text.Length is 0 or > LongestNumber)
        {
            return Reading.None;
        }

        if (!text.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            var word = text.TrimStart("+-−"u8);
            bool isInfinite = Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8) || text.EndsWith("∞"u8);
            value = isInfinite ? double.PositiveInfinity : value;
            return isInfinite ? Reading.Value | Reading.Infinite : Reading.None;
        }

        // Full-precision output of other programs, such as 0.0012345678901234567 or 1.5E-07.
        if (text.Length > 5 && text.Contains((byte)'.') && text.IndexOf((byte)'.') != text.Length - 4
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value))
        {
            return Reading.Value | Reading.NeedsPlain;
        }

        Span<char> characters = stackalloc char[text.Length];
        return DecoratedNumber.Read(characters[..Encoding.UTF8.GetChars(text, characters)], preferComma, out value);
    }
}
