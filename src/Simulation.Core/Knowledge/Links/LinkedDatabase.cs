namespace Simulation.Links;

/// <summary>Real tables with their keys and links.</summary>
/// <param name="Tables">
/// Each comes after its parents, except over a link with the role Hierarchy or Cycle. Kept tables come first. They may
/// refer to themselves or to each other in a cycle, and those links have the role List all the same.
/// </param>
/// <param name="Links">Those that are used, so none is doubtful.</param>
internal sealed record LinkedDatabase(IReadOnlyList<LinkedTable> Tables, IReadOnlyList<Link> Links)
{
    public IReadOnlyList<Link> Doubtful { get; init; } = [];

    /// <summary>As in "Orders.CustomerId -> Customers.Id".</summary>
    public string TextOf(Link link) => TableLink.Of(this, link).Text;
}
