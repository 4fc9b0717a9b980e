using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Simulation.Formats.Excel;

/// <summary>
/// Spells whole numbers whose format shows that they are codes. A postcode may be stored as 2116 and shown as 00000,
/// and a phone number as (###) ###-####.
/// </summary>
internal sealed partial class NumberFormatCodes
{
    private const int FewestPaddedDigits = 3;
    private const int FewestGroupedDigits = 5;

    private readonly Dictionary<string, Section[]> sectionsByFormat = [];

    /// <summary>The code as Excel shows it, or null when the number is a quantity.</summary>
    /// <param name="isCodeColumn">Whether the column's name says so, which settles the format 00.</param>
    public string? Spell(double number, string format, bool isCodeColumn)
    {
        if (format is "General" or "" || number < 0 || !double.IsInteger(number))
        {
            return null;
        }

        if (!sectionsByFormat.TryGetValue(format, out var sections))
        {
            sections = sectionsByFormat[format] = Parse(format);
        }

        var section = Array.Find(sections, section => section.Applies(number));
        bool isCode = section is not null && (section.IsCode || (isCodeColumn && format == "00"));
        return isCode ? section!.Spell(number.ToString("F0", CultureInfo.InvariantCulture)) : null;
    }

    // A format has sections, with semicolons between them. A section may start with a condition, as in [<=99999].
    private static Section[] Parse(string format)
    {
        List<Section> sections = [new()];
        foreach (string token in Tokens().Matches(format).Select(match => match.Value))
        {
            if (token == ";")
            {
                sections.Add(new());
            }
            else
            {
                sections[^1].Add(token);
            }
        }

        return [.. sections];
    }

    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|[\\_*].|.
        """)]
    private static partial Regex Tokens();

    private sealed class Section
    {
        private readonly List<char> placeholders = [];

        // The text before each placeholder, and last the text after them all.
        private readonly List<string> literals = [""];
        private bool showsQuantity;
        private bool hasDash;
        private bool hasGroups;

        public Predicate<double> Applies { get; private set; } = _ => true;

        // Thousands are grouped with spaces and points too, as in # ##0, but then without zeros in front.
        public bool IsCode => !showsQuantity && (hasGroups
            ? placeholders.Count >= FewestGroupedDigits && (hasDash || placeholders[0] == '0')
            : placeholders.Count >= FewestPaddedDigits && literals is ["", .., ""] && !placeholders.Contains('#'));

        public void Add(string token)
        {
            switch (token)
            {
                case "0" or "#":
                    bool endsGroup = placeholders.Count > 0 && literals[^1].Length > 0;
                    hasGroups |= endsGroup;
                    hasDash |= endsGroup && literals[^1].AsSpan().ContainsAny("-)/");
                    placeholders.Add(token[0]);
                    literals.Add("");
                    break;
                case ['[', '<' or '>' or '=', ..]:
                    Applies = Condition(token[1..^1]);
                    break;
                case ['[', not '$', ..] or ['[', '$', '-', ..] or ['_', _]:
                    // A colour, a locale or padding.
                    break;
                case ['"', .. var text, '"']:
                    literals[^1] += text;
                    break;
                case ['\\', _] or "-" or " " or "(" or ")" or "+":
                    literals[^1] += token[^1];
                    break;
                default:
                    // A decimal point, a percent sign, a currency, a fraction or the like.
                    showsQuantity = true;
                    break;
            }
        }

        // Digits fill the placeholders from the right, and the first placeholder takes all that are left.
        public string Spell(string digits)
        {
            var code = new StringBuilder();
            int spare = digits.Length - placeholders.Count;
            for (int place = 0; place < placeholders.Count; place++)
            {
                code.Append(literals[place]);
                if (spare + place >= 0)
                {
                    code.Append(place == 0 ? digits.AsSpan(0, spare + 1) : digits.AsSpan(spare + place, 1));
                }
                else if (placeholders[place] == '0')
                {
                    code.Append('0');
                }
            }

            return code.Append(literals[^1]).ToString().Trim();
        }

        private static Predicate<double> Condition(string condition)
        {
            string digits = condition.TrimStart('<', '>', '=');
            double limit = double.TryParse(digits, CultureInfo.InvariantCulture, out double given) ? given : double.NaN;
            return number => condition.AsSpan(0, condition.Length - digits.Length)
                .Contains(number < limit ? '<' : number > limit ? '>' : '=');
        }
    }
}
