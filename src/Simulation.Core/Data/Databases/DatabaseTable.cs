using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>One real table of a database, in memory.</summary>
/// <param name="Name">No other table of its database has it, in any letter case.</param>
/// <param name="Table">It may have no rows. It lacks the columns that cannot be simulated, such as binary ones.</param>
internal sealed record DatabaseTable(string Name, Table Table)
{
    /// <summary>All that the source declares, also about the columns that <see cref="Table"/> lacks.</summary>
    public TableSchema Schema { get; init; } = Table.Schema;

    /// <summary>The ending of the file that it was read from, such as ".csv.gz". Empty for other sources.</summary>
    public string FileEnding { get; init; } = "";
}
