using Simulation.Entities;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Finds the real record that has several of a row's rare cells, in whichever columns they are.</summary>
internal sealed class RecordIndex
{
    private const int FewestPairs = 3, MostPairs = 200;
    private const double NearlyAll = 0.9;

    private readonly Table records;
    private readonly int mostSharers;

    // For each column, its cells in order, and the record that has each.
    private readonly (double[] Cells, int[] Records)[] sorted;

    /// <param name="records">One row for each real record.</param>
    public RecordIndex(Table records, WorkContext context)
    {
        this.records = records;

        // A cell is rare if about one record in a hundred has it, or fewer. The upper limit bounds the search.
        mostSharers = Math.Clamp(records.RowCount / 100, RecurringItems.MostOwners, 20);
        sorted = new (double[], int[])[records.Columns.Count];
        context.For(sorted.Length, c =>
        {
            double[] values = records.Columns[c].Values;
            int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
            double[] cells = records.Columns[c].Present();
            Array.Sort(cells, rows);
            sorted[c] = (cells, rows);
        });
    }

    /// <summary>
    /// The columns, less those that follow from another, as a town does from its zip code. Two such cells recur
    /// together in any realistic row.
    /// </summary>
    public List<int> IndependentColumns()
    {
        var columns = Enumerable.Range(0, sorted.Length).ToList();
        var pairs = columns.ConvertAll(TellingPairs);
        double[] usual = [.. records.Columns.Select(UsualCell)];
        foreach (int key in Enumerable.Range(0, sorted.Length).OrderBy(c => pairs[c].Count))
        {
            int stride = 1 + (pairs[key].Count / MostPairs);
            var sample = pairs[key].Where((_, i) => i % stride == 0).ToList();

            // Any two rows are likely to share a missing cell, or the 0 of a column that is mostly 0.
            bool Follows(int c)
            {
                double[] cells = records.Columns[c].Values;
                bool IsPlain(int row) => double.IsNaN(cells[row]) || cells[row] == usual[c];
                var telling = sample.FindAll(pair => !(IsPlain(pair.One) && IsPlain(pair.Other)));
                return telling.Count >= FewestPairs
                    && telling.Count(pair => cells[pair.One] == cells[pair.Other]) >= NearlyAll * telling.Count;
            }

            if (columns.Contains(key))
            {
                columns.RemoveAll(c => c != key && Follows(c));
            }
        }

        return columns;
    }

    /// <summary>The record that has most of a row's rare cells, and the columns that those are in.</summary>
    /// <param name="except">A record to pass over, or -1.</param>
    public (int Record, int[] Columns) BestMatch(Table table, int row, List<int> columns, int except)
    {
        List<(int Record, int Column)> hits = [];
        foreach (int c in columns)
        {
            foreach (int record in Sharers(c, table.Columns[c].Values[row], mostSharers + (except < 0 ? 0 : 1)))
            {
                if (record != except)
                {
                    hits.Add((record, c));
                }
            }
        }

        hits.Sort();
        var (bestStart, bestLength) = (0, 0);
        for (int start = 0, end = 1; end <= hits.Count; end++)
        {
            start = hits[end - 1].Record == hits[start].Record ? start : end - 1;
            (bestStart, bestLength) = end - start > bestLength ? (start, end - start) : (bestStart, bestLength);
        }

        return bestLength == 0
            ? (-1, [])
            : (hits[bestStart].Record, [.. hits.GetRange(bestStart, bestLength).Select(hit => hit.Column)]);
    }

    /// <summary>The cell that most rows have, or NaN if none has a majority.</summary>
    private static double UsualCell(Column column)
    {
        var groups = Partition.Of(column.Values);
        int group = Array.FindIndex(groups.Sizes, size => 2 * size > column.Values.Length);
        return group < 0 ? double.NaN : column.Values[groups.FirstRows[group]];
    }

    // One pair for each value, so that a very common value does not outvote the rest.
    private static IEnumerable<(int One, int Other)> PairsWithEqualCells(double[] cells, int[] rows) =>
        Enumerable.Range(1, Math.Max(0, cells.Length - 1))
            .Where(i => cells[i] == cells[i - 1] && (i == 1 || cells[i] != cells[i - 2]))
            .Select(i => (rows[i - 1], rows[i]));

    /// <summary>
    /// Pairs of records with the same cell, which can show that another column follows from this one.
    /// </summary>
    private List<(int One, int Other)> TellingPairs(int column)
    {
        const int WideTable = 6;
        var (cells, rows) = sorted[column];
        var pairs = PairsWithEqualCells(cells, rows).ToList();
        int repeats = cells.Where((cell, i) => i > 0 && cell == cells[i - 1]).Count();

        // Nearly every record has its own cell here, so a few rows that were entered twice would decide alone.
        if (20 * repeats < cells.Length)
        {
            return [];
        }

        // In a wide table, rows that are alike in most columns were entered twice, unless that is the rule. In a narrow
        // one, many equal rows may be a zip code with its town.
        bool isWide = sorted.Length >= WideTable;
        int mostDifferences = !isWide ? 0 : 4 * repeats < cells.Length ? (sorted.Length - 1) / 2 : 1;
        bool AreTwins((int One, int Other) pair) =>
            records.Columns.Count(other => !other.Values[pair.One].Equals(other.Values[pair.Other])) <= mostDifferences;
        if (isWide || 10 * pairs.Count < records.RowCount)
        {
            pairs.RemoveAll(AreTwins);
        }

        return pairs;
    }

    /// <summary>The records that have a cell, or none if it is common.</summary>
    private ReadOnlySpan<int> Sharers(int column, double cell, int most)
    {
        var (cells, rows) = sorted[column];
        int start = double.IsNaN(cell) ? -1 : Array.BinarySearch(cells, cell);
        if (start < 0)
        {
            return [];
        }

        int end = start + 1;
        while (end - start <= most && start > 0 && cells[start - 1] == cell)
        {
            start--;
        }

        while (end - start <= most && end < cells.Length && cells[end] == cell)
        {
            end++;
        }

        return end - start <= most ? rows.AsSpan(start..end) : [];
    }
}
