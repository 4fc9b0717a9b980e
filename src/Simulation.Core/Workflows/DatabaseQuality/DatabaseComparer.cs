using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>
/// Compares a simulated database with the real one. Start reading here. <see cref="TablePair"/> tells which tables are
/// passed on, <see cref="ComparedTable"/> and <see cref="ComparedLink"/> measure, and the findings judge.
/// </summary>
internal sealed class DatabaseComparer
{
    // Smaller tables are compared side by side, each on one thread.
    private const int RowsWorthThreads = 5000;

    public DatabaseComparer(ComparedDatabases databases, long seed, WorkContext context)
    {
        Databases = databases;
        var pairs = ForEachTable("Reading keys", context, (t, work) => new TablePair(databases, t, work));
        var realValues = new RealValueIndex(pairs, context);
        Tables = ForEachTable("Comparing tables", context, (t, work) =>
            new ComparedTable(databases, pairs, t, realValues, seed, work));
        var ofTables = ForEachTable("Looking for real values", context, (t, work) =>
            TableFindings.Of(Tables[t], databases, realValues, work));
        var ofExtra = Array.ConvertAll(databases.Simulated.Extra, table =>
            TableFindings.Of(table, databases, realValues, context.Quiet));

        var rules = LinkRuleScores.Of(databases, context);
        Links = new ComparedLink[databases.Linked.Links.Count];
        context.For(Links.Length, l =>
        {
            var link = databases.Linked.Links[l];
            Links[l] = new(databases, link, Tables, context.Nested) { Rules = [.. rules[link]] };
        }, "Comparing links");
        var ofLinks = Array.ConvertAll(Links, link => new LinkFindings(link, databases).Found);

        static Severity Worst(List<DatabaseFinding> found) => Chance.Worst(found.Select(finding => finding.Severity));
        TableResults =
            [.. Tables.Zip(ofTables, (table, found) => ResultOf(table, Worst(found.Found), found.RepeatedKeys))];
        LinkResults = [.. Links.Zip(ofLinks, (link, found) => link.ToResult(Worst(found)))];
        var extra = databases.Simulated.Extra.Zip(ofExtra, (table, found) => ResultOf(table, Worst(found.Found)));
        ResultList<TableComparison> tables = new(TableResults.Concat(extra).OrderByDescending(table => table.Severity));
        ResultList<LinkComparison> links = new(LinkResults.OrderByDescending(link => link.Severity));
        var all = ofLinks.Concat(ofTables.Concat(ofExtra).Select(table => table.Found)).SelectMany(found => found);
        ResultList<DatabaseFinding> findings =
            new(all.OrderByDescending(finding => finding.Severity).ThenByDescending(finding => finding.Kind));

        var notChecked = new UncheckedInDatabase(databases, Tables);
        var answers = new DatabaseAnswers(findings, tables, links);
        Result = new()
        {
            LooksReal = answers.LooksReal(),
            KeepsRules = answers.KeepsRules(),
            GivesRowsAway = answers.GivesRowsAway(notChecked),
            Findings = findings,
            NotChecked = new([.. notChecked.InWhole, .. notChecked.InColumns]),
            PassedOn = new(answers.PassedOn),
            Tables = tables,
            Links = links,
        };
    }

    public DatabaseComparison Result { get; }

    public ComparedDatabases Databases { get; }

    /// <summary>In the order of the real tables, as <see cref="TableResults"/> are.</summary>
    public ComparedTable[] Tables { get; }

    public TableComparison[] TableResults { get; }

    /// <summary>In the order of the real links, as <see cref="LinkResults"/> are.</summary>
    public ComparedLink[] Links { get; }

    public LinkComparison[] LinkResults { get; }

    private static TableComparison ResultOf(ComparedTable table, Severity severity, int repeatedKeys) => new()
    {
        Table = table.Pair.Name,
        Status = table.Pair.Status,
        Severity = severity,
        RealRows = table.Pair.Real.RowCount,
        SimulatedRows = table.Pair.Simulated?.Table.RowCount ?? 0,
        RepeatedKeys = repeatedKeys,
        Comparison = table.Comparison?.Result,
        IsScored = table.Comparison is { Tables.HasOnlyDetails: false },
    };

    private static TableComparison ResultOf(MatchedTable extra, Severity severity) => new()
    {
        Table = extra.Source.Name,
        Status = TableStatus.Extra,
        Severity = severity,
        RealRows = 0,
        SimulatedRows = extra.Table.RowCount,
        RepeatedKeys = 0,
        Comparison = null,
    };

    private TResult[] ForEachTable<TResult>(string activity, WorkContext context, Func<int, WorkContext, TResult> make)
    {
        var results = new TResult[Databases.Linked.Tables.Count];
        var isLarge = Enumerable.Range(0, results.Length)
            .ToLookup(t => Databases.Real.RowCount(t) + Databases.Simulated.RowCount(t) >= RowsWorthThreads);
        int[] small = [.. isLarge[false]];
        context.For(small.Length, i => results[small[i]] = make(small[i], context.Nested), activity);
        foreach (int t in isLarge[true])
        {
            context.Progress($"{activity}: {Databases.NameOf(t)}", (double)t / results.Length);
            results[t] = make(t, context.Quiet);
        }

        return results;
    }
}
