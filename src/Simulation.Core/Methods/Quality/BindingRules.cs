using Simulation.Personal;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// Chooses the rules of the real rows that simulated rows should keep. Some hold only for the real people in the
/// table. That each real income has one birth date says nothing about new patients.
/// </summary>
internal sealed class BindingRules(
    ComparisonTables tables, RuleOptions options, LeakedValues leaks, WorkContext context)
{
    private readonly IReadOnlyList<ComparedLevel> levels = tables.Entities?.Levels ?? [];

    public HashSet<DataRule> Among(IReadOnlyList<DataRule> all)
    {
        var checkable = all.Where(CanCheck).ToList();
        var rules = checkable.ToHashSet();
        var onKeys = checkable.FindAll(rule => levels.Any(level => rule.Columns.Contains(level.Key)));
        rules.ExceptWith(onKeys.Where(rule => !HoldsForNewKeys(rule)));

        // A formula can fit the month to a row's number, but only until the series goes on into the next year.
        var counters = ComparedEntities.RunningColumns(tables.Entities?.Real)
            .Where(name => tables.Entities!.Real.Table.Find(name, "OrderBy").Type != ColumnType.Date)
            .ToList();
        rules.RemoveWhere(rule => rule.Columns.Any(counters.Contains)
            && rule.Kind is not (RuleKind.Calendar or RuleKind.Step or RuleKind.Unique));

        // A rule about an entity's attributes must show with one row for each entity.
        var rest = checkable.Except(onKeys).ToList();
        foreach (var level in levels)
        {
            var own = rest.FindAll(rule => rule.Columns.All(level.Attributes.Contains));
            rules.ExceptWith(NotFoundIn(() => tables.WholeReal.Take(level.Real.FirstRows), own));
            rest.RemoveAll(own.Contains);
        }

        // The generators look for rules after they have replaced personal details.
        var onPeople = checkable.Except(onKeys).Where(rule => rule.Columns.Any(tables.PersonalColumns.Contains));
        var personal = tables.Personal with { KeepsForms = true };
        Table Protected() => PersonalData.Protect(tables.AsRead, personal, context.Quiet).Table;
        rules.ExceptWith(NotFoundIn(Protected, [.. onPeople]));

        if (rules.Count < checkable.Count && options.Given.Count > 0)
        {
            var given = RuleSet.Find(tables.WholeReal, options with { Dropped = ["*"] }, context.Quiet).Rules;
            rules.UnionWith(checkable.IntersectBy(given.Select(rule => rule.Text), rule => rule.Text));
        }

        return rules;
    }

    public bool CanCheckInHistories(DataRule rule) => tables.Entities is { } entities
        && rule.Columns.All(entities.Simulated.Table.Names.Contains)
        && (tables.HasOrderedRows || rule.Kind is RuleKind.Once or RuleKind.Recurrence)
        && (rule.Kind == RuleKind.Once || !MayQuoteSecret(rule));

    private bool CanCheck(DataRule rule) => rule.Columns.All(tables.WholeSimulated.Names.Contains)
        && (rule.Kind is RuleKind.Lookup or RuleKind.Unique || !MayQuoteSecret(rule));

    // Neither the simulated rows nor a report may have such a value.
    private bool MayQuoteSecret(DataRule rule)
    {
        bool IsQuoted(string name) =>
            tables.WholeReal.Find(name, "Rule").Levels.OfType<string>().Any(rule.Text.Contains);
        return rule.Columns.Any(tables.PersonalColumns.Contains)
            || rule.Columns.Intersect(leaks.SensitiveColumns).Any(IsQuoted);
    }

    private bool HoldsForNewKeys(DataRule rule) => rule switch
    {
        { Kind: RuleKind.Lookup, Columns: [var key, var value] } =>
            levels.Any(level => level.Key == key && level.Attributes.Contains(value)),
        _ => rule.Kind == RuleKind.Unique,
    };

    private IEnumerable<DataRule> NotFoundIn(Func<Table> makeTable, List<DataRule> rules)
    {
        if (rules.Count == 0)
        {
            return [];
        }

        var names = rules.SelectMany(rule => rule.Columns).ToHashSet();
        var table = new Table([.. makeTable().Columns.Where(column => names.Contains(column.Name))]);
        var found = RuleSet.Find(table, new(), context.Quiet).Rules.Select(rule => rule.Text).ToHashSet();
        return rules.Where(rule => !found.Contains(rule.Text));
    }
}
