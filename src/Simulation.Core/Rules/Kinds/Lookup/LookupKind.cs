using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>The generator sees the key alone, and the values are looked up.</summary>
internal sealed class LookupKind : IRuleKind
{
    // Below this many rows to a key, one that fixes every other column shows only that rows were duplicated.
    private const int RowsOfARealGroup = 5;

    /// <summary>A lookup between columns that hold no real values, so that its key need not repeat.</summary>
    public static GivenRule Tie(string keyName, string valueName)
    {
        Rule Bind(Survey survey)
        {
            var groups = new KeyGroups(survey.Facts[survey.BindData(keyName)], survey);
            return groups.RuleFor(survey.Facts[survey.BindData(valueName)]);
        }

        return new($"{keyName} -> {valueName}", IRuleKind.All.OfType<LookupKind>().Single(), Bind, IsNearly: false);
    }

    public RuleRequest? Parse(RuleScanner text)
    {
        string keyName = text.Name();
        if (!text.Take("->"))
        {
            return null;
        }

        string valueName = text.Name();
        return survey =>
        {
            var (key, value) = (survey.Facts[survey.BindData(keyName)], survey.Facts[survey.BindData(valueName)]);
            RuleBinding.Require(key != value, "it names one column twice");
            RuleBinding.Require(KeyGroups.Repeats(key),
                $"{Wording.Quote(keyName)} has under two rows to a value, so its lookup would copy real rows");
            return new KeyGroups(key, survey).RuleFor(value);
        };
    }

    public void Find(Survey survey)
    {
        ColumnFacts[] values = [.. survey.Facts.Where(facts => facts.Varies && KeyGroups.Repeats(facts))];
        ColumnFacts[] keys = [.. values.Where(facts => facts.IsWhole || facts.Type == ColumnType.Date)];
        int otherColumns = survey.Facts.Count(facts => facts.Varies) - 1;
        var found = survey.ForEach(keys, key =>
        {
            var groups = new KeyGroups(key, survey);
            double tests = (double)keys.Length * values.Length;
            var others = values.Where(value => value != key);
            LookupRule[] rules = [.. others.SelectMany(value => groups.Find(value, tests))];
            bool areCopies = rules.Length == otherColumns && otherColumns > 2
                && key.Present < RowsOfARealGroup * key.Distinct.Length;
            return areCopies ? [] : rules;
        });

        bool Carries(int key, int middle, int value) =>
            Implications.IsPresentBetween(survey.Facts[key], survey.Facts[middle], survey.Facts[value]);
        var links = found.Select(rule => (rule.Columns[0], rule.Columns[1])).ToHashSet();
        var essential = Implications.Essential(links, Carries, survey.Context);
        found.FindAll(rule => essential.Contains((rule.Columns[0], rule.Columns[1]))).ForEach(survey.Add);
    }

    public void Reduce(Reduction reduction)
    {
        // The finest keys go first, so that of two which fix each other, the one with more to say is drawn.
        var facts = reduction.Survey.Facts;
        LookupRule[] rules =
        [
            .. reduction.Rules<LookupRule>()
                .OrderByDescending(rule => facts[rule.Columns[0]].Distinct.Length)
                .ThenByDescending(rule => facts[rule.Columns[0]].Present),
        ];
        foreach (var rule in rules)
        {
            int key = reduction.Ordinary(rule.Columns[0]), value = reduction.Ordinary(rule.Columns[1]);
            if (reduction.CanDefine(value, key))
            {
                reduction.Define(value, new LookUp(key, rule.Pairing));
            }
        }

        foreach (var ofKey in rules.GroupBy(rule => rule.Columns[0]).Where(key => facts[key.Key].Column.IsNumeric))
        {
            bool isCode = ofKey.Any(rule => rule.IsKeyCode) && !KeyKind.IsReckonedWith(reduction.Survey, ofKey.Key);
            KeyKind.KeepRealValues(reduction, ofKey.Key, isCode);
        }
    }

    public object? Load(string word, PlanReader reader) => word switch
    {
        LookupRule.Word => new LookupRule(reader.ReadVariable(), reader.ReadVariable(), Pairing.Load(reader.Data)),
        LookUp.Word => new LookUp(reader.ReadVariable(), Pairing.Load(reader.Data)),
        _ => null,
    };
}
