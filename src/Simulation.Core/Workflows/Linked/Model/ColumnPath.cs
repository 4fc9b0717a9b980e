using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>A column as seen from a table: its own, or that of a row which its links lead to.</summary>
/// <param name="Links">A place among the table's links, then among that parent's links, and so on.</param>
/// <param name="Column">A position in the last table, or <see cref="RowNumber"/>.</param>
internal sealed record ColumnPath(int[] Links, int Column)
{
    /// <summary>Stands for the number of the row that the links lead to.</summary>
    public const int RowNumber = -1;

    public static ColumnPath Own(int column) => new([], column);

    public static ColumnPath Load(ModelReader reader) => new(reader.ReadList(reader.ReadCount), reader.ReadCount() - 1);

    /// <summary>The same column, as seen from a child with this link.</summary>
    public ColumnPath Behind(int link) => new([link, .. Links], Column);

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Links, writer.WriteCount);
        writer.WriteCount(Column + 1);
    }

    public bool Equals(ColumnPath? other) => Column == other?.Column && Links.SequenceEqual(other.Links);

    public override int GetHashCode() => HashCode.Combine(Column, Links.Length);
}
