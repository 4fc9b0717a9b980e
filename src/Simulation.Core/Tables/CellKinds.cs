namespace Simulation.Tables;

/// <summary>What a column's cells were before they became text. A delimited file's say nothing.</summary>
[Flags]
internal enum CellKinds
{
    None = 0,
    Text = 1,

    /// <summary>A number, a date or a boolean.</summary>
    Typed = 2,
    DateTimeOffset = 4,
    TimeSpan = 8,
    TimeOnly = 16,
}
