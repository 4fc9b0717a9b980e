using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Kernels;

public enum BandwidthRule
{
    Nrd0,
    Nrd,
    Ucv,
    Bcv,
    SheatherJones,
    Silverman,
    Scott,
}

/// <summary>The noise for a set of columns: each one's standard deviation and, unless it is independent, the correlations.</summary>
internal sealed record Bandwidths(double[] Widths, double[][]? Correlation = null)
{
    /// <summary>The bandwidth matrix H.</summary>
    public double[][] ToCovariance() =>
        Matrices.Create(Widths.Length, Widths.Length, (i, j) => Widths[i] * Widths[j] * (Correlation?[i][j] ?? (i == j ? 1 : 0)));
}

/// <summary>The rules that choose a bandwidth from the data, as R defines them. A constant column gets 0.</summary>
internal static class BandwidthRules
{
    public static BandwidthRule DefaultFor(int columns) => columns == 1 ? BandwidthRule.Nrd0 : BandwidthRule.Silverman;

    public static IReadOnlyList<Column> NumericColumns(Table table) =>
        table.Columns.Where(column => column.IsNumeric).ToList() is { Count: > 0 } numeric
            ? numeric
            : throw SimulationException.BadData("TooFewNumericColumns",
                $"A bandwidth needs numbers or dates, and none of {Wording.List(table.Names)} holds them. "
                + "Get-ColumnProfile shows how each was read.");

    public static Bandwidths Apply(BandwidthRule rule, IReadOnlyList<Column> columns, bool withCorrelation, WorkContext context)
    {
        var widths = new double[columns.Count];
        context.For(columns.Count, c =>
        {
            widths[c] = columns[c].IsConstant ? 0 : Width(rule, columns[c], columns.Count, context);
            if (!double.IsFinite(widths[c]))
            {
                throw SimulationException.BadData("BandwidthNotFound",
                    $"The rule {rule} finds no bandwidth for column {Wording.Quote(columns[c].Name)}, whose values are too few, too tied or too large. "
                    + "Choose another rule, or give a number.");
            }
        });
        return new(widths, withCorrelation && rule is BandwidthRule.Silverman or BandwidthRule.Scott ? Correlations(columns, context) : null);
    }

    private static double Width(BandwidthRule rule, Column column, int p, WorkContext context)
    {
        double[] values = column.Present();
        double n = values.Length, spread = Descriptive.StandardDeviation(values);

        // Where the middle half is all one value, the quartiles say nothing of the spread.
        double Robust(double quartileRangeOfNormal) =>
            Selection.Quantile(values, 0.75) - Selection.Quantile(values, 0.25) is > 0 and double range
                ? Math.Min(spread, range / quartileRangeOfNormal) : spread;
        return rule switch
        {
            _ when spread == 0 || !double.IsFinite(spread) => spread,
            BandwidthRule.Silverman => spread * Math.Pow(4 / (n * (p + 2)), 1.0 / (p + 4)),
            BandwidthRule.Scott => spread * Math.Pow(n, -1.0 / (p + 4)),
            BandwidthRule.Nrd0 => 0.9 * Robust(1.34) * Math.Pow(n, -0.2),
            BandwidthRule.Nrd => 1.06 * Robust(1.34) * Math.Pow(n, -0.2),
            BandwidthRule.Ucv => new PairSelectors(values, spread, context).Unbiased(),
            BandwidthRule.Bcv => new PairSelectors(values, spread, context).Biased(),
            _ => new PairSelectors(values, Robust(1.349), context).SheatherJones(),
        };
    }

    // A missing cell counts as the mean, which keeps the matrix possible where pairwise correlations might not.
    private static double[][] Correlations(IReadOnlyList<Column> columns, WorkContext context)
    {
        NamedMatrix.RequireSize(columns.Count);
        var centred = new double[columns.Count][];
        context.For(columns.Count, c =>
        {
            double mean = Descriptive.Mean(columns[c].Present());
            centred[c] = Array.ConvertAll(columns[c].Values, value => double.IsNaN(value) ? 0 : value - mean);
        });
        return Matrices.ToCorrelation(Matrices.RowProducts(centred, centred, context));
    }
}
