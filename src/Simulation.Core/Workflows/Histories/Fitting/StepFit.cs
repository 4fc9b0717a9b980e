using Simulation.Forest;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>Fits the steps of one depth: their rules first, and then a forest for each stage.</summary>
internal sealed class StepFit(StepTable steps, DepthRules rules, int leafSize, WorkContext context)
{
    // More steps than this would hardly change the trees, and each has dozens of features.
    private const int MostSteps = 1 << 17;

    // Each step builds on those before, so what a small leaf gets wrong adds up. So leaves grow with the table.
    private const int MostStepsInLeaf = 20, StepsPerStepInLeaf = 1500;

    private const int StepsInLongHistory = 24;
    private const int DaysForUsualDays = 90;

    // With fewer entities than this, stretches of their histories count as the independent pieces of evidence.
    private const int FewEntities = 10, Stretches = 400;

    /// <param name="parents">The real entities whose steps these are.</param>
    /// <returns>The model, and the real inner entities if the steps are such.</returns>
    public (StepModel Model, List<Extent> Inner) Fit(List<Extent> parents)
    {
        var time = steps.Time is { } column ? TimeFit.Fit(steps, column, rules, context) : null;
        var (model, variables) = Reduce(time, isHistoryLong: steps.Count >= StepsInLongHistory * parents.Count);
        var chosen = new FeistelPermutation(steps.Count, 0, "steps");
        int[] sample = [.. Enumerable.Range(0, Math.Min(MostSteps, steps.Count)).Select(i => chosen.At(i)).Order()];
        double cellCount = (double)sample.Length * model.Layout.Width;
        Limits.RequireArray(cellCount, sizeof(double), "The model", "Use fewer columns.");
        var features = new RowBlock(model.Layout.Width, sample.Length + 1, context.Cancellation);
        var inner = Replay(model, parents, variables, sample, features);

        var layout = model.Layout;
        var table = FeatureTable(layout, variables, features, sample.Length);
        int[] all = [.. Enumerable.Range(0, sample.Length)];
        bool drawsEnds = Array.Exists(all, row => !double.IsNaN(features[layout.Length][row]));
        int[] withLength = Array.FindAll(all, row =>
            drawsEnds && steps.IsFirst(sample[row]) && !steps.IsLast(sample[row]));

        // Where a history's end is drawn, its last step needs no gap.
        int[] later = Array.FindAll(all, row =>
            !steps.IsFirst(sample[row]) && !(drawsEnds && steps.IsLast(sample[row])));
        int[] clusters = Array.ConvertAll(sample, ClusterOf);
        bool IsUnknown(int feature, Range stage) => stage.End.Value <= layout.CalendarStart
            && feature < steps.Inherited.Length && steps.Picked.Contains(steps.Inherited[feature]);
        Column Feature(int feature, Range stage, int[] rows) => IsUnknown(feature, stage)
            ? Column.OfNumbers("", new double[rows.Length])
            : table.Columns[feature].Take(rows);
        ForestModel? FitStage(Range stage, int[] rows) => stage.Start.Equals(stage.End) || rows.Length == 0
            ? null
            : ForestFit.Fit(
                new([.. Enumerable.Range(0, stage.End.Value).Select(feature => Feature(feature, stage, rows))]),
                new(Math.Max(leafSize, Math.Min(MostStepsInLeaf, rows.Length / StepsPerStepInLeaf)))
                {
                    GivenCount = stage.Start.Value,
                    EntityOfRow = Array.ConvertAll(rows, row => clusters[row]),
                    RecentValues = RecentValuesOf(layout),
                },
                context);

        int[] sizes = steps.AreRows ? [] : [.. Enumerable.Range(0, steps.Count).Select(steps.SizeOf)];
        model = model with
        {
            Size = steps.AreRows ? null : new(FitStage(layout.SizeStage, all)!, sizes.Min(), sizes.Max()),
            Time = time is not { Interval: double.NaN } ? time : time with
            {
                Lengths = FitStage(layout.LengthStage, withLength),
                Relations = layout.HasUsualDays ? FitStage(layout.RelationStage, later) : null,
                Gaps = FitStage(layout.GapStage, later),
            },
            Categories = FitStage(layout.CategoryStage, all),
            Numbers = FitStage(layout.NumberStage, all),
        };
        ForecastCalibration.Apply(model, steps, context);
        return (model, inner);
    }

