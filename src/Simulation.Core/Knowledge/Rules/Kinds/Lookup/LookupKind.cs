using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>
/// Finds functional dependencies, such as Zip -> City. The generator sees the key alone, and the values are looked up.
/// </summary>
internal sealed class LookupKind : IRuleKind
{
    // A key may fix every other column only because whole rows were duplicated. That is assumed if it has fewer rows to
    // a value than this.
    private const int RowsOfARealGroup = 5;

    // A label that follows from a date, such as a season or a shift, has few values. Only the first few date columns
    // are tried.
    private const int MostLabels = 24, MostDates = 8;

    // These bound the work where hundreds of columns all fix each other.
    private const double MostCellsCounted = 1e9, LeastValuesCounted = 16;

    private static readonly Operation[] KeyParts =
        [Operation.Weekday, Operation.Year, Operation.Month, Operation.Hour];

    /// <summary>
    /// A lookup between two columns of stand-ins. They hold no real values, so the key need not repeat.
    /// </summary>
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
        string keyName = text.ReadName();
        Operation? part = null;
        if (text.TryRead("("))
        {
            bool IsNamed(Operation each) => keyName.Equals($"{each}", StringComparison.OrdinalIgnoreCase);
            part = KeyParts.Where(IsNamed).Cast<Operation?>().FirstOrDefault();
            if (part is null)
            {
                throw text.Error($"{Wording.Quote(keyName)} is not weekday, month, year or hour");
            }

            keyName = text.ReadName();
            text.Require(")");
            text.Require("->");
        }
        else if (!text.TryRead("->"))
        {
            return null;
        }

        string valueName = text.ReadName();
        return survey =>
        {
            var groups = part is null
                ? new KeyGroups(survey.Facts[survey.BindData(keyName)], survey)
                : KeyGroups.OfPart(survey.Facts[survey.Bind(keyName, IsDate, "dates")], part.Value, survey);
            var value = survey.Facts[survey.BindData(valueName)];
            RuleBinding.Require(groups.Key.Position != value.Position, "it names one column twice");
            RuleBinding.Require(KeyGroups.Repeats(groups.Key) || CodeLabels.MayPair(groups.Key, value),
                $"{Wording.Quote(keyName)} has under two rows to a value, so its lookup would copy real rows");
            return groups.RuleFor(value);
        };
    }

    public void Find(Survey survey)
    {
        ColumnFacts[] values = [.. survey.Facts.Where(facts => facts.Varies && KeyGroups.Repeats(facts))];
        var byParts = ByDateParts(survey, values);
        var explained = byParts.Select(rule => rule.Columns[1]).ToHashSet();
        bool AddsToDateParts(LookupRule rule) =>
            !(IsDate(survey.Table.Columns[rule.Columns[0]]) && explained.Contains(rule.Columns[1]));
        List<LookupRule> found = [.. byParts, .. ByColumns(survey, values).Where(AddsToDateParts)];
        found = [.. SpuriousLookups.RemoveFrom(found, survey), .. CodeLabels.Find(survey)];

        bool IsPathSound(int key, int middle, int value) =>
            TransitiveReduction.IsPresentBetween(survey.Facts[key], survey.Facts[middle], survey.Facts[value]);
        var links = found.Select(rule => (From: rule.Columns[0], To: rule.Columns[1])).ToHashSet();
        var essential = TransitiveReduction.Of(links, IsPathSound, survey.Context);
        found.FindAll(rule => essential.Contains((rule.Columns[0], rule.Columns[1]))).ForEach(survey.Add);
    }

    public void Reduce(Reduction reduction)
    {
        // Keys with more values go first. Of two columns that fix each other, the one with more information is then
        // drawn.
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
                var keyExpression = rule.Key.Replace(_ => Expression.Column(key));
                reduction.Define(value, new ValueByKey(keyExpression, rule.LookupTable));
            }
        }

        var byNumbers = rules.Where(rule => rule.IsKeyColumn && facts[rule.Columns[0]].Column.IsNumeric);
        foreach (var ofKey in byNumbers.GroupBy(rule => rule.Columns[0]))
        {
            bool isCode = ofKey.Any(rule => rule.IsKeyCode)
                && !RepeatedKeyKind.IsUsedAsQuantity(reduction.Survey, ofKey.Key);
            RepeatedKeyKind.KeepRealValues(reduction, ofKey.Key, isCode);
        }
    }

    public object? Load(string word, PlanReader reader) => word switch
    {
        LookupRule.Word => LookupRule.Load(reader),
        ValueByKey.Word => new ValueByKey(Expression.Load(reader), LookupTable.Load(reader.Data)),
        _ => null,
    };

    private static bool IsDate(Column column) => column.Type == ColumnType.Date;

    private static List<LookupRule> ByColumns(Survey survey, ColumnFacts[] values)
    {
        ColumnFacts[] keys = [.. values.Where(facts => facts.IsWhole || IsDate(facts.Column))];
        int otherColumns = survey.Facts.Count(facts => facts.Varies) - 1;
        double tests = (double)keys.Length * values.Length;
        double cellsPerValue = Math.Max(1, (double)keys.Length * survey.Table.RowCount);
        int mostCounted = (int)Math.Max(LeastValuesCounted, MostCellsCounted / cellsPerValue);
        return survey.ForEach(keys, key =>
        {
            var groups = new KeyGroups(key, survey);
            var others = values.Where(value => value != key && groups.PassesScreen(value)).Take(mostCounted);
            LookupRule[] rules = [.. others.SelectMany(value => groups.Find(value, tests))];
            bool areCopies = rules.Length == otherColumns && otherColumns > 2
                && key.Present < RowsOfARealGroup * key.Distinct.Length;
            return areCopies ? [] : rules;
        });
    }

    /// <summary>For each label, the part of a date that fixes it best, if any does.</summary>
    private static List<LookupRule> ByDateParts(Survey survey, ColumnFacts[] values)
    {
        ColumnFacts[] labels = [.. values.Where(facts => facts.Distinct.Length <= MostLabels && !facts.Column.IsTime)];
        var dates = survey.Facts.Where(facts => facts.Varies && IsDate(facts.Column) && labels.Length > 0);
        (ColumnFacts Date, Operation Part)[] parts =
            [.. dates.Take(MostDates).SelectMany(date => KeyParts.Select(part => (date, part)))];
        var found = survey.ForEach(parts, key =>
        {
            var likely = labels.Where(label => IsLikely(key.Date, key.Part, label)).ToList();
            var groups = likely.Count == 0 ? null : KeyGroups.OfPart(key.Date, key.Part, survey);
            return likely.SelectMany(label => groups!.Find(label, (double)parts.Length * labels.Length));
        });
        var bestFirst = found.OrderBy(rule => rule.Tally.Broken).ThenByDescending(rule => rule.Tally.Rows);
        return [.. bestFirst.DistinctBy(rule => rule.Columns[1])];
    }

    // A quick test on a few rows, before the part of the date is worked out for all of them.
    private static bool IsLikely(ColumnFacts dates, Operation part, ColumnFacts label)
    {
        const int Rows = 96, MostDiffering = 8;
        var function = Expression.Column(dates.Position).Inside(part);
        Dictionary<double, double> seen = [];
        bool Differs(double key, double value) => !seen.TryAdd(key, value) && seen[key] != value;
        var rows = dates.Sample.Zip(label.Sample).Where(row => !double.IsNaN(row.First + row.Second)).Take(Rows);
        return !rows.Where(row => Differs(function.Apply(row.First), row.Second)).Skip(MostDiffering).Any();
    }
}
