namespace Simulation.Tables;

/// <summary>What a column holds, which decides what each method does with it.</summary>
public enum ColumnType
{
    Continuous,
    Date,
    Nominal,
    Identifier,
    Ordinal,
    BinaryAsymmetric,
    TimeOfDay,
    Duration,
}
