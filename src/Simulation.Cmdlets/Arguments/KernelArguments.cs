using Simulation.Kernels;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>
/// The smoothing parameters of Invoke-KernelBoot and New-KernelSample, with their help. The two have different base
/// classes, and PowerShell binds only a class's own properties, so each declares them.
/// </summary>
internal interface IKernelParameters
{
    /// <summary>
    /// The shape of the noise. Multivariate, the default, is normal noise that follows the columns' correlations.
    /// Gaussian, Epanechnikov, Rectangular, Triangular, Biweight, Cosine and Optcosine act on each column alone. None
    /// adds no noise.
    /// </summary>
    Kernel Kernel { get; }

    /// <summary>
    /// The size of the noise: a rule (Nrd0, Nrd, Ucv, Bcv, SheatherJones, Silverman, Scott), a number, a number for
    /// each column (in order or as a hashtable), a covariance matrix, or Get-KernelBandwidth's output. As in R, numbers
    /// are variances for the multivariate kernel over several columns, and standard deviations otherwise. By default
    /// Nrd0 for one column and Silverman for several. With neither -Kernel nor -Bandwidth, Invoke-KernelBoot narrows
    /// the noise until it does not move the answer.
    /// </summary>
    RuleOrNumbers? Bandwidth { get; }

    /// <summary>A factor for the bandwidth, on the same scale as -Bandwidth's numbers. 1 by default.</summary>
    double Adjust { get; }

    /// <summary>A column of weights; rows are drawn in proportion to them. It gets no noise.</summary>
    string? WeightProperty { get; }

    /// <summary>Numeric columns that get no noise and travel unchanged with their row, as text does.</summary>
    string[] Ignore { get; }
}

internal static class KernelArguments
{
    public static KernelOptions ToOptions(IKernelParameters given, bool shrink, ReadOptions read)
    {
        var bandwidth = given.Bandwidth?.Value ?? new BandwidthChoice.ByRule(null);
        if (given.Kernel != Kernel.None)
        {
            bandwidth.Check();
        }

        static bool IsFactor(double adjust) => adjust >= 0 && double.IsFinite(adjust);
        return new()
        {
            Kernel = given.Kernel,
            Bandwidth = bandwidth,
            Adjust = Numbers.Require(given.Adjust, nameof(given.Adjust), IsFactor, "zero or more"),
            WeightColumn = given.WeightProperty,
            Shrink = shrink,
            Ignore = given.Ignore,
            Wildcards = read.Wildcards,
        };
    }

    /// <summary>The model of New-KernelSample -Center.</summary>
    public static KernelModel ToModelAround(double centre, NewKernelSampleCommand given, KernelOptions options)
    {
        if (given.HasTableInput)
        {
            throw SimulationException.BadArgument("ConflictingInput", "Give either a table or -Center, not both.");
        }

        string[] forTables =
        [
            nameof(given.WeightProperty), nameof(given.Ignore), nameof(given.Shrink), nameof(given.KeepRange),
            nameof(given.Property), nameof(given.ExcludeProperty), nameof(given.ColumnType),
        ];
        string? idle = Array.Find(forTables, given.MyInvocation.BoundParameters.ContainsKey);
        if (idle is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-{idle} applies to a table, and -Center takes none.");
        }

        Numbers.Require(centre, nameof(given.Center), double.IsFinite, "a finite number");
        return KernelModel.Around(centre, options.Kernel, OneWidth(options.Bandwidth) * options.Adjust);
    }

    private static double OneWidth(BandwidthChoice bandwidth) => bandwidth switch
    {
        BandwidthChoice.ByRule { Rule: null } => 1,
        BandwidthChoice.ByValues { Values.Length: 1 } one => one.Values[0],
        _ => throw SimulationException.BadArgument("InvalidBandwidth",
            "With -Center, -Bandwidth must be one number: the standard deviation."),
    };
}
