using Simulation.Databases;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>A real table, and what was found about its place in the database.</summary>
internal sealed record LinkedTable(DatabaseTable Source)
{
    public string Name => Source.Name;

    public Table Table => Source.Table;

    /// <summary>
    /// The sets of columns that are unique: those declared, those that links refer to, and those that chance does not
    /// explain. The primary key is first.
    /// </summary>
    public IReadOnlyList<int[]> Keys { get; init; } = [];

    /// <summary>Whether its real rows are passed on. All its parents are then kept too.</summary>
    public bool IsKept { get; init; }

    /// <summary>
    /// Whether the source has no such table, but other tables repeat its rows, as orders may repeat their customers.
    /// It is simulated like any other, and not written.
    /// </summary>
    public bool IsImplied { get; init; }

    /// <summary>What is known of an implied table's personal details, from the columns that it was made of.</summary>
    public PersonalOptions? ImpliedPersonal { get; init; }

    /// <summary>The options for its personal details, whether it is the user's table or an implied one.</summary>
    public PersonalOptions PersonalOptionsUnder(LinkOptions options) => ImpliedPersonal ?? options.PersonalFor(Name);
}
