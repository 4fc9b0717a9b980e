namespace Simulation.Quality;

/// <summary>Does it give real rows away?</summary>
internal sealed class Disclosure
{
    private const int MostNamed = 4;

    private readonly ComparisonTables tables;
    private readonly Remedies remedies;

    // Each finding, with the few words that stand for it in the answer.
    private readonly List<(Finding Finding, string Reason)> found = [];

    public Disclosure(ComparisonTables tables, LeakedValues leaks, RowDisclosure rows, HistoryScores? histories)
    {
        this.tables = tables;
        remedies = new(tables.AreOurOwn);

        // The commonest stand-in is scored as the commonest real name. That makes no copy, and brings no row near.
        bool areRowsComparable = !(tables.IsInDatabase && tables.HasOnlyDetails);
        OfCopies = areRowsComparable ? JudgeCopies(rows.Copies) : Severity.None;
        OfCloser = rows.CloserShare is { } closer ? JudgeCloser(closer, rows.Closeness.MeasuredRows) : Severity.None;
        OfMembership = Chance.Judge(InGroups(rows.Membership, tables.HoldoutGroups, tables.RealGroups), 0.6, 0.7);
        OfLeaks = AddRecognised(leaks);
        AddRare(leaks);
        AddCopies(rows.Copies);

        // Copies are near too, and have the real records and histories. They need not be reported again.
        if (OfCopies != Severity.Serious && areRowsComparable)
        {
            AddRecords(rows.Records);
            AddReplays(histories?.Replays);
            AddNearRows(rows);
            Array.ForEach(histories?.Levels ?? [], AddNearEntities);
        }

        Findings = [.. found.Select(entry => entry.Finding)];
        NotChecked = new(UncheckedDisclosures.In(tables, leaks));
        var (worst, reason) = found.OrderByDescending(entry => entry.Finding.Severity).FirstOrDefault();
        Answer = worst is null
            ? new(Severity.None, "No sign of it", $"not checked: {string.Join("; ", NotChecked)}")
            : new(worst.Severity, worst.Severity == Severity.Serious ? "Yes" : "A little", reason);
    }

    public Answer Answer { get; }

    public Finding[] Findings { get; }

    public ResultList<string> NotChecked { get; }

    public Severity OfCopies { get; }

    public Severity OfCloser { get; }

    public Severity OfMembership { get; }

    public Severity OfLeaks { get; }

    private double FairShare => (double)tables.Real.RowCount / (tables.Real.RowCount + tables.Holdout!.RowCount);

    public static Severity OfReplays(RecurringItems runs) =>
        Chance.Judge(runs.Share - runs.ChanceShare, runs.StandardError, notable: 0.1, serious: 0.25);

    public static Severity OfNearness(EntityScores entities) => entities.Result.CloserToTrainingShare is { } closer
        ? Chance.Judge(closer - 0.5, entities.CloserError, notable: 0.1, serious: 0.25)
        : OfNearness(entities.Nearness);

    private static Severity OfNearness(Auc? nearness) => Chance.Judge(nearness, notable: 0.65, serious: 0.8);

    private static Auc? InGroups(Auc? auc, RowGroups? higher, RowGroups lower) => auc is { } known && higher is not null
        ? new(known.Value, Math.Min(known.HigherCount, higher.Count), Math.Min(known.LowerCount, lower.Count))
        : auc;

    private Severity JudgeCopies(ExactCopies copies)
    {
        const double BeyondDoubt = 0.8;
        double excess = copies.Share - copies.ChanceShare;
        int chanceRows = (tables.HoldoutGroups ?? tables.RealGroups).Count;
        double error = Chance.ErrorOfShares(copies.Share, tables.SimulatedGroups.Count, copies.ChanceShare, chanceRows);
        return Chance.Judge(excess, excess >= BeyondDoubt ? 0 : error, notable: 0.01, serious: 0.1);
    }

    // Both the simulated rows and the split of the real ones are a matter of chance. With equal halves, the limits
    // are 60% and 75%.
    private Severity JudgeCloser(double share, int measuredRows)
    {
        int real = tables.RealGroups.Count + tables.HoldoutGroups!.Count;
        int simulated = Math.Min(measuredRows, tables.SimulatedGroups.Count);
        double error = Math.Sqrt(FairShare * (1 - FairShare)) * Chance.Scale(simulated, real);
        double room = 1 - FairShare;
        return Chance.Judge(share - FairShare, error, notable: 0.2 * room, serious: 0.5 * room);
    }

    private Severity AddRecognised(LeakedValues all)
    {
        // Up to a tenth of an identifier's values repeat, so unseen real rows would share some.
        const double ManyIdentifiers = 0.25;
        bool IsRareToo(LeakedDetails leak) => all.Rare.Any(rare => rare.IsLeak && rare.Column == leak.Column);
        var leaks = all.Recognised
            .Where(leak => leak.IsPersonal || (leak.Share > ManyIdentifiers && !IsRareToo(leak)))
            .ToList();
        if (leaks.Count == 0)
        {
            return Severity.None;
        }

        bool isPersonal = leaks.Exists(leak => leak.IsPersonal);
        var severity = isPersonal ? Severity.Serious : Severity.Notable;
        string noun = isPersonal ? "real personal value" : "real identifier";
        string what = Wording.Count(leaks.Sum(leak => leak.Count), noun);
        AddValues(severity, what, [.. leaks.Select(leak => leak.Column)], remedies.ForRealValues);
        return severity;
    }

