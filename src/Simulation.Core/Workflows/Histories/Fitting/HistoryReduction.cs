using Simulation.Entities;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>
/// Turns a depth's history rules into what keeps them: columns that are worked out from the step before, limits on a
/// category's next value, and checks.
/// </summary>
internal sealed class HistoryReduction
{
    private readonly StepTable steps;
    private readonly RuleSet ordinary;
    private readonly HistoryRule[] levelRules;

    public HistoryReduction(StepTable steps, RuleSet ordinary)
    {
        (this.steps, this.ordinary) = (steps, ordinary);

        // A product's name and price occur once when the product does. Only the column that fixes them needs the rule.
        List<HistoryRule> needed = [];
        int[] quantities = [.. steps.Rules.OfType<OnceRule>().Select(rule => rule.Column).Where(IsQuantity)];
        OnceChecks = Array.ConvertAll(quantities, column => new KeyCheck([steps.PositionInPlan(column)]));
        var finestFirst = steps.Rules
            .Where(rule => rule is TransitionRule || (rule is OnceRule && !quantities.Contains(rule.Column)))
            .OrderByDescending(rule => steps.ColumnAt(rule.Column).Values.Distinct().Count())
            .ThenBy(rule => steps.Whole.Columns[rule.Column].IsNumeric);
        foreach (var rule in finestFirst)
        {
            if (!needed.Exists(other => other.GetType() == rule.GetType() && Fixes(other.Column, rule.Column)))
            {
                needed.Add(rule);
            }
        }

        levelRules = [.. needed];
    }

    /// <summary>The columns whose next value is limited. They must be drawn as they are, and as categories.</summary>
    public int[] Pinned => [.. levelRules.Select(rule => steps.PositionInPlan(rule.Column)).Distinct()];

    /// <summary>
    /// Numbers in an order rule that should be drawn as they are, and not as a gap. Temperature is never below the dew
    /// point, but from hour to hour it changes less than the distance between the two does.
    /// </summary>
    public IEnumerable<int> SteadierThanTheirGaps(Table table)
    {
        double SpreadOfChanges(Func<int, double> cellAt) => ColumnFacts.SpreadOf(Enumerable.Range(0, steps.Count)
            .Where(step => !steps.IsFirst(step))
            .Select(step => cellAt(step) - cellAt(step - 1)));
        bool IsSteadier(OrderRule rule)
        {
            double[] upper = table.Columns[rule.Upper].Values, lower = table.Columns[rule.Lower].Values;
            return SpreadOfChanges(step => upper[step] - lower[step]) > SpreadOfChanges(step => upper[step]);
        }

        int[] decided = [.. steps.Rules.Select(rule => steps.PositionInPlan(rule.Column))];
        bool IsFree(int column) => !decided.Contains(column) && table.Columns[column].Type == ColumnType.Continuous
            && ordinary.All.All(rule => rule.Kind is RuleKind.Order or RuleKind.Step || !rule.Columns.Contains(column));
        var orders = ordinary.All.OfType<OrderRule>().Where(rule => rule.Columns.All(IsFree)).ToLookup(IsSteadier);
        return orders[true].SelectMany(rule => rule.Columns).Except(orders[false].SelectMany(rule => rule.Columns));
    }

    /// <summary>For the quantities that occur once in a history.</summary>
    public KeyCheck[] OnceChecks { get; }

    /// <summary>The rules that <see cref="Define"/> could not build in.</summary>
    public List<MonotoneCheck> Checks { get; } = [];

    /// <summary>
    /// Defines columns by the step before. It runs before the ordinary rules, which then build on these.
    /// </summary>
    public void Define(Reduction reduction)
    {
        reduction.Unbounded.UnionWith(steps.Previous.Select(steps.PositionOfPrevious));
        if (steps is { IsSeries: true, Time: { } time })
        {
            reduction.Unbounded.Add(steps.PositionInPlan(time));
        }

        foreach (var rule in steps.Rules)
        {
            int column = steps.PositionInPlan(rule.Column);
            if (rule is RecurrenceRule recurrence)
            {
                DefineRecurrence(reduction, column, recurrence);
            }
            else if (rule is MonotoneRule monotone && (IsDecidedByOthers(column) || !reduction.CanDefine(column)))
            {
                int own = Array.IndexOf(steps.Own, rule.Column);
                Checks.Add(new(own, Array.IndexOf(steps.Previous, monotone.Source), monotone.IsStrict));
            }
            else if (rule is MonotoneRule rising)
            {
                DefineRise(reduction, column, rising);
            }
        }
    }

    public LevelConstraint[] LevelConstraints(RulePlan plan) => Array.ConvertAll(levelRules, rule =>
    {
        int variable = Array.IndexOf(plan.Drawn, steps.PositionInPlan(rule.Column)) - plan.GivenCount;
        var constraint = new LevelConstraint(
            variable, rule is OnceRule, Array.IndexOf(steps.Previous, StepTable.SourceOf(rule)));
        return rule is not TransitionRule transition ? constraint : constraint with
        {
            Forbidden = [.. transition.Forbidden],
            NeverFirst = transition.NeverFirst,
            MostStepsAfter = MostStepsAfter(transition),
        };
    });

