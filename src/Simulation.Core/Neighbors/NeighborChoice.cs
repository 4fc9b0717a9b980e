namespace Simulation.Neighbors;

public enum NeighborCriterion
{
    Holdout,
    Moments,
}

/// <summary>One neighbourhood size that was tried. A lower score is better.</summary>
public sealed record NeighborCandidate(int Neighbors, double Score, double StandardError)
{
    public override string ToString() => $"{Neighbors}: {Wording.Number(Score, "G3")}";
}

/// <summary>The neighbourhood size chosen for one group, or for the whole table.</summary>
public sealed record NeighborChoice(string? Group, int Neighbors, NeighborCriterion Criterion, NeighborMethod Method, ResultList<NeighborCandidate> Candidates);

/// <summary>The options of the search for a neighbourhood size; null takes the criterion's default.</summary>
public sealed record NeighborSearchOptions
{
    public NeighborCriterion Criterion { get; init; }

    public NeighborMethod? Method { get; init; }

    public int? MaxNeighbors { get; init; }

    public int? Replicates { get; init; }

    public IReadOnlyList<string> GroupBy { get; init; } = [];
}
