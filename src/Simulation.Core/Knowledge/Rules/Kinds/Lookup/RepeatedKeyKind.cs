using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>
/// Finds repeated keys: whole numbers or days that repeat, and whose name or spacing shows that the values between them
/// mean nothing.
/// </summary>
internal sealed class RepeatedKeyKind : IRuleKind
{
    private const int LeastKeys = 5, CodeDigits = 3;

    /// <summary>
    /// Makes a numeric column take only its real values. A code whose order means nothing becomes a category. Anything
    /// else is drawn as a number, which keeps its relations, and then moved to the nearest real one.
    /// </summary>
    public static void KeepRealValues(Reduction reduction, int column, bool isCode)
    {
        var facts = reduction.Survey.Facts[column];
        int variable = reduction.Ordinary(column);
        if (!reduction.CanDefine(variable) || facts.Distinct.Length == 0)
        {
            return;
        }

        if (!isCode || KeyTrend.Exists(facts, reduction.Survey))
        {
            if (isCode && NearestRealInGroup.TryAdd(reduction, facts) is { } withLabels)
            {
                reduction.Adjust(variable, withLabels);
            }

            // A key that was drawn without a group must be a real one too.
            reduction.Adjust(variable, new NearestReal(facts.Distinct));
            return;
        }

        double[] codes = Array.ConvertAll(facts.Codes, code => code < 0 ? double.NaN : code);
        int category = reduction.AddCategories(column, "key", codes, facts.Distinct.Length);
        reduction.Define(variable, ValueByKey.OfLevels(category, facts.Distinct));
    }

    /// <summary>Whether a formula or an order shows the column to be a quantity.</summary>
    public static bool IsUsedAsQuantity(Survey survey, int column) =>
        survey.Rules.Any(rule => rule.Kind is RuleKind.Formula or RuleKind.Order && rule.Columns.Contains(column));

    public RuleRequest? Parse(RuleScanner text)
    {
        string name = text.ReadName();
        if (!text.TryReadPhrase(RepeatedKeyRule.Phrase))
        {
            return null;
        }

        return survey =>
        {
            var facts = survey.Facts[survey.BindQuantity(name)];
            return new RepeatedKeyRule(facts.Position, facts.Distinct);
        };
    }

    public void Find(Survey survey)
    {
        bool IsKey(ColumnFacts facts) => facts.IsNamedKey
            ? facts.Distinct.Length < facts.Present
            : RepeatsInIsolation(facts, survey.LatticeOf(facts.Position).Unit)
                && !IsUsedAsQuantity(survey, facts.Position);
        bool HasWholeUnits(ColumnFacts facts) =>
            facts.Type is ColumnType.Continuous or ColumnType.Date && facts.Precision.Unit == 1;
        ColumnFacts[] whole = [.. survey.Facts.Where(facts => HasWholeUnits(facts) && facts.Varies)];
        survey.AddForEach(whole, facts => IsKey(facts) ? [new RepeatedKeyRule(facts.Position, facts.Distinct)] : []);
    }

    public void Reduce(Reduction reduction)
    {
        var lookupKeys = reduction.Rules<LookupRule>().Where(rule => rule.IsKeyColumn).Select(rule => rule.Columns[0]);
        foreach (int column in reduction.Rules<RepeatedKeyRule>().Select(rule => rule.Columns[0]).Except(lookupKeys))
        {
            var facts = reduction.Survey.Facts[column];
            bool isCode = facts.IsNamedKey || (facts.Type == ColumnType.Continuous && HasOneWidth(facts));
            KeepRealValues(reduction, column, isCode && !IsUsedAsQuantity(reduction.Survey, column));
        }
    }

    public object? Load(string word, PlanReader reader) => word switch
    {
        RepeatedKeyRule.Word => new RepeatedKeyRule(reader.ReadVariable(), reader.Data.ReadNumbers()),
        NearestReal.Word => NearestReal.Load(reader.Data),
        NearestRealInGroup.Word => NearestRealInGroup.Load(reader),
        _ => null,
    };

    // A key repeats while the values next to it never occur. A measurement that is dense enough to repeat has those
    // too.
    private static bool RepeatsInIsolation(ColumnFacts facts, double step)
    {
        double[] values = facts.Distinct;
        int repeated = 0, isolated = 0, single = 0;
        for (int i = 0; i < values.Length; i++)
        {
            bool hasNeighbour = (i > 0 && values[i] - values[i - 1] <= step)
                || (i + 1 < values.Length && values[i + 1] - values[i] <= step);
            single += facts.Counts[i] == 1 ? 1 : 0;
            repeated += facts.Counts[i] > 1 ? 1 : 0;
            isolated += facts.Counts[i] > 1 && !hasNeighbour ? 1 : 0;
        }

        bool areMostRowsRepeats = single <= 0.4 * (facts.Present - facts.Commonest);
        return repeated >= LeastKeys && isolated >= 0.7 * repeated && areMostRowsRepeats;
    }

    // Codes such as postcodes all have the same number of digits.
    private static bool HasOneWidth(ColumnFacts facts)
    {
        int digits = RuleSyntax.Number(facts.Distinct[0]).Length;
        return facts.Distinct[0] > 0 && digits > CodeDigits && digits == RuleSyntax.Number(facts.Distinct[^1]).Length;
    }
}