    private static Dictionary<int, int[]> RecentValuesOf(FeatureLayout layout) => Enumerable
        .Range(0, layout.Variables.Length)
        .Where(v => layout.Variables[v].Kind == MemoryKind.ManyLevels)
        .ToDictionary(
            v => layout.PositionOf[v],
            v => Enumerable.Range(layout.FirstFeatureOf(v), ColumnMemory.RecentLevels).ToArray());

    private int ClusterOf(int step) => steps.EntityOfStep is { } entities && entities[^1] + 1 >= FewEntities
        ? entities[step]
        : (int)((long)step * Stretches / steps.Count);

    private ColumnMemory MemoryOf(Column variable, bool isHistoryLong)
    {
        var forNumbers = isHistoryLong ? MemoryKind.NumberInLongHistory : MemoryKind.Number;
        var memory = ColumnMemory.For(variable, steps.IsSeries ? MemoryKind.NumberInSeries : forNumbers);
        if (memory.Kind != MemoryKind.NumberInSeries)
        {
            return memory;
        }

        context.ThrowIfStopped();
        var dates = steps.Time is { } time && steps.ColumnAt(time) is { Type: ColumnType.Date } column ? column : null;
        var forecast = ForecastFit.Fit(variable.Values, dates?.Values, context);
        return memory with { Forecast = forecast with { Coding = InnovationCoding.For(variable) } };
    }

    /// <summary>The model without its forests, and the real cells of the variables that those must draw.</summary>
    private (StepModel Model, Column[] Variables) Reduce(TimeModel? time, bool isHistoryLong)
    {
        bool hasUsualDays = time is { Interval: double.NaN, Scale: { IsDate: true, CountsMonths: false } }
            && time.Scale is { HasClock: false, Lattice.Months: 0 }
            && time.Latest - time.Earliest >= DaysForUsualDays;
        StepModel ModelOf(Column[] variables, RulePlan? plan)
        {
            var memories = Array.ConvertAll(variables, variable => MemoryOf(variable, isHistoryLong));
            var layout = new FeatureLayout(steps.Inherited.Length, steps.Previous.Length, memories, hasUsualDays);
            return new(steps.Inherited, steps.Own, steps.Previous, layout, plan) { Time = time };
        }

        if (steps.Own.Length == 0)
        {
            return (ModelOf([], null), []);
        }

        var table = steps.ForRules();
        int givenCount = table.Columns.Count - steps.Own.Length;
        string? firstTime = steps.HasOnlyFirstTimes ? table.Names[steps.Inherited.Length] : null;
        var ordinary = rules.Find(table, givenCount, firstTime, steps.EntityOfStep);
        var history = new HistoryReduction(steps, ordinary);
        int[] pinned = history.Pinned;
        var limits = new ReductionLimits([.. pinned, .. history.SteadierThanTheirGaps(table)], NeedsQuantity: false);
        var (reduced, plan) = ordinary.Reduce(limits, history.Define);

        Column AsDrawn(Column variable, int place) => pinned.Contains(plan.Drawn[place])
            ? new(variable.Name, ColumnType.Nominal, variable.Values, variable.Format)
            : variable;
        Column[] variables = [.. reduced.Columns.Select(AsDrawn).Skip(givenCount)];
        var model = ModelOf(variables, plan) with
        {
            LevelConstraints = history.LevelConstraints(plan),
            MonotoneChecks = [.. history.Checks],
            KeyChecks = history.OnceChecks,
        };
        return (model, variables);
    }

