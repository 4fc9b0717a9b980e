using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Simulation.Cells;
using Simulation.Tables;
using static Simulation.Inference.SpellingSurvey;

namespace Simulation.Inference;

/// <summary>Learns a <see cref="DateSpelling"/> from cells whose dates are known.</summary>
/// <remarks>
/// Each cell is cut into numbers, names and literal text. Cells with the same outline are taken together, and each
/// fragment becomes the token that gives its text in most of them. So 05/11/11 is settled by the other cells.
/// </remarks>
/// <param name="culture">Whose names of months and days are tried besides the English ones.</param>
internal sealed partial class DateSurvey(DateFormat format, CultureInfo culture)
{
    private readonly DateToken[] names = [.. NamesUnder(culture)];

    private enum FragmentKind
    {
        Number,
        Name,
        Literal,
    }

    public DateSpelling Learn(List<SampledCell> cells)
    {
        var dates = cells.ConvertAll(Cut);
        var patterns = dates.GroupBy(date => date.Outline)
            .OrderByDescending(alike => alike.Count())
            .Select(alike => PatternOf([.. alike], OffsetToken(dates)))
            .OfType<DatePattern>()
            .DistinctBy(pattern => pattern.StepTicks)
            .ToList();

        // A source with 12/31/9999 among two-digit years writes a year in full where two digits would not do.
        bool hasFarYears = dates.Exists(date => !TwoDigitYear.Covers(date.Clock.Year));
        var toWiden = patterns.Where(pattern => hasFarYears && pattern.HasTwoDigitYear);
        return new([.. patterns, .. toWiden.Select(pattern => pattern.WithFullYear())]);
    }

    private static IEnumerable<DateToken> NamesUnder(CultureInfo culture)
    {
        DateTimeFormatInfo[] languages = [DateTimeFormatInfo.InvariantInfo, culture.DateTimeFormat];
        var months = languages.SelectMany(language => new[]
        {
            language.AbbreviatedMonthNames, language.MonthNames,
            language.AbbreviatedMonthGenitiveNames, language.MonthGenitiveNames,
        });
        var weekdays = languages.SelectMany(language => new[] { language.AbbreviatedDayNames, language.DayNames });
        var halfDays = HalfDayWords.Under(culture);
        DateToken[] asListed =
        [
            .. months.Select(words => new DateToken(DateField.MonthName, 0, words[..12])),
            .. weekdays.Select(words => new DateToken(DateField.WeekdayName, 0, words)),
            .. halfDays.Select(half => new DateToken(DateField.HalfDay, 0, half.Morning, half.Afternoon)),
        ];
        var letters = CultureInfo.InvariantCulture.TextInfo;
        Func<string, string>[] cases = [word => word, letters.ToUpper, letters.ToLower, letters.ToTitleCase];
        return cases.SelectMany(recase =>
            asListed.Select(token => token with { Words = [.. token.Words.Select(recase)] }));
    }

    /// <summary>The form of the real offsets, without their size. Null if the dates have none.</summary>
    private static DateToken? OffsetToken(List<CutDate> dates)
    {
        static string Zeroed(string zone) => Digit().Replace(zone.Replace('-', '+'), "0");
        var zoned = dates.FindAll(date => date.Zone.Length > 0);
        if (zoned.Count == 0)
        {
            return null;
        }

        var forms = zoned.Select(date => Zeroed(date.Zone)).Where(zone => zone.Contains('+'));
        string example = Commonest(forms) ?? "+00:00";
        string? utc = Commonest(zoned.Where(date => date.OffsetMinutes == 0).Select(date => date.Zone));
        return new(DateField.Offset, 0, example, utc ?? example);
    }

    /// <summary>Null if no pattern gives these cells, as when they are in another calendar.</summary>
    private DatePattern? PatternOf(List<CutDate> dates, DateToken? offset)
    {
        var tokens = new List<DateToken>();
        for (int place = 0; place < dates[0].Fragments.Count; place++)
        {
            if (TokenAt(place, dates, tokens) is not { } token)
            {
                return null;
            }

            tokens.Add(token);
        }

        bool Has(DateField one, DateField other) => tokens.Exists(token => token.Field == one || token.Field == other);
        if (!Has(DateField.Year, DateField.YearOfCentury) || !Has(DateField.Month, DateField.MonthName))
        {
            return null;
        }

        bool hasTime = Has(DateField.Hour, DateField.HourOfHalfDay);
        return new(offset is not null && hasTime ? [.. tokens, offset] : tokens);
    }