    private static double Median(IEnumerable<double> cells)
    {
        double[] sorted = [.. cells.Where(double.IsFinite).Order()];
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }

    /// <summary>
    /// The longest path from each state that cannot go on for ever, found from the final states backwards.
    /// </summary>
    private Dictionary<double, int> MostStepsAfter(TransitionRule rule)
    {
        var longest = rule.Final.ToDictionary(state => state, _ => 0);
        double[] states = rule.Source == rule.Column ? [.. steps.ColumnAt(rule.Column).Present().Distinct()] : [];
        var forbidden = rule.Forbidden.ToHashSet();
        IEnumerable<double> Next(double state) => states.Where(next => !forbidden.Contains((state, next)));
        while (states.Where(state => !longest.ContainsKey(state) && Next(state).All(longest.ContainsKey)).ToList()
            is [_, ..] ending)
        {
            foreach (double state in ending)
            {
                longest[state] = Next(state).Select(next => 1 + longest[next]).DefaultIfEmpty().Max();
            }
        }

        return longest;
    }

    // As a category it would take only real values, and could not follow from the columns that it is reckoned with.
    private bool IsQuantity(int column) => steps.Whole.Columns[column].IsTime || ordinary.All.Any(rule =>
        rule.Kind is RuleKind.Order or RuleKind.Formula && rule.Columns.Contains(steps.PositionInPlan(column)));

    private bool Fixes(int key, int value)
    {
        int[] pair = [steps.PositionInPlan(key), steps.PositionInPlan(value)];
        return ordinary.All.Any(rule => rule.Kind == RuleKind.Lookup && rule.Columns.SequenceEqual(pair));
    }

    // An end that follows its own start is better drawn as a length than as a rise from the end before.
    private bool IsDecidedByOthers(int column) => ordinary.All.Any(rule =>
        rule.Columns.Length > 1 && rule.Kind switch
        {
            RuleKind.Formula => rule.Columns[0] == column,
            RuleKind.Lookup => rule.Columns[^1] == column,
            _ when rule is OrderRule or NearRule =>
                rule.Columns[0] == column && rule.Columns[1] >= steps.Inherited.Length,
            _ => false,
        });

    private void DefineRecurrence(Reduction reduction, int column, RecurrenceRule rule)
    {
        SignedTerm InPlan(RecurrenceTerm term) => new(
            steps.PositionInPlan(term.Column),
            term.SignColumn is { } category ? steps.PositionInPlan(category) : null,
            [.. term.Signs.Select(sign => (double)sign)]);

        SignedTerm[] terms = Array.ConvertAll(rule.Terms, InPlan);
        if (!reduction.CanDefine(column, terms.SelectMany(term => term.Inputs)))
        {
            return;
        }

        var cells = reduction.Survey.Cells;
        var lattice = reduction.Survey.Facts[column].Precision;
        int previous = steps.PositionOfPrevious(rule.Source);
        double[] openings = reduction.Survey.EachRow(row => double.IsNaN(cells[previous, row])
            ? lattice.Nearest(cells[column, row] - rule.Constant - terms.Sum(term => term.Of(cells, row)))
            : double.NaN);
        int? opening = AddOpening(reduction, column, openings);
        reduction.Define(column, new ValueFromPrevious(previous, opening, terms, lattice)
        {
            Constant = rule.Constant,
            Months = rule.Months,
            UsualOpening = Median(openings),
            Floor = terms.Length > 0 ? reduction.Survey.Facts[column].Distinct.FirstOrDefault() : double.NaN,
        });
    }

    private void DefineRise(Reduction reduction, int column, MonotoneRule rule)
    {
        var cells = reduction.Survey.Cells;
        var lattice = reduction.LatticeOf(column).Plain;
        int previous = steps.PositionOfPrevious(rule.Source);
        var survey = reduction.Survey;
        var unstepped = new Lattice(lattice.Scale);
        double[] openings = survey.EachRow(row => double.IsNaN(cells[previous, row]) ? cells[column, row] : double.NaN);
        double[] rises =
            survey.EachRow(row => unstepped.Nearest(Math.Max(0, cells[column, row] - cells[previous, row])));
        var type = steps.Whole.Columns[rule.Column].IsTime ? ColumnType.Duration : ColumnType.Continuous;
        int rise = reduction.Add(column, new($"{survey.Table.Names[column]} (rise)", type, rises, CellFormat.Number));
        int? opening = AddOpening(reduction, column, openings);
        double oneStep = lattice.Unit * Math.Max(1, 31 * lattice.Months);
        reduction.Define(column, new ValueFromPrevious(previous, opening, [new(rise, null, [1])], lattice)
        {
            UsualOpening = Median(openings),
            LeastRise = Math.Max(rises.Where(double.IsFinite).DefaultIfEmpty().Min(), rule.IsStrict ? oneStep : 0),
            Floor = double.NaN,
        });
    }

    /// <summary>A variable for what each history starts from, unless they all start from the same.</summary>
    private static int? AddOpening(Reduction reduction, int column, double[] openings)
    {
        var real = reduction.Survey.Table.Columns[column];
        var opening = new Column($"{real.Name} (opening)", real.Type, openings, CellFormat.Number);
        return opening.IsConstant ? null : reduction.Add(column, opening);
    }
}
