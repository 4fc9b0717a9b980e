using Simulation.Rules;

namespace Simulation.Entities;

/// <summary>Binds the rules of histories that -Rule gives, and checks them against each other and the rows.</summary>
internal sealed class GivenHistoryRules(EntityLayout layout, IReadOnlyList<StepSequence> sequences, WorkContext context)
{
    private readonly HistoryBinding binding = new(layout, sequences);

    public List<HistoryStatement> Bind(IEnumerable<string> texts)
    {
        var given = texts.Select(Read).ToList();
        List<HistoryStatement> statements = [];
        foreach (var same in given.GroupBy(one => (one.Column, Decides: DecidesValue(one.Statement.Rule))))
        {
            var bound = same.Key.Decides ? AsOneRule([.. same]) : [.. same];
            if (bound[0].Statement.Rule is RecurrenceRule sum
                && SequenceSearch.ClosesCircle(sum, HistoryStatement.Join(statements)))
            {
                throw SimulationException.BadArgument("ConflictingRules",
                    $"The rule \"{bound[0].Text}\" needs its own result, directly or through another rule.");
            }

            bound.ForEach(Check);
            statements.AddRange(bound.Select(one => one.Statement));
        }

        return statements;
    }

    /// <summary>The text as a found rule would be written. Null if it is no rule of these histories.</summary>
    public string? Canonical(string text)
    {
        try
        {
            return HistoryRuleParser.IsMeant(text) && Read(text).Statement is var statement
                && statement.Rule is not RecurrenceRule { Terms: [{ Column: HistoryBinding.NoAmount }] }
                    ? statement.Describe(layout)
                    : null;
        }
        catch (SimulationException)
        {
            return null;
        }
    }

    /// <summary>
    /// Whether a rule such as "Taster, Sample unique" starts with an entity's key, so that the histories must keep it.
    /// They need not where another given rule makes the value rise at every step.
    /// </summary>
    public bool NeedsOnceRule(string text, List<HistoryStatement> given)
    {
        static bool AlwaysRises(HistoryRule rule) => rule switch
        {
            MonotoneRule order => order.IsStrict && order.Source == order.Column,
            RecurrenceRule sum => sum is { Terms: [], Constant: > 0 } && sum.Source == sum.Column,
            _ => false,
        };
        return Canonical(text) is not null && Read(text).Statement.Rule is OnceRule once
            && !given.Exists(other => other.Rule.Column == once.Column && AlwaysRises(other.Rule));
    }

    /// <summary>Whether it is of the two kinds of which a column can have only one rule.</summary>
    public static bool DecidesValue(HistoryRule rule) => rule is RecurrenceRule or MonotoneRule;

    private static SimulationException Misfit(string text, string reason) =>
        SimulationException.BadArgument("InvalidRule", $"The rule \"{text}\" does not fit the table: {reason}.");

    private GivenStatement Read(string text)
    {
        var (request, isNearly) = HistoryRuleParser.Parse(text);
        try
        {
            return new(text, request(binding), isNearly);
        }
        catch (RuleMisfitException misfit)
        {
            throw Misfit(text, misfit.Message);
        }
    }

    private StepSequence StepsOf(HistoryRule rule) => sequences.First(steps => steps.Depth == rule.Depth);

    /// <summary>The statements about one column, which must be one rule or the signs of one balance.</summary>
    private List<GivenStatement> AsOneRule(List<GivenStatement> same)
    {
        var first = same[0];
        if (same.TrueForAll(one => one.Statement.When is not null))
        {
            return WithAllSigns(same);
        }

        string text = first.Statement.When is null ? first.Statement.Describe(layout) : "";
        bool Differs(GivenStatement one) => one.Statement.When is not null || one.Statement.Describe(layout) != text;
        if (same.Skip(1).FirstOrDefault(Differs) is { } second)
        {
            throw Conflict(first, second);
        }

        return first.Statement.Rule is RecurrenceRule sum
            ? [first with { Statement = new(SearchFor(sum).WithTolerance(sum)) }]
            : [first];
    }

    /// <summary>The levels that no text speaks of take the sign that their real rows show.</summary>
    private List<GivenStatement> WithAllSigns(List<GivenStatement> same)
    {
        static RecurrenceRule RuleOf(GivenStatement one) => (RecurrenceRule)one.Statement.Rule;
        var main = same.Find(one => RuleOf(one).Terms[0].Column != HistoryBinding.NoAmount)
            ?? throw Misfit(same[0].Text, "no rule says what is added in the other rows");
        var rule = RuleOf(main);
        var search = SearchFor(rule);
        rule = search.WithSigns(search.WithTolerance(rule), rule.Terms[0].SignColumn!.Value);
        var (amount, category, signs) = rule.Terms[0];
        Dictionary<int, GivenStatement> speakers = [];
        foreach (var one in same)
        {
            var term = RuleOf(one).Terms[0];
            if (RuleOf(one).Source != rule.Source || term.SignColumn != category
                || (term.Column != amount && term.Column != HistoryBinding.NoAmount))
            {
                throw Conflict(main, one);
            }

            foreach (int level in one.Statement.When!)
            {
                if (!speakers.TryAdd(level, one) && signs[level] != term.Signs[level])
                {
                    throw Conflict(speakers[level], one);
                }

                signs[level] = term.Signs[level];
            }
        }

        var unspoken = HistoryStatement.Split(rule, layout.Table)
            .Select(statement => statement with { When = [.. statement.When!.Except(speakers.Keys)] })
            .Where(statement => statement.When!.Length > 0)
            .Select(statement =>
                new GivenStatement(statement.Describe(layout), statement, IsNearly: true, Implier: main.Text));
        return [.. same.Select(one => one with { Statement = one.Statement with { Rule = rule } }), .. unspoken];
    }

    private BalanceSearch SearchFor(RecurrenceRule rule) => new(StepsOf(rule), StepsOf(rule).Later(), 1, context);

    private SimulationException Conflict(GivenStatement one, GivenStatement other) => SimulationException.BadArgument(
        "ConflictingRules",
        $"The rules \"{one.Text}\" and \"{other.Text}\" both say how "
        + $"{Wording.Quote(layout.Table.Names[one.Column])} follows the row before. Give one of them.");

    private void Check(GivenStatement given)
    {
        var steps = StepsOf(given.Statement.Rule);
        var tally = steps.Tally(given.Statement.Judge(steps));
        bool areFew = tally.Broken <= steps.FewSteps;
        if (tally.Broken == 0 || (areFew && given.IsNearly))
        {
            return;
        }

        string remedy = areFew
            ? $"To allow so few, write \"{GivenRule.Nearly} {given.Text}\"."
            : "Mend the rule or the rows, or correct the histories with -Entity and -OrderBy.";
        string reason = given.Implier is null ? "" : $"\"{given.Implier}\" needs a rule for the other rows too. ";
        throw SimulationException.BadData("RuleBrokenByRealRows",
            $"{reason}The rule \"{given.Text}\" is broken in {Wording.Count(tally.Broken, "real row")}, such as row "
            + $"{tally.FirstBroken + 1}. {remedy}");
    }

    /// <param name="Implier">The text that the user gave, if this one only completes it.</param>
    private sealed record GivenStatement(string Text, HistoryStatement Statement, bool IsNearly, string? Implier = null)
    {
        public int Column => Statement.Rule.Column;
    }
}
