namespace Simulation.Kernels;

public enum IntervalKind
{
    Percentile,
    Basic,
    Normal,
    BCa,
}

/// <summary>How many replicates to draw, and how to summarise them.</summary>
internal sealed record BootstrapOptions
{
    public int Replicates { get; init; } = 500;

    public IReadOnlyList<double> Probabilities { get; init; } = [0.025, 0.5, 0.975];

    public double ConfidenceLevel { get; init; } = 0.95;

    public IntervalKind Interval { get; init; }
}

/// <summary>One component of a bootstrapped statistic.</summary>
public sealed record BootstrapResult(
    string Name, double Estimate, double Mean, double Bias, double StandardError, double Lower, double Upper,
    QuantileTable Quantiles, ResultList<double> Replicates, BootstrapSettings Settings);

/// <summary>What a bootstrap ran with. Bandwidth has the standard deviation of each smoothed column's noise.</summary>
public sealed record BootstrapSettings(
    string Statistic, int Rows, int Replicates, Kernel Kernel, NamedNumbers Bandwidth, double Adjust, bool Shrink,
    string? WeightProperty, IntervalKind Interval, double ConfidenceLevel, long Seed)
{
    public override string ToString() =>
        $"{Statistic} of {Wording.Count(Rows, "row")}; {Wording.Count(Replicates, "replicate")}; kernel {Kernel}{(Shrink ? ", shrunk" : "")}"
        + (WeightProperty is null ? "" : $"; weights {WeightProperty}")
            + $"; {QuantileTable.Label(ConfidenceLevel)} {Interval} interval; seed {Seed}";
}

/// <summary>Quantiles by labels such as "2.5%".</summary>
public sealed class QuantileTable(IEnumerable<double> probabilities, double[] sorted)
    : NamedNumbers(probabilities.DistinctBy(Label).Select(share => (Label(share), Numerics.Descriptive.Quantile(sorted, share))))
{
    public static string Label(double probability) => $"{Wording.Number(100 * probability, "G10")}%";
}
