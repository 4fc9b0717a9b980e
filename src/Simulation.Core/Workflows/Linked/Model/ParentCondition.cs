using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>How a parent's cell must compare with one that is known. Model files hold these numbers.</summary>
internal enum ParentRelation
{
    Equal,

    /// <summary>Equal, because two links share a column. Any other parent would break one of them.</summary>
    Shared,

    NotLater,
    NotEarlier,
}

/// <summary>
/// Limits the parents that a row may pick: an agent of the same company, or a product already on sale.
/// </summary>
/// <param name="Known">Seen from the child. It has its value before the parent is picked.</param>
internal sealed record ParentCondition(ColumnPath Known, ParentRelation Relation, int ParentColumn)
{
    public bool IsEquality => Relation is ParentRelation.Equal or ParentRelation.Shared;

    public static ParentCondition Load(ModelReader reader) =>
        new(ColumnPath.Load(reader), reader.ReadEnum<ParentRelation>(), reader.ReadCount());

    /// <summary>Whether two times are in the wrong order. A missing one is never.</summary>
    public bool IsBroken(double known, double ofParent) =>
        Relation == ParentRelation.NotLater ? ofParent > known : ofParent < known;

    public void Save(ModelWriter writer)
    {
        Known.Save(writer);
        writer.WriteCount((int)Relation);
        writer.WriteCount(ParentColumn);
    }
}
