using System.Globalization;
using Simulation.Cells;

namespace Simulation.Cmdlets;

/// <summary>Reads numbers out of loosely typed arguments. PowerShell's own cast would make 15 of '1,5'.</summary>
internal static class Numbers
{
    public static bool TryRead(object? value, out double number)
    {
        value = ObjectReader.Unwrap(value);
        if (value is double given)
        {
            number = given;
            return true;
        }

        return double.TryParse(TypedText.ToText(value), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }

    public static double Read(object? value, string parameter)
    {
        if (!TryRead(value, out double number))
        {
            throw SimulationException.BadArgument("NotANumber",
                $"-{parameter} has {Wording.Quote($"{value}")} where a number belongs. Write decimals with a point.");
        }

        return number;
    }

    public static double[]? ReadAll(IEnumerable<object?>? values, string parameter) =>
        values?.Select(value => Read(value, parameter)).ToArray();

    /// <summary>The value, if it passes the test. ValidateRange cannot exclude an end of its range, or NaN.</summary>
    public static double Require(double value, string parameter, Func<double, bool> isValid, string expected)
    {
        if (!isValid(value))
        {
            throw SimulationException.BadArgument("OutOfRange",
                $"-{parameter} must be {expected}, not {Wording.Number(value)}.");
        }

        return value;
    }

    public static double RequirePositive(double value, string parameter) =>
        Require(value, parameter, size => size > 0 && double.IsFinite(size), "more than 0");

    public static double RequireLevel(double level) =>
        Require(level, "ConfidenceLevel", share => share is > 0 and < 1, "between 0 and 1, such as 0.95");

    public static double[] RequireShares(IEnumerable<double> shares, string parameter) =>
        [.. shares.Select(share => RequireShare(share, parameter))];

    private static double RequireShare(double value, string parameter) =>
        Require(value, parameter, share => share is >= 0 and <= 1, "from 0 to 1, such as 0.95");
}
