using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulation.Formats.Excel;

/// <summary>A workbook spells a character that XML cannot hold as _x0001_.</summary>
internal static partial class SheetText
{
    /// <summary>
    /// Text that already looks like such a spelling has its underscore spelled, or Excel would change it.
    /// </summary>
    public static string Escape(string text) =>
        NeedsEscape().Replace(text, match => $"_x{(int)match.ValueSpan[0]:X4}_");

    public static string Unescape(string text) => Escaped().Replace(text, match =>
        $"{(char)int.Parse(match.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)}");

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escaped();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}
