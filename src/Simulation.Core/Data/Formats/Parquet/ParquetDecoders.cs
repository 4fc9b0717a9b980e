using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using Parquet.Meta;
using Simulation.Tables;
using PhysicalType = Parquet.Meta.Type;

namespace Simulation.Formats.Parquet;

/// <summary>
/// Turns what Parquet stores into .NET values, as the format's LogicalTypes.md lays down. Parquet.Net is asked only for
/// the stored values. Its own conversions fail under some encodings, and ignore the types that it does not know.
/// </summary>
internal static class ParquetDecoders
{
    private const int MostDecimalScale = 28;

    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);
    private static readonly DateTime FirstUnixDay = new(1970, 1, 1);

    /// <summary>Null for a type that is binary or unknown.</summary>
    public static ParquetDecoder? For(SchemaElement leaf) => (LogicalTypeOf(leaf), leaf.Type) switch
    {
        (null or { UNKNOWN: not null }, var physical) => Unannotated(physical),
        ({ STRING: not null } or { ENUM: not null }, PhysicalType.BYTE_ARRAY) => Text(nameof(String)),
        ({ JSON: not null }, PhysicalType.BYTE_ARRAY) => Text(ParquetTypeNames.Json),
        ({ INTEGER: { } integer }, PhysicalType.INT32 or PhysicalType.INT64) => Integer(integer, leaf),
        ({ DECIMAL: { } size }, _) => Decimal(size, leaf),
        ({ DATE: not null }, PhysicalType.INT32) =>
            new ParquetDecoder<int>("Date", NativeKind.Date, days => FirstUnixDay.AddDays(days)),
        ({ TIME: { } time }, _) when ParquetTimeUnit.Of(time.Unit) is { } unit => Time(unit, leaf),
        ({ TIMESTAMP: { } stamp }, PhysicalType.INT64) when ParquetTimeUnit.Of(stamp.Unit) is { } unit =>
            Timestamp(unit, stamp.IsAdjustedToUTC),
        ({ UUID: not null }, PhysicalType.FIXED_LEN_BYTE_ARRAY) =>
            OfBytes(nameof(Guid), NativeKind.Guid, bytes => new Guid(bytes.Span, bigEndian: true)),
        ({ FLOAT16: not null }, PhysicalType.FIXED_LEN_BYTE_ARRAY) =>
            OfBytes(nameof(Half), NativeKind.FloatingPoint, bytes => ByDigits(bytes.Span)),
        (_, PhysicalType.FIXED_LEN_BYTE_ARRAY) when leaf.ConvertedType == ConvertedType.INTERVAL =>
            OfBytes(nameof(Interval), NativeKind.Duration, bytes => Interval(bytes.Span)),
        _ => null,
    };

    public static string NameOfUnreadable(SchemaElement element) => element switch
    {
        { LogicalType.VARIANT: not null } => "Variant",
        { LogicalType.GEOMETRY: not null } => "Geometry",
        { LogicalType.GEOGRAPHY: not null } => "Geography",
        { LogicalType: null, ConvertedType: null, Type: not null } => ParquetTypeNames.Binary,
        _ => element.ConvertedType?.ToString() ?? "a newer logical type",
    };

    // Older files have only a "converted type". One that has no logical type to match gives an empty annotation.
    private static LogicalType? LogicalTypeOf(SchemaElement leaf) => leaf.LogicalType ?? leaf.ConvertedType switch
    {
        null => null,
        ConvertedType.UTF8 or ConvertedType.ENUM => new() { STRING = new() },
        ConvertedType.JSON => new() { JSON = new() },
        ConvertedType.DECIMAL => new() { DECIMAL = new() { Precision = leaf.Precision ?? 0, Scale = leaf.Scale ?? 0 } },
        ConvertedType.DATE => new() { DATE = new() },
        ConvertedType.TIME_MILLIS => new() { TIME = new() { Unit = ParquetTimeUnit.Milli.Annotation } },
        ConvertedType.TIME_MICROS => new() { TIME = new() { Unit = ParquetTimeUnit.Micro.Annotation } },
        ConvertedType.TIMESTAMP_MILLIS => InUtc(ParquetTimeUnit.Milli),
        ConvertedType.TIMESTAMP_MICROS => InUtc(ParquetTimeUnit.Micro),
        >= ConvertedType.UINT_8 and <= ConvertedType.UINT_64 and var type => Sized(type - ConvertedType.UINT_8, false),
        >= ConvertedType.INT_8 and <= ConvertedType.INT_64 and var type => Sized(type - ConvertedType.INT_8, true),
        _ => new LogicalType(),
    };

    private static LogicalType InUtc(ParquetTimeUnit unit) =>
        new() { TIMESTAMP = new() { Unit = unit.Annotation, IsAdjustedToUTC = true } };

    private static LogicalType Sized(int? doublings, bool isSigned) =>
        new() { INTEGER = new() { BitWidth = (sbyte)(8 << doublings.GetValueOrDefault()), IsSigned = isSigned } };

    private static ParquetDecoder? Unannotated(PhysicalType? physical) => physical switch
    {
        PhysicalType.BOOLEAN => new ParquetDecoder<bool>(nameof(Boolean), NativeKind.Boolean, truth => truth),
        PhysicalType.INT32 => new ParquetDecoder<int>(nameof(Int32), NativeKind.Integer, number => (long)number),
        PhysicalType.INT64 => new ParquetDecoder<long>(nameof(Int64), NativeKind.Integer, number => number),
        PhysicalType.FLOAT => new ParquetDecoder<float>(nameof(Single), NativeKind.FloatingPoint, number => number),
        PhysicalType.DOUBLE => new ParquetDecoder<double>(nameof(Double), NativeKind.FloatingPoint, number => number),

        // The timestamps of Impala and Spark.
        PhysicalType.INT96 => new ParquetDecoder<DateTime>("Int96", NativeKind.DateTime, date => date),
        _ => null,
    };

    private static ParquetDecoder<ReadOnlyMemory<byte>> OfBytes(
        string name, NativeKind kind, Func<ReadOnlyMemory<byte>, object> toValue) => new(name, kind, toValue);

    private static ParquetDecoder OfIntegers(
        SchemaElement leaf, string name, NativeKind kind, Func<long, object> toValue) => leaf.Type == PhysicalType.INT32
        ? new ParquetDecoder<int>(name, kind, number => toValue(number))
        : new ParquetDecoder<long>(name, kind, toValue);

    private static ParquetDecoder<ReadOnlyMemory<byte>> Text(string name) =>
        OfBytes(name, NativeKind.Text, bytes => StrictUtf8.GetString(bytes.Span));

    // An unsigned integer is stored as the signed one that has the same bits.
    private static ParquetDecoder Integer(IntType type, SchemaElement leaf) => (type.BitWidth, type.IsSigned) switch
    {
        (8, true) => OfIntegers(leaf, nameof(SByte), NativeKind.Integer, number => number),
        (8, false) => OfIntegers(leaf, nameof(Byte), NativeKind.Integer, number => number),
        (16, false) => OfIntegers(leaf, nameof(UInt16), NativeKind.Integer, number => number),
        (32, false) => OfIntegers(leaf, nameof(UInt32), NativeKind.Integer, number => (long)(uint)number),
        (64, false) => OfIntegers(leaf, nameof(UInt64), NativeKind.Integer, number => (ulong)number),
        _ => OfIntegers(leaf, $"Int{type.BitWidth}", NativeKind.Integer, number => number),
    };

    private static ParquetDecoder Time(ParquetTimeUnit unit, SchemaElement leaf)
    {
        var time = OfIntegers(leaf, ParquetTypeNames.Time, NativeKind.TimeOfDay, n => new TimeOnly(unit.ToTicks(n)));
        return time with { SecondDecimals = unit.Decimals };
    }

    private static ParquetDecoder<long> Timestamp(ParquetTimeUnit unit, bool isUtc)
    {
        var epoch = DateTime.SpecifyKind(DateTime.UnixEpoch, isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified);
        var kind = isUtc ? NativeKind.DateTimeOffset : NativeKind.DateTime;
        return new(ParquetTypeNames.Timestamp, kind, count => epoch.AddTicks(unit.ToTicks(count)))
        {
            SecondDecimals = unit.Decimals,
        };
    }

    private static ParquetDecoder? Decimal(DecimalType size, SchemaElement leaf)
    {
        const string Name = nameof(System.Decimal);
        ParquetDecoder? decoder = leaf.Type switch
        {
            _ when size.Scale < 0 || size.Scale > size.Precision || size.Precision > byte.MaxValue => null,
            PhysicalType.INT32 or PhysicalType.INT64 =>
                OfIntegers(leaf, Name, NativeKind.Decimal, units => Scaled(units, size.Scale)),
            PhysicalType.BYTE_ARRAY or PhysicalType.FIXED_LEN_BYTE_ARRAY =>
                OfBytes(Name, NativeKind.Decimal, bytes => Scaled(new(bytes.Span, isBigEndian: true), size.Scale)),
            _ => null,
        };
        return decoder is null ? null : decoder with { Precision = size.Precision, Scale = size.Scale };
    }

    // What .NET's decimal cannot hold is given as its digits.
    private static object Scaled(BigInteger units, int scale)
    {
        while (scale > 0 && (units % 10).IsZero)
        {
            (units, scale) = (units / 10, scale - 1);
        }

        if (scale <= MostDecimalScale && BigInteger.Abs(units).GetBitLength() <= 96)
        {
            return (decimal)units * new decimal(1, 0, 0, isNegative: false, (byte)scale);
        }

        string digits = BigInteger.Abs(units).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        return (units.Sign < 0 ? "-" : "") + digits.Insert(digits.Length - scale, scale > 0 ? "." : "");
    }

    // A cast would turn 0.1 into 0.0999755859375.
    private static double ByDigits(ReadOnlySpan<byte> half) => double.Parse(
        BinaryPrimitives.ReadHalfLittleEndian(half).ToString(CultureInfo.InvariantCulture),
        CultureInfo.InvariantCulture);

    // Months, days and milliseconds. A month has no fixed length.
    private static TimeSpan Interval(ReadOnlySpan<byte> parts) => BinaryPrimitives.ReadInt32LittleEndian(parts) != 0
        ? throw new OverflowException()
        : TimeSpan.FromDays(BinaryPrimitives.ReadInt32LittleEndian(parts[4..]))
            + TimeSpan.FromMilliseconds(BinaryPrimitives.ReadUInt32LittleEndian(parts[8..]));
}
