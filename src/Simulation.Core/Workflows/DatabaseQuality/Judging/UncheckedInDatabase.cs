using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>
/// The kinds of disclosure that a database's comparison did not test. Silence would read as an assurance.
/// </summary>
internal sealed class UncheckedInDatabase
{
    private const int MostNamed = 4;

    // Under this many rows, chance can explain nearly any likeness.
    private const int FewestRows = 30;

    public UncheckedInDatabase(ComparedDatabases databases, IReadOnlyList<ComparedTable> tables)
    {
        var compared = tables.Where(table => table.Comparison is not null).ToList();
        IEnumerable<string> NamesOf(IEnumerable<ComparedTable> some) => some.Select(table => table.Pair.Name);
        if (databases.AreSmallerDraw)
        {
            InWhole.Add("the very rows that were written, since a smaller draw from the same model was compared");
        }

        var failed = NamesOf(tables.Where(table => table.Failure is not null)).ToList();
        var extra = databases.Simulated.Extra.Where(table => table.Table.RowCount > 0)
            .Select(table => table.Source.Name).ToList();
        TablePair[] pairs = [.. tables.Select(table => table.Pair)];
        HasUncomparedRows = failed.Count > 0
            || pairs.Any(pair => MayHaveRenamedColumns(pair, databases))
            || databases.Simulated.Extra.Any(table => pairs.Any(pair => MayStandFor(table, pair)));
        Add(failed, names => $"the rows of {names}, which could not be compared");
        Add(extra, names => $"the rows of {names}, with no real table to compare");
        Add(databases.Unread, names => $"the tables that were left out: {names}");
        Add(tables.SelectMany(table => UncomparedColumns(table.Pair, databases)),
            names => $"{names}, with no real column to compare");
        if (databases.Holdout is null)
        {
            string cmdlet = databases.AreOurOwn ? "Compare-SyntheticDatabase " : "";
            InWhole.Add($"which real rows were used (needs {cmdlet}-Holdout)");
        }
        else
        {
            Add(NamesOf(compared.Where(table => table.Comparison!.Tables.Holdout is null)),
                names => $"which real rows of {names} were used (-Holdout lacks other rows with the same columns)");
        }

        static bool IsSmall(SyntheticComparison table) => Math.Min(table.RealRows, table.SimulatedRows) < FewestRows;
        Add(NamesOf(compared.Where(table => IsSmall(table.Comparison!.Result))),
            names => $"partial copies in {names}, with under {FewestRows} rows");
        InWhole.Add("a few real records under other names, and records that show only when tables are joined");
        InWhole.Add("details that were reworded, and lone names, dates or short numbers that moved to another column");

        foreach (var table in compared)
        {
            var ofTable = UncheckedDisclosures.InColumns(table.Comparison!.Tables, table.Comparison.Leaks);
            InColumns.AddRange(ofTable.Select(text => $"in {Wording.Quote(table.Pair.Name)}, {text}"));
        }
    }

    /// <summary>What holds for the database, or for whole tables.</summary>
    public List<string> InWhole { get; } = [];

    /// <summary>What the comparisons of single tables say about their columns.</summary>
    public List<string> InColumns { get; } = [];

    /// <summary>Whether some simulated rows or columns may be real ones that they were not compared with.</summary>
    public bool HasUncomparedRows { get; }

    private static IEnumerable<int> DataColumns(TablePair pair) =>
        Enumerable.Range(0, pair.Real.Columns.Count).Except(pair.Keys.All);

    /// <summary>A real column that has no counterpart may be there under another name, or as another type.</summary>
    private static bool MayHaveRenamedColumns(TablePair pair, ComparedDatabases databases) =>
        !pair.Linked.IsKept && UncomparedColumns(pair, databases).Any()
        && DataColumns(pair).Any(c => databases.Simulated.ComparableAt(pair.Position, c) is null
            && pair.Real.Columns[c].Present().Length > 0);

    /// <summary>An extra table may be a missing one that was renamed, or a backup with half of its columns.</summary>
    private static bool MayStandFor(MatchedTable extra, TablePair pair)
    {
        int shared = DataColumns(pair).Count(c => extra.Find(pair.Real.Names[c]) is not null);
        return extra.Table.RowCount > 0 && pair.Real.RowCount > 0 && !pair.Linked.IsKept
            && (pair.Status is TableStatus.Missing or TableStatus.Empty
                || (shared > 0 && 2 * shared >= DataColumns(pair).Count()));
    }

    /// <summary>
    /// The simulated columns that the real table lacks, that were not read, or that have another type.
    /// </summary>
    private static IEnumerable<string> UncomparedColumns(TablePair pair, ComparedDatabases databases)
    {
        if (pair.Simulated is not { Table.RowCount: > 0 } simulated)
        {
            return [];
        }

        bool IsCompared(string name, int c) =>
            pair.Keys.All.Contains(c) || databases.Simulated.ComparableAt(pair.Position, c) is not null;
        bool IsBlank(string name) =>
            simulated.Find(name) is { } column && Array.TrueForAll(column.Values, double.IsNaN);
        return simulated.Table.Names.Union(simulated.Source.Schema.Columns.Select(column => column.Name))
            .Except(pair.Real.Names.Where(IsCompared), ColumnNames.Comparer)
            .Where(name => !IsBlank(name))
            .Select(name => $"{pair.Name}.{name}");
    }

    private void Add(IEnumerable<string> names, Func<string, string> describe)
    {
        if (names.ToList() is [_, ..] all)
        {
            InWhole.Add(describe(Wording.List(all, MostNamed)));
        }
    }
}
