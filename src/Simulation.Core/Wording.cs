using System.Globalization;

namespace Simulation;

/// <summary>Pieces of messages, the same under every culture.</summary>
internal static class Wording
{
    private const int MostQuotedLetters = 60;
    private const int MostFixedDigits = 8;

    public static string Number(double value, string format = "G6") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>
    /// The format that shows a value to two digits of its standard error, or null when no short fixed one does.
    /// </summary>
    public static string? FormatFor(double value, double standardError)
    {
        double decimals = Math.Max(0, 1 - Math.Floor(Math.Log10(standardError)));
        double wholeDigits = Math.Max(1, Math.Log10(Math.Abs(value)));
        double length = decimals + wholeDigits;
        if (double.IsNaN(length) || length > MostFixedDigits)
        {
            return null;
        }

        // The third section keeps a small negative value from showing as -0.00.
        string digits = "0." + new string('0', (int)decimals);
        return $"{digits};-{digits};{digits}";
    }

    /// <summary>"1 row", "1,200 rows".</summary>
    public static string Count(long count, string noun) => $"{Number(count, "N0")} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A value in quotes, on one line and cut to a readable length.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(MostQuotedLetters).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > MostQuotedLetters ? $"'{shown}...'" : $"'{shown}'";
    }

    /// <summary>The first few names, quoted, and how many more there are.</summary>
    public static string List(IEnumerable<string> names, int most = 8)
    {
        var all = names.ToList();
        string shown = string.Join(", ", all.Take(most).Select(Quote));
        return all.Count > most ? $"{shown} and {Number(all.Count - most, "N0")} more" : shown;
    }
}
