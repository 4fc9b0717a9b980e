using Simulation.Sampling;
using Simulation.Search;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>How near rows come to real rows. The distance is the mean over columns of min(1, difference/range), or of a mismatch.</summary>
internal sealed class Closeness(ComparisonTables tables, long seed, WorkContext context)
{
    // About how many pairs of cells a search without any pruning may compare: a few seconds' worth.
    private const double CellBudget = 2e10, FewestSampledRows = 1000;

    // Further than the cap from any value, and at no distance from another missing cell.
    private const double Missing = -1e9;

    private PointSet RealPoints => field ??= Place(tables.Real);

    /// <summary>The simulated rows whose distances are measured: all, or a sample when the tables are large.</summary>
    public Table Measured => field ??= Sample(tables.Simulated);

    public double[] SimulatedToReal => field ??= Distances(NearestPoints.To<CappedMagnitudes>(RealPoints, Place(Measured), 1, context));

    /// <summary>The share of simulated rows that equal a real row in every compared column.</summary>
    public double CopiedShare()
    {
        // A row is its index among the real rows, or the complement of its index among the simulated ones.
        double Cell(int row, int column) => row >= 0 ? tables.Real.Columns[column].Values[row] : tables.Simulated.Columns[column].Values[~row];
        int[] columns = [.. Enumerable.Range(0, tables.Real.Columns.Count)];
        var real = Enumerable.Range(0, tables.Real.RowCount).ToHashSet(EqualityComparer<int>.Create(
            (a, b) => Array.TrueForAll(columns, c => Cell(a, c).Equals(Cell(b, c))),
            row =>
            {
                context.ThrowIfStopped();
                return columns.Aggregate(0, (hash, c) => HashCode.Combine(hash, Cell(row, c)));
            }));
        return Enumerable.Range(0, tables.Simulated.RowCount).Count(row => real.Contains(~row)) / (double)tables.Simulated.RowCount;
    }

    public double CloserToTrainingShare(Table holdout)
    {
        double[] toHoldout = Distances(NearestPoints.To<CappedMagnitudes>(Place(holdout), Place(Measured), 1, context));

        // Rounded data often tie, and rounding error must not break the tie.
        return SimulatedToReal.Zip(toHoldout).Count(row => row.First < row.Second - 1e-12) / (double)toHoldout.Length;
    }

    /// <summary>How near unseen real rows come: the holdout's distances, or each real row's to its nearest other.</summary>
    public double[] Baseline()
    {
        if (tables.Holdout is not null)
        {
            return Distances(NearestPoints.To<CappedMagnitudes>(RealPoints, Place(Sample(tables.Holdout)), 1, context));
        }

        // A real row's nearest is itself.
        return tables.Real.RowCount < 2 ? []
            : [.. Distances(NearestPoints.To<CappedMagnitudes>(RealPoints, Place(Sample(tables.Real)), 2, context)).Where((_, i) => i % 2 == 1)];
    }

    private Table Sample(Table table)
    {
        double most = Math.Max(FewestSampledRows, CellBudget / ((tables.Real.RowCount + (tables.Holdout?.RowCount ?? 0.0)) * table.Columns.Count));
        return table.RowCount <= most ? table : table.Take(new RandomStream(seed, "distances").Permutation(table.RowCount)[..(int)most]);
    }

    private double[] Distances(Matches matches) => Array.ConvertAll(matches.Distances, sum => sum / tables.Real.Columns.Count);

    private PointSet Place(Table table)
    {
        var points = new PointSet(table.RowCount, [.. table.Columns.Select(_ => 1.0)]);
        for (int c = 0; c < table.Columns.Count; c++)
        {
            context.ThrowIfStopped();
            double[] real = tables.Real.Columns[c].Present(), values = table.Columns[c].Values;
            double least = real.Min(), range = real.Max() - least;
            bool isNumeric = table.Columns[c].IsNumeric;
            for (int row = 0; row < values.Length; row++)
            {
                double value = values[row];
                points[row][c] = double.IsNaN(value) ? Missing
                    : isNumeric ? (range is > 0 and < double.PositiveInfinity ? Math.Clamp((value - least) / range, -1e6, 1e6)
                        : value == least ? 0 : 1)
                    : value;
            }
        }

        return points;
    }
}
