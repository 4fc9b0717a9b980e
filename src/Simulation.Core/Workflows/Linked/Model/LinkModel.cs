using Simulation.Links;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>How a table's rows get their parents over one link.</summary>
/// <param name="Parent">A position among the database's tables.</param>
/// <param name="Text">The link as users see it.</param>
internal sealed record LinkModel(int Parent, LinkRole Role, string Text)
{
    /// <summary>Deeper rows of a hierarchy all count as this deep.</summary>
    public const int MostDepth = 15;

    /// <summary>Whether the parents are chosen last, once the whole table has been drawn.</summary>
    public bool IsFilledLast => Role is LinkRole.Hierarchy or LinkRole.Cycle;

    /// <summary>The share of the real rows in which the link is empty.</summary>
    public double EmptyShare { get; init; }

    /// <summary>Whether a parent is picked once by an owner's rows, or, if the link is filled last, by any.</summary>
    public bool IsOnce { get; init; }

    /// <summary>Whether the rows are drawn after the parent's totals, and may read them.</summary>
    public bool SeesTotals { get; init; }

    /// <summary>For a simulated parent, unless the link is filled last.</summary>
    public CountModel? Counts { get; init; }

    /// <summary>For a kept parent, how many real rows name each of its rows.</summary>
    public double[] RealCounts { get; init; } = [];

    /// <summary>Null where every row picks anew among all parents.</summary>
    public ParentChoice? Choice { get; init; }

    public ParentCondition[] Conditions { get; init; } = [];

    /// <summary>
    /// For a hierarchy in a table without an owner, how many real rows have each <see cref="RankOf"/>. New rows get
    /// their ranks in rising order, so that a manager comes before their staff. Elsewhere a rank is drawn like any
    /// cell.
    /// </summary>
    public int[] RankCounts { get; init; } = [];

    /// <summary>A row's depth in a hierarchy, and whether any row is under it, as one number.</summary>
    public static int RankOf(int depth, bool isLeaf) => (2 * Math.Min(depth, MostDepth)) + (isLeaf ? 1 : 0);

    public static LinkModel Load(ModelReader reader, int width) =>
        new(reader.ReadCount(), reader.ReadEnum<LinkRole>(), reader.ReadText())
        {
            EmptyShare = reader.ReadNumber(),
            IsOnce = reader.ReadBool(),
            SeesTotals = reader.ReadBool(),
            Counts = reader.ReadOptional(() => CountModel.Load(reader)),
            RealCounts = reader.ReadNumbers(),
            Choice = reader.ReadOptional(() => ParentChoice.Load(reader, width)),
            Conditions = reader.ReadList(() => ParentCondition.Load(reader)),
            RankCounts = reader.ReadList(reader.ReadCount),
        };

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Parent);
        writer.WriteCount((int)Role);
        writer.WriteText(Text);
        writer.WriteNumber(EmptyShare);
        writer.WriteBool(IsOnce);
        writer.WriteBool(SeesTotals);
        writer.WriteOptional(Counts, counts => counts.Save(writer));
        writer.WriteNumbers(RealCounts);
        writer.WriteOptional(Choice, choice => choice.Save(writer));
        writer.WriteList(Conditions, condition => condition.Save(writer));
        writer.WriteList(RankCounts, writer.WriteCount);
    }
}
