using System.Text.Json;
using Simulation.Formats.Json;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>
/// Chooses the type in which a column is written. That must be known before the first row, and be the same in every
/// slice of a stream. So it is the declared type if that can hold the column's values, and otherwise follows from them.
/// </summary>
internal sealed class ParquetTypeChoice
{
    private const int TrialRows = 64;

    // What Spark gives a decimal of no declared size.
    private const int UsualPrecision = 38, UsualScale = 18;

    private readonly CellFormat format;
    private readonly double[] trialCells;

    public ParquetTypeChoice(OutputColumn column, ValueShape shape, ColumnSchema? declared)
    {
        format = column.Format;

        // The cells of a made-up identifier are row numbers.
        int trialCount = format is LevelFormat levels ? levels.Levels.Count : TrialRows;
        trialCells = [.. Enumerable.Range(0, trialCount).Select(cell => (double)cell).Where(format.CanShow)];
        if (shape == ValueShape.List || declared is { Content: TextContent.Array })
        {
            var item = ItemType(declared);
            bool areJson = TrialValues.All(value => value is string text && text is ['[', .., ']']);
            (Encoder, IsList) = (item ?? (areJson ? ParquetEncoders.Json : ParquetEncoders.String), item is not null);
            string? declaredItem = ParquetTypeNames.ItemOf(declared?.NativeName ?? "");
            DiffersFromDeclared = declaredItem is not null && declaredItem != item?.TypeName;
            return;
        }

        var wanted = declared is null ? null : Declared(declared);
        bool fits = wanted is not null && CanHoldValues(wanted);
        Encoder = fits ? wanted! : Inferred(shape);
        DiffersFromDeclared = (wanted is not null && !fits) || declared?.Kind == NativeKind.Duration;
    }

    /// <summary>For a list, the type of its items.</summary>
    public ParquetEncoder Encoder { get; }

    public bool IsList { get; }

    public bool DiffersFromDeclared { get; }

    private IEnumerable<object> TrialValues =>
        trialCells.Select(format.ToValue).Where(value => value is not (null or ""))!;

    private static ParquetEncoder? Named(string? name) =>
        ParquetEncoders.Named.FirstOrDefault(encoder => encoder.TypeName == name);

    private ParquetEncoder? Declared(ColumnSchema declared) => declared.Kind switch
    {
        NativeKind.Integer when declared.NativeName == nameof(UInt64) => Named(declared.NativeName),
        _ when Named(declared.NativeName) is { } same && same.Kind == declared.Kind => same,
        NativeKind.Boolean => ParquetEncoders.Boolean,
        NativeKind.Integer =>
            Named(declared.Bytes switch { <= 2 => nameof(Int16), <= 4 => nameof(Int32), _ => nameof(Int64) }),
        NativeKind.FloatingPoint => Named(declared.Bytes <= 4 ? nameof(Single) : nameof(Double)),
        NativeKind.Text when declared.Content != TextContent.Plain => ParquetEncoders.Json,
        NativeKind.Text => ParquetEncoders.String,
        NativeKind.Date => ParquetEncoders.Date,
        NativeKind.Guid => ParquetEncoders.Guid,
        NativeKind.Decimal => declared.Precision is { } precision
            ? ParquetEncoders.Decimal(precision, declared.Scale ?? 0) ?? ParquetEncoders.Double
            : ParquetEncoders.Decimal(UsualPrecision, UsualScale),
        NativeKind.DateTime or NativeKind.DateTimeOffset => Timestamp(declared.SecondDecimals),
        NativeKind.TimeOfDay when declared.SecondDecimals is { } decimals and not 7 =>
            ParquetEncoders.Time(ParquetTimeUnit.For(decimals)),
        _ => null,
    };

