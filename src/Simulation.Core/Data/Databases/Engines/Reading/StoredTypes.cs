using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// What a column really held, in an engine that does not enforce its types. The schema is corrected by it, so that
/// another engine gets a column that can take the values.
/// </summary>
internal sealed class StoredTypes
{
    private bool hasText;
    private bool hasTextThatIsNoGuid;
    private bool hasIntegers;
    private bool hasFractions;
    private bool hasBinaryKeys;
    private int longestText;

    /// <param name="seemsMissing">Whether it is a text such as NA, which says nothing of the type.</param>
    public void Note(object? value, bool seemsMissing)
    {
        hasIntegers |= value is long;
        hasFractions |= value is double;
        hasBinaryKeys |= value is Guid;
        if (value is string text)
        {
            longestText = Math.Max(longestText, text.Length);
            hasText |= !seemsMissing;
            hasTextThatIsNoGuid = hasTextThatIsNoGuid || (!seemsMissing && !Guid.TryParse(text, out _));
        }
    }

    public ColumnSchema Correct(ColumnSchema declared, Column column, WorkContext context)
    {
        if (hasText && (hasIntegers || hasFractions) && !column.IsNumeric)
        {
            context.Warn($"Column {Wording.Quote(column.Name)} holds both numbers and text, and is read as text.");
        }

        var kind = KindOf(declared.Kind, column);
        bool keepsSizes = kind == NativeKind.Decimal && column.IsNumeric
            && column.Present().All(x => Fits(x, declared));
        return declared with
        {
            Kind = kind,
            Length = kind == NativeKind.Text && longestText <= declared.Length ? declared.Length : null,
            Precision = keepsSizes ? declared.Precision : null,
            Scale = keepsSizes ? declared.Scale : null,
            Content = kind == NativeKind.Text ? declared.Content : TextContent.Plain,
        };
    }

    // A sum of prices that was stored as 13.860000000000001 still has two decimals.
    private static bool Fits(double number, ColumnSchema declared)
    {
        double units = Math.Abs(number) * Math.Pow(10, declared.Scale ?? 0);
        return Math.Abs(units - Math.Round(units)) < 1e-6 && units < Math.Pow(10, declared.Precision ?? 0);
    }

    private NativeKind KindOf(NativeKind declared, Column column)
    {
        if (hasText)
        {
            return KindOfText(declared, column);
        }

        return declared switch
        {
            _ when hasBinaryKeys => NativeKind.Guid,
            _ when !hasIntegers && !hasFractions => declared,
            NativeKind.Decimal or NativeKind.FloatingPoint => declared,
            _ when hasFractions => NativeKind.FloatingPoint,
            NativeKind.Boolean when column.Present().Distinct().All(cell => column.Format.ToValue(cell) is 0L or 1L) =>
                declared,
            _ => NativeKind.Integer,
        };
    }

    private NativeKind KindOfText(NativeKind declared, Column column) => (declared, column.Format) switch
    {
        (NativeKind.Date or NativeKind.DateTime or NativeKind.DateTimeOffset, DateFormat dates) => dates switch
        {
            { IsUtc: true } or { Zone: not null } => NativeKind.DateTimeOffset,
            { StepTicks: TimeSpan.TicksPerDay } when declared == NativeKind.Date => declared,
            _ => NativeKind.DateTime,
        },
        (NativeKind.TimeOfDay, TimeFormat { IsTimeOfDay: true }) or (NativeKind.Duration, TimeFormat) => declared,
        (NativeKind.Guid, _) when !hasTextThatIsNoGuid => declared,
        _ => NativeKind.Text,
    };
}
