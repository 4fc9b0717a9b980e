namespace Simulation.Neighbors;

public enum NeighborMethod
{
    Calibrated,
    Classic,
}

public enum NeighborCriterion
{
    Holdout,
    Moments,
}

/// <summary>The options of a nearest-neighbour simulation.</summary>
internal sealed record NeighborOptions
{
    /// <summary>The neighbourhood's size, the anchor included.</summary>
    public int Neighbors { get; init; } = 5;

    /// <summary>A size for each group by its name, in place of <see cref="Neighbors"/>.</summary>
    public IReadOnlyDictionary<string, int>? NeighborsByGroup { get; init; }

    public NeighborMethod Method { get; init; }

    public IReadOnlyList<string> GroupBy { get; init; } = [];
}

/// <summary>The options of the search for a neighbourhood size; null takes the criterion's default.</summary>
internal sealed record NeighborSearchOptions
{
    public NeighborCriterion Criterion { get; init; }

    public NeighborMethod? Method { get; init; }

    public int? MaxNeighbors { get; init; }

    public int? Replicates { get; init; }

    public IReadOnlyList<string> GroupBy { get; init; } = [];
}
