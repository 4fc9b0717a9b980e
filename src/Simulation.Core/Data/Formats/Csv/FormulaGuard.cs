using System.Globalization;
using Simulation.Cells;

namespace Simulation.Formats.Csv;

/// <summary>Keeps a spreadsheet from running a CSV field as a formula.</summary>
internal static class FormulaGuard
{
    /// <summary>Puts an apostrophe before text that would run. A negative number or duration does not.</summary>
    public static string Defuse(string text) => StartsFormula(text) && !IsNegativeAmount(text) ? $"'{text}" : text;

    public static bool StartsFormula(string text) => text is ['=' or '@' or '+' or '-' or '\t' or '\r', ..];

    /// <summary>Such as +1 (780) 428-9482. Without a letter, it can neither call a function nor name a cell.</summary>
    public static bool IsPhoneNumber(string text) => text is ['+', ..] && text.Count(char.IsAsciiDigit) >= 7
        && text.Skip(1).All(letter => char.IsAsciiDigit(letter) || letter is ' ' or '(' or ')' or '-' or '.');

    private static bool IsNegativeAmount(string text) => text[0] == '-'
        && (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            || ClockText.TryRead(text, out _));
}
