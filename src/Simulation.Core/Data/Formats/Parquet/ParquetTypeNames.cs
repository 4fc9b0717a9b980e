using Parquet.Meta;

namespace Simulation.Formats.Parquet;

/// <summary>
/// The native names of Parquet's types, by which a column that was read is written in the same type again. Numbers have
/// their .NET names, as in a DataTable. Model files hold these names.
/// </summary>
internal static class ParquetTypeNames
{
    public const string Binary = "Binary";
    public const string Json = "Json";
    public const string Time = "Time";
    public const string Timestamp = "Timestamp";

    private const string ListStart = "List of ";

    public static string ListOf(string item) => ListStart + item;

    /// <summary>The type of a list's items, or null if the name is not a list's.</summary>
    public static string? ItemOf(string name) =>
        name.StartsWith(ListStart, StringComparison.Ordinal) ? name[ListStart.Length..] : null;
}

/// <summary>What the integer in a Parquet time or timestamp counts.</summary>
internal sealed record ParquetTimeUnit(int Decimals, TimeUnit Annotation)
{
    public static ParquetTimeUnit Milli { get; } = new(3, new() { MILLIS = new() });

    public static ParquetTimeUnit Micro { get; } = new(6, new() { MICROS = new() });

    public static ParquetTimeUnit Nano { get; } = new(9, new() { NANOS = new() });

    private long Nanoseconds { get; } = (long)Math.Pow(10, 9 - Decimals);

    /// <summary>The unit for the declared decimals of a second. No date is simulated finer than microseconds.</summary>
    public static ParquetTimeUnit For(int? decimals) => decimals switch
    {
        <= 3 => Milli,
        null or <= 7 => Micro,
        _ => Nano,
    };

    public static ParquetTimeUnit? Of(TimeUnit unit) => unit switch
    {
        { MILLIS: not null } => Milli,
        { MICROS: not null } => Micro,
        { NANOS: not null } => Nano,
        _ => null,
    };

    /// <exception cref="OverflowException">The time is too long for ticks.</exception>
    public long ToTicks(long count) => Nanoseconds < TimeSpan.NanosecondsPerTick
        ? count / TimeSpan.NanosecondsPerTick
        : checked(count * (Nanoseconds / TimeSpan.NanosecondsPerTick));

    /// <exception cref="OverflowException">The time is too long for this unit.</exception>
    public long FromTicks(long ticks) => Nanoseconds < TimeSpan.NanosecondsPerTick
        ? checked(ticks * TimeSpan.NanosecondsPerTick)
        : ticks / (Nanoseconds / TimeSpan.NanosecondsPerTick);
}
