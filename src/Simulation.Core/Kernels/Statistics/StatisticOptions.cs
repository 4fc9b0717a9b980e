namespace Simulation.Kernels;

internal enum StatisticName
{
    Mean,
    Median,
    StandardDeviation,
    Variance,
    Quantile,
    TrimmedMean,
    Correlation,
    Regression,
}

/// <summary>A statistic by name, and what some of them need besides.</summary>
internal sealed record StatisticOptions(StatisticName Name)
{
    public IReadOnlyList<double> Quantiles { get; init; } = [0.95];

    /// <summary>The share cut from each end.</summary>
    public double Trim { get; init; } = 0.1;

    public string? Response { get; init; }

    /// <summary>Columns that steer the resampling, such as the weights, and so are no data to the statistic.</summary>
    public IReadOnlyList<string> Reserved { get; init; } = [];
}