    /// <summary>Goes through the real histories, and writes the features of the sampled steps.</summary>
    /// <param name="features">
    /// With a row for each sampled step, and a last one that the other steps pass through.
    /// </param>
    private List<Extent> Replay(
        StepModel model, List<Extent> parents, Column[] variables, int[] sample, RowBlock features)
    {
        double[][] cells = [.. steps.Whole.Columns.Select(column => column.Values)];
        var writer = new FeatureWriter(model, features);
        List<(History Parent, Extent Rows)> inner = [];
        History history = null!;
        int taken = 0;
        for (int step = 0; step < steps.Count; step++)
        {
            context.ThrowIfStopped();
            if (steps.IsFirst(step))
            {
                history = new(model, parents[steps.ParentOfStep[step]], cells) { End = EndOf(model, step) };
            }

            if (steps.Picked.Length > 0)
            {
                history.Inherit(model, cells);
            }

            bool isSampled = taken < sample.Length && sample[taken] == step;
            int row = isSampled ? taken++ : sample.Length;
            double time = model.Time is null ? double.NaN : cells[model.Time.Column][history.Offset];
            for (int v = 0; v < variables.Length; v++)
            {
                features[model.Layout.PositionOf[v]][row] = variables[v].Values[step];
            }

            if (isSampled)
            {
                features[model.Layout.Size][row] = steps.SizeOf(step);
                writer.WriteHistory(history, row);
                writer.WriteTime(history, row, time);
                writer.WriteKind(history, row, time);
                writer.EncodeNumbers(history, row, time);
            }

            if (!steps.AreRows)
            {
                inner.Add((history, new(history.Offset, steps.SizeOf(step), history.NextRow)));
            }

            writer.Remember(history, row, time);
            history.Advance(model, steps.SizeOf(step), cells);
        }

        return InnerEntities.WithDeadlines(inner, model.Time, cells);
    }

    /// <summary>The last time of the history that starts at a step, if new histories draw theirs.</summary>
    private double EndOf(StepModel model, int first)
    {
        // Spans follow from each other's lengths, and a regular history's end from its number of steps.
        if (steps.IsSeries || steps.IsLast(first) || model.Time is not { Interval: double.NaN } time
            || time.From != time.Column)
        {
            return double.NaN;
        }

        int last = first;
        while (!steps.IsLast(last))
        {
            last++;
        }

        return steps.Whole.Columns[time.Column].Values[steps.FirstRows[last]];
    }

    private Table FeatureTable(FeatureLayout layout, Column[] variables, RowBlock features, int rowCount)
    {
        var types = new ColumnType[layout.Width];
        Array.Fill(types, ColumnType.Continuous);
        types[layout.Relation] = ColumnType.Nominal;
        int[] copied = [.. steps.Inherited, .. steps.Previous];
        for (int c = 0; c < copied.Length; c++)
        {
            types[c] = steps.Whole.Columns[copied[c]].Type;
        }

        for (int v = 0; v < variables.Length; v++)
        {
            types[layout.PositionOf[v]] = variables[v].Type;
            var memory = layout.Variables[v];
            foreach (int feature in Enumerable.Range(0, memory.FeatureCount).Where(memory.IsLevel))
            {
                types[layout.FirstFeatureOf(v) + feature] = ColumnType.Nominal;
            }
        }

        // A series goes on past the real rows, so its trees must not read a value that only grows, such as a counter.
        for (int p = 0; p < steps.Previous.Length && steps.IsSeries; p++)
        {
            double[] real = steps.ColumnAt(steps.Previous[p]).Present();
            if (real.Zip(real.Skip(1)).Count(pair => pair.Second < pair.First) <= real.Length / 100)
            {
                features[layout.PreviousStart + p].Fill(double.NaN);
            }
        }

        Column ColumnAt(ColumnType type, int c) => new("", type, features[c][..rowCount].ToArray(), CellFormat.Number);
        return new([.. types.Select(ColumnAt)]);
    }
}
