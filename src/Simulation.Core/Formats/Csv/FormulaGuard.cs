using System.Globalization;

namespace Simulation.Formats.Csv;

/// <summary>Keeps a spreadsheet from running a CSV field as a formula.</summary>
internal static class FormulaGuard
{
    /// <summary>Puts an apostrophe before text that would run. A negative number does not.</summary>
    public static string Defuse(string text)
    {
        bool startsFormula = text is ['=' or '@' or '+' or '-' or '\t' or '\r', ..];
        return startsFormula && !IsNegativeNumber(text) ? $"'{text}" : text;
    }

    private static bool IsNegativeNumber(string text) =>
        text[0] == '-' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
