using Simulation.Entities;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>Turns the table's keys of several columns into checks on each history, and warns of the others.</summary>
internal static class HistoryKeys
{
    /// <param name="rows">The innermost steps, to which the model was fitted.</param>
    /// <param name="rules">Those of the whole table.</param>
    /// <returns>The model with its checks, and the rules that they keep.</returns>
    public static (StepModel Model, DataRule[] Kept) AddTo(
        StepModel model, StepTable rows, EntityLayout layout, RuleSet rules, WorkContext context)
    {
        int[] timeColumns = [.. (layout.TimeParts?.Columns ?? []).Concat(rows.Time is { } time ? [time] : [])];
        List<DataRule> kept = [];
        foreach (var key in rules.All.OfType<CompositeKeyRule>())
        {
            string text = rules.Describe(key);
            bool hasTime = rows.Time is not null && key.Columns.Intersect(timeColumns).Any();
            int[] own = [.. key.Columns.Intersect(rows.Own)];

            // Each new entity has a key of its own, so only its own rows could repeat each other. A series forgets
            // its keys when its time moves on.
            bool isWithinHistory = rows.IsSeries ? hasTime : key.Columns.Any(column => NamesEntity(layout, column));
            bool hasPartOfTime = hasTime && layout.TimeParts is { } parts
                && !parts.Defining.All(part => key.Columns.Contains(part.Position));

            // New entities may share an attribute that real ones did not. Their rows then keep the key of the entity
            // that a found rule stands for, but not a rule that the user asked for.
            bool isByAttribute = !rows.IsSeries && !key.Columns.Any(column => IsUniqueToEntity(layout, column));
            if (!isWithinHistory || hasPartOfTime || (isByAttribute && rules.IsGiven(key)))
            {
                context.Warn($"The rule {Wording.Quote(text)} cannot be kept in simulated histories. "
                    + "If the rule matters more than the histories, use -NoEntity without -OrderBy. "
                    + "-NoRule drops it.");
            }
            else if (own.Length > 0)
            {
                model = WithCheck(model, rows, key.Columns, hasTime);
                kept.AddRange(rules.Rules.Where(rule => rule.Text == text && !isByAttribute));
                if (own.Length > 1)
                {
                    // Nothing limits the rows of one term, as the rows of one day are limited.
                    context.Warn($"A few rows may break the rule {Wording.Quote(text)}. Remove the repeats, or use "
                        + "-NoEntity if the rule matters more than the histories.");
                }
            }
        }

        return (model, [.. kept]);
    }

    /// <summary>Has a step drawn again if it repeats a key within its history.</summary>
    public static StepModel WithCheck(StepModel model, StepTable rows, int[] key, bool hasTime)
    {
        int[] own = [.. key.Intersect(rows.Own)];
        if (own.Length == 0)
        {
            return model;
        }

        int[] changing = hasTime ? [rows.Time!.Value, .. own] : own;
        model = model with { KeyChecks = [.. model.KeyChecks, new(Array.ConvertAll(changing, rows.PositionInPlan))] };
        return hasTime ? WithRowsPerTimeLimited(model, rows) : model;
    }

    private static bool IsUniqueToEntity(EntityLayout layout, int column) => column == layout.Levels[^1].Key
        || (NamesEntity(layout, column) && layout.Table.Columns[column].Type == ColumnType.Identifier);

    // An attribute such as a birth date can stand for the key.
    private static bool NamesEntity(EntityLayout layout, int column)
    {
        var level = layout.Levels[^1];
        return column == level.Key || (level.Attributes.Contains(column)
            && 2 * layout.Table.Columns[column].Values.Distinct().Count() >= level.Count);
    }

    // A day with more rows than there are products would have to repeat one.
    private static StepModel WithRowsPerTimeLimited(StepModel model, StepTable rows)
    {
        if (model.Time is not { Scale.HasClock: false, MostAtOneTime: int.MaxValue } time)
        {
            return model;
        }

        var sameTimes = rows.ParentOfStep.Zip(rows.ColumnAt(time.Column).Values).GroupBy(step => step);
        int most = sameTimes.Max(steps => steps.Count());
        return model with { Time = time with { MostAtOneTime = most } };
    }
}
