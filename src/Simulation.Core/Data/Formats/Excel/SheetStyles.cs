using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Simulation.Formats.Excel;

/// <summary>
/// The styles of a written workbook. Dates and times have Excel's built-in formats, since Import-Excel reads a cell of
/// any other format as a number. The workbook is not safe for several threads, so all are added before the first row.
/// </summary>
internal sealed class SheetStyles(Spreadsheet workbook)
{
    /// <summary>A workbook's dates have no zone. A header's format shows this after a column in UTC.</summary>
    public const string UtcNote = "(UTC)";

    public StyleId Header { get; } = workbook.AddStyle(new() { Font = { Bold = true } });

    public StyleId UtcHeader { get; } =
        workbook.AddStyle(new() { Font = { Bold = true }, Format = NumberFormat.Custom($"@\" {UtcNote}\"") });

    public StyleId Day { get; } = Add(workbook, StandardNumberFormat.ShortDate);

    public StyleId DayAndTime { get; } = Add(workbook, StandardNumberFormat.DateAndTime);

    public StyleId Time { get; } = Add(workbook, StandardNumberFormat.ShortTime);

    public StyleId TimeWithSeconds { get; } = Add(workbook, StandardNumberFormat.LongTime);

    public StyleId Duration { get; } = Add(workbook, StandardNumberFormat.Duration);

    /// <summary>All digits, where Excel would show 2.02403E+13.</summary>
    public StyleId Digits { get; } = Add(workbook, StandardNumberFormat.NoDecimalPlaces);

    /// <summary>Keeps text from turning into a number or a formula when the cell is edited.</summary>
    public StyleId Text { get; } = Add(workbook, StandardNumberFormat.Text);

    private static StyleId Add(Spreadsheet workbook, StandardNumberFormat format) =>
        workbook.AddStyle(new() { Format = NumberFormat.Standard(format) });
}
