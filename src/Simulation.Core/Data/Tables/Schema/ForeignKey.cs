using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>
/// What becomes of a row when its parent is deleted or gets another key. Model files hold these numbers.
/// </summary>
internal enum ReferentialAction
{
    NoAction,
    Restrict,
    Cascade,
    SetNull,
    SetDefault,
}

/// <summary>Columns whose values name a row of the parent table, which may be the same table.</summary>
/// <param name="ParentColumns">The parent's column for each of <paramref name="Columns"/>, in the same order.</param>
internal sealed record ForeignKey(
    IReadOnlyList<string> Columns, string ParentTable, IReadOnlyList<string> ParentColumns)
{
    /// <summary>Empty if the source gave it none.</summary>
    public string Name { get; init; } = "";

    public ReferentialAction OnDelete { get; init; }

    public ReferentialAction OnUpdate { get; init; }

    /// <summary>Whether it is checked only when a transaction ends.</summary>
    public bool IsDeferred { get; init; }

    public static ForeignKey Load(ModelReader reader)
    {
        var key = new ForeignKey(reader.ReadList(reader.ReadText), reader.ReadText(), reader.ReadList(reader.ReadText));
        ModelReader.Require(key.Columns.Count == key.ParentColumns.Count, "a foreign key");
        return key with
        {
            Name = reader.ReadText(),
            OnDelete = reader.ReadEnum<ReferentialAction>(),
            OnUpdate = reader.ReadEnum<ReferentialAction>(),
            IsDeferred = reader.ReadBool(),
        };
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Columns, writer.WriteText);
        writer.WriteText(ParentTable);
        writer.WriteList(ParentColumns, writer.WriteText);
        writer.WriteText(Name);
        writer.WriteCount((int)OnDelete);
        writer.WriteCount((int)OnUpdate);
        writer.WriteBool(IsDeferred);
    }
}
