namespace Simulation.Quality;

/// <summary>Do the entities and their histories look real?</summary>
internal sealed class HistoryRealism
{
    private const int MostNamed = 4;

    private readonly Remedies remedies;

    /// <param name="areRowsTold">Whether single rows are told from real ones already. Then their steps are too.</param>
    public HistoryRealism(HistoryScores scores, ComparisonTables tables, bool areRowsTold)
    {
        remedies = new(tables.AreOurOwn);
        (Detection? Detection, string What)[] tests =
        [
            .. scores.Levels.Select(level => (level.Detection, $"entities of {Wording.Quote(level.Result.Key)}")),
            (areRowsTold ? null : scores.Steps, "steps from row to row"),
        ];
        Finding?[] findings =
        [
            // A link's counts are judged with the link, where the parents without children are known too.
            .. scores.Levels.ExceptBy(tables.LinkColumns, level => level.Result.Key)
                .Select(level => JudgeCounts(level.Result)),
            JudgeAutocorrelations(scores.Correlograms),
            .. tests.Select(test => JudgeDetection(test.Detection, test.What)),
        ];
        Findings = [.. findings.OfType<Finding>()];
    }

    public Finding[] Findings { get; }

    public static Severity OfCounts(EntityComparison entity) =>
        OfCounts(entity.CountScore, entity.RealCount, entity.SimulatedCount);

    public static Severity OfCounts(double score, int realCount, int simulatedCount)
    {
        double rare = Chance.RareKolmogorovDistance * Chance.Scale(realCount, simulatedCount);
        return Chance.Judge(1 - score, rare / Chance.StandardErrors, notable: 0.1, serious: 0.25);
    }

    public static Severity Of(Correlogram column) => Chance.Worst(column.Judged.Select(judged =>
        Chance.Judge(judged.Figure.Difference, judged.Error, notable: 0.1, serious: 0.25)));

    private Finding? JudgeCounts(EntityComparison entity) => Found(
        OfCounts(entity),
        [entity.Key],
        $"The numbers of rows for each {Wording.Quote(entity.Key)} are not spread as the real ones are. The mean is "
            + $"{Wording.Number(entity.SimulatedMeanRows, "F1")}, and the real mean "
            + $"{Wording.Number(entity.RealMeanRows, "F1")}.");

    private Finding? JudgeDetection(Detection? detection, string what) => detection is null ? null : Found(
        Realism.Of(detection),
        detection.Columns,
        $"A classifier tells simulated {what} from real ones (AUC {Meanings.TwoPlaces(detection.Auc.Value)}), mostly "
            + $"by {Wording.List(detection.Columns)}.");

    private Finding? JudgeAutocorrelations(Correlogram[] columns)
    {
        var off = columns.Where(column => Of(column) != Severity.None).ToList();
        var figures = off.SelectMany(column => column.Judged.Select(judged => judged.Figure));
        if (figures.MaxBy(figure => figure.Difference) is not { } worst)
        {
            return null;
        }

        string[] others = [.. off.Select(column => column.Column).Except([worst.Column])];
        return Found(
            Chance.Worst(off.Select(Of)),
            [worst.Column, .. others],
            $"The autocorrelation of {Wording.Quote(worst.Column)} at a lag of {Wording.Count(worst.Lag, "row")} is "
                + $"{Meanings.TwoPlaces(worst.Simulated)}, not {Meanings.TwoPlaces(worst.Real)}."
                + (others.Length == 0 ? "" : $" It also differs in {Wording.List(others, MostNamed)}."));
    }

    private Finding? Found(Severity severity, string[] columns, string text) => severity == Severity.None
        ? null
        : new(FindingKind.Realism, severity, text, new(columns), remedies.ForHistories);
}
