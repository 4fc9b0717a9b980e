namespace Simulation.Links;

/// <summary>Columns whose values name a row of a parent table.</summary>
/// <param name="Table">The child's position in <see cref="LinkedDatabase.Tables"/>.</param>
/// <param name="Columns">Positions in the child. A column may be in several links.</param>
/// <param name="ParentColumns">One of the parent's keys, in the order of <paramref name="Columns"/>.</param>
/// <param name="ParentRows">For each real row, its parent's row. It is -1 for an empty link and for an orphan.</param>
internal sealed record Link(int Table, int[] Columns, int Parent, int[] ParentColumns, int[] ParentRows)
{
    public LinkRole Role { get; init; }

    /// <summary>Whether the source's schema or -Link gave it.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>How many real rows name a parent that does not exist.</summary>
    public int Orphans { get; init; }

    /// <summary>
    /// The child's cell where the link is empty. It is NaN, unless the table writes a number such as 0 for "none".
    /// </summary>
    public double EmptyCell { get; init; } = double.NaN;

    /// <summary>
    /// Whether it holds whenever a link of more columns does. A shipment that names an order's line names the order.
    /// </summary>
    public bool IsCovered { get; init; }

    /// <summary>How many real rows have a parent.</summary>
    public int CountMatched() => ParentRows.Count(row => row >= 0);
}
