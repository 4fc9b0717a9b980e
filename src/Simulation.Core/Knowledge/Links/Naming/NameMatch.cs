namespace Simulation.Links;

/// <summary>How plainly a column's name points to a parent's key. The weakest is first.</summary>
internal enum NameMatch
{
    None,

    /// <summary>The names only have something in common: ShipVia and Shippers.</summary>
    Weak,

    /// <summary>The column names a role, and the parent lists people: SupportRepId and Employee.</summary>
    Role,

    /// <summary>One name is a part of the other, or short for it: original_language_id and language.</summary>
    Partial,

    /// <summary>The column has the name of the parent's primary key: playerID and People.playerID.</summary>
    Key,

    /// <summary>The column has the name of the parent: customer_id and customers.</summary>
    Table,
}
