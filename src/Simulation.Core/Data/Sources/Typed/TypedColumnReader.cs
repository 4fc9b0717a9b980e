using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Simulation.Cells;
using Simulation.Inference;
using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Sources;

/// <summary>
/// Turns typed values straight into a column. The result must be the column that <see cref="ColumnReader"/> makes of
/// the same values as text, so that a seed gives the same rows whichever way a table arrives.
/// </summary>
internal sealed class TypedColumnReader(MissingValues missing, ReadOptions options, WorkContext context)
{
    // A double holds every integer of 15 digits.
    private const double ExactIntegerLimit = 1e15;

    /// <summary>
    /// Null when the values have to be read from their spelling instead. That is so when -ColumnType asks for another
    /// type than their own, or when digits may stand for something else, such as the date 20240310.
    /// </summary>
    public Column? TryRead(TypedColumn column, DeclaredType? declared)
    {
        if (column.Values.All(value => value is null || IsNamedMissing(value)))
        {
            return null;
        }

        return (column, declared?.Type) switch
        {
            (TypedColumn<long> c, null or ColumnType.Continuous) => Numbers(c, value => value, declared),
            (TypedColumn<double> c, null or ColumnType.Continuous) => Numbers(c, value => value, declared),
            (TypedColumn<decimal> c, _) when Present(c).Any(HasManyDigits) => null,
            (TypedColumn<decimal> c, null or ColumnType.Continuous) => Numbers(c, ToDouble, declared),
            (TypedColumn<float> c, null or ColumnType.Continuous) => Numbers(c, ToDouble, declared),
            (TypedColumn<DateTime> c, null or ColumnType.Date) => Dates(c),
            (TypedColumn<DateTimeOffset> c, null or ColumnType.Date) => DatesWithOffsets(c),
            (TypedColumn<TimeSpan> c, null or ColumnType.Duration) => Durations(c),
            (TypedColumn<TimeOnly> c, null or ColumnType.TimeOfDay) => TimesOfDay(c),
            (TypedColumn<bool> c, null) => Categories(Levels(c, truth => truth)),
            (TypedColumn<Guid> c, null) => Categories(Levels(c, guid => guid.ToString())),
            _ => null,
        };
    }

    // The reader of text keeps such a number exact if it is a key, and otherwise warns that it is rounded.
    private static bool HasManyDigits(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        return new decimal(bits[0], bits[1], bits[2], isNegative: false, scale: 0) >= (decimal)ExactIntegerLimit;
    }

    // The cast divides two doubles, so it is rounded correctly only while both are exact.
    private static double ToDouble(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        bool isCastExact = bits[2] == 0 && (uint)bits[1] < 1 << 21 && value.Scale <= 22;
        return isCastExact ? (double)value : ByDigits(value);
    }

    // A cast would turn 0.1f into 0.10000000149, and the column would seem to have that many decimals.
    private static double ToDouble(float value) => ByDigits(value);

