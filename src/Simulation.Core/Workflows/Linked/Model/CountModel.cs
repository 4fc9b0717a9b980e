using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Draws how many children each of a parent's rows has over one link.</summary>
/// <param name="Inputs">Seen from the parent.</param>
/// <param name="Siblings">Earlier links to the same parent, whose counts are given too.</param>
/// <param name="Model">
/// Its columns are the inputs, the siblings' counts, and this count. Null if that never varies.
/// </param>
internal sealed record CountModel(
    ColumnPath[] Inputs, (int Table, int Link)[] Siblings, ConditionalModel? Model, int Least, int Most)
{
    /// <summary>Whether a rule decides some counts, so that they should not be changed to reach a total.</summary>
    public bool FollowsRule => Model?.Plan.Rules.Count > 0;

    public static CountModel Load(ModelReader reader)
    {
        var inputs = reader.ReadList(() => ColumnPath.Load(reader));
        var siblings = reader.ReadList(() => (reader.ReadCount(), reader.ReadCount()));
        var model = reader.ReadOptional(() => ConditionalModel.Load(reader, inputs.Length + siblings.Length + 1));
        var counts = new CountModel(inputs, siblings, model, reader.ReadCount(), reader.ReadCount());
        ModelReader.Require(counts.Least <= counts.Most, "a number of rows");
        return counts;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Inputs, input => input.Save(writer));
        writer.WriteList(Siblings, sibling =>
        {
            writer.WriteCount(sibling.Table);
            writer.WriteCount(sibling.Link);
        });
        writer.WriteOptional(Model, model => model.Save(writer));
        writer.WriteCount(Least);
        writer.WriteCount(Most);
    }
}
