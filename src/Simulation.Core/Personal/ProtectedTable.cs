using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>A table without its real personal details and identifiers, ready for a generator.</summary>
/// <param name="Table">Has all the columns of <paramref name="Real"/>, in their order.</param>
/// <param name="Ties">
/// Columns that must come from one row, to name one person. In <paramref name="Table"/> each key's level fixes the
/// dependent's cell, missing or not. A key may have one text as two levels, where two people share it.
/// </param>
internal sealed record ProtectedTable(Table Real, Table Table, IReadOnlyList<(string Key, string Dependent)> Ties);
