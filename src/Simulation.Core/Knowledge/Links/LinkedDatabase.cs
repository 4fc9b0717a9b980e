namespace Simulation.Links;

/// <summary>Real tables with their keys and links.</summary>
/// <param name="Tables">Each comes after its parents, except over a link with the role Hierarchy or Cycle.</param>
/// <param name="Links">Those that are used, so none is doubtful.</param>
internal sealed record LinkedDatabase(IReadOnlyList<LinkedTable> Tables, IReadOnlyList<Link> Links)
{
    public IReadOnlyList<Link> Doubtful { get; init; } = [];

    /// <summary>As in "Orders.CustomerId -> Customers.Id".</summary>
    public string TextOf(Link link) =>
        $"{Describe(link.Table, link.Columns)} -> {Describe(link.Parent, link.ParentColumns)}";

    private string Describe(int table, int[] columns) =>
        string.Join(", ", columns.Select(column => $"{Tables[table].Name}.{Tables[table].Table.Names[column]}"));
}
