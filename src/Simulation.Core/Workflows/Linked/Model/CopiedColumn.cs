using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>A column that takes a parent's cell: a link's own column, a line's price, an order's address.</summary>
/// <param name="Flag">
/// A working column that is 1 in the rows which copy, where the other rows have values of their own. Else null.
/// </param>
internal sealed record CopiedColumn(int Column, ColumnPath Source, int? Flag = null)
{
    /// <summary>What a link's column has where the link is empty, if that is something such as 0.</summary>
    public string EmptyText { get; init; } = "";

    public static CopiedColumn Load(ModelReader reader, int width) =>
        new(reader.ReadIndex(width), ColumnPath.Load(reader), reader.ReadBool() ? reader.ReadIndex(width) : null)
        {
            EmptyText = reader.ReadText(),
        };

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Column);
        Source.Save(writer);
        writer.WriteBool(Flag is not null);
        if (Flag is { } flag)
        {
            writer.WriteCount(flag);
        }

        writer.WriteText(EmptyText);
    }
}
