using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulation.Formats.Excel;

/// <summary>A rectangle of a sheet's cells, its edges included. Rows and columns are counted from 0.</summary>
internal readonly partial record struct CellArea(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    public static CellArea WholeSheet { get; } = new(0, 0, SheetLimits.MostRows, SheetLimits.MostColumns - 1);

    public long CellCount => (LastRow - FirstRow + 1L) * (LastColumn - FirstColumn + 1);

    /// <summary>
    /// Reads A5:F15, A:F or 5:15, as Excel does. A5:F runs on to the last row, and A5 to the last column too. Null if
    /// the text is none of these.
    /// </summary>
    public static CellArea? Parse(string address)
    {
        var match = Address().Match(address.Replace("$", "", StringComparison.Ordinal).Trim());
        int Row(string group, int otherwise) => match.Groups[group] is { Success: true } digits
            ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) - 1
            : otherwise;
        int Column(string group, int otherwise) => match.Groups[group] is { Success: true } letters
            ? letters.Value.ToUpperInvariant().Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1
            : otherwise;

        var (top, bottom) = (Row("top", 0), Row("bottom", WholeSheet.LastRow));
        var (left, right) = (Column("left", 0), Column("right", WholeSheet.LastColumn));
        var area =
            new CellArea(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right));
        return match.Success && WholeSheet.Contains(area.LastRow, area.LastColumn) ? area : null;
    }

    /// <summary>A, B, ... Z, AA, AB, ...</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public static string AddressOf(int row, int column) => $"{Letters(column)}{row + 1}";

    public bool Contains(int row, int column) =>
        row >= FirstRow && row <= LastRow && column >= FirstColumn && column <= LastColumn;

    public override string ToString() => $"{AddressOf(FirstRow, FirstColumn)}:{AddressOf(LastRow, LastColumn)}";

    [GeneratedRegex("""
        ^(?: (?<left>[A-Za-z]{1,3}) (?<top>[1-9][0-9]{0,6})
           | (?<left>[A-Za-z]{1,3}) (?<top>[1-9][0-9]{0,6})? : (?<right>[A-Za-z]{1,3}) (?<bottom>[1-9][0-9]{0,6})?
           | (?<top>[1-9][0-9]{0,6}) : (?<bottom>[1-9][0-9]{0,6}) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Address();
}
