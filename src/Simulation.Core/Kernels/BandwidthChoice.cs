using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>One column's bandwidth: the standard deviation of its noise, in days for dates.</summary>
public sealed record KernelBandwidth(string Name, double Bandwidth, BandwidthRule Rule);

/// <summary>What the user gave as the bandwidth.</summary>
internal abstract record BandwidthChoice
{
    /// <param name="isJoint">Whether the kernel is multivariate over several columns, where plain numbers are variances.</param>
    internal abstract Bandwidths Resolve(IReadOnlyList<Column> columns, bool isJoint, WorkContext context);

    // Where each column's entry is: by name if there are names, and otherwise in order.
    private static int[] Positions(IReadOnlyList<Column> columns, IReadOnlyList<string>? names, int given, string what)
    {
        var smoothed = columns.Select(column => column.Name);
        if (names is null && given != columns.Count)
        {
            throw Invalid($"has {what}, but the smoothed columns number {columns.Count}: {Wording.List(smoothed)}");
        }

        return [.. smoothed.Select((name, c) => names?.ToList().FindIndex(entry => ColumnNames.Comparer.Equals(entry, name)) switch
        {
            -1 => throw Invalid($"has nothing for column {Wording.Quote(name)}; add it, or name the column in -Ignore"),
            var found => found ?? c,
        })];
    }

    private static void RequireWidths(IEnumerable<double> widths)
    {
        if (widths.Where(width => !(width >= 0) || double.IsInfinity(width)).ToList() is [var bad, ..])
        {
            throw Invalid($"has {Wording.Number(bad)}, but a bandwidth must be finite and not negative");
        }
    }

    private static SimulationException Invalid(string fault) => SimulationException.BadArgument("InvalidBandwidth", $"-Bandwidth {fault}.");

    /// <summary>A rule; null takes the default for the number of columns.</summary>
    public sealed record ByRule(BandwidthRule? Rule) : BandwidthChoice
    {
        internal override Bandwidths Resolve(IReadOnlyList<Column> columns, bool isJoint, WorkContext context) =>
            BandwidthRules.Apply(Rule ?? BandwidthRules.DefaultFor(columns.Count), columns, isJoint, context);
    }

    /// <summary>One number for all columns, or one each.</summary>
    /// <param name="AreDeviations">True for Get-KernelBandwidth's output, which is on that scale whatever the kernel.</param>
    public sealed record ByValues(double[] Values, IReadOnlyList<string>? Names = null, bool AreDeviations = false) : BandwidthChoice
    {
        internal override Bandwidths Resolve(IReadOnlyList<Column> columns, bool isJoint, WorkContext context)
        {
            RequireWidths(Values);
            int[] positions = Values.Length == 1 && Names is null ? new int[columns.Count]
                : Positions(columns, Names, Values.Length, Wording.Count(Values.Length, "value"));
            return new(Array.ConvertAll(positions, at => isJoint && !AreDeviations ? Math.Sqrt(Values[at]) : Values[at]));
        }
    }

    /// <summary>The noise's covariance matrix. A kernel that acts on each column alone takes its diagonal.</summary>
    public sealed record ByMatrix(NamedMatrix Matrix) : BandwidthChoice
    {
        internal override Bandwidths Resolve(IReadOnlyList<Column> columns, bool isJoint, WorkContext context)
        {
            double[][] cells = Matrix.Symmetric("Bandwidth", double.NaN)
                .Take(Positions(columns, Matrix.Names, Matrix.Size, Wording.Count(Matrix.Size, "row"))).Cells;
            RequireWidths(cells.Select((row, i) => row[i]));
            double[][] correlation = Matrices.ToCorrelation(cells);
            return CholeskyFactor.TryOf(correlation, context) is null
                ? throw Invalid("is not a covariance matrix: it has a negative eigenvalue")
                : new(Matrices.Spreads(cells), isJoint ? correlation : null);
        }
    }
}
