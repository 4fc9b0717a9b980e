using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Simulation.Cells;
using Simulation.Tables;
using static Simulation.Inference.SpellingSurvey;

namespace Simulation.Inference;

/// <summary>Learns a <see cref="NumberSpelling"/> from cells whose values are known.</summary>
internal static partial class NumberSurvey
{
    private const int MostDigits = NumberSpelling.MostDigits;

    public static bool IsNumber(string text) =>
        NumberText.Read(Encoding.UTF8.GetBytes(text), preferComma: false, out _) != Reading.None;

    public static NumberSpelling Learn(List<SampledCell> cells, Column column)
    {
        double NumberIn(double cell) => Convert.ToDouble(column.Format.ToValue(cell), CultureInfo.InvariantCulture);
        var spelling = Learn([.. cells.Select(cell => Split(cell.Text, NumberIn(cell.Value))).OfType<SplitNumber>()]);
        if (spelling.ExponentMark.Length > 0)
        {
            return spelling;
        }

        // The sample may miss the longest numbers, so the whole column says where to round.
        double? scale = column.IsNumeric ? Precision.DecimalScale(UsualPrecision.WithoutNoise(column).Values) : null;
        int decimals = scale is null ? MostDigits : (int)Math.Round(Math.Log10(scale.Value));
        decimals -= scale is not null && spelling.IsPercent ? 2 : 0;
        return spelling with { MostDecimals = Math.Max(decimals, spelling.FewestDecimals) };
    }

    public static NumberSpelling OfSerialDates(List<SampledCell> cells) =>
        Learn([.. cells.Select(cell => Split(cell.Text, Days.ToExcelSerial(cell.Value))).OfType<SplitNumber>()]);

    private static NumberSpelling Learn(List<SplitNumber> numbers)
    {
        if (numbers.Count == 0)
        {
            return new();
        }

        // Most programs write an exponent only for extreme values. Such cells say nothing about the others.
        var withExponent = numbers.FindAll(number => number.ExponentMark.Length > 0);
        bool usesExponents = withExponent.Count > 0.9 * numbers.Count;
        var usual = usesExponents ? withExponent : numbers.FindAll(number => number.ExponentMark.Length == 0);

        var thousands = usual.Where(number => number.Whole.Length > 3).ToList();
        string groupMark = Commonest(thousands.Select(number => number.GroupMark)) ?? "";
        var decimalMarks = numbers.Select(number => number.DecimalMark).Where(mark => mark.Length > 0);
        var (positive, negative) = Affixes(numbers);
        return new()
        {
            Positive = positive,
            Negative = negative,
            DecimalMark = Commonest(decimalMarks) ?? (groupMark == "." ? "," : "."),
            GroupMark = groupMark,
            HasGroupsOfTwo = thousands.Exists(number => number.Whole is [.., ',', _, _, ',', _, _, _]),
            FewestWholeDigits = FewestWholeDigits(usual),
            FewestDecimals = FewestDecimals(usual),
            MostDecimals = Math.Min(usual.Max(number => number.Fraction.Length), MostDigits),
            ExponentMark = usesExponents ? ExponentMark(usual) : "",
            ExponentDigits = Math.Min(usual.Min(number => number.Exponent.Length), MostDigits),
        };
    }

    private static (NumberAffixes Positive, NumberAffixes Negative) Affixes(List<SplitNumber> numbers)
    {
        NumberAffixes? Of(Func<double, bool> hasSign) =>
            Commonest(numbers.Where(number => hasSign(number.Value)).Select(number => (NumberAffixes?)number.Affixes));
        static string Unsigned(string affix) => string.Concat(affix.Split([.. NumberDecorations.Minuses, '(', ')']));

        var negative = Of(value => value < 0);
        var any = negative ?? numbers[0].Affixes;
        var positive = Of(value => value > 0) ?? new(Unsigned(any.Prefix), Unsigned(any.Suffix));
        return (positive, negative ?? positive with { Prefix = "-" + positive.Prefix.Replace("+", "") });
    }

    private static int FewestWholeDigits(List<SplitNumber> numbers)
    {
        var small = numbers.Where(number => number.Whole is "" or ['0', ..] && number.Value != 0);
        return Math.Min(Commonest(small.Select(number => (int?)number.Whole.Length)) ?? 1, MostDigits);
    }

    // A column fills its numbers with zeros if some end in one, or if all have as many decimals. A few shorter numbers
    // do not count against that.
    private static int FewestDecimals(List<SplitNumber> numbers)
    {
        int[] counts = [.. numbers.Select(number => number.Fraction.Length).Order()];
        bool isFilled = counts[0] == counts[^1] || numbers.Exists(number => number.Fraction.EndsWith('0'));
        return isFilled ? Math.Min(counts[counts.Length / 20], MostDigits) : 0;
    }

    private static string ExponentMark(List<SplitNumber> numbers) =>
        Commonest(numbers.Select(number => number.ExponentMark).Where(mark => mark is [_] or [_, '+']))
        ?? $"{numbers[0].ExponentMark[0]}+";

    private static SplitNumber? Split(string text, double value)
    {
        var match = WrittenNumber().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string Group(string name) => match.Groups[name].Value;
        var affixes = new NumberAffixes(Group("prefix"), Group("suffix"));
        string digits = Group("digits");

        // The mark in 1,234 separates thousands if the number was read as that large.
        int mark = digits.AsSpan().LastIndexOfAny(".,\u066B");
        double shown = Math.Abs(value) * (text.Contains('%') ? 100 : 1);
        string bare = string.Concat(digits.Where(char.IsAsciiDigit));
        bool isWhole = mark < 0 || (mark > 0 && mark == digits.Length - 4 && Group("exponent") == "" && shown > 0
            && double.Parse(bare, CultureInfo.InvariantCulture) < 2 * shown);
        return new(value, affixes, isWhole ? digits : digits[..mark])
        {
            DecimalMark = isWhole ? "" : digits[mark..(mark + 1)],
            Fraction = isWhole ? "" : digits[(mark + 1)..],
            ExponentMark = Group("exponentMark"),
            Exponent = Group("exponent"),
        };
    }

    [GeneratedRegex(@"^(?<prefix>[^0-9]*?)(?<digits>[.,]?[0-9]+(?:[^0-9eE][0-9]+)*)"
        + @"(?:(?<exponentMark>[eE][^0-9]?)(?<exponent>[0-9]+))?[.,]?(?<suffix>[^0-9]*)$")]
    private static partial Regex WrittenNumber();

    /// <summary>One number's text, taken apart.</summary>
    /// <param name="Whole">The digits before the decimal mark, with the marks between their groups.</param>
    private sealed record SplitNumber(double Value, NumberAffixes Affixes, string Whole)
    {
        public required string DecimalMark { get; init; }

        public required string Fraction { get; init; }

        public required string ExponentMark { get; init; }

        public required string Exponent { get; init; }

        public string GroupMark => string.Concat(Whole.Where(character => !char.IsAsciiDigit(character)).Take(1));
    }
}
