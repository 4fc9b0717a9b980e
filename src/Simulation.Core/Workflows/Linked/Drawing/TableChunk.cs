namespace Simulation.Linked;

/// <summary>Consecutive rows of a simulated table while they are drawn. An owner's rows are all in one chunk.</summary>
/// <param name="FirstRow">The first one's number in the whole table.</param>
internal sealed record TableChunk(JoinedRows Rows, long FirstRow)
{
    /// <summary>Each row's owner, if the table has histories.</summary>
    public double[]? Histories { get; init; }

    /// <summary>The parents that an owner may not pick again.</summary>
    public HashSet<(int Link, long Owner, int Parent)> Picked { get; } = [];

    public long PlaceOf(int row) => FirstRow + row;

    /// <summary>A row without an owner counts as having one of its own.</summary>
    public long OwnerOf(int row) => Rows.ParentRows(0)[row] is var owner and not double.NaN ? (long)owner : ~row;
}
