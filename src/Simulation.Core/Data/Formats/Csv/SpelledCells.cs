using System.Globalization;
using Simulation.Tables;

namespace Simulation.Formats.Csv;

/// <summary>Turns one column's cells into text, in its source's spelling. One thread may use it at a time.</summary>
internal sealed class SpelledCells(CellFormat format, ColumnSpelling spelling) : ICellWriter
{
    private string written = "";

    /// <summary>Whether a year was written with two digits that stand for another century.</summary>
    public bool HasLostCentury { get; private set; }

    public string TextOf(double cell)
    {
        if (double.IsNaN(cell))
        {
            return spelling.Missing;
        }

        // A format hands over a date with an offset as text, so that date is asked for as a value.
        if (spelling.Dates is { Patterns.Count: > 0 } dates && format.ToValue(cell) is DateTimeOffset moment)
        {
            return Spell(dates, moment.DateTime, moment.Offset);
        }

        format.Write(this, cell);
        return written;
    }

    public void Write(double number) =>
        written = spelling.Numbers?.Spell(number) ?? number.ToString(CultureInfo.InvariantCulture);

    public void Write(long wholeNumber) =>
        written = spelling.Numbers?.Spell((decimal)wholeNumber) ?? wholeNumber.ToString(CultureInfo.InvariantCulture);

    public void Write(bool truth) => written = truth ? "True" : "False";

    public void Write(string text) => written = text;

    public void Write(DateTime date, string isoPattern) => written = spelling switch
    {
        { Dates: { Patterns.Count: > 0 } dates } => Spell(dates, date, TimeSpan.Zero),
        { Numbers: { } serials } => serials.Spell(Days.ToExcelSerial(Days.Of(date))),
        _ => date.ToString(isoPattern, CultureInfo.InvariantCulture),
    };

    private string Spell(DateSpelling dates, DateTime clock, TimeSpan offset)
    {
        var pattern = dates.PatternFor(clock);
        HasLostCentury |= !pattern.ShowsYear(clock);
        return pattern.Spell(clock, offset);
    }
}