    private static double ByDigits(IFormattable number) =>
        double.Parse(number.ToString(null, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static byte[] Spelled(object? value) => Encoding.UTF8.GetBytes(TypedText.ToText(value));

    private static Column Categories(LevelColumn levels) =>
        levels.As(IdentifierRules.IsIdentifierText(levels.Name, levels) ? ColumnType.Identifier : ColumnType.Nominal);

    private static int DecimalsOfSecond(TimeOnly time)
    {
        int decimals = 0;
        for (long unit = TimeSpan.TicksPerSecond; time.Ticks % unit != 0; unit /= 10)
        {
            decimals++;
        }

        return decimals;
    }

    private Column? Numbers<T>(TypedColumn<T> column, Func<T, double> toDouble, DeclaredType? declared)
        where T : struct
    {
        double[] values = Cells(column, value => toDouble(value) is var x && !missing.Contains(x) ? x : double.NaN);
        bool isInferred = declared is null;
        if (isInferred && (new ColumnHeader(column.Name).SaysVersion || MayBeCompactDates(column)))
        {
            return null;
        }

        bool areHuge = Array.Exists(values, value => Math.Abs(value) >= ExactIntegerLimit);
        if (isInferred && new ColumnHeader(column.Name).SaysRowIdentifier && Precision.AreWhole(values))
        {
            var keys = column is TypedColumn<long> integers ? Levels(integers, key => key) : null;
            keys ??= areHuge ? null : Levels(column, key => (long)toDouble(key));
            if (keys is { AreNearlyAllDistinct: true })
            {
                return keys.As(ColumnType.Identifier);
            }
        }

        // The reader of text keeps long integers exact, and names the row of an infinite value.
        if (areHuge)
        {
            return null;
        }

        var numbers = Column.OfNumbers(column.Name, values);
        if (isInferred)
        {
            SerialDates.WarnIfLikely(numbers, context);
        }

        return numbers;
    }

    private bool MayBeCompactDates(TypedColumn column) => DateColumns.MostAreCompact(
    [
        .. column.Values.Select(Spelled)
            .Where(cell => !missing.Contains(cell) && !DateParser.IsFiller(cell))
            .Take(DateColumns.CellsSampled),
    ]);

    private Column Dates(TypedColumn<DateTime> column)
    {
        double[] days = Cells(column, Days.Of);
        bool isUtc = Present(column).Any(date => date.Kind == DateTimeKind.Utc);
        var format = new DateFormat(days, isUtc) { WasRounded = Present(column).Any(LostDigits.IsRounded) };
        return new(column.Name, ColumnType.Date, days, format);
    }

    private Column DatesWithOffsets(TypedColumn<DateTimeOffset> column)
    {
        double[] days = Cells(column, date => Days.Of(date.DateTime));
        var zone = ZoneFinder.Find(days, Cells(column, date => date.Offset.TotalMinutes));
        if (zone is null)
        {
            days = Cells(column, date => Days.Of(date.UtcDateTime));
            DateColumns.WarnOfSeveralZones(column.Name, context);
        }

        var format = new DateFormat(days, isUtc: zone is null)
        {
            Zone = zone,
            WasRounded = Present(column).Any(date => LostDigits.IsRounded(date.DateTime)),
        };
        return new(column.Name, ColumnType.Date, days, format);
    }

    private Column Durations(TypedColumn<TimeSpan> column)
    {
        double[] days = Cells(column, duration => Days.OfTicks(duration.Ticks));
        var format = TimeFormat.For(days, isTimeOfDay: false, TimeValue.TimeSpan, TimeSpelling.OfTimeSpan);
        return new(column.Name, ColumnType.Duration, days, format);
    }

    private Column TimesOfDay(TypedColumn<TimeOnly> column)
    {
        double[] days = Cells(column, time => Days.OfTicks(time.Ticks));
        var decimals = Present(column).Select(DecimalsOfSecond).ToHashSet();
        var spelling =
            new TimeSpelling { HasSeconds = true, Decimals = decimals.Max(), OmitsZeroFraction = decimals.Contains(0) };
        var format = TimeFormat.For(days, isTimeOfDay: true, TimeValue.TimeOnly, spelling);
        return new(column.Name, ColumnType.TimeOfDay, days, format);
    }

    /// <summary>Levels in the order in which they first appear.</summary>
    private LevelColumn Levels<T>(TypedColumn<T> column, Func<T, object> toLevel)
        where T : struct
    {
        var indexes = new Dictionary<T, int>();
        var levels = new List<object>();
        double[] codes = Cells(column, value =>
        {
            ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexes, value, out bool isKnown);
            if (!isKnown)
            {
                index = levels.Count;
                levels.Add(toLevel(value));
            }

            return index;
        });
        return new(column.Name, codes, [.. levels]);
    }

    private double[] Cells<T>(TypedColumn<T> column, Func<T, double> toCell)
        where T : struct
    {
        var cells = new double[column.Cells.Count];
        for (int row = 0; row < cells.Length; row++)
        {
            context.ThrowIfStopped();
            cells[row] = column.Cells[row] is { } value && !IsMissing(value) ? toCell(value) : double.NaN;
        }

        return cells;
    }

    private IEnumerable<T> Present<T>(TypedColumn<T> column)
        where T : struct =>
        column.Cells.Where(cell => cell is { } value && !IsMissing(value)).Select(cell => cell.GetValueOrDefault());

    private bool IsMissing<T>(T value)
        where T : struct => value is double.NaN or float.NaN || IsNamedMissing(value);

    // -MissingValue is given as text, so only then is each value spelled to compare with it.
    private bool IsNamedMissing<T>(T value) => options.MissingValues.Count > 0 && missing.Contains(Spelled(value));
}
