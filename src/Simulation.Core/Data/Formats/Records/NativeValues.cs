using System.Globalization;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Turns generated cells into values of the type that a schema declares.</summary>
internal static class NativeValues
{
    private const int MostDecimals = 28;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The .NET type of the column's values: object when nothing that we know is declared.</summary>
    public static Type TypeOf(ColumnSchema? column) => column?.Kind switch
    {
        NativeKind.Boolean => typeof(bool),
        NativeKind.Integer => typeof(long),
        NativeKind.Decimal => typeof(decimal),
        NativeKind.FloatingPoint => typeof(double),
        NativeKind.Text => typeof(string),
        NativeKind.Date => typeof(DateOnly),
        NativeKind.DateTime => typeof(DateTime),
        NativeKind.DateTimeOffset => typeof(DateTimeOffset),
        NativeKind.TimeOfDay => typeof(TimeOnly),
        NativeKind.Duration => typeof(TimeSpan),
        NativeKind.Guid => typeof(Guid),
        _ => typeof(object),
    };

    /// <summary>The cell as a value of <see cref="TypeOf"/>, or null when it is missing.</summary>
    public static object? Of(double cell, CellFormat format, ColumnSchema? column)
    {
        // Times that came as text are times all the same.
        bool isTime = column?.Kind is NativeKind.TimeOfDay or NativeKind.Duration;
        object? value = isTime && format is TimeFormat times && !double.IsNaN(cell)
            ? times.ToTime(cell)
            : format.ToValue(cell);
        try
        {
            return (column?.Kind, value) switch
            {
                (_, null) => null,
                (NativeKind.Text, _) => format.ToText(cell),
                (NativeKind.Integer, long) or (NativeKind.FloatingPoint, double) => value,
                (NativeKind.Boolean, string word) => BooleanWords.Read(word) ?? throw new FormatException(),
                (NativeKind.Boolean, _) => Convert.ToBoolean(value, Invariant),

                // An integer such as 20240310 was read as a date, and goes back as its digits.
                (NativeKind.Integer or NativeKind.Decimal or NativeKind.FloatingPoint, DateTime) =>
                    Convert.ChangeType(format.ToText(cell), TypeOf(column), Invariant),
                (NativeKind.Integer, _) => Convert.ToInt64(value, Invariant),
                (NativeKind.Decimal, _) => ToDecimal(value, column?.Scale),
                (NativeKind.FloatingPoint, _) => Convert.ToDouble(value, Invariant),
                (NativeKind.Date, DateTime date) => DateOnly.FromDateTime(date),
                (NativeKind.Date, DateTimeOffset date) => DateOnly.FromDateTime(date.DateTime),
                (NativeKind.DateTime, DateTimeOffset date) => date.DateTime,
                (NativeKind.DateTimeOffset, DateTime date) => new DateTimeOffset(date.Ticks, TimeSpan.Zero),
                (NativeKind.Date or NativeKind.DateTime or NativeKind.DateTimeOffset, long or string)
                    when format is DateFormat => Of(cell, format.Plain, column),
                (NativeKind.TimeOfDay, TimeSpan time) => TimeOnly.FromTimeSpan(time),
                (NativeKind.Guid, string text) => Guid.Parse(text),
                _ when TypeOf(column).IsInstanceOfType(value) => value,
                _ => throw new InvalidCastException(),
            };
        }
        catch (Exception cause) when (cause is FormatException or OverflowException or InvalidCastException
            or ArgumentOutOfRangeException)
        {
            throw CannotHold(cell, format, column!, cause);
        }
    }

    public static SimulationException CannotHold(
        double cell, CellFormat format, ColumnSchema column, Exception? cause = null) =>
        new(Fault.BadData, "ValueNotWritable",
            $"Column {Wording.Quote(column.Name)} has the type {column.NativeName}, which cannot hold "
            + $"{Wording.Quote(format.ToText(cell))}.", cause);

    // Convert keeps only 15 digits of a double, and its shortest spelling keeps them all.
    private static decimal ToDecimal(object value, int? scale)
    {
        decimal number = Convert.ToDecimal(value, Invariant);
        if (value is double real && (double)number != real)
        {
            number = decimal.Parse(real.ToString(Invariant), NumberStyles.Float, Invariant);
        }

        return scale is { } decimals ? Math.Round(number, Math.Clamp(decimals, 0, MostDecimals)) : number;
    }
}
