using System.Globalization;
using System.Numerics;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>
/// The types that are written. Times and decimals are stored as plain integers with our own annotation. Parquet.Net's
/// timestamps get their least and greatest value in the wrong unit, and a query would then skip rows that it needs.
/// </summary>
internal static class ParquetEncoders
{
    private const int MostDigits = 38;
    private const int MostDigitsInLong = 18;
    private const double ExactIntegerLimit = 1e15;

    private static readonly int FirstUnixDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    public static ParquetEncoder Boolean { get; } =
        new ParquetEncoder<bool>(nameof(Boolean), NativeKind.Boolean, value => (bool)value);

    public static ParquetEncoder Int64 { get; } = Integer<long>();

    public static ParquetEncoder Double { get; } = FloatingPoint<double>();

    public static ParquetEncoder String { get; } =
        new ParquetEncoder<ReadOnlyMemory<char>>(nameof(String), NativeKind.Text, value => ((string)value).AsMemory());

    public static ParquetEncoder Json { get; } = String with
    {
        TypeName = ParquetTypeNames.Json,
        Annotation = new() { JSON = new() },
        OlderAnnotation = ConvertedType.JSON,
    };

    public static ParquetEncoder Date { get; } =
        new ParquetEncoder<int>(nameof(Date), NativeKind.Date, value => ((DateOnly)value).DayNumber - FirstUnixDay)
        {
            FromDate = date => DateOnly.FromDateTime(date).DayNumber - FirstUnixDay,
            Annotation = new() { DATE = new() },
            OlderAnnotation = ConvertedType.DATE,
        };

    public static ParquetEncoder Guid { get; } =
        new ParquetEncoder<Guid>(nameof(Guid), NativeKind.Guid, value => (Guid)value);

    /// <summary>The types that a name alone describes.</summary>
    public static IReadOnlyList<ParquetEncoder> Named { get; } =
    [
        Boolean, Int64, Double, String, Json, Date, Guid, FloatingPoint<float>(),
        Integer<sbyte>(), Integer<byte>(), Integer<short>(), Integer<ushort>(), Integer<int>(), Integer<uint>(),

        // As a decimal, since it may be too large for a long.
        new ParquetEncoder<ulong>(nameof(UInt64), NativeKind.Decimal, value => (ulong)(decimal)value),
    ];

    public static ParquetEncoder Time(ParquetTimeUnit unit)
    {
        const string Name = ParquetTypeNames.Time;
        long Count(object time) => unit.FromTicks(((TimeOnly)time).Ticks);
        ParquetEncoder encoder = unit == ParquetTimeUnit.Milli
            ? new ParquetEncoder<int>(Name, NativeKind.TimeOfDay, time => (int)Count(time))
            : new ParquetEncoder<long>(Name, NativeKind.TimeOfDay, Count);
        return encoder with { Annotation = new() { TIME = new() { Unit = unit.Annotation } } };
    }

    public static ParquetEncoder Timestamp(ParquetTimeUnit unit, bool isUtc)
    {
        long Ticks(object date) => isUtc ? ((DateTimeOffset)date).UtcTicks : ((DateTime)date).Ticks;
        long Count(object date) => unit.FromTicks(Ticks(date) - DateTime.UnixEpoch.Ticks);
        var kind = isUtc ? NativeKind.DateTimeOffset : NativeKind.DateTime;
        return new ParquetEncoder<long>(ParquetTypeNames.Timestamp, kind, Count)
        {
            FromDate = date => unit.FromTicks(date.Ticks - DateTime.UnixEpoch.Ticks),
            Annotation = new() { TIMESTAMP = new() { Unit = unit.Annotation, IsAdjustedToUTC = isUtc } },
        };
    }

    /// <summary>Null for a size that the library cannot write.</summary>
    public static ParquetEncoder? Decimal(int precision, int scale)
    {
        if (precision is < 1 or > MostDigits || scale < 0 || scale > precision)
        {
            return null;
        }

        var limit = BigInteger.Pow(10, precision);
        BigInteger Units(object value) => ToUnits((decimal)value, scale) is var units && BigInteger.Abs(units) < limit
            ? units
            : throw new OverflowException();
        if (precision > MostDigitsInLong)
        {
            return new ParquetEncoder<BigDecimal>(
                nameof(Decimal), NativeKind.Decimal, value => new(Units(value), precision, scale))
            {
                MakeField = (name, isNullable) =>
                    new DecimalDataField(name, precision, scale, isNullable: isNullable, clrType: typeof(BigDecimal)),
                Scale = scale,
            };
        }

        var (factor, exactLimit) = (Math.Pow(10, scale), Math.Min((double)limit, ExactIntegerLimit));
        return new ParquetEncoder<long>(nameof(Decimal), NativeKind.Decimal, value => (long)Units(value))
        {
            FromNumber = number => Math.Round(number * factor) is var units && Math.Abs(units) < exactLimit
                ? (long)units
                : null,
            Annotation = new() { DECIMAL = new() { Precision = precision, Scale = scale } },
            OlderAnnotation = ConvertedType.DECIMAL,
            Scale = scale,
        };
    }

    private static ParquetEncoder<T> Integer<T>()
        where T : struct, IBinaryInteger<T> =>
        new(typeof(T).Name, NativeKind.Integer, value => T.CreateChecked((long)value))
        {
            FromNumber = number =>
                T.CreateSaturating(Math.Round(number)) is var whole && double.CreateChecked(whole) == Math.Round(number)
                    ? whole
                    : null,
        };

    private static ParquetEncoder<T> FloatingPoint<T>()
        where T : struct, IFloatingPoint<T> =>
        new(typeof(T).Name, NativeKind.FloatingPoint, value => T.CreateChecked((double)value))
        {
            FromNumber = number => T.CreateChecked(number),
        };

    // The number's digits, with as many after the point as the scale says.
    private static BigInteger ToUnits(decimal number, int scale) => BigInteger.Parse(
        number.ToString($"F{scale}", CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal),
        CultureInfo.InvariantCulture);
}