    private DateToken? TokenAt(int place, List<CutDate> dates, List<DateToken> earlier)
    {
        var (kind, text) = dates[0].Fragments[place];
        if (kind == FragmentKind.Literal)
        {
            return new(DateField.Literal, 0, text);
        }

        if (kind == FragmentKind.Number && earlier.Exists(token => token.Field == DateField.Second))
        {
            int[] widths =
                [.. dates.Select(date => Math.Min(date.Fragments[place].Text.Length, DateToken.WidestNumber))];
            return new(widths.Min() == widths.Max() ? DateField.Fraction : DateField.TrimmedFraction, widths.Min());
        }

        int Matches(DateToken token) => dates.Count(date => token.Spell(date.Clock) == date.Fragments[place].Text);
        var candidates = kind == FragmentKind.Name ? names : NumberTokens(dates);
        var best = candidates.Where(token => !earlier.Exists(used => used.Field == token.Field)).MaxBy(Matches);
        return best is not null && Matches(best) * 2 >= dates.Count ? best : null;
    }

    // Of tokens that fit equally well, the first wins. So hours come before minutes, and a month that is never below 10
    // gets a leading zero only if the other numbers have one.
    private DateToken[] NumberTokens(List<CutDate> dates)
    {
        static bool IsOneDigit(DateFragment fragment) => fragment is { Kind: FragmentKind.Number, Text.Length: 1 };
        int[] widths = dates.Exists(date => date.Fragments.Take(5).Any(IsOneDigit)) ? [1, 2] : [2, 1];
        IEnumerable<DateToken> Widths(DateField field) => widths.Select(width => new DateToken(field, width));

        var halfDays = names.Where(token => token.Field == DateField.HalfDay).SelectMany(token => token.Words);
        bool hasHalfDay = dates[0].Fragments.Exists(fragment => halfDays.Contains(fragment.Text));
        bool mostHaveFullYears = dates.Count(date => date.HasFullYear) * 2 >= dates.Count;
        return
        [
            new(DateField.Year, 4), .. Widths(DateField.Month), .. Widths(DateField.Day),
            .. mostHaveFullYears ? [] : new DateToken[] { new(DateField.YearOfCentury, 2) },
            .. Widths(hasHalfDay ? DateField.HourOfHalfDay : DateField.Hour),
            new(DateField.Minute, 2), new(DateField.Second, 2),
        ];
    }

    private CutDate Cut(SampledCell cell)
    {
        string zone = Zone().Match(cell.Text).Value;
        ClockText.TryReadZone(Encoding.UTF8.GetBytes(zone.Trim()), out int offsetMinutes);

        // Dates of several zones were moved to UTC, so their own clock has to be found again.
        double days = cell.Value + (format.IsUtc ? offsetMinutes / 1440.0 : 0);
        var clock = Days.ToDate(days, Math.Min(format.StepTicks, TimeSpan.TicksPerSecond));
        var fragments = new List<DateFragment>();
        for (string rest = cell.Text[..^zone.Length]; rest.Length > 0; rest = rest[fragments[^1].Text.Length..])
        {
            fragments.Add(FirstFragment(rest, clock));
        }

        return new(clock, fragments, zone, offsetMinutes);
    }

    private DateFragment FirstFragment(string text, DateTime clock)
    {
        if (char.IsAsciiDigit(text[0]))
        {
            return new(FragmentKind.Number, string.Concat(text.TakeWhile(char.IsAsciiDigit)));
        }

        string? name = !char.IsLetter(text[0]) ? null : names.Select(token => token.Spell(clock))
            .Where(word => word.Length > 0 && text.StartsWith(word, StringComparison.Ordinal))
            .MaxBy(word => word.Length);
        return name is null ? new(FragmentKind.Literal, text[..1]) : new(FragmentKind.Name, name);
    }

    // Z, UTC or an offset, at the end of a date that has a time.
    [GeneratedRegex(@"(?<=:[0-9]{2}.*)\s?(?:(?:Z|UTC|GMT)|(?:UTC|GMT)?[+-][0-9]{2}(?::?[0-9]{2})?)$")]
    private static partial Regex Zone();

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();

    private readonly record struct DateFragment(FragmentKind Kind, string Text);

    private sealed record CutDate(DateTime Clock, List<DateFragment> Fragments, string Zone, int OffsetMinutes)
    {
        public bool HasFullYear => Fragments.Exists(fragment => fragment.Text == $"{Clock.Year:0000}");

        public string Outline => string.Concat(Fragments.Select(fragment =>
            fragment.Kind == FragmentKind.Literal ? fragment.Text : $"<{fragment.Kind}>"));
    }
}
