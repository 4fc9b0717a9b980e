using System.Globalization;
using Simulation.Tables.Reading;

namespace Simulation.Cmdlets;

/// <summary>Reads numbers out of loosely typed arguments. PowerShell's own cast would make 15 of '1,5'.</summary>
internal static class Numbers
{
    public static bool TryRead(object? value, out double number)
    {
        value = ObjectReader.Unwrap(value);
        number = value as double? ?? 0;
        return value is double || double.TryParse(TypedText.ToText(value), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }
}
