using Simulation.Entities;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>Works out how a depth's times are spaced and limited. <see cref="StepFit"/> then adds the forest.</summary>
internal static class TimeFit
{
    public static TimeModel Fit(StepTable steps, int column, DepthRules rules, WorkContext context)
    {
        // The rules of the time alone, and those with the attributes, are found in all rows.
        var whole = steps.Whole;
        var time = whole.Columns[column];
        int[] alike = [.. steps.Inherited.Except(steps.Picked).Where(other => whole.Columns[other].Type == time.Type)];
        var table = new Table([.. alike.Select(other => whole.Columns[other]), time]);
        var found = rules.Find(table, alike.Length, firstTime: null, entityOfRow: null,
            isWanted: rule => rule.Kind is RuleKind.Order or RuleKind.Step or RuleKind.Calendar);
        var deadlines = found.All.OfType<OrderRule>().Where(rule => rule.Lower == alike.Length);
        context.ThrowIfStopped();

        int from = steps.TimeRule is { } rule ? StepTable.SourceOf(rule) : column;
        var interval = steps.TimeRule as RecurrenceRule;
        var scale = new TimeScale(found.LatticeOf(alike.Length), time.Type == ColumnType.Date, CountsMonths: false);
        var inMonths = new TimeScale(scale.Lattice, scale.IsDate, CountsMonths: true);
        bool countsMonths = interval is null
            ? scale is { IsDate: true, Lattice.Months: 0 } && from == column && KeepsItsDay(steps, column, inMonths)
            : interval.Months > 0;
        double[] present = time.Present();
        var (earliest, latest) = present.Length == 0 ? (0, 0) : (present.Min(), present.Max());
        scale = countsMonths ? inMonths : scale;
        double[] times = steps.ColumnAt(column).Values;
        var gaps = steps.PreviousOf(from).Zip(times, scale.Between).Where(double.IsFinite);
        double shortest = gaps.DefaultIfEmpty().Min();
        bool isStrict = steps.TimeRule is MonotoneRule { IsStrict: true } && scale.Lattice.Scale > 0;
        return new(column, from, scale)
        {
            Interval = interval is null ? double.NaN : countsMonths ? interval.Months : interval.Constant,
            LeastGap = Math.Max(shortest, isStrict ? 1 : 0),
            LastDayOfMonth = countsMonths ? present.Max(day => Dates.ToDate(day).Day) : 31,
            Earliest = earliest,
            Latest = latest,
            MeanGap = (latest - earliest) / Math.Max(1, steps.Count - 1),
            Deadlines = [.. deadlines.Select(deadline => alike[deadline.Upper])],
            EndsBeforeNext = steps.HasOnlyFirstTimes && NearlyAllHold(steps, step =>
                !(time.Values[steps.FirstRows[step] - 1] > time.Values[steps.FirstRows[step]])),
            AreSpansClosed = from != column && NearlyAllHold(steps, step =>
                whole.Columns[from].Values[steps.FirstRows[step - 1]] <= latest),
        };
    }

    /// <summary>Whether each history stays on its first day of the month, though it may skip months.</summary>
    private static bool KeepsItsDay(StepTable steps, int column, TimeScale inMonths)
    {
        double[] times = steps.ColumnAt(column).Values;
        double start = double.NaN;
        int moves = 0, misses = 0;
        for (int step = 0; step < times.Length; step++)
        {
            start = steps.IsFirst(step) ? times[step] : start;
            if (!steps.IsFirst(step) && times[step] > times[step - 1])
            {
                double expected = inMonths.Decode(start, start, inMonths.Between(start, times[step]));
                moves++;
                misses += RuleCells.AreSame(expected, times[step]) ? 0 : 1;
            }
        }

        // Five moves that all keep their day happen by chance less than once in ten million tables.
        return moves >= 5 && 100 * misses < moves;
    }

    /// <summary>Whether under 1% of the steps that follow another fail the test.</summary>
    private static bool NearlyAllHold(StepTable steps, Func<int, bool> holds)
    {
        int[] later = [.. Enumerable.Range(0, steps.Count).Where(step => !steps.IsFirst(step))];
        return 100 * later.Count(step => !holds(step)) < later.Length;
    }
}
