using System.Globalization;
using Simulation.Quality;

namespace Simulation.Cmdlets;

/// <summary>Formatting for the console views.</summary>
public static class Display
{
    /// <summary>A number or date in at most ten characters; any other value as it is.</summary>
    public static string Brief(object? value) => ObjectReader.Unwrap(value) switch
    {
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        long whole when whole is > -1_000_000_000 and < 10_000_000_000 => whole.ToString(CultureInfo.CurrentCulture),
        long whole => Brief((double)whole),
        double number => number.ToString(Math.Abs(number) switch
        {
            0 or (>= 0.01 and < 99_999.5) => "G5",
            >= 99_999.5 and < 999_999_999 => "F0",
            >= 0.0001 and < 0.01 => "0.#######",
            _ => "0.##e0",
        }, CultureInfo.CurrentCulture),
        var other => Convert.ToString(other, CultureInfo.CurrentCulture) ?? "",
    };

    /// <summary>A number with as many decimals as its standard error makes meaningful.</summary>
    public static string Brief(double value, double standardError) =>
        Wording.FormatFor(value, standardError) is { } format ? value.ToString(format, CultureInfo.CurrentCulture) : Brief(value);

    public static string Percent(double? share) => Findings.Percent(share);

    public static string Overall(SyntheticComparison result) => Findings.Overall(result);

    public static string Shapes(SyntheticComparison result) => Findings.Shapes(result);

    public static string Pairs(SyntheticComparison result) => Findings.Pairs(result);

    public static string Copies(SyntheticComparison result) => Findings.Copies(result);

    public static string Closer(SyntheticComparison result) => Findings.Closer(result);

    /// <summary>A share and what it means, broken at words to fit beside a list view's labels in 80 columns.</summary>
    public static string Finding(double? share, string meaning)
    {
        const int Width = 55;
        List<string> lines = [$"{Percent(share),6} "];
        foreach (string word in meaning.Split(' '))
        {
            if (lines[^1].Length + 1 + word.Length > Width)
            {
                lines.Add(new(' ', 7));
            }

            lines[^1] += $" {word}";
        }

        return string.Join('\n', lines);
    }
}
