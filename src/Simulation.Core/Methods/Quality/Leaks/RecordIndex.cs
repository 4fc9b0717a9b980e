using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Finds the real record that has several of a row's rare cells, in whichever columns they are.</summary>
internal sealed class RecordIndex
{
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
        const int FewestPairs = 3;
        const int MostPairs = 200;
        const int WideTable = 6;
        const double NearlyAll = 0.9;
        var columns = Enumerable.Range(0, sorted.Length).ToList();
        var pairs = Array.ConvertAll(sorted, column => PairsWithEqualCells(column.Cells, column.Records).ToList());

        // Rows that were entered twice do not show that one column follows from another. In a narrow table, many equal
        // rows may be just that, such as a zip code with its town.
        bool isWide = sorted.Length >= WideTable;
        bool AreTwins((int One, int Other) pair) => (isWide ? 1 : 0)
            >= records.Columns.Count(column => !column.Values[pair.One].Equals(column.Values[pair.Other]));
        foreach (var ofColumn in pairs.Where(ofColumn => isWide || 10 * ofColumn.Count < records.RowCount))
        {
            ofColumn.RemoveAll(AreTwins);
        }

        foreach (int key in Enumerable.Range(0, sorted.Length).OrderBy(c => pairs[c].Count))
        {
            int stride = 1 + (pairs[key].Count / MostPairs);
            var sample = pairs[key].Where((_, i) => i % stride == 0).ToList();
            bool Follows(double[] cells) =>
                sample.Count(pair => cells[pair.One].Equals(cells[pair.Other])) >= NearlyAll * sample.Count;
            if (sample.Count >= FewestPairs && columns.Contains(key))
            {
                columns.RemoveAll(c => c != key && Follows(records.Columns[c].Values));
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

    // One pair for each value, so that a very common value does not outvote the rest.
    private static IEnumerable<(int One, int Other)> PairsWithEqualCells(double[] cells, int[] rows) =>
        Enumerable.Range(1, Math.Max(0, cells.Length - 1))
            .Where(i => cells[i] == cells[i - 1] && (i == 1 || cells[i] != cells[i - 2]))
            .Select(i => (rows[i - 1], rows[i]));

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
