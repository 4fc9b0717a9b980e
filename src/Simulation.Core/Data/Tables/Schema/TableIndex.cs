using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>How an index was declared. Model files hold these numbers, so add only at the end.</summary>
internal enum IndexKind
{
    Plain,
    Unique,
    UniqueConstraint,
    PrimaryKey,
}

/// <summary>
/// An index, or a key with its name, as needed to create it again. What it asks of the rows is in
/// <see cref="TableSchema.PrimaryKey"/> and <see cref="TableSchema.UniqueKeys"/>.
/// </summary>
/// <param name="Name">Empty if the source gave it none.</param>
/// <param name="Terms">
/// In the SQL of the table's engine. Each is a column or an expression such as lower(Email), and may end in DESC.
/// </param>
internal sealed record TableIndex(string Name, IndexKind Kind, IReadOnlyList<string> Terms)
{
    /// <summary>The condition of an index on some of the rows.</summary>
    public string? Filter { get; init; }

    public static TableIndex Load(ModelReader reader)
    {
        var index = new TableIndex(reader.ReadText(), reader.ReadEnum<IndexKind>(), reader.ReadList(reader.ReadText));
        ModelReader.Require(index.Terms.Count > 0, "an index");
        return index with { Filter = reader.ReadOptionalText() };
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteText(Name);
        writer.WriteCount((int)Kind);
        writer.WriteList(Terms, writer.WriteText);
        writer.WriteOptionalText(Filter);
    }
}
