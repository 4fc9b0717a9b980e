using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Does it look real?</summary>
internal sealed class Realism
{
    private const int MostNamed = 4;
    private const double NotableAuc = 0.7;

    private readonly ComparisonTables tables;
    private readonly Remedies remedies;
    private readonly Dictionary<string, Severity> ofColumns = [];

    public Realism(
        ComparisonTables tables,
        IReadOnlyList<ColumnComparison> columns,
        IReadOnlyList<PairComparison> pairs,
        Detection? detection,
        HistoryScores? histories)
    {
        this.tables = tables;
        remedies = new(tables.AreOurOwn);
        OfDetection = Of(detection);
        var shapes = JudgeShapes(columns);
        var correlations = JudgePairs(pairs);
        OfShapes = shapes?.Severity ?? Severity.None;
        OfPairs = correlations?.Severity ?? Severity.None;
        Finding?[] findings = [JudgeMalformed(), JudgeDetection(detection), shapes, JudgeGaps(columns), correlations];
        bool areRowsTold = OfDetection == Severity.Serious;
        var ofHistories = histories is null ? [] : new HistoryRealism(histories, tables, areRowsTold).Findings;
        Findings = [.. findings.OfType<Finding>(), .. ofHistories];
        Detection?[] tests = [detection, histories?.Steps, .. histories?.Levels.Select(level => level.Detection) ?? []];
        Answer = AnswerFrom(tests.Max(test => test?.Auc.Value));
    }

    public Answer Answer { get; }

    public Finding[] Findings { get; }

    public Severity OfDetection { get; }

    public Severity OfShapes { get; }

    public Severity OfPairs { get; }

    public Severity OfColumn(string name) => ofColumns[name];

    public static Severity Of(Detection? detection) => Chance.Judge(detection?.Auc, NotableAuc, serious: 0.85);

    private static Finding Found(Severity severity, string text, IEnumerable<string> columns, string remedy) =>
        new(FindingKind.Realism, severity, text, new(columns), remedy);

    // The rows of one entity count as one piece of evidence.
    private double Scale(int realCells, int simulatedCells) => Chance.Scale(
        Math.Min(realCells, tables.RealGroups.Count), Math.Min(simulatedCells, tables.SimulatedGroups.Count));

    /// <summary>How far apart two samples of these columns' common distribution would hardly ever be.</summary>
    private double RareShapeDistance(Column real, Column simulated)
    {
        double[] truth = real.Present();
        double[] made = simulated.Present();
        double scale = made.Length == 0 ? 0 : Scale(truth.Length, made.Length);
        if (real.IsNumeric)
        {
            return Chance.RareKolmogorovDistance * scale;
        }

        // The distance is half a sum of absolute normal differences, and its deviation is at most half the scale.
        double total = truth.Length + made.Length;
        var shares = truth.Concat(made).GroupBy(level => level).Select(same => same.Count() / total);
        double mean = shares.Sum(share => Math.Sqrt(2 / Math.PI * share * (1 - share))) / 2;
        return (mean + (Chance.StandardErrors / 2)) * scale;
    }

    private Answer AnswerFrom(double? highestAuc)
    {
        var worst = Findings.MaxBy(finding => finding.Severity);
        if (worst is not null)
        {
            string verdict = worst.Severity == Severity.Serious ? "No" : "Partly";
            return new(worst.Severity, verdict, $"it differs most in {Wording.List(worst.Columns, MostNamed)}");
        }

        if (highestAuc is null || (highestAuc >= NotableAuc && tables.Entities is not null))
        {
            string units = tables.Entities is { IsSeries: false } ? "entities" : "rows";
            return new(Severity.None, "Probably", $"no column stands out, but the {units} are too few to test well");
        }

        string caveat = tables.Holdout is null ? "; -Holdout is stricter" : "";
        return highestAuc < 0.6
            ? new(Severity.None, "Yes", $"a classifier can hardly tell the rows from real ones{caveat}")
            : new(Severity.None, "Mostly", $"a classifier does only a little better than guessing{caveat}");
    }