    private ParquetEncoder Inferred(ValueShape shape)
    {
        bool AreAll(Func<object, bool> test) => TrialValues.Any() && TrialValues.All(test);
        return format switch
        {
            TimeFormat { IsTimeOfDay: true, HasZone: false } => ParquetEncoders.Time(
                format.StepTicks < TimeSpan.TicksPerMicrosecond ? ParquetTimeUnit.Nano : ParquetTimeUnit.Micro),
            DateFormat { Compact: null, StepTicks: TimeSpan.TicksPerDay, IsUtc: false, Zone: null } =>
                ParquetEncoders.Date,
            DateFormat { Compact: not null } when shape != ValueShape.Text && long.TryParse(format.ToText(0), out _) =>
                ParquetEncoders.Int64,
            DateFormat { Compact: not null } => ParquetEncoders.String,
            _ when AreAll(value => value is DateTime or DateTimeOffset) => Timestamp(decimals: null),
            _ when AreAll(value => value is bool) => ParquetEncoders.Boolean,
            _ when shape == ValueShape.Text => ParquetEncoders.String,
            _ when AreAll(value => bool.TryParse(value as string, out _)) => ParquetEncoders.Boolean,
            _ when AreAll(value => value is long) => ParquetEncoders.Int64,
            _ when AreAll(value => value is long or double) => ParquetEncoders.Double,
            _ => ParquetEncoders.String,
        };
    }

    // Parquet holds no offsets, so a date that has one is written in UTC.
    private ParquetEncoder Timestamp(int? decimals) => ParquetEncoders.Timestamp(
        ParquetTimeUnit.For(decimals),
        isUtc: TrialValues.Any(value => value is DateTimeOffset or DateTime { Kind: DateTimeKind.Utc }));

    private bool CanHoldValues(ParquetEncoder encoder)
    {
        // A method that smooths whole numbers gives fractions. Plain numbers are no trial of a type's range.
        if (format == CellFormat.Number || format == CellFormat.WholeNumber)
        {
            return encoder.Kind is NativeKind.FloatingPoint or NativeKind.Text
                || encoder.TypeName == nameof(Decimal)
                || (format == CellFormat.WholeNumber && encoder.Kind is NativeKind.Integer or NativeKind.Decimal);
        }

        var trial = new ParquetColumnWriter(new("", format), encoder);
        try
        {
            var chunk = encoder.NewChunk();
            Array.ForEach(trialCells, cell => trial.AddValue(cell, chunk));
            return true;
        }
        catch (SimulationException)
        {
            return false;
        }
    }

    /// <summary>Null unless every value is a list of plain values of one kind.</summary>
    private ParquetEncoder? ItemType(ColumnSchema? declared)
    {
        var kinds = new HashSet<NativeKind>();
        foreach (object value in TrialValues)
        {
            using var list = JsonCells.ParseList(value as string ?? "");
            if (list is null)
            {
                return null;
            }

            kinds.UnionWith(list.RootElement.EnumerateArray().Where(item => item.ValueKind != JsonValueKind.Null)
                .Select(KindOf));
        }

        if (kinds.Contains(NativeKind.FloatingPoint))
        {
            kinds.Remove(NativeKind.Integer);
        }

        var named = Named(ParquetTypeNames.ItemOf(declared?.NativeName ?? ""));
        return (kinds.ToArray(), named?.Kind) switch
        {
            ([] or [NativeKind.Integer], NativeKind.Integer or NativeKind.FloatingPoint) => named,
            ([NativeKind.FloatingPoint], NativeKind.FloatingPoint) => named,
            ([NativeKind.Integer], _) => ParquetEncoders.Int64,
            ([NativeKind.FloatingPoint], _) => ParquetEncoders.Double,
            ([NativeKind.Boolean], _) => ParquetEncoders.Boolean,
            ([] or [NativeKind.Text], _) => ParquetEncoders.String,
            _ => null,
        };
    }

    // A whole number that is too large for a long would lose digits as a double.
    private static NativeKind KindOf(JsonElement item) => item.ValueKind switch
    {
        JsonValueKind.Number when item.TryGetInt64(out _) => NativeKind.Integer,
        JsonValueKind.Number when item.GetRawText().AsSpan().ContainsAny(".eE") => NativeKind.FloatingPoint,
        JsonValueKind.True or JsonValueKind.False => NativeKind.Boolean,
        JsonValueKind.String => NativeKind.Text,
        _ => NativeKind.Other,
    };
}
