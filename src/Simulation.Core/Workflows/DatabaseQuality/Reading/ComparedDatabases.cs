using Simulation.Linked;
using Simulation.Links;

namespace Simulation.DatabaseQuality;

/// <summary>The real, the simulated and perhaps the held-out tables, and what the user said about them.</summary>
/// <param name="Linked">The real tables, whose keys and links decide how the others are read and joined.</param>
internal sealed record ComparedDatabases(
    LinkedDatabase Linked, JoinedTables Real, JoinedTables Simulated, JoinedTables? Holdout, DatabaseOptions Options)
{
    /// <summary>The real tables, as the searches for rules take them.</summary>
    public RealTable[] RealTables { get; } = RealTable.AllOf(Linked, Options.Links);

    /// <summary>The simulated tables that -Table and -ExcludeTable leave out.</summary>
    public IReadOnlyList<string> Unread { get; init; } = [];

    /// <summary>Whether the simulated tables are known to come from New-SyntheticDatabase.</summary>
    public bool AreOurOwn { get; init; }

    /// <summary>Whether they are a smaller draw from the same model, and not the tables that were written.</summary>
    public bool AreSmallerDraw { get; init; }

    public TableRules RulesOf(RealTable table) => new(table, Options);

    public string NameOf(int table) => Linked.Tables[table].Name;

    /// <summary>As in "Orders.CustomerId".</summary>
    public string NameOf(int table, int column) => $"{NameOf(table)}.{Linked.Tables[table].Table.Names[column]}";
}