    private Finding? JudgeMalformed() => tables.Malformed.Count == 0 ? null : Found(
        Severity.Serious,
        $"Some cells of {Wording.List(tables.Malformed, MostNamed)} are no valid date or time.",
        tables.Malformed,
        "Have the generator treat them as dates or times, as New-SyntheticData does.");

    private Finding? JudgeDetection(Detection? detection) => OfDetection == Severity.None ? null : Found(
        OfDetection,
        $"A classifier tells simulated rows from real ones (AUC {Meanings.TwoPlaces(detection!.Auc.Value)}), "
            + $"mostly by {Wording.List(detection.Columns)}.",
        detection.Columns,
        remedies.ForDetection);

    private Finding? JudgeShapes(IReadOnlyList<ColumnComparison> columns)
    {
        const double Notable = 0.1;
        foreach (var column in columns)
        {
            double distance = 1 - column.Score;
            double rare = distance < Notable ? 0 : RareShapeDistance(Find(tables.Real), Find(tables.Simulated));
            ofColumns[column.Name] = Chance.Judge(distance, rare / Chance.StandardErrors, Notable, serious: 0.25);
            Column Find(Table table) => table.Find(column.Name, "Property");
        }

        string[] names = [.. columns.Select(column => column.Name).Where(name => OfColumn(name) != Severity.None)];
        return names.Length == 0 ? null : Found(
            Chance.Worst(ofColumns.Values),
            $"The values of {Wording.List(names, MostNamed)} are not spread as the real ones are.",
            names,
            "Unless you asked for that with -Where or -Balance, check their types in Get-ColumnProfile.");
    }

    private Finding? JudgeGaps(IReadOnlyList<ColumnComparison> columns)
    {
        Severity SeverityOf(ColumnComparison column)
        {
            var (real, made) = (column.RealMissingShare, column.SimulatedMissingShare);
            double error = Chance.ErrorOfShares(real, tables.RealGroups.Count, made, tables.SimulatedGroups.Count);
            return Chance.Judge(Math.Abs(real - made), error, notable: 0.1, serious: 0.25);
        }

        var off = columns.Where(column => SeverityOf(column) != Severity.None);
        string[] names = [.. off.Select(column => column.Name)];
        return names.Length == 0 ? null : Found(
            Chance.Worst(columns.Select(SeverityOf)),
            $"Cells of {Wording.List(names, MostNamed)} are missing more or less often than real ones.",
            names,
            "If a value stands for missing, name it in -MissingValue, for the generator too.");
    }

    private Finding? JudgePairs(IReadOnlyList<PairComparison> pairs)
    {
        var errors = tables.Real.Columns.Zip(tables.Simulated.Columns).ToDictionary(
            both => both.First.Name,
            both => Scale(both.First.Present().Length, both.Second.Present().Length));

        // A correlation's standard error is at most that of a mean, unless the tails are heavy.
        Severity SeverityOf(PairComparison pair)
        {
            double difference = Math.Abs(pair.RealCorrelation - pair.SimulatedCorrelation ?? 0);
            double error = Math.Max(errors[pair.First], errors[pair.Second]);
            return Chance.Judge(difference, error, notable: 0.25, serious: 0.5);
        }

        var off = pairs.Where(pair => SeverityOf(pair) != Severity.None).ToList();
        if (off.Count == 0)
        {
            return null;
        }

        var worst = off[0];
        string others = off.Count > 1 ? $" Others differ too: {Wording.Count(off.Count - 1, "pair")}." : "";
        return Found(
            SeverityOf(worst),
            $"The correlation of {Wording.Quote(worst.First)} and {Wording.Quote(worst.Second)} is "
                + $"{Meanings.TwoPlaces(worst.SimulatedCorrelation)}, "
                + $"not {Meanings.TwoPlaces(worst.RealCorrelation)}.{others}",
            off.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct(),
            remedies.ForCorrelations);
    }
}