    private void AddRare(LeakedValues leaks)
    {
        var reported = leaks.Recognised.Where(leak => leak.IsPersonal).Select(leak => leak.Column).ToHashSet();
        var leaking = leaks.Rare.Where(column => column.IsLeak && !reported.Contains(column.Column)).ToList();
        (int Count, string What)[] kinds =
        [
            (leaking.Sum(column => column.TextCount), "rare real text"),
            (leaking.Sum(column => column.NumberCount), "long real numbers or codes"),
        ];
        var counts = kinds.Where(kind => kind.Count > 0)
            .Select(kind => $"{kind.What} ({Wording.Count(kind.Count, "value")})");
        string[] columns = [.. leaking.Select(column => column.Column)];
        var severity = leaking.Count == 0 ? Severity.None : Severity.Serious;
        AddValues(severity, string.Join(" and ", counts), columns, remedies.ForRareText);
    }

    private void AddValues(Severity severity, string what, string[] columns, string remedy) => Add(
        severity,
        $"real values of {Wording.List(columns, MostNamed)}",
        $"The simulated rows give away {what}, in {Wording.List(columns)}.",
        columns,
        remedy);

    private void AddCopies(ExactCopies copies) => Add(
        OfCopies,
        $"{Meanings.Percent(copies.Share)} are copies",
        $"{Meanings.Percent(copies.Share)} of the simulated rows are copies of real rows, and give them away; "
            + $"chance explains {Meanings.Percent(copies.ChanceShare)}.");

    private void AddRecords(RecurringRecords? records)
    {
        if (records is not null)
        {
            Add(
                records.Severity,
                $"real records in {Wording.List(records.Columns, MostNamed)}",
                $"The simulated rows give away {Wording.Count(records.Count, "real record")}: the cells of "
                    + $"{Wording.List(records.Columns)} recur together. {Meanings.Percent(records.Share)} have such "
                    + $"a record, and chance explains {Meanings.Percent(records.ChanceShare)}.",
                records.Columns,
                remedies.ForRecords);
        }
    }

    private void AddReplays(RecurringItems? runs)
    {
        if (runs is not null)
        {
            Add(
                OfReplays(runs),
                "real histories are replayed",
                $"The simulated rows replay real histories: {Meanings.Percent(runs.Share)} of their runs of "
                    + $"{HistoryScores.RunLength} rows are rare real ones, and chance explains "
                    + $"{Meanings.Percent(runs.ChanceShare)}.");
        }
    }

    private void AddNearRows(RowDisclosure rows)
    {
        const string Reason = "the rows lie near those that they were made from";
        if (rows.Membership is not { } membership)
        {
            Add(
                OfNearness(InGroups(rows.Closeness.Nearness(), tables.RealGroups, tables.SimulatedGroups)),
                Reason,
                "The simulated rows lie nearer to real rows than real rows do to each other, and so give them away in "
                    + "part.");
            return;
        }

        Add(
            Chance.Worst([OfCloser, OfMembership]),
            Reason,
            $"The simulated rows give away which real rows were used: {Meanings.Percent(rows.CloserShare)} lie nearer "
                + $"to those than to the holdout, where {Meanings.Percent(FairShare)} is chance, and the membership "
                + $"AUC is {Meanings.TwoPlaces(membership.Value)}.");
    }

    private void AddNearEntities(EntityScores entities)
    {
        string subject = $"simulated entities of {Wording.Quote(entities.Result.Key)}";
        string text = entities.Result.CloserToTrainingShare is { } closer
            ? $"The {subject} give away which real ones were used: {Meanings.Percent(closer)} lie nearer to those "
                + "than to the holdout's, where 50% is chance."
            : $"The {subject} lie nearer to real ones than those do to each other, and so give them away in part.";
        Add(OfNearness(entities), "the entities lie near those that they were made from", text, [entities.Result.Key]);
    }

    private void Add(Severity severity, string reason, string text, string[]? columns = null, string? remedy = null)
    {
        if (severity != Severity.None)
        {
            ResultList<string> named = new(columns ?? tables.Real.Names);
            found.Add((new(FindingKind.Disclosure, severity, text, named, remedy ?? remedies.ForNearness), reason));
        }
    }
}

/// <summary>The figures that say how near the simulated rows come to real ones.</summary>
/// <param name="CloserShare">Null without a holdout, as the membership AUC is.</param>
internal sealed record RowDisclosure(
    Closeness Closeness, ExactCopies Copies, RecurringRecords? Records, double? CloserShare, Auc? Membership);
