using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>Finds the ordinary rules, those within one row, in the table of each depth, and lists them all.</summary>
internal sealed class DepthRules
{
    // A key is one entity's own if at least this share of the rows have a value of it that no other entity has.
    private const double MostlyOwn = 0.8;

    private readonly RuleOptions options;
    private readonly WorkContext context;
    private readonly List<DataRule> listed = [];

    /// <param name="options">Already checked against the whole table.</param>
    public DepthRules(RuleOptions options, IEnumerable<(string Key, string Dependent)> ties, WorkContext context)
    {
        var tied = ties.Select(tie => LookupKind.Tie(tie.Key, tie.Dependent));
        (this.options, this.context) = (options with { Given = [.. options.Given, .. tied] }, context);
    }

    /// <summary>The texts of the given rules that some table so far had the columns for, and kept.</summary>
    public HashSet<string> Fitting { get; } = [];

    public IEnumerable<DataRule> Listed => listed.OrderBy(rule => rule.Kind);

    /// <param name="firstTime">
    /// The column, if any, that has only the first time of each of this depth's entities.
    /// </param>
    /// <param name="entityOfRow">Each row's outermost entity, or null if each row is one.</param>
    /// <param name="isWanted">Which of the found rules to keep. By default, all that can be.</param>
    public RuleSet Find(
        Table table, int givenCount, string? firstTime, int[]? entityOfRow, Func<Rule, bool>? isWanted = null)
    {
        var quiet = context.Quiet;
        var survey = new Lazy<Survey>(() => new(table, quiet));
        GivenRule[] given = [.. options.Given.Where(rule => Fits(rule, survey.Value))];
        Fitting.UnionWith(given.Select(rule => rule.Text));
        var found = RuleSet.Find(table, options with
        {
            Given = given,
            GivenColumnCount = givenCount,
            IsUnwanted = rule => isWanted?.Invoke(rule) == false
                || IsUnusable(rule, table, givenCount) || IsOneEntitysRecord(rule, table, entityOfRow),
        }, quiet);

        // What holds for first times alone need not hold in every row, but a later time is later than all they follow.
        bool HoldsInEveryRow(DataRule rule) => !rule.Columns.Contains(StepTable.SizeName)
            && (firstTime is null || !rule.Columns.Contains(firstTime)
                || (rule.Kind == RuleKind.Order && rule.Columns[0] == firstTime));
        bool IsNew(DataRule rule) => !listed.Exists(other => other.Text == rule.Text);
        foreach (var rule in found.Rules.Where(HoldsInEveryRow).Where(IsNew))
        {
            context.Verbose($"Keeping the rule {rule.Text}");
            listed.Add(rule);
        }

        return found;
    }

    // A rule of the whole table belongs to the depths that have its columns. One about a key holds by construction.
    private static bool Fits(GivenRule rule, Survey survey)
    {
        try
        {
            var bound = rule.Request(survey);
            return survey.Count(bound, int.MaxValue).Broken <= (rule.IsNearly ? survey.FewRows : 0);
        }
        catch (Exception misfit) when (misfit is SimulationException or RuleMisfitException)
        {
            return false;
        }
    }

    /// <summary>Whether the rule could only be kept by changing a given column, or by knowing all its values.</summary>
    private static bool IsUnusable(Rule rule, Table table, int givenCount)
    {
        if (rule.Kind == RuleKind.Unique)
        {
            return rule.Columns.Any(column => column < givenCount);
        }

        if (rule.Kind is RuleKind.Range or RuleKind.Scale)
        {
            return rule.Columns[0] < givenCount;
        }

        bool HasNewValues(int column) => column < givenCount && table.Columns[column].IsNumeric
            && table.Names[column] != StepTable.SizeName && rule is not LookupRule { IsKeyColumn: false };
        return rule.Kind == RuleKind.Lookup && (rule.Columns[^1] < givenCount || rule.Columns[..^1].Any(HasNewValues));
    }

    /// <summary>
    /// Whether a lookup would pair real entities' own values, as Phone -> Income does where both change now and then.
    /// </summary>
    private static bool IsOneEntitysRecord(Rule rule, Table table, int[]? entityOfRow)
    {
        if (rule.Kind != RuleKind.Lookup || entityOfRow is null || rule is LookupRule { IsKeyColumn: false })
        {
            return false;
        }

        bool IsLookedUp(int row) => rule.Columns.All(column => !double.IsNaN(table.Columns[column].Values[row]));
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(IsLookedUp)];
        var groups = RowGroup.Split(rows.Length, [.. rule.Columns[..^1].Select(key => table.Columns[key].Take(rows))]);

        // An entity's rows are next to each other, so a group is one entity's if its first and last rows are.
        var own = groups.Where(group => entityOfRow[rows[group.Rows[0]]] == entityOfRow[rows[group.Rows[^1]]]);
        return own.Sum(group => group.Rows.Length) >= MostlyOwn * rows.Length;
    }
}
