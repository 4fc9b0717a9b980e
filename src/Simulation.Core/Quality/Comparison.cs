using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Compares simulated rows with real ones.</summary>
internal sealed class Comparison
{
    public Comparison(ComparisonTables tables, long seed, WorkContext context)
    {
        (Tables, Closeness) = (tables, new(tables, seed, context));
        var (real, simulated, holdout) = tables;
        var columns = new ColumnComparison[real.Columns.Count];
        context.For(columns.Length, c => columns[c] = CompareColumn(real.Columns[c], simulated.Columns[c], context), "Comparing columns");
        var pairs = ComparePairs(real, simulated, context);
        double shapeScore = columns.Average(column => column.Score);
        double? pairScore = pairs.Count == 0 ? null : pairs.Average(pair => pair.Score);
        Result = new()
        {
            Score = (shapeScore + (pairScore ?? shapeScore)) / 2,
            ShapeScore = shapeScore,
            PairScore = pairScore,
            CopiedRowShare = Closeness.CopiedShare(),
            CloserToTrainingShare = holdout is null ? null : Closeness.CloserToTrainingShare(holdout),
            ExpectedCloserShare = (double)real.RowCount / (real.RowCount + holdout?.RowCount),
            RealRows = real.RowCount,
            SimulatedRows = simulated.RowCount,
            SampledRows = holdout is not null && Closeness.Measured.RowCount < simulated.RowCount ? Closeness.Measured.RowCount : null,
            Columns = new(columns.OrderBy(column => column.Score)),
            Pairs = new(pairs.OrderBy(pair => pair.Score)),
        };
    }

    public SyntheticComparison Result { get; }

    internal ComparisonTables Tables { get; }

    internal Closeness Closeness { get; }

    private static ColumnComparison CompareColumn(Column real, Column simulated, WorkContext context)
    {
        double[] a = real.Present(), b = simulated.Present();
        object? Mean(double[] values) => !real.IsNumeric ? null : OutputFormat(real).ToValue(Descriptive.Mean(values));
        double? Deviation(double[] values) => real.IsNumeric && values.Length > 1 ? Descriptive.StandardDeviation(values) : null;
        return new(real.Name, real.Type, Similarity.Shape(real, simulated, context.Cancellation), Mean(a), Mean(b), Deviation(a), Deviation(b),
            1 - ((double)a.Length / real.Values.Length), 1 - ((double)b.Length / simulated.Values.Length));
    }

    private static CellFormat OutputFormat(Column column) => OutputColumn.Unrounded(column).Format;

    // A real pair without a correlation, because one side is constant, has no score. A simulated one without counts as 0.
    private static List<PairComparison> ComparePairs(Table real, Table simulated, WorkContext context)
    {
        int p = real.Columns.Count;
        Limits.RequireMemory(100.0 * p * p, "Scoring every pair of columns", "Choose fewer with -Property.");
        var classes = new (int[], int[], int)[real.Columns.All(column => column.IsNumeric) ? 0 : p];
        context.For(classes.Length, c => classes[c] = Similarity.Classes(real.Columns[c], simulated.Columns[c]));

        (int I, int J)[] indexes = [.. Enumerable.Range(0, p).SelectMany(i => Enumerable.Range(i + 1, p - i - 1).Select(j => (i, j)))];
        var pairs = new PairComparison?[indexes.Length];
        context.For(pairs.Length, pair =>
        {
            var (i, j) = indexes[pair];
            double CorrelationIn(Table table) => Descriptive.Correlation(table.Columns[i].Values, table.Columns[j].Values);
            if (!real.Columns[i].IsNumeric || !real.Columns[j].IsNumeric)
            {
                pairs[pair] = new(real.Names[i], real.Names[j], Similarity.Joint(classes[i], classes[j]), null, null);
            }
            else if (CorrelationIn(real) is var truth and not double.NaN)
            {
                double made = CorrelationIn(simulated) is var found and not double.NaN ? found : 0;
                pairs[pair] = new(real.Names[i], real.Names[j], 1 - (Math.Abs(truth - made) / 2), truth, made);
            }
        }, "Comparing pairs");
        return [.. pairs.OfType<PairComparison>()];
    }
}
