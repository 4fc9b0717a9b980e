using System.Globalization;
using System.Text;
using ExcelDataReader;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats.Excel;

/// <summary>A worksheet's cell as text with one reading, and what it was.</summary>
internal readonly record struct SheetCell(string Text, CellKinds Kind)
{
    // Release 1.1 ended the format of each date in UTC with this.
    private const string UtcMark = "\"Z\"";

    private const int ExcelDigits = 15;
    private const int PlainlyRoundDigits = 10;

    public static SheetCell Empty => new("", CellKinds.None);

    public bool IsBlank => Text.Length == 0;

    /// <summary>The number format of text or a number.</summary>
    public string Format { get; private init; } = "";

    /// <summary>The value, if it is a number. Its format and its column may yet show that it is a code.</summary>
    public double? Number { get; private init; }

    public bool IsDateWithoutZone { get; private init; }

    /// <summary>What the reader's current row has in that column. A formula gives its stored value.</summary>
    public static SheetCell At(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => Empty,
        string text => new(text.Trim(), CellKinds.Text) { Format = FormatAt(reader, column) },
        double number => OfNumber(number, FormatAt(reader, column)),
        int number => OfNumber(number, FormatAt(reader, column)),
        DateTime date => OfDate(date, FormatAt(reader, column)),
        TimeSpan time => OfTime(time, FormatAt(reader, column), CellKinds.SheetDuration),
        var other => new(TypedText.ToText(other), CellKinds.Typed),
    };

    private static string FormatAt(IExcelDataReader reader, int column) =>
        reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "";

    private static SheetCell OfNumber(double number, string format) =>
        new(TypedText.ToText(WithoutNoise(number)), CellKinds.Typed) { Number = number, Format = format };

    // A formula stores 0.1 + 0.2 as 0.30000000000000004. Excel shows that as 0.3, and saves it so in a CSV file.
    private static double WithoutNoise(double number)
    {
        if (double.IsInteger(number))
        {
            return number;
        }

        double round = Rounded(number, PlainlyRoundDigits);
        return round == number || round == Rounded(number, ExcelDigits) ? round : number;
    }

    private static double Rounded(double number, int digits) =>
        double.Parse(number.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static SheetCell OfDate(DateTime date, string format)
    {
        // A time without a date arrives on the first day of the workbook's calendar.
        var firstDay = date.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31);
        bool isEarly = date.Year <= 1900 || (date.Year == 1904 && date.Month == 1);
        string letters = LettersOf(format);
        bool showsOnlyTime = !letters.AsSpan().ContainsAny('y', 'd') && letters.AsSpan().ContainsAny('h', 's');
        if (showsOnlyTime && NegativeTime(date) is { } negative)
        {
            return OfTime(negative, format, CellKinds.SheetDuration);
        }

        if (date.Year < 1900 && (showsOnlyTime || date.Date >= firstDay.AddDays(-1)))
        {
            return OfTime(date.TimeOfDay, format, CellKinds.SheetTime);
        }

        if (isEarly && showsOnlyTime)
        {
            return OfTime(date - firstDay, format, CellKinds.SheetTime);
        }

        bool isUtc = format.EndsWith(UtcMark, StringComparison.Ordinal);
        string text = TypedText.ToText(isUtc ? DateTime.SpecifyKind(date, DateTimeKind.Utc) : date);
        return new(text, CellKinds.Typed) { IsDateWithoutZone = date.Kind != DateTimeKind.Utc && !isUtc };
    }

    // A negative time arrives as a date before the calendar's first day. In the calendar of 1900 it is an OLE date,
    // whose days count back from 30 December 1899, and whose fraction has lost its sign.
    private static TimeSpan? NegativeTime(DateTime date) => date switch
    {
        { Year: 1903 } => date - new DateTime(1904, 1, 1),
        { Year: 1899, DayOfYear: < 365 } => date.Date - new DateTime(1899, 12, 30) - date.TimeOfDay,
        _ => null,
    };

    private static SheetCell OfTime(TimeSpan time, string format, CellKinds kind)
    {
        time = TimeSpan.FromMilliseconds(Math.Round(time.TotalMilliseconds));
        string letters = LettersOf(format);
        var spelling = new TimeSpelling
        {
            HasSeconds = letters.Contains('s') || time.Ticks % TimeSpan.TicksPerMinute != 0,
            Decimals = 3,
            OmitsZeroFraction = true,
        };
        return new(spelling.Spell(time), letters.Contains('h') ? kind : CellKinds.SheetDuration);
    }

    // In lower case, without what stands in quotes, and without colours and locales such as [Red] and [$-F400].
    private static string LettersOf(string format)
    {
        var letters = new StringBuilder();
        for (int at = 0; at < format.Length; at++)
        {
            bool isElapsed = format.AsSpan(at) is ['[', 'h' or 'H' or 'm' or 's', ..];
            if (format[at] == '"' || (format[at] == '[' && !isElapsed))
            {
                int close = format.IndexOf(format[at] == '"' ? '"' : ']', at + 1);
                at = close < 0 ? format.Length : close;
            }
            else
            {
                letters.Append(char.ToLowerInvariant(format[at]));
            }
        }

        return letters.ToString();
    }
}
