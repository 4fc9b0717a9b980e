using System.Globalization;
using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>Writes and reads the names and values in a rule's text, in the same way under every culture.</summary>
internal static class RuleSyntax
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly string[] Reserved = [GivenRule.Nearly, PresenceRule.When, RemainderRule.Word];

    private static readonly string[] DatePatterns =
    [
        "yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyyMMdd", "yyyyMMddHHmmss",
    ];

    public static string Name(Table table, int column) => Name(table.Names[column]);

    public static string Name(string name)
    {
        bool isPlain = name.Length > 0 && RuleScanner.StartsName(name[0]) && name.All(RuleScanner.ContinuesName);
        return isPlain && !Reserved.Contains(name, StringComparer.OrdinalIgnoreCase) ? name : Quoted(name);
    }

    public static string Names(Table table, IEnumerable<int> columns) =>
        string.Join(", ", columns.Select(column => Name(table, column)));

    public static string Number(double value) => value.ToString("R", Invariant);

    /// <summary>A time of day or a length of time, such as 09:00, 00:00:30 or 2.12:00.</summary>
    public static string Clock(double days)
    {
        if (Math.Abs(days - 1) < 1e-12)
        {
            return "24:00";
        }

        var span = TimeSpan.FromTicks((long)Math.Round(days * Lattice.SecondsPerDay * 1e6) * 10);
        string text = span.ToString("c", Invariant);
        return span.Ticks % TimeSpan.TicksPerMinute == 0 ? text[..^":00".Length] : text;
    }

    /// <summary>A step or a gap in the column's values.</summary>
    public static string Amount(Column column, double amount) => column.IsTime ? Clock(amount) : Number(amount);

    public static string Value(Column column, double cell)
    {
        if (column.IsNumeric)
        {
            return column.Type == ColumnType.Date ? Date(cell) : Amount(column, cell);
        }

        string text = column.Format.ToText(cell);
        bool isPlain = text.Length > 0 && text.All(letter => RuleScanner.ContinuesName(letter) || letter == '-');
        return isPlain ? text : Quoted(text);
    }

    /// <summary>The days in 09:00, 48:00:00 or 2.12:00. Null if the text is no time.</summary>
    public static double? ReadClock(string text)
    {
        // TimeSpan has no hours above 23. It would take 48:00:00 for 48 days.
        if (text.Split(':') is [var first, _, ..] and { Length: <= 3 }
            && int.TryParse(first, NumberStyles.AllowLeadingSign, Invariant, out int hours) && hours is > 23 or < -23)
        {
            double? rest = ReadClock("0" + text[first.Length..]);
            return (hours / 24.0) + (Math.Sign(hours) * rest);
        }

        bool isRead = TimeSpan.TryParse(text, Invariant, out var span) && text.Contains(':');
        return isRead ? (double)span.Ticks / TimeSpan.TicksPerDay : null;
    }

    public static double? ReadAmount(Column column, string text)
    {
        if (column.IsTime)
        {
            return ReadClock(text);
        }

        bool isRead = double.TryParse(text, NumberStyles.Float, Invariant, out double number);
        return isRead && double.IsFinite(number) ? number : null;
    }

    public static double? ReadValue(Column column, string text)
    {
        if (column.Type == ColumnType.Date)
        {
            bool isRead = DateTime.TryParseExact(text, DatePatterns, Invariant, DateTimeStyles.None, out var date);
            return isRead ? Days.Of(date) : null;
        }

        if (column.IsNumeric)
        {
            return ReadAmount(column, text);
        }

        string[] levels = [.. Enumerable.Range(0, column.Levels.Count).Select(level => column.Format.ToText(level))];
        int found = Array.IndexOf(levels, text);
        if (found < 0)
        {
            found = Array.FindIndex(levels, level => level.Equals(text, StringComparison.OrdinalIgnoreCase));
        }

        return found < 0 ? null : found;
    }

    private static string Date(double cell)
    {
        // A cell near the year 9999 is only exact to some microseconds.
        double milliseconds = Math.Round(Dates.TimeOfDay(cell) * Lattice.SecondsPerDay * 1e3);
        var date = Dates.ToDate(cell).AddMilliseconds(Math.Min(milliseconds, (Lattice.SecondsPerDay * 1e3) - 1));
        return date.ToString(milliseconds == 0 ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF", Invariant);
    }

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
