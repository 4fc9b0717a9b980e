using System.Globalization;
using Simulation.Tables;

namespace Simulation.Cells;

/// <summary>Numbers as spreadsheets show them: signs, currency, percent, digit groups and exponents.</summary>
internal static class DecoratedNumber
{
    private const string Minuses = "-\u2212\u2013";
    private const string GroupMarks = " \u00A0\u202F\u2009'\u2019";
    private static readonly string[] CurrencyWords = ["R$", "US$", "CHF", "EUR", "USD", "GBP", "TL", "kr.", "kr", "zł", "Kč"];

    public static Reading Read(ReadOnlySpan<char> text, bool preferComma, out double value)
    {
        value = double.NaN;
        var reading = Reading.Value;
        if (text is ['0' or '+', _, ..] && !text[1..].ContainsAnyExceptInRange('0', '9') && (text[0] == '0' || text.Length > 10))
        {
            reading |= Reading.Code;
        }

        int signs = 0;
        bool negative = false, hasLeadingDollarOrPound = text.TrimStart("-(") is ['$' or '£', ..];
        for (int length = -1; length != text.Length && !text.IsEmpty;)
        {
            length = text.Length;
            text = StripOne(text, ref reading, ref negative, ref signs).Trim();
        }

        int exponent = 0, exponentAt = text.IndexOfAny('e', 'E');
        if (signs > 1 || (exponentAt >= 0 && !TryReadExponent(text[(exponentAt + 1)..], out exponent)))
        {
            return Reading.None;
        }

        var mantissa = exponentAt < 0 ? text : text[..exponentAt];
        exponent -= reading.HasFlag(Reading.Percent) ? 2 : 0;
        bool fitsPoint = TryRead(mantissa, '.', exponent, exponentAt < 0, out double underPoint);

        // Nobody writes $1,200 for a dollar and a fifth.
        bool fitsComma = TryRead(mantissa, ',', exponent, exponentAt < 0, out double underComma)
            && !(fitsPoint && hasLeadingDollarOrPound && mantissa.Contains(','));
        if (!fitsPoint && !fitsComma)
        {
            return Reading.None;
        }

        value = fitsComma && (preferComma || !fitsPoint) ? underComma : underPoint;
        reading |= !fitsComma ? Reading.NeedsPlain : !fitsPoint ? Reading.NeedsOther
            : mantissa.Contains(',') ? Reading.Open : mantissa.Contains('.') ? Reading.LikelyPlain : Reading.None;
        if (exponentAt < 0 && value >= Precision.LargestExactInteger && !mantissa.Contains(fitsPoint ? '.' : ','))
        {
            reading |= Reading.TooLong;
        }
        else if (double.IsInfinity(value))
        {
            reading |= Reading.Infinite;
        }

        if (text.Count('.') == 3 && System.Net.IPAddress.TryParse(text, out _))
        {
            reading |= Reading.Address;
        }

        value = negative ? -value : value;
        return reading;
    }

    // Takes one sign, unit or pair of accountants' brackets off either end.
    private static ReadOnlySpan<char> StripOne(ReadOnlySpan<char> text, scoped ref Reading reading, scoped ref bool negative, scoped ref int signs)
    {
        bool isBracketed = text is ['(', .., ')'];
        if (isBracketed || text[0] == '+' || Minuses.Contains(text[0]))
        {
            (negative, signs) = (text[0] != '+', signs + 1);
            return isBracketed ? text[1..^1] : text[1..];
        }

        if ((reading & Reading.Units) != 0)
        {
            return text;
        }

        foreach (string word in CurrencyWords)
        {
            // A word needs a space before digits, or "TL100" would stop being a product code.
            bool leads = text.StartsWith(word) && text.Length > word.Length && (word[^1] == '$' || char.IsWhiteSpace(text[word.Length]));
            if (leads || (text.EndsWith(word) && text.Length > word.Length && char.IsWhiteSpace(text[^(word.Length + 1)])))
            {
                reading |= word switch { "EUR" => Reading.Euro, "USD" or "US$" => Reading.Dollar, "GBP" => Reading.Pound, _ => Reading.OtherCurrency };
                return leads ? text[word.Length..] : text[..^word.Length];
            }
        }

        var (first, last) = (UnitOf(text[0]), UnitOf(text[^1]));
        reading |= first != Reading.None ? first : last;
        return first != Reading.None ? text[1..] : last != Reading.None ? text[..^1] : text;
    }

    private static Reading UnitOf(char sign) => sign switch
    {
        '%' => Reading.Percent,
        '$' => Reading.Dollar,
        '€' => Reading.Euro,
        '£' => Reading.Pound,
        _ => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol ? Reading.OtherCurrency : Reading.None,
    };

    private static bool TryReadExponent(ReadOnlySpan<char> text, out int exponent)
    {
        bool negative = !text.IsEmpty && Minuses.Contains(text[0]);
        bool valid = short.TryParse(negative || text is ['+', ..] ? text[1..] : text, NumberStyles.None, null, out short size);
        exponent = negative ? -size : size;
        return valid;
    }

    private static bool TryRead(ReadOnlySpan<char> text, char decimalMark, int exponent, bool mayGroup, out double value)
    {
        value = double.NaN;
        int markAt = text.IndexOf(decimalMark);
        var whole = markAt < 0 ? text : text[..markAt];
        var fraction = markAt < 0 ? [] : text[(markAt + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9')
            || (whole.ContainsAnyExceptInRange('0', '9') && !(mayGroup && IsGrouped(whole))))
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length + 12];
        int length = 0;
        foreach (char c in whole)
        {
            plain[length] = c;
            length += char.IsAsciiDigit(c) ? 1 : 0;
        }

        plain[length..].TryWrite(CultureInfo.InvariantCulture, $".{fraction}E{exponent}", out int written);
        value = double.Parse(plain[..(length + written)], NumberStyles.Float, CultureInfo.InvariantCulture);
        return true;
    }

    // Groups of three, or India's groups of two before a last group of three.
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || !(mark is '.' or ',' || GroupMarks.Contains(mark)))
        {
            return false;
        }

        for (var rest = whole[(first + 1)..]; ;)
        {
            int end = rest.IndexOfAnyExceptInRange('0', '9');
            if (end < 0)
            {
                return rest.Length == 3;
            }

            if (rest[end] != mark || !(end == 3 || (end == 2 && mark == ',')))
            {
                return false;
            }

            rest = rest[(end + 1)..];
        }
    }
}
