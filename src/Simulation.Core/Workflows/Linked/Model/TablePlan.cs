using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>What becomes of one real table of a database.</summary>
public sealed class TablePlan
{
    internal TablePlan(string table, int realRows, bool kept, IEnumerable<string> replaced) =>
        (Table, RealRows, Kept, Replaced) = (table, realRows, kept, new(replaced));

    public string Table { get; }

    public int RealRows { get; }

    /// <summary>Whether its real rows are passed on.</summary>
    public bool Kept { get; }

    /// <summary>The columns whose personal details or identifiers get stand-ins.</summary>
    public ResultList<string> Replaced { get; }

    public override string ToString() => Table;

    internal static TablePlan Load(ModelReader reader) =>
        new(reader.ReadText(), reader.ReadCount(), reader.ReadBool(), reader.ReadList(reader.ReadText));

    internal void Save(ModelWriter writer)
    {
        writer.WriteText(Table);
        writer.WriteCount(RealRows);
        writer.WriteBool(Kept);
        writer.WriteList(Replaced, writer.WriteText);
    }
}
