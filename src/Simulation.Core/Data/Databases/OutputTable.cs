using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>One simulated table, on its way to a destination.</summary>
/// <param name="Rows">They may be run more than once, and the tables in any order.</param>
/// <param name="Schema">
/// What the source declared. Where that was nothing, it lists each column with the kind of its values, and the keys and
/// links that were found.
/// </param>
internal sealed record OutputTable(string Name, IRowSource Rows, TableSchema Schema)
{
    public RowShape Shape { get; init; } = RowShape.Flat;

    public TableSpelling? Spelling { get; init; }

    /// <inheritdoc cref="DatabaseTable.FileEnding"/>
    public string FileEnding { get; init; } = "";
}
