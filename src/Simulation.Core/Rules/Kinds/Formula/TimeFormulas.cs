using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>Formulas of one date or time: a part of it, or itself plus a constant.</summary>
internal static class TimeFormulas
{
    private const int ScreenRows = 32, MinutesPerDay = 1440;

    private static readonly Operation[] DateParts =
        [Operation.Year, Operation.Month, Operation.Day, Operation.Weekday, Operation.Hour];

    /// <summary>Those that give the target in nearly all of a few rows.</summary>
    public static IEnumerable<Expression> Likely(ColumnFacts target, ColumnFacts time, Survey survey)
    {
        bool HasBoth(int row) => !double.IsNaN(target.Cells[row] + time.Cells[row]);
        int[] rows = [.. survey.SampleRows.Where(HasBoth).Take(ScreenRows)];
        bool IsOff(Expression guess, int row) => Math.Abs(guess.Evaluate(survey.Cells, row) - target.Cells[row]) > 1e-9;
        bool IsLikely(Expression guess) => !rows.Where(row => IsOff(guess, row)).Skip(rows.Length / 8).Any();
        return rows.Length == 0 ? [] : Guesses(target, time, rows).Where(IsLikely);
    }

    private static IEnumerable<Expression> Guesses(ColumnFacts target, ColumnFacts time, int[] rows)
    {
        var source = Expression.Column(time.Position);
        if (target.Type != time.Type)
        {
            return target.Type switch
            {
                ColumnType.Continuous when target.IsWhole => DateParts.Select(source.Inside),
                ColumnType.TimeOfDay => [source.Inside(Operation.Clock)],
                _ => [],
            };
        }

        double usualGap = rows.Select(row => target.Cells[row] - time.Cells[row]).Order().ElementAt(rows.Length / 2);
        double minutes = Math.Round(usualGap * MinutesPerDay);
        var shift = minutes % MinutesPerDay == 0
            ? Expression.Number(minutes / MinutesPerDay)
            : Expression.Number(minutes) / Expression.Number(MinutesPerDay);
        return [minutes > 0 ? source + shift : source, source.Inside(Operation.Date)];
    }
}
