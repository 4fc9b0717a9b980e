namespace Simulation.Links;

/// <summary>How a link is simulated. Model files hold these numbers, so add only at the end.</summary>
public enum LinkRole
{
    /// <summary>The rows belong to the parent, as lines do to an invoice. A table has at most one owner.</summary>
    Owner,

    /// <summary>Each row picks one of the parent's simulated rows, as a line picks a product.</summary>
    Reference,

    /// <summary>The parent is a list of codes, which is kept real.</summary>
    List,

    /// <summary>The parent is the table itself, as for an employee's manager.</summary>
    Hierarchy,

    /// <summary>The link closes a cycle of tables, and is filled last.</summary>
    Cycle,

    /// <summary>
    /// The values fit, but too little else says that it is a link. It is used only if -Link gives it.
    /// </summary>
    Doubtful,
}
