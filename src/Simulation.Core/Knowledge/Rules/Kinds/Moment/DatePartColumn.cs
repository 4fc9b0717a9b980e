using System.Globalization;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Rules;

/// <summary>A column that holds one part of a moment.</summary>
/// <param name="Coding">
/// The cell that stands for each of the part's numbers, as "Mar" does for 3. Null if the cells are those numbers.
/// </param>
internal sealed record DatePartColumn(int Position, DatePart Part, LookupTable? Coding = null)
{
    private const int FirstYear = 1000, LastYear = 2999, MostLevels = 1440;

    /// <summary>Whether the part is about the time of day.</summary>
    public bool IsTime =>
        Part is DatePart.Hour or DatePart.Minute or DatePart.Second or DatePart.HourAndMinute or DatePart.Time;

    /// <summary>The column as that part, or null if its values do not suit it.</summary>
    public static DatePartColumn? Of(Table table, int position, DatePart part)
    {
        var column = table.Columns[position];
        bool isPlain = column.Type == ColumnType.Continuous;
        if (!isPlain && (column.IsNumeric || column.Levels.Count is 0 or > MostLevels))
        {
            return null;
        }

        double[] numbers = isPlain ? column.Present() : NumbersOfLevels(column, part);
        if (numbers.Length == 0 || !Array.TrueForAll(numbers, double.IsInteger))
        {
            return null;
        }

        var meaning = MeaningOf(part, numbers.Min(), numbers.Max());
        if (!Array.TrueForAll(numbers, number => IsInRange(part, meaning?.Invoke(number) ?? number)))
        {
            return null;
        }

        if (isPlain && meaning is null)
        {
            return new(position, part);
        }

        var cells = isPlain ? numbers : numbers.Select((_, level) => (double)level);
        var pairs = numbers.Select(meaning ?? (number => number)).Zip(cells).Distinct().Order().ToList();
        return new(position, part, new([.. pairs.Select(pair => pair.First)], [.. pairs.Select(pair => pair.Second)]));
    }

    public static DatePartColumn Load(PlanReader reader) => new(
        reader.ReadVariable(),
        reader.Data.ReadEnum<DatePart>(),
        reader.Data.ReadBool() ? LookupTable.Load(reader.Data) : null);

    public static bool IsInRange(DatePart part, double number) => part switch
    {
        DatePart.Time => !double.IsNaN(number),
        _ when !double.IsInteger(number) => false,
        DatePart.Year => number is >= FirstYear and <= LastYear,
        DatePart.Month => number is >= 1 and <= 12,
        DatePart.Day => number is >= 1 and <= 31,
        DatePart.DayOfYear => number is >= 1 and <= 366,
        DatePart.Hour => number is >= 0 and <= 23,
        DatePart.Minute or DatePart.Second => number is >= 0 and <= 59,
        DatePart.HourAndMinute => number is >= 0 and <= 2400 && number % 100 < 60,
        DatePart.Week => number is >= 1 and <= 53,
        _ => true,
    };

    /// <summary>The part's number for a cell, or NaN if the cell stands for none.</summary>
    public double NumberOf(double cell)
    {
        if (Coding is null || double.IsNaN(cell))
        {
            return cell;
        }

        int found = Array.IndexOf(Coding.Values, cell);
        return found < 0 ? double.NaN : Coding.Keys[found];
    }

    /// <summary>The cell that the column has at a moment, or NaN if no real row shows how it is written.</summary>
    public double CellAt(double moment)
    {
        double number = double.IsNaN(moment) ? moment : NumberAt(moment);
        return Coding is null ? number : Coding.ValueOf(number);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Position);
        writer.WriteCount((int)Part);
        writer.WriteBool(Coding is not null);
        Coding?.Save(writer);
    }

    /// <summary>How the written numbers differ from the part's own. Null if they do not.</summary>
    private static Func<double, double>? MeaningOf(DatePart part, double least, double most) => part switch
    {
        DatePart.Year when least >= 0 && most <= 99 =>
            year => TwoDigitYear.ToFull((int)year),

        // Meters often name an hour by its end, from 1 to 24. JavaScript counts months from 0.
        DatePart.Hour when least >= 1 && most == 24 => hour => hour - 1,
        DatePart.Month when least == 0 && most == 11 => month => month + 1,
        _ => null,
    };

    /// <summary>The number that each level spells, as "03" and "March" do. Empty if some level spells none.</summary>
    private static double[] NumbersOfLevels(Column column, DatePart part)
    {
        string[] texts = [.. column.Levels.Select((_, level) => column.Format.ToText(level).Trim().TrimEnd('.'))];
        if (Array.TrueForAll(texts, text => text.Length is > 0 and <= 4 && text.All(char.IsAsciiDigit)))
        {
            return Array.ConvertAll(texts, text => double.Parse(text, CultureInfo.InvariantCulture));
        }

        if (part != DatePart.Month || texts.Length > 12)
        {
            return [];
        }

        var readings = Languages().Select(language => Array.ConvertAll(texts, text => MonthNamed(text, language)));
        return readings.FirstOrDefault(months => !months.Contains(0), []);
    }

    // English comes first and alone, because listing the other languages takes time.
    private static IEnumerable<DateTimeFormatInfo> Languages()
    {
        yield return DateTimeFormatInfo.InvariantInfo;
        foreach (var culture in CultureInfo.GetCultures(CultureTypes.NeutralCultures))
        {
            if (culture.Calendar is GregorianCalendar)
            {
                yield return culture.DateTimeFormat;
            }
        }
    }

    /// <summary>The month, from 1, whose name starts with the text. Zero if there is none.</summary>
    private static double MonthNamed(string text, DateTimeFormatInfo language) => text.Length < 3
        ? 0
        : Array.FindIndex(language.MonthNames, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase)) + 1;

    private double NumberAt(double moment)
    {
        double seconds = Math.Round(Dates.TimeOfDay(moment) * Lattice.SecondsPerDay);
        return Part switch
        {
            DatePart.Year => Dates.ToDate(moment).Year,
            DatePart.Month => Dates.ToDate(moment).Month,
            DatePart.Day => Dates.ToDate(moment).Day,
            DatePart.DayOfYear => Dates.ToDate(moment).DayOfYear,
            DatePart.Hour => Math.Floor(seconds / 3600),
            DatePart.Minute => Math.Floor(seconds / 60) % 60,
            DatePart.Second => seconds % 60,
            DatePart.HourAndMinute => (Math.Floor(seconds / 3600) * 100) + (Math.Floor(seconds / 60) % 60),
            DatePart.Date => Dates.Day(moment),
            DatePart.Time => seconds / Lattice.SecondsPerDay,
            DatePart.Weekday => Dates.Weekday(moment) + 1,
            _ => ISOWeek.GetWeekOfYear(Dates.ToDate(moment)),
        };
    }
}
