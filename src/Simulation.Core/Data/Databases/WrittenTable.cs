namespace Simulation.Databases;

/// <summary>One table that was written to a destination.</summary>
/// <param name="Rows">How many rows were written. For a part of a database, those of that part.</param>
/// <param name="Kept">Whether they are the real rows.</param>
/// <param name="Replaced">The columns whose personal details or identifiers got stand-ins.</param>
public sealed record WrittenTable(string Table, long Rows, int RealRows, bool Kept, ResultList<string> Replaced)
{
    public override string ToString() => Table;
}
