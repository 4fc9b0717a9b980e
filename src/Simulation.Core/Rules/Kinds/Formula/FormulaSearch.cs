using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>A formula that holds, and how natural it is: the lower the rank, the likelier that it made its column.</summary>
internal sealed record FoundFormula(FormulaRule Rule, (bool, bool, int, double, int) Rank);

/// <summary>Looks for a formula that gives one column from the others.</summary>
internal sealed class FormulaSearch(Survey survey)
{
    // Several handfuls of rows are tried, so that one is likely to be free of dirt.
    private const int Handfuls = 3, HandfulRows = 128, LeastRows = 6, ExplainedRows = 32;

    private static readonly Operation[] DateParts =
        [Operation.Year, Operation.Month, Operation.Day, Operation.Weekday, Operation.Hour];

    private readonly Terms terms = new(survey);

    private readonly HashSet<int> lookedUp =
        [.. survey.Rules.Where(rule => rule.Kind == RuleKind.Lookup).Select(rule => rule.Columns[1])];

    /// <param name="barred">Columns that the formula may not use.</param>
    public IEnumerable<FoundFormula> Find(ColumnFacts target, HashSet<int> barred)
    {
        var rule = FromOneTime(target, barred);
        bool isMoment = target.Type is ColumnType.Date or ColumnType.TimeOfDay;
        for (int handful = 0; rule is null && !isMoment && handful < Handfuls; handful++)
        {
            var (features, rows) = terms.Choose(target, barred, byPosition: handful % 2 == 1);
            int first = Math.Min(handful * HandfulRows, Math.Max(0, rows.Length - HandfulRows));
            if (rows.Length >= LeastRows && features.Length > 0)
            {
                rule = FromTerms(target, features, [.. rows.Skip(first).Take(HandfulRows)], barred);
            }
        }

        return rule is null ? [] : [Ranked(CountingMissingAsZero(rule))];
    }

    private static bool IsPlainProduct(Expression formula) => formula.Operation == Operation.Multiply
        && formula.Left!.Operation != Operation.Number && formula.Right!.Operation != Operation.Number
        && !Divides(formula);

    private static bool Divides(Expression formula) =>
        formula.Nodes.Any(node => node.Operation == Operation.Divide && node.Right!.Columns.Any());

    // A sum is wider than its parts and has more values, and columns tend to follow those that they are made from.
    private FoundFormula Ranked(FormulaRule rule)
    {
        var target = survey.Facts[rule.Target];
        int form = Divides(rule.Formula) ? 2 : 1;
        bool isOfTimes = rule.Columns.Skip(1).All(column => survey.Facts[column].Type == ColumnType.Date);
        form = IsPlainProduct(rule.Formula) || isOfTimes ? 0 : form;
        bool onlyAdds = rule.Formula.Nodes.All(node => node.Operation != Operation.Subtract);
        double width = ColumnFacts.SpreadOf(target.Sample) * target.Distinct.Length * (onlyAdds ? 1.1 : 1);
        return new(rule, (lookedUp.Contains(rule.Target), rule.Rounding.IsLoose, form, -(float)width, -rule.Target));
    }

