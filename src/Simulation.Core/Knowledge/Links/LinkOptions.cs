using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>What the user said about a database's links and lists. What is left empty is guessed.</summary>
internal sealed record LinkOptions
{
    /// <summary>Texts such as "Orders.CustomerId -> Customers.Id".</summary>
    public IReadOnlyList<string> Link { get; init; } = [];

    /// <summary>Patterns for the text of a link, or for its Table.Column.</summary>
    public IReadOnlyList<string> NoLink { get; init; } = [];

    /// <summary>Patterns for tables whose real rows are to be passed on.</summary>
    public IReadOnlyList<string> KeepTable { get; init; } = [];

    /// <summary>Patterns for tables that are to be simulated, though they look like lists of codes.</summary>
    public IReadOnlyList<string> SimulateTable { get; init; } = [];

    /// <summary>Gives what the user said about a table's personal details, by the table's name.</summary>
    public Func<string, PersonalOptions> PersonalFor { get; init; } = _ => new();

    public WildcardMatch Wildcards { get; init; } = ColumnNames.SimpleWildcards;
}
