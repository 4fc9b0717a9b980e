using Simulation.Sampling;
using Simulation.Search;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// Distance to the closest record, and the holdout test of Platzer and Reutterer (2021) that rests on it. The distance
/// between two rows is the mean over columns of min(1, difference/range), or of a mismatch.
/// </summary>
internal sealed class Closeness(ComparisonTables tables, long seed, WorkContext context)
{
    // About how many pairs of cells a search without any pruning may compare: a few seconds' worth.
    private const double CellBudget = 2e10;
    private const int FewestSampledRows = 1000;

    // This many on each side give an AUC a standard error under 0.01.
    private const int MostQueries = 3000;
    private const int MostSearchedRows = 200_000;

    // A missing cell is placed here. It is then at the greatest distance, 1, from any value, and at distance 0 from
    // another missing cell.
    private const double Missing = -1e9;
    private const double FarOutside = 1e6;

    // Rounded data often tie, and rounding error must not break the tie.
    private const int DistanceDecimals = 12;

    /// <summary>How many simulated rows are measured: all, or a sample when the tables are large.</summary>
    public int MeasuredRows => Measured.RowCount;

    public double[] SimulatedToReal => field ??= Nearest(RealPoints, Measured);

    /// <summary>
    /// How near unseen real rows come: the holdout's distances, or each real row's to its nearest other.
    /// </summary>
    public double[] Baseline =>
        field ??= tables.Holdout is null ? RealToOthers() : Nearest(RealPoints, Queries(tables.Holdout));

    private PointSet RealPoints => field ??= Place(tables.Real);

    private Table Measured =>
        field ??= Sample(tables.Simulated, tables.Holdout is null ? QueryCount : RowsWithinBudget);

    private int RowsWithinBudget
    {
        get
        {
            double realCells = (tables.Real.RowCount + (tables.Holdout?.RowCount ?? 0.0)) * tables.Real.Columns.Count;
            return (int)Math.Clamp(CellBudget / realCells, FewestSampledRows, int.MaxValue);
        }
    }

    private int QueryCount => Math.Min(MostQueries, RowsWithinBudget);

    public double CloserToTrainingShare(Table holdout)
    {
        double[] toHoldout = Nearest(Place(holdout), Measured);
        return SimulatedToReal.Zip(toHoldout).Count(row => row.First < row.Second) / (double)toHoldout.Length;
    }

    /// <summary>
    /// The same between equally many training and held-out rows, where a tie counts half. Chance then gives 0.5, even
    /// where many rows are alike.
    /// </summary>
    public double CloserShareOfEqualParts(Table holdout)
    {
        int each = Math.Min(tables.Real.RowCount, holdout.RowCount);
        double[] toTraining = Nearest(Place(Sample(tables.Real, each)), Measured);
        double[] toHoldout = Nearest(Place(Sample(holdout, each)), Measured);
        return toTraining.Zip(toHoldout, (one, other) => (1 + Math.Sign(other - one)) / 2.0).Average();
    }

    /// <summary>
    /// How well a real row's distance to the nearest simulated one tells whether the generator saw it.
    /// </summary>
    public Auc Membership(Table holdout)
    {
        var simulated = Place(Sample(tables.Simulated, Math.Max(MostSearchedRows, tables.Real.RowCount)));
        return Auc.Of(Nearest(simulated, Queries(holdout)), Nearest(simulated, Queries(tables.Real)));
    }

    /// <summary>
    /// Without a holdout: how often a simulated row lies nearer to the real ones than they do to each other. A rare
    /// real value alone brings a row near, so it must also be nearer than rows of unrelated values are.
    /// </summary>
    public Auc? Nearness()
    {
        if (Baseline.Length == 0)
        {
            return null;
        }

        var againstReal = Auc.Of(Baseline, SimulatedToReal);
        var againstUnrelated = Auc.Of(Nearest(RealPoints, ShuffledColumns.Of(Measured)), SimulatedToReal);
        return againstReal.Value < againstUnrelated.Value ? againstReal : againstUnrelated;
    }

    private static double Scaled(double value, double least, double range)
    {
        if (range is > 0 and < double.PositiveInfinity)
        {
            return Math.Clamp((value - least) / range, -FarOutside, FarOutside);
        }

        return value == least ? 0 : 1;
    }

    private double[] RealToOthers()
    {
        if (tables.Real.RowCount < 2)
        {
            return [];
        }

        // A real row's nearest is itself.
        double[] nearestTwo = Nearest(RealPoints, Queries(tables.Real), count: 2);
        return [.. nearestTwo.Where((_, i) => i % 2 == 1)];
    }

    private Table Queries(Table table) => Sample(table, QueryCount);

    private Table Sample(Table table, int most) => table.RowCount <= most
        ? table
        : table.Take(new RandomStream(seed, "distances").Permutation(table.RowCount)[..most]);

    private double[] Nearest(PointSet points, Table queries, int count = 1)
    {
        var matches = NearestPoints.To<CappedMagnitudes>(points, Place(queries), count, context);
        return Array.ConvertAll(matches.Distances, sum => Math.Round(sum / points.Dimensions, DistanceDecimals));
    }

    private PointSet Place(Table table)
    {
        var points = new PointSet(table.RowCount, [.. table.Columns.Select(_ => 1.0)]);
        for (int c = 0; c < table.Columns.Count; c++)
        {
            context.ThrowIfStopped();
            var column = table.Columns[c];
            double[] real = tables.Real.Columns[c].Present();
            double least = real.Min();
            double range = real.Max() - least;
            for (int row = 0; row < table.RowCount; row++)
            {
                double cell = column.Values[row];
                double placed = column.IsNumeric ? Scaled(cell, least, range) : cell;
                points[row][c] = double.IsNaN(cell) ? Missing : placed;
            }
        }

        return points;
    }
}
