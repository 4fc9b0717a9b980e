using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>How a column wrote its dates: 15/01/2024, 5/28/11, 10-MAR-04 or 2024-01-15 18:05:07 +0100.</summary>
/// <param name="Patterns">
/// Commonest first. A column has several if it leaves out a time of midnight or a fraction of zero, or if it has
/// 12/31/9999 among two-digit years. It has none if its spelling could not be worked out.
/// </param>
internal sealed record DateSpelling(IReadOnlyList<DatePattern> Patterns)
{
    public static DateSpelling Load(ModelReader reader) =>
        new(reader.ReadList(() => new DatePattern(reader.ReadList(() => DateToken.Load(reader)))));

    public void Save(ModelWriter writer) =>
        writer.WriteList(Patterns, pattern => writer.WriteList(pattern.Tokens, token => token.Save(writer)));

    /// <summary>
    /// The first pattern that shows all of the date's time, or else the finest. Among those, one that also shows the
    /// century is preferred.
    /// </summary>
    public DatePattern PatternFor(DateTime clock) => Patterns.MinBy(pattern =>
        (StepIfTooCoarse: pattern.ShowsTime(clock) ? 0 : pattern.StepTicks, LosesCentury: !pattern.ShowsYear(clock)))!;
}

/// <summary>One way to write a date.</summary>
internal sealed record DatePattern(IReadOnlyList<DateToken> Tokens)
{
    /// <summary>The finest step of time that it shows.</summary>
    public long StepTicks { get; } = Tokens.Select(token => token.StepTicks).Append(TimeSpan.TicksPerDay).Min();

    public bool HasTwoDigitYear { get; } = Tokens.Any(token => token.Field == DateField.YearOfCentury);

    public bool ShowsTime(DateTime clock) => clock.Ticks % StepTicks == 0;

    /// <summary>Whether the written year is read back in the right century.</summary>
    public bool ShowsYear(DateTime clock) => !HasTwoDigitYear || TwoDigitYear.Covers(clock.Year);

    public DatePattern WithFullYear() =>
        new([.. Tokens.Select(token => token.Field == DateField.YearOfCentury ? new(DateField.Year, 4) : token)]);

    public string Spell(DateTime clock, TimeSpan offset) =>
        string.Concat(Tokens.Select(token => token.Spell(clock, offset)));
}
