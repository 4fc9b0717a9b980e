using Simulation.Entities;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// Real records that the simulated rows have, whole or in part: a person's birth date with their zip code and income.
/// </summary>
/// <param name="Columns">Those in which the cells recur.</param>
/// <param name="Count">How many different real records recur.</param>
/// <param name="Share">Of the simulated rows or entities, those that have one.</param>
/// <param name="ChanceShare">
/// The same for real records, each against the others. Or, if that is more, for simulated rows whose columns were
/// shuffled apart: to draw a real value is not to copy a record.
/// </param>
internal sealed record RecurringRecords(
    string[] Columns, int Count, double Share, double ChanceShare, Severity Severity)
{
    private const int MostRows = 20_000;
    private const int MostChanceRows = 3000;

    // Generators take each cell from a similar real row, so in a wide table two cells of one row often meet again.
    private const int FewestCellsOfRow = 3;
    private const int FewestCellsOfEntity = 2;

    /// <summary>The worst case among the entities' records and the rows themselves, if any is beyond chance.</summary>
    /// <param name="computed">Columns that a formula gives. They recur whenever its inputs do.</param>
    public static RecurringRecords? Find(ComparisonTables tables, IReadOnlyList<string> computed, WorkContext context)
    {
        string[] leftOut = [.. computed, .. tables.PersonalColumns, .. tables.KeptColumns.Except(tables.LinkColumns)];
        string[] searched = [.. tables.Real.Names.Except(leftOut)];
        RecurringRecords? Among(RecordSet set)
        {
            string[] names = [.. set.Columns.Intersect(searched)];
            var real = PartOf(tables.Real, names, set.RealRows);
            return Measure(real, PartOf(tables.Simulated, names, set.SimulatedRows), set.AreEntities, context);
        }

        return RecordSetsOf(tables, context).Select(Among).OfType<RecurringRecords>()
            .MaxBy(records => (records.Severity, records.Share, records.Count));
    }

    private static IEnumerable<RecordSet> RecordSetsOf(ComparisonTables tables, WorkContext context)
    {
        var levels = tables.Entities?.Levels ?? [];
        foreach (var level in levels)
        {
            yield return new(level.Attributes, level.Real.FirstRows, level.Simulated.FirstRows);
        }

        var asRead = tables.AsRead;
        foreach (var (key, attributes) in tables.Entities?.Real.CrossedEntities ?? [])
        {
            string[] names = Array.ConvertAll(attributes, column => asRead.Names[column]);
            yield return new(names, Partition.Of(asRead.Columns[key].Values).FirstRows);
        }

        // The generators may have overlooked an entity, so repeated records are also looked for afresh.
        foreach (var repeated in RepeatedRecords.In(tables.WithoutSureKey, context))
        {
            yield return new(repeated.Columns, repeated.FirstRows);
        }

        var personal = new PersonalColumns(asRead, tables.Personal with { EntityOfRow = null }, context);
        if (KeylessRecordSearch.Find(asRead, tables.Entities?.Real, personal, context) is { } keyless)
        {
            yield return new(keyless.Columns, keyless.FirstRows);
        }

        yield return new([.. tables.WholeReal.Names.Except(levels.SelectMany(level => level.Columns))]);
    }

    private static Table PartOf(Table table, string[] names, int[]? rows)
    {
        var part = new Table([.. names.Select(name => table.Find(name, "Property"))]);
        return rows is null ? part : part.Take(rows);
    }

    // A quick look at a sample, which spares the search where the simulated values are all new.
    private static bool ShareValues((Column Real, Column Simulated) both)
    {
        double[] cells = both.Simulated.Values;
        int stride = 1 + (cells.Length / MostChanceRows);
        return cells.Where((_, row) => row % stride == 0).ToHashSet().Overlaps(both.Real.Values);
    }

    private static RecurringRecords? Measure(Table real, Table simulated, bool areEntities, WorkContext context)
    {
        int fewestCells = areEntities ? FewestCellsOfEntity : FewestCellsOfRow;
        if (real.Columns.Zip(simulated.Columns).Where(ShareValues).Take(fewestCells).Count() < fewestCells)
        {
            return null;
        }

        var index = new RecordIndex(real, context);
        var columns = index.IndependentColumns();

        // An entity can be the only one with a combination of common cells. For rows, the copies count those.
        ulong[] realHashes = areEntities ? Fingerprint.OfRows(real) : [];
        var wholes = areEntities ? Enumerable.Range(0, real.RowCount).ToLookup(record => realHashes[record]) : null;
        (List<(int Record, int[] Columns)> Matches, double Share) Search(Table table, int most, bool isReal = false)
        {
            int[] rows = [.. new RandomStream(0, "records").Permutation(table.RowCount).Take(most)];
            ulong[] hashes = wholes is null ? [] : Fingerprint.OfRows(table);
            var matches = new (int Record, int[] Columns)[rows.Length];
            context.For(rows.Length, i =>
            {
                int except = isReal ? rows[i] : -1;
                var equal = wholes?[hashes[rows[i]]].Where(record => record != except).Take(2).ToList();
                matches[i] = equal is [var only]
                    ? (only, [.. columns])
                    : index.BestMatch(table, rows[i], columns, except);
            });
            var found = matches.Where(match => match.Columns.Length >= fewestCells).ToList();
            return (found, (double)found.Count / rows.Length);
        }

        var (matches, share) = Search(simulated, MostRows);
        if (matches.Count == 0)
        {
            return null;
        }

        double ofReal = Search(real, MostChanceRows, isReal: true).Share;
        double chance = Math.Max(ofReal, Search(ShuffledColumns.Of(simulated), MostChanceRows).Share);
        int chanceRows = Math.Min(real.RowCount, MostChanceRows);
        double error = Chance.ErrorOfShares(share, Math.Min(simulated.RowCount, MostRows), chance, chanceRows);
        var severity = Chance.Judge(share - chance, error, notable: 0.1, serious: 0.25);
        var uses = matches.SelectMany(match => match.Columns).GroupBy(c => c).ToList();
        int mostUses = uses.Max(use => use.Count());
        var often = uses.Where(use => 2 * use.Count() >= mostUses).Select(use => use.Key).Order();
        int count = matches.DistinctBy(match => match.Record).Count();
        return severity == Severity.None
            ? null
            : new([.. often.Select(c => real.Names[c])], count, share, chance, severity);
    }

    /// <summary>Some columns that may hold records.</summary>
    /// <param name="RealRows">One row of each real entity. Null if every row is a record of its own.</param>
    /// <param name="SimulatedRows">The same for simulated entities. Null if they are not known.</param>
    private sealed record RecordSet(string[] Columns, int[]? RealRows = null, int[]? SimulatedRows = null)
    {
        public bool AreEntities => RealRows is not null;
    }
}
