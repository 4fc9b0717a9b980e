using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>One column, real beside simulated. Means and deviations are null for categories; a date's deviation is in days.</summary>
public sealed record ColumnComparison(
    string Name, ColumnType Type, double Score, object? RealMean, object? SimulatedMean,
    double? RealStandardDeviation, double? SimulatedStandardDeviation, double RealMissingShare, double SimulatedMissingShare)
{
    public override string ToString() => $"{Name} {Wording.Number(Score, "F3")}";
}

/// <summary>One pair of columns. The correlations are null unless both are numeric.</summary>
public sealed record PairComparison(string First, string Second, double Score, double? RealCorrelation, double? SimulatedCorrelation)
{
    public override string ToString() => $"{First} ~ {Second} {Wording.Number(Score, "F3")}";
}

/// <summary>How faithful simulated rows are, and how near they come to real ones. Columns and pairs are listed worst first.</summary>
public sealed class SyntheticComparison
{
    public required double Score { get; init; }

    public required double ShapeScore { get; init; }

    /// <summary>Null when there is no pair to score.</summary>
    public required double? PairScore { get; init; }

    public required double CopiedRowShare { get; init; }

    /// <summary>Null without a holdout.</summary>
    public required double? CloserToTrainingShare { get; init; }

    /// <summary>What that share would be without any memorising: the training rows' share of all real rows.</summary>
    public required double? ExpectedCloserShare { get; init; }

    public required int RealRows { get; init; }

    public required int SimulatedRows { get; init; }

    /// <summary>How many simulated rows the closer share was measured on, if on a sample of them.</summary>
    public required int? SampledRows { get; init; }

    public required ResultList<ColumnComparison> Columns { get; init; }

    public required ResultList<PairComparison> Pairs { get; init; }
}