    /// <summary>A time that is another plus a constant, or a number that is a part of a date.</summary>
    private FormulaRule? FromOneTime(ColumnFacts target, HashSet<int> barred)
    {
        int[] rows = [.. survey.SampleRows.Where(row => !double.IsNaN(target.Cells[row])).Take(ExplainedRows)];
        foreach (var time in terms.Moments.Where(time => !barred.Contains(time.Position)))
        {
            var source = Expression.Column(time.Position);
            IEnumerable<Expression> guesses = [];
            if (target.Type == time.Type)
            {
                guesses = Shifted(source, [.. rows.Select(row => target.Cells[row] - time.Cells[row])], target);
            }
            else if (target.IsWhole && target.Type == ColumnType.Continuous)
            {
                guesses = DateParts.Select(source.Inside);
            }
            else if (target.Type == ColumnType.TimeOfDay)
            {
                guesses = [source.Inside(Operation.Clock)];
            }

            bool IsOff(Expression guess, int row) => Math.Abs(guess.Evaluate(survey.Cells, row) - target.Cells[row]) > 1e-9;
            var likely = guesses.Where(guess => rows.Count(row => IsOff(guess, row)) <= rows.Length / 8);
            if (likely.Select(guess => Confirmed(target, guess)).FirstOrDefault(rule => rule is not null) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static IEnumerable<Expression> Shifted(Expression source, double[] gaps, ColumnFacts target)
    {
        double[] sorted = [.. gaps.Where(double.IsFinite).Order()];
        double minutes = sorted.Length == 0 ? 0 : Math.Round(sorted[sorted.Length / 2] * 1440);
        if (target.Type == ColumnType.Date)
        {
            yield return source.Inside(Operation.Date);
        }

        var shift = minutes % 1440 == 0
            ? Expression.Number(minutes / 1440)
            : Expression.Number(minutes) / Expression.Number(1440);
        yield return minutes > 0 ? source + shift : source;
    }

    private FormulaRule? FromTerms(ColumnFacts target, Expression[] features, int[] rows, HashSet<int> barred)
    {
        var handful = new Handful(survey, target, rows);
        var sum = FromSum(handful, features, barred);
        var products = Products.Best(handful, features, survey);
        var product = products.Take(2).Select(one => FromSum(handful, [one], barred: null)).FirstOrDefault(rule => rule is not null);
        if (product is not null && (sum is null || IsBetter(product, sum)))
        {
            return product;
        }

        return sum ?? (products.Length == 0 ? null : FromSum(handful, [.. features, .. products], barred));
    }

    private bool IsBetter(FormulaRule product, FormulaRule sum)
    {
        if (product.Rounding.IsLoose || Divides(product.Formula))
        {
            return sum.Rounding.IsLoose && !product.Rounding.IsLoose;
        }

        double Error(FormulaRule rule) => ColumnFacts.SpreadOf(survey.SampleRows.Select(row =>
            rule.Formula.Evaluate(survey.Cells, row) - survey.Cells[rule.Target, row]));
        double unit = survey.Facts[sum.Target].Precision.Unit;
        bool isShorter = product.Columns.Length < sum.Columns.Length;
        return (IsPlainProduct(product.Formula) && sum.Columns.Length > 2) || isShorter || sum.Tally.Broken > product.Tally.Broken
            || Error(product) + (unit / 100) < Error(sum) / 2;
    }

    /// <param name="barred">Null if no further terms may be drawn in.</param>
    private FormulaRule? FromSum(Handful handful, Expression[] features, HashSet<int>? barred)
    {
        var fit = handful.Select(features);
        if (barred is not null && terms.AreMany && fit is { IsPromising: true, IsAtRounding: false })
        {
            // In a wide table, a small term may not have been among the features.
            features = [.. fit.Terms.Union(terms.Resembling(fit, handful.Target, barred))];
            fit = handful.Select(features);
        }

        var rule = Confirmed(handful.Target, fit);
        if (rule is { Tally.Broken: > 0 } && features.Length > 1)
        {
            // A term that is nearly always zero shows only in the rows that seem to break the formula.
            var broken = Enumerable.Range(0, survey.Table.RowCount).Where(row => rule.Check(survey.Cells, row) == Verdict.Broken);
            var wider = new Handful(survey, handful.Target, [.. handful.Rows.Union(broken.Take(ExplainedRows))]);
            var fuller = Confirmed(handful.Target, wider.Select(features));
            return fuller?.Tally.Broken < rule.Tally.Broken ? fuller : rule;
        }

        return rule;
    }

    private FormulaRule? Confirmed(ColumnFacts target, TermFit fit)
    {
        if (!fit.IsPromising)
        {
            return null;
        }

        // Products with weights of their own can trace any smooth curve, and so prove nothing.
        double[] productWeights = [.. fit.Weights.Zip(fit.Terms).Where(part => Products.IsProduct(part.Second))
            .Select(part => Math.Abs(part.First)).Where(weight => Math.Abs(weight - 1) > 0.01)];
        if (productWeights.Length > 1 && productWeights.Max() > 1.1 * productWeights.Min())
        {
            return null;
        }

        var rules = Coefficients.Formulas(fit, target, survey).Distinct().Select(formula => Confirmed(target, formula));
        FormulaRule? best = null;
        foreach (var rule in rules.OfType<FormulaRule>())
        {
            if (rule.Tally.Broken == 0 && !rule.Rounding.IsLoose)
            {
                return rule;
            }

            best = best is null || rule.Tally.Broken < best.Tally.Broken ? rule : best;
        }

        return best;
    }

    private FormulaRule? Confirmed(ColumnFacts target, Expression formula)
    {
        var rule = Roundings.Fit(target.Position, formula, survey, survey.FewRows);
        return rule.Tally.Broken <= survey.FewRows && IsShown(rule, target) ? rule : null;
    }

    /// <summary>
    /// Whether the formula fails clearly when each row is given the next one's result. Every fitted number can explain
    /// one set of inputs, however many rows repeat it.
    /// </summary>
    private bool IsShown(FormulaRule rule, ColumnFacts target)
    {
        int[] rows = [.. survey.SampleRows.Where(row => rule.Check(survey.Cells, row) == Verdict.Kept)];
        double[] results = [.. rows.Select(row => rule.Formula.Evaluate(survey.Cells, row))];
        int failing = results.Where((result, i) => !rule.Rounding.Allows(result, target.Cells[rows[(i + 1) % rows.Length]])).Count();
        double chanceOfBreaking = failing / (rows.Length + 1.0);

        int fitted = rule.Formula.Nodes.Count(node => node.Operation == Operation.Number && node.Constant != 1);
        bool countsSets = fitted > 0 || (lookedUp.Contains(target.Position) && rule.Columns.Length > 2);
        double trials = countsSets ? results.Distinct().Count() - fitted - 1 : rule.Tally.Rows;
        double tests = Math.Pow(2.0 * terms.Count, Math.Min(rule.Columns.Length, 20)) / 4;
        bool isCoarse = fitted > 0 && target.Distinct.Length < 5 && results.Distinct().Count() > target.Distinct.Length;
        int broken = countsSets ? 0 : rule.Tally.Broken;
        return !isCoarse && rule.Tally.Broken <= survey.MostBroken(chanceOfBreaking * rule.Tally.Rows)
            && Evidence.IsClear(Evidence.Surprise(chanceOfBreaking, trials), tests, broken);
    }

    /// <summary>A blank discount usually means none. The formula then holds in those rows too.</summary>
    private FormulaRule CountingMissingAsZero(FormulaRule rule)
    {
        foreach (int input in rule.Columns.Skip(1).Where(column => survey.Facts[column].HasMissing))
        {
            Expression OrZero(int column) =>
                column == input ? Expression.Column(column).Inside(Operation.OrZero) : Expression.Column(column);
            var wider = new FormulaRule(rule.Target, rule.Formula.Replace(OrZero), rule.Rounding);
            bool holds = survey.Confirm(wider, survey.FewRows);
            int gained = wider.Tally.Rows - rule.Tally.Rows;
            if (holds && gained >= 3 && wider.Tally.Broken - rule.Tally.Broken <= gained / 20)
            {
                rule = wider;
            }
        }

        return rule;
    }
}
