using Simulation.Rules;

namespace Simulation.Quality;

/// <summary>Compares simulated rows with real ones.</summary>
internal sealed class Comparison
{
    public Comparison(ComparisonTables tables, RuleOptions ruleOptions, long seed, WorkContext context)
    {
        var (real, simulated, holdout) = tables;
        Tables = tables;
        Closeness = new(tables, seed, context);
        Leaks = new(tables.Leaks, RareValues.Find(tables, context));

        // A rule that the user gave may be refused, so rules come before the long work.
        var rules = RuleScores.Of(tables, ruleOptions, Leaks, context);
        var columns = ColumnScores.OfColumns(real, simulated, context);
        var pairs = ColumnScores.OfPairs(real, simulated, context);
        var detection = Detection.Of(
            (holdout ?? real, tables.HoldoutGroups ?? tables.RealGroups), (simulated, tables.SimulatedGroups), context);
        var copies = ExactCopies.Of(tables, rules.DerivedColumns, context);
        double? closer = holdout is null ? null : Closeness.CloserToTrainingShare(holdout);
        Auc? membership = holdout is null ? null : Closeness.Membership(holdout);
        Records = RecurringRecords.Find(tables, rules.ComputedColumns, context);
        Histories = HistoryScores.Of(tables, seed, context);

        Realism = new(tables, columns, pairs, detection, Histories);
        RuleKeeping = new(tables, rules);
        Disclosure = new(tables, Leaks, new(Closeness, copies, Records, closer, membership), Histories);
        Finding[] findings = [.. Disclosure.Findings, .. RuleKeeping.Findings, .. Realism.Findings];

        double shapeScore = columns.Average(column => column.Score);
        double? pairScore = pairs.Count == 0 ? null : pairs.Average(pair => pair.Score);
        bool isSampled = holdout is not null && Closeness.MeasuredRows < simulated.RowCount;
        var autocorrelations = (Histories?.Correlograms ?? [])
            .SelectMany(column => column.Judged.Select(judged => judged.Figure));
        Result = new()
        {
            LooksReal = Realism.Answer,
            KeepsRules = RuleKeeping.Answer,
            GivesRowsAway = Disclosure.Answer,
            Findings = new(findings.OrderByDescending(finding => finding.Severity)),
            Score = (shapeScore + (pairScore ?? shapeScore)) / 2,
            ShapeScore = shapeScore,
            PairScore = pairScore,
            DetectionAuc = detection?.Auc.Value,
            BrokenRuleShare = rules.BrokenShare,
            CopiedRowShare = copies.Share,
            ExpectedCopiedShare = copies.ChanceShare,
            CloserToTrainingShare = closer,
            ExpectedCloserShare = (double)real.RowCount / (real.RowCount + holdout?.RowCount),
            MembershipAuc = membership?.Value,
            LeakedValueCount = tables.Leaks.Sum(leak => leak.Count),
            RareTextCount = Leaks.Rare.Sum(column => column.TextCount),
            LongNumberCount = Leaks.Rare.Sum(column => column.NumberCount),
            RecurringRecordCount = Records?.Count ?? 0,
            NotChecked = Disclosure.NotChecked,
            StepDetectionAuc = Histories?.Steps?.Auc.Value,
            ReplayedShare = Histories?.Replays.Share,
            RealRows = real.RowCount,
            SimulatedRows = simulated.RowCount,
            SampledRows = isSampled ? Closeness.MeasuredRows : null,
            Columns = columns,
            Pairs = pairs,
            Rules = rules.Rules,
            Entities = new(Histories?.Levels.Select(level => level.Result) ?? []),
            Autocorrelations = new(autocorrelations.OrderByDescending(figure => figure.Difference)),
        };
    }

    public SyntheticComparison Result { get; }

    public ComparisonTables Tables { get; }

    public Closeness Closeness { get; }

    public LeakedValues Leaks { get; }

    /// <summary>Null unless real records recur beyond chance.</summary>
    public RecurringRecords? Records { get; }

    /// <summary>Null unless the table has entities or is a series.</summary>
    public HistoryScores? Histories { get; }

    public Realism Realism { get; }

    public RuleKeeping RuleKeeping { get; }

    public Disclosure Disclosure { get; }
}
