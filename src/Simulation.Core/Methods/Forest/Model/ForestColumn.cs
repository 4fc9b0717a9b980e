using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Forest;

/// <summary>How one column is drawn. It refers to earlier columns by their place in the drawing order.</summary>
/// <param name="Position">Where the column stands in the table.</param>
/// <param name="Trees">None for a given column.</param>
internal sealed record ForestColumn(
    int Position, EmpiricalMarginal Marginal, DonorEnsemble Trees, Exclusion[] Exclusions)
{
    public const int MostTrees = 16;

    /// <summary>Whether the caller supplies the column's cells.</summary>
    public bool IsGiven => Trees.TreeCount == 0;

    /// <summary>
    /// For a category, the given columns that hold an entity's latest distinct values of it. A donor that had one of
    /// its own recent values gives that value's rank, as in move-to-front coding (Bentley et al. 1986). So a player
    /// stays with their own team, and does not join the donor's.
    /// </summary>
    public int[] RecentValues { get; init; } = [];

    /// <summary>The earlier columns whose cells can change what is drawn for this one.</summary>
    public IEnumerable<int> ColumnsRead =>
        Trees.ColumnsRead.Concat(RecentValues).Concat(Exclusions.Select(exclusion => exclusion.Earlier));

    /// <param name="binCounts">How many bins each earlier column has.</param>
    public static ForestColumn Load(ModelReader reader, OutputColumn[] columns, IReadOnlyList<int> binCounts)
    {
        int column = binCounts.Count;
        int position = reader.ReadIndex(columns.Length);
        var marginal = EmpiricalMarginal.Load(reader, columns[position].Format);
        int[] recent = reader.ReadList(() => reader.ReadIndex(column));
        var trees = reader.ReadList(() => DonorTree.Load(reader, binCounts, marginal, mayCopy: recent.Length > 0));
        ModelReader.Require(trees.Length <= MostTrees, "a column");
        var exclusions = reader.ReadList(() => Exclusion.Load(reader, binCounts));
        return new(position, marginal, new(trees), exclusions) { RecentValues = recent };
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Position);
        Marginal.Save(writer);
        writer.WriteList(RecentValues, writer.WriteCount);
        Trees.Save(writer);
        writer.WriteList(Exclusions, exclusion => exclusion.Save(writer));
    }
}
