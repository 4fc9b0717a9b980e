using System.Runtime.CompilerServices;
using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>How rows are drawn and smoothed.</summary>
internal sealed record KernelOptions
{
    public Kernel Kernel { get; init; }

    public BandwidthChoice Bandwidth { get; init; } = new BandwidthChoice.ByRule(null);

    public double Adjust { get; init; } = 1;

    public string? WeightColumn { get; init; }

    public bool Shrink { get; init; }

    /// <summary>Names or patterns of columns that get no noise.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    public WildcardMatch Wildcards { get; init; } = ColumnNames.SimpleWildcards;
}

/// <summary>A table's kernel density: draws rows and adds noise to their numbers.</summary>
internal sealed class KernelDensity
{
    private readonly AliasTable? byWeight;
    private readonly double[][]? jointWeights;
    private readonly int jointRank;
    private readonly (double Centre, double Factor)[]? shrinking;

    public KernelDensity(Table table, KernelOptions options, WorkContext context)
    {
        (Table, Adjust) = (table, options.Adjust);
        WeightColumn = options.WeightColumn is null ? null : table.Find(options.WeightColumn, "WeightProperty");
        double[]? weights = WeightColumn is null ? null : RowWeights.Of(WeightColumn, "WeightProperty");
        byWeight = weights is null ? null : new(weights);

        int[] candidates = options.Kernel == Kernel.None ? [] : SmoothableColumns(table, options);
        Column[] columns = Array.ConvertAll(candidates, c => table.Columns[c]);
        bool isJoint = options.Kernel == Kernel.Multivariate && columns.Length > 1;
        Kernel = columns.Length == 0 ? Kernel.None : options.Kernel == Kernel.Multivariate && !isJoint ? Kernel.Gaussian : options.Kernel;
        var bandwidths = columns.Length == 0 ? new([]) : options.Bandwidth.Resolve(columns, isJoint, context);

        int[] noisy = [.. Enumerable.Range(0, columns.Length).Where(c => bandwidths.Widths[c] * options.Adjust > 0 && !columns[c].IsConstant)];
        Smoothed = Array.ConvertAll(noisy, c => candidates[c]);
        Widths = Array.ConvertAll(noisy, c => bandwidths.Widths[c] * (isJoint ? Math.Sqrt(options.Adjust) : options.Adjust));
        if (bandwidths.Correlation is { } correlation)
        {
            var factor = CholeskyFactor.TryOf(new NamedMatrix(null, correlation).Take(noisy).Cells, context)
                ?? throw SimulationException.BadData("BandwidthNotFound",
                    "The columns are too nearly collinear for the multivariate kernel. Use -Kernel Gaussian, or -Ignore some.");
            (jointWeights, jointRank) = ([.. factor.Rows.Zip(Widths, Vectors.Scaled)], factor.Rank);
        }

        shrinking = options.Shrink && !isJoint ? [.. Smoothed.Zip(Widths, (c, width) => Shrinking(table.Columns[c].Values, weights, width))] : null;
    }

    public Table Table { get; }

    public Column? WeightColumn { get; }

    /// <summary>The kernel in effect: Multivariate on one column is Gaussian, and any kernel on no column is None.</summary>
    public Kernel Kernel { get; }

    public double Adjust { get; }

    public bool Shrinks => shrinking is { Length: > 0 };

    /// <summary>The positions in the table of the columns that get noise.</summary>
    public int[] Smoothed { get; }

    /// <summary>The standard deviation of each smoothed column's noise.</summary>
    public double[] Widths { get; }

    // The numeric columns, less the weights and those to ignore.
    private static int[] SmoothableColumns(Table table, KernelOptions options) =>
    [
        .. Enumerable.Range(0, table.Columns.Count).Except(ColumnNames.Match(table.Names, options.Ignore, "Ignore", options.Wildcards))
            .Where(c => table.Columns[c].IsNumeric && !ColumnNames.Comparer.Equals(table.Names[c], options.WeightColumn)),
    ];

    internal int ScratchLength(int rows) => (Smoothed.Length + Math.Max(1, jointRank)) * rows;

    /// <summary>Draws the rows, and leaves their smoothed columns one after another at the start of the scratch space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Draw(RandomStream random, Span<int> rows, Span<double> scratch, CancellationToken cancellation)
    {
        if (byWeight is null)
        {
            random.FillIndex(rows, Table.RowCount);
        }
        else
        {
            byWeight.Fill(random, rows);
        }

        var noise = scratch[(Smoothed.Length * rows.Length)..ScratchLength(rows.Length)];
        if (jointWeights is not null)
        {
            random.FillNormal(noise);
        }

        for (int s = 0; s < Smoothed.Length; s++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = scratch.Slice(s * rows.Length, rows.Length);
            Table.Columns[Smoothed[s]].Gather(rows, cells);
            if (jointWeights is not null)
            {
                Vectors.AddCombination(cells, jointWeights[s], noise);
                continue;
            }

            KernelNoise.Fill(Kernel, random, noise);
            Vectors.AddScaled(cells, Widths[s], noise);
            if (shrinking?[s] is var (centre, factor))
            {
                foreach (ref double cell in cells)
                {
                    cell = centre + ((cell - centre) * factor);
                }
            }
        }
    }

    // The variance is that of a drawn value, with no correction for n, so that shrinking restores it exactly.
    private static (double Centre, double Factor) Shrinking(double[] values, double[]? weights, double width)
    {
        var present = values.Select((value, row) => (Value: value, Weight: weights?[row] ?? 1)).Where(cell => !double.IsNaN(cell.Value));
        double total = present.Sum(cell => cell.Weight), mean = present.Sum(cell => cell.Weight / total * cell.Value);
        double variance = present.Sum(cell => cell.Weight / total * (cell.Value - mean) * (cell.Value - mean));
        return (mean, 1 / Math.Sqrt(1 + (width * width / variance)));
    }
}
