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
    /// Nrd0 for one column and Silverman for several.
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
}
