namespace Simulation.Kernels;

/// <summary>How to draw the replicates, and how to summarise them.</summary>
internal sealed record BootstrapOptions
{
    public KernelOptions Smoothing { get; init; } = new() { Shrink = true };

    public int Replicates { get; init; } = 500;

    public IReadOnlyList<double> Probabilities { get; init; } = [0.025, 0.5, 0.975];

    public double ConfidenceLevel { get; init; } = 0.95;

    public IntervalKind Interval { get; init; }
}
