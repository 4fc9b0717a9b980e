using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Columns that must not repeat together, where drawing alone does not make sure of that.</summary>
/// <param name="Columns">Positions in <see cref="JoinedRows.Cells"/>.</param>
/// <param name="Changeable">
/// The columns that may be moved on to make a row unique, best first. The step is 0 for a level or a parent's row.
/// </param>
/// <param name="Text">The key as users see it.</param>
internal sealed record UniqueKey(int[] Columns, (int Column, double Step)[] Changeable, string Text)
{
    /// <summary>Whether it holds the owner, so that only one owner's rows can repeat each other.</summary>
    public bool IsWithinOwner { get; init; }

    /// <summary>Whether it is declared or a link refers to it, so that a repeat would not load.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether it holds a link that is filled last.</summary>
    public bool IsCheckedLast { get; init; }

    public static UniqueKey Load(ModelReader reader, int width) => new(
        reader.ReadList(() => reader.ReadIndex(width)),
        reader.ReadList(() => (reader.ReadIndex(width), reader.ReadNumber())),
        reader.ReadText())
    {
        IsWithinOwner = reader.ReadBool(),
        IsRequired = reader.ReadBool(),
        IsCheckedLast = reader.ReadBool(),
    };

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Columns, writer.WriteCount);
        writer.WriteList(Changeable, change =>
        {
            writer.WriteCount(change.Column);
            writer.WriteNumber(change.Step);
        });
        writer.WriteText(Text);
        Array.ForEach([IsWithinOwner, IsRequired, IsCheckedLast], writer.WriteBool);
    }
}
