using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>The rules of one real table: those given, and those found and not dropped.</summary>
internal sealed class RuleSet
{
    private readonly Table table;

    // Null when there was nothing to look for.
    private readonly Survey? survey;
    private readonly Rule[] listed;
    private readonly int givenCount;

    private RuleSet(Table table, Survey? survey, int givenCount)
    {
        (this.table, this.survey, this.givenCount) = (table, survey, givenCount);
        All = survey?.Rules ?? [];
        var ours = All.Where(rule => !IsAboutGivenColumns(rule, givenCount));
        listed = [.. ours.Where(rule => rule.Kind is not null).OrderBy(rule => rule.Kind)];
        Rules = Array.ConvertAll(listed, Publish);
    }

    /// <summary>The rules as users see them.</summary>
    public IReadOnlyList<DataRule> Rules { get; }

    /// <summary>The patterns, which simulated rows follow but further real rows need not obey.</summary>
    public IEnumerable<DataRule> Patterns => All.Where(rule => rule.Kind is null).Select(Publish);

    /// <summary>The listed rules and the unlisted patterns.</summary>
    public IReadOnlyList<Rule> All { get; }

    // Null unless cycles are followed. They are found in the reduced table, so -NoRule is not done with until then.
    private DroppedRules? DroppedCycles { get; init; }

    public static RuleSet Find(Table table, RuleOptions options, WorkContext context)
    {
        var dropped = new DroppedRules(options);
        if (dropped.DropsAll && options.Given.Count == 0)
        {
            return new(table, null, options.GivenColumnCount);
        }

        var survey = new Survey(table, context);
        foreach (var kind in IRuleKind.All)
        {
            int known = survey.Rules.Count;
            GivenRule.AddAll(options.Given.Where(given => given.Kind == kind), survey);
            if (!dropped.DropsAll)
            {
                kind.Find(survey);

                // A given column's special values must still be hidden from the rules about the others.
                survey.RemoveFound(rule => options.IsUnwanted(rule)
                    || (rule is CompositeKeyRule && options.GivenColumnCount > 0)
                    || (IsAboutGivenColumns(rule, options.GivenColumnCount) && !rule.HiddenValues.Any()));
            }

            // Other rules are dropped last, or what they imply would be found in their place.
            if (survey.Rules.Skip(known).Any(rule => rule.HiddenValues.Any()))
            {
                survey.RemoveFound(rule => dropped.Drops(rule, survey));
                survey.HideSpecialValues();
            }
        }

        survey.RemoveFound(rule => dropped.Drops(rule, survey));
        if (options is { FollowsCycles: true, GivenColumnCount: 0 })
        {
            return new(table, survey, givenCount: 0) { DroppedCycles = dropped };
        }

        dropped.WarnOfUnused(survey);
        return new(table, survey, options.GivenColumnCount);
    }

    /// <summary>The values that a column can take under these rules.</summary>
    public Lattice LatticeOf(int column) => (survey ?? new(table, new())).LatticeOf(column);

    public bool IsGiven(Rule rule) => survey?.IsGiven(rule) == true;

    public string Describe(Rule rule) => rule.Describe(table);

    /// <summary>The table that a generator should see, and the way back from its rows.</summary>
    /// <param name="defineFirst">Defines the columns that the caller has its own rules for.</param>
    public (Table Reduced, RulePlan Plan) Reduce(ReductionLimits limits, Action<Reduction>? defineFirst = null)
    {
        if (survey is null && defineFirst is null)
        {
            return (table, RulePlan.Unchanged(table.Names) with { GivenCount = givenCount });
        }

        var reduction = new Reduction(survey ?? new(table, new()), givenCount);
        reduction.Apply(IRuleKind.All, limits, defineFirst);
        var (reduced, plan) = reduction.Finish(Rules);
        if (DroppedCycles is { } dropped)
        {
            (reduced, plan) = new CycleSearch(reduction, reduced, plan).AddPhases(dropped);
            dropped.WarnOfUnused(reduction.Survey);
        }

        return (reduced, plan);
    }

    /// <summary>A plan for a generator of the whole table, which does nothing but redraw broken rows.</summary>
    public RulePlan CheckOnly() =>
        survey is null ? RulePlan.Unchanged(table.Names) : new Reduction(survey, givenCount).Finish(Rules).Plan;

    /// <summary>For each of <see cref="Rules"/>, which rows of another table break it.</summary>
    /// <param name="other">Its columns are matched by name, and its levels by their text.</param>
    public bool[][] BrokenRows(Table other, WorkContext context)
    {
        var wanted = listed.SelectMany(rule => rule.Columns).ToHashSet();
        double[]?[] columns =
            [.. table.Columns.Select((real, position) => wanted.Contains(position) ? Recode(real, other) : null)];
        var cells = new RuleCells([.. columns.Select(column => column ?? [])], All);
        var broken = new bool[listed.Length][];
        context.For(listed.Length, r =>
        {
            broken[r] = new bool[other.RowCount];
            if (Array.TrueForAll(listed[r].Columns, column => columns[column] is not null))
            {
                var judge = listed[r].Judge(cells);
                for (int row = 0; row < other.RowCount; row++)
                {
                    broken[r][row] = judge(row) == RuleOutcome.Broken;
                }
            }
        });
        return broken;
    }

    private static bool IsAboutGivenColumns(Rule rule, int givenCount) => rule.Columns.All(c => c < givenCount);

    /// <summary>
    /// The other table's column in the real one's cells. Levels that the real one lacks are negative.
    /// </summary>
    public static double[]? Recode(Column real, Table other)
    {
        var column = other.Columns.FirstOrDefault(column => ColumnNames.Comparer.Equals(column.Name, real.Name));
        if (column is null || column.IsNumeric != real.IsNumeric)
        {
            return null;
        }

        if (column.Levels.Count == 0)
        {
            return column.Values;
        }

        Dictionary<string, int> realLevels = [];
        foreach (double level in real.Values.Where(double.IsFinite).Distinct())
        {
            realLevels.TryAdd(real.Format.ToText(level), (int)level);
        }

        int CodeOf(int level) => realLevels.GetValueOrDefault(column.Format.ToText(level), -1 - level);
        int[] codes = [.. Enumerable.Range(0, column.Levels.Count).Select(CodeOf)];
        return Array.ConvertAll(column.Values, cell => double.IsNaN(cell) ? cell : codes[(int)cell]);
    }

    private DataRule Publish(Rule rule) => new(
        rule.Kind ?? RuleKind.Pattern,
        rule.Columns.Select(column => table.Names[column]),
        Describe(rule),
        rule.Kind is null ? survey!.Facts[rule.Columns[0]].Present : rule.Tally.Rows,
        rule.Tally.Broken);
}
