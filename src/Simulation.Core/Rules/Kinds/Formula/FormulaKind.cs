using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>The generator sees a formula's inputs alone.</summary>
internal sealed class FormulaKind : IRuleKind
{
    private const int SearchesPerColumn = 4;

    public RuleRequest? Parse(RuleScanner text)
    {
        string name = text.Name();
        if (!text.Take("=") || text.HasAhead(PresenceRule.When))
        {
            return null;
        }

        var parser = new ExpressionParser(text);
        var parsed = parser.Sum();
        return survey =>
        {
            int target = survey.BindQuantity(name);
            var formula = parsed.Replace(place => Expression.Column(survey.BindQuantity(parser.Names[place])));
            RuleBinding.Require(!formula.Columns.Contains(target), $"{Wording.Quote(name)} is on both sides");
            return Roundings.Fit(target, formula, survey, int.MaxValue);
        };
    }

    /// <summary>
    /// One relation gives a formula for each of its columns. The most natural is taken first, and columns whose
    /// formulas would then go in a circle are searched again without it.
    /// </summary>
    public void Find(Survey survey)
    {
        var search = new FormulaSearch(survey);
        var taken = survey.Rules.OfType<FormulaRule>().ToList();
        List<FoundFormula> found = [];
        ColumnFacts[] open = [.. survey.Facts.Where(facts => facts.IsQuantity)];
        int searchesLeft = SearchesPerColumn * open.Length;
        while (true)
        {
            open = [.. open.Where(facts => !taken.Exists(rule => rule.Target == facts.Position)).Take(searchesLeft)];
            searchesLeft -= open.Length;
            found.AddRange(survey.ForEach(open, facts => search.Find(facts, Dependents(facts.Position, taken))));
            if (found.MinBy(formula => formula.Rank) is not { Rule: var best })
            {
                break;
            }

            taken.Add(best);
            survey.Add(best);
            survey.RemoveFound(rule => rule.Kind == RuleKind.Lookup && Replaces(best, rule.Columns, survey));
            found.RemoveAll(formula => formula.Rule == best);
            var circular = found.FindAll(formula => GoesInCircle(formula.Rule, taken));
            found.RemoveAll(circular.Contains);
            open = [.. circular.Select(formula => survey.Facts[formula.Rule.Target])];
        }
    }

    public void Reduce(Reduction reduction)
    {
        var blocked = reduction.Rules<FormulaRule>().Where(rule => !TryDefine(rule, reduction)).ToList();
        foreach (var rule in blocked)
        {
            // A lookup or another formula decides the column, so one of the inputs is worked out from it instead.
            _ = Rearrangements(rule, reduction.Survey).Any(turned => TryDefine(turned, reduction));
        }
    }

    public object? Load(string word, PlanReader reader) => word switch
    {
        FormulaRule.Word => new FormulaRule(reader.ReadVariable(), Expression.Load(reader), Rounding.Load(reader.Data)),
        Calculate.Word => new Calculate(Expression.Load(reader), Rounding.Load(reader.Data)),
        _ => null,
    };

    // Any date near the one that a year is taken from fixes that year too.
    private static bool Replaces(FormulaRule formula, int[] lookup, Survey survey) =>
        lookup.ToHashSet().SetEquals(formula.Columns)
        || (lookup[1] == formula.Target && survey.Facts[lookup[0]].Type == ColumnType.Date);

    private static bool GoesInCircle(FormulaRule rule, List<FormulaRule> taken) =>
        Dependents(rule.Target, taken).Overlaps(rule.Columns.Skip(1));

    /// <summary>The column, and all that the formulas work out from it.</summary>
    private static HashSet<int> Dependents(int column, List<FormulaRule> formulas)
    {
        HashSet<int> dependents = [column];
        for (int known = 0; known < dependents.Count;)
        {
            known = dependents.Count;
            dependents.UnionWith([.. formulas.Where(rule => rule.Columns.Any(dependents.Contains)).Select(rule => rule.Target)]);
        }

        return dependents;
    }

    private static bool TryDefine(FormulaRule rule, Reduction reduction)
    {
        int variable = reduction.Ordinary(rule.Target);
        var formula = rule.Formula.Replace(column => Expression.Column(reduction.Ordinary(column)));
        if (!reduction.CanDefine(variable, formula.Columns))
        {
            return false;
        }

        reduction.Define(variable, new Calculate(formula, rule.Rounding));
        foreach (var difference in rule.Formula.Nodes.Where(node => node.Operation == Operation.Subtract))
        {
            int[] later = [.. difference.Left!.Columns], earlier = [.. difference.Right!.Columns];
            var facts = reduction.Survey.Facts;
            if (later.Length == 1 && earlier.Length == 1 && facts[later[0]].Type == facts[earlier[0]].Type)
            {
                reduction.Differences.Add((later[0], earlier[0]));
            }
        }

        return true;
    }

    private static IEnumerable<FormulaRule> Rearrangements(FormulaRule rule, Survey survey)
    {
        foreach (int input in rule.Columns.Skip(1))
        {
            if (rule.Formula.SolveFor(input, Expression.Column(rule.Target)) is { } solved)
            {
                var turned = Roundings.Fit(input, solved, survey, survey.FewRows);
                if (turned.Tally.Broken <= survey.FewRows)
                {
                    yield return turned;
                }
            }
        }
    }
}
