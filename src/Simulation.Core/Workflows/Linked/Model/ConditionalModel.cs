using Simulation.Forest;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Draws some columns of a row, given others. Both are positions in <see cref="JoinedRows.Cells"/>.</summary>
internal sealed record ConditionalModel(int[] Given, int[] Drawn, ForestModel Forest, RulePlan Plan)
{
    // A unique value is assigned by the row's place, which cannot take the given cells into account.
    public IRedrawingModel Rows => (Given.Length == 0 ? Plan : Plan.WithUnrelatedUniqueValues()).Around(Forest);

    /// <param name="width">How many columns the positions may refer to.</param>
    public static ConditionalModel Load(ModelReader reader, int width)
    {
        int[] given = reader.ReadList(() => reader.ReadIndex(width));
        int[] drawn = reader.ReadList(() => reader.ReadIndex(width));
        var forest = ForestModel.Load(reader);
        var plan = RulePlan.Load(reader, forest.Columns.Length) with { GivenCount = given.Length };
        bool isSound = forest.GivenCount == given.Length && plan.Columns.Length == given.Length + drawn.Length;
        ModelReader.Require(isSound, "a list of given columns");
        return new(given, drawn, forest, plan);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Given, writer.WriteCount);
        writer.WriteList(Drawn, writer.WriteCount);
        Forest.Save(writer);
        Plan.Save(writer);
    }
}
