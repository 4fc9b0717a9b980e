using System.Globalization;
using Simulation.Tables;
using SpreadCheetah;

namespace Simulation.Formats.Excel;

/// <summary>Makes one column's cells for a worksheet. What Excel could not hold exactly is written as text.</summary>
internal sealed class SheetValues(OutputColumn column, ValueShape shape, SheetStyles styles) : ICellWriter
{
    private const int LongestText = 32_767;
    private const long SixteenDigits = 1_000_000_000_000_000;
    private const long TwelveDigits = 100_000_000_000;

    private static readonly DateTime DayZero = new(1899, 12, 30);

    // Before this day, Excel counts a 29 February 1900 that never was.
    private static readonly DateTime FirstDate = new(1900, 3, 1);
    private static readonly DateTime LastDate = new(9999, 12, 31, 23, 59, 59);

    private StyledCell made;

    public StyledCell ToCell(double cell)
    {
        made = default;
        if (!double.IsNaN(cell))
        {
            column.Format.Write(this, cell);
        }

        return made;
    }

    public void Write(double number) => made = shape == ValueShape.Text || !double.IsFinite(number)
        ? new(number.ToString(CultureInfo.InvariantCulture), styles.Text)
        : new(number, null);

    public void Write(long wholeNumber)
    {
        if (shape == ValueShape.Text || wholeNumber is >= SixteenDigits or <= -SixteenDigits)
        {
            made = new(wholeNumber.ToString(CultureInfo.InvariantCulture), styles.Text);
        }
        else
        {
            made = new(wholeNumber, Math.Abs(wholeNumber) >= TwelveDigits ? styles.Digits : null);
        }
    }

    public void Write(bool truth) => made = new(truth, null);

    public void Write(string text)
    {
        if (text.Length > LongestText)
        {
            throw SimulationException.BadData("ValueNotWritable",
                $"Column {Wording.Quote(column.Name)} has text of {Wording.Count(text.Length, "character")}, and a "
                + $"worksheet's cell holds {Wording.Number(LongestText, "N0")}. Write .csv or .json.");
        }

        // Excel shows #### for long text in the text format.
        made = new(SheetText.Escape(text), text.Length <= byte.MaxValue ? styles.Text : null);
    }

    public void Write(DateTime date, string isoPattern)
    {
        if (date < FirstDate || date > LastDate)
        {
            Write(date.ToString(isoPattern, CultureInfo.InvariantCulture));
            return;
        }

        made = new((date - DayZero).TotalDays, isoPattern.Contains('T') ? styles.DayAndTime : styles.Day);
    }

    public void Write(TimeSpan time, TimeFormat format, string text)
    {
        // Excel shows no negative time, and knows no zone.
        if (time < TimeSpan.Zero || format.HasZone)
        {
            Write(text);
            return;
        }

        bool hasSeconds = format.HasSeconds || format.StepTicks < TimeSpan.TicksPerMinute;
        var clock = hasSeconds ? styles.TimeWithSeconds : styles.Time;
        made = new(time.TotalDays, format.IsTimeOfDay ? clock : styles.Duration);
    }
}
