using System.Globalization;

namespace Simulation.Links;

/// <summary>
/// A value as a user sees it. The number 7 and the text "7" are equal, since two columns of the same keys may have been
/// read as different types.
/// </summary>
/// <param name="Text">Null for a whole number.</param>
internal readonly record struct ShownValue(long Number, string? Text)
{
    // No cell holds a null character, so no text equals a date.
    private const string DateMark = "\0date";

    public bool IsNumber => Text is null;

    public bool IsDate => Text == DateMark;

    /// <summary>Many programs write 0 or -1, and not an empty cell, where a row has no parent.</summary>
    public bool MayMeanNone => IsNumber && Number is 0 or -1;

    /// <summary>
    /// The value without letter case, padding or leading zeros. Many databases ignore the first two, and a spreadsheet
    /// drops the third.
    /// </summary>
    public ShownValue Loose
    {
        get
        {
            if (Text is null || IsDate)
            {
                return this;
            }

            string trimmed = Text.Trim();
            return TryReadNumber(trimmed, out long number) ? new(number, null) : new(0, trimmed.ToUpperInvariant());
        }
    }

    public static ShownValue Of(object? value) => value switch
    {
        long number => new(number, null),
        double number when number == Math.Round(number) && Math.Abs(number) < long.MaxValue => new((long)number, null),
        DateTime date => new(date.Ticks, DateMark),
        _ => OfText(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static ShownValue OfText(string text) =>
        TryReadNumber(text, out long number) && number.ToString(CultureInfo.InvariantCulture) == text
            ? new(number, null)
            : new(0, text);

    private static bool TryReadNumber(string text, out long number) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);
}
