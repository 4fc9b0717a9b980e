using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>How often rows equal a real row in every compared column.</summary>
/// <param name="Share">Of the simulated rows.</param>
/// <param name="ChanceShare">
/// Of the holdout's rows; without one, of the real rows, each against the others. Or, if that is more, of simulated
/// rows whose columns were shuffled apart: to draw a real value is not to copy a row.
/// </param>
internal readonly record struct ExactCopies(double Share, double ChanceShare)
{
    /// <param name="derived">The columns that a rule gives from others.</param>
    public static ExactCopies Of(ComparisonTables tables, IReadOnlyList<string> derived, WorkContext context)
    {
        var times = new Dictionary<Row, int>();
        foreach (var row in RowsOf(tables.Real, context))
        {
            times[row] = times.GetValueOrDefault(row) + 1;
        }

        double ShareOf(Table table) => (double)RowsOf(table, context).Count(times.ContainsKey) / table.RowCount;
        double repeated = (double)times.Values.Where(count => count > 1).Sum() / tables.Real.RowCount;
        double ofRealRows = tables.Holdout is null ? repeated : ShareOf(tables.Holdout);
        double share = ShareOf(tables.Simulated);

        // Shuffling changes nothing in a table of one column. If every row is a copy, the shuffled rows could then make
        // that look like chance, so they are not used.
        bool needsShuffle = share is > 0 and < 1;
        double ofShuffled = needsShuffle ? ShareOf(ShuffledColumns.Of(tables.Simulated)) : 0;

        // Shuffling also parts a line's price from its product, and then no row can equal a real one.
        if (needsShuffle && tables.IsInDatabase && tables.Real.Names.Except(derived).ToList() is [_, _, ..] free
            && free.Count < tables.Real.Columns.Count)
        {
            Table Free(Table table) => new(free.ConvertAll(name => table.Find(name, "Property")));
            var known = RowsOf(Free(tables.Real), context).ToHashSet();
            var shuffled = RowsOf(ShuffledColumns.Of(Free(tables.Simulated)), context);
            ofShuffled = Math.Max(ofShuffled, (double)shuffled.Count(known.Contains) / tables.Simulated.RowCount);
        }

        return new(share, Math.Max(ofRealRows, ofShuffled));
    }

    private static IEnumerable<Row> RowsOf(Table table, WorkContext context)
    {
        double[][] columns = [.. table.Columns.Select(column => column.Values)];
        for (int row = 0; row < table.RowCount; row++)
        {
            context.ThrowIfStopped();
            yield return new(columns, row);
        }
    }

    /// <summary>A row that is compared by its cells, without a copy of them. Missing equals missing.</summary>
    private readonly record struct Row(double[][] Columns, int Index)
    {
        public bool Equals(Row other)
        {
            for (int c = 0; c < Columns.Length; c++)
            {
                if (!Columns[c][Index].Equals(other.Columns[c][other.Index]))
                {
                    return false;
                }
            }

            return true;
        }

        public override int GetHashCode()
        {
            var hash = default(HashCode);
            foreach (double[] column in Columns)
            {
                hash.Add(column[Index]);
            }

            return hash.ToHashCode();
        }
    }
}
