using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Forest;

/// <summary>
/// Sequential synthesis with trees (Reiter 2005). Each column of a new row comes from a donor: a real row that
/// resembles the new one in the columns made so far.
/// </summary>
/// <param name="Columns">In the table's order.</param>
/// <param name="Steps">The given columns, and then the others in the order in which they are drawn.</param>
internal sealed record ForestModel(OutputColumn[] Columns, ForestColumn[] Steps, Critic Critic) : IRedrawingModel
{
    /// <summary>How many of the first columns the caller supplies.</summary>
    public int GivenCount => Steps.Count(step => step.IsGiven);

    /// <summary>The length of a row's noise; see <see cref="INoiseSource"/>.</summary>
    public int NoiseWords => Steps.Length - GivenCount + 1;

    public static ForestModel Load(ModelReader reader) => Load(reader, ForestColumn.Load);

    /// <param name="loadColumn">Reads one step, given all the columns and the earlier steps' numbers of bins.</param>
    public static ForestModel Load(
        ModelReader reader, Func<ModelReader, OutputColumn[], IReadOnlyList<int>, ForestColumn> loadColumn)
    {
        var columns = reader.ReadList(() => new OutputColumn(reader.ReadText(), reader.ReadFormat()));
        ModelReader.Require(columns.Length is > 0 and <= 3 * Limits.Columns, "a number of columns");

        var steps = new ForestColumn[columns.Length];
        List<int> binCounts = [];
        for (int c = 0; c < steps.Length; c++)
        {
            steps[c] = loadColumn(reader, columns, binCounts);
            binCounts.Add(steps[c].Marginal.BinCount);
            bool isInPlace = !steps[c].IsGiven || (steps[c].Position == c && (c == 0 || steps[c - 1].IsGiven));
            ModelReader.Require(isInPlace, "a given column");
        }

        ModelReader.Require(steps.DistinctBy(step => step.Position).Count() == steps.Length, "an order of columns");
        return new(columns, steps, Critic.Load(reader, steps.Length));
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Columns, column =>
        {
            writer.WriteText(column.Name);
            column.Format.Save(writer);
        });
        Array.ForEach(Steps, step => step.Save(writer));
        Critic.Save(writer);
    }

    /// <summary>For each step, whether it is given and yet neither a later step nor the critic reads it.</summary>
    public bool[] FindUnreadColumns()
    {
        bool[] isUnread = Array.ConvertAll(Steps, step => step.IsGiven);
        if (GivenCount > 0)
        {
            var judged = Critic.Trees.SelectMany(tree => tree.Tests).Select(test => test.Feature);
            foreach (int column in Steps.SelectMany(step => step.ColumnsRead).Concat(judged))
            {
                isUnread[column] = false;
            }
        }

        return isUnread;
    }

    public IRedrawingGenerator CreateGenerator(long seed) => new ForestSampler(this, new SeededNoise(seed, "forest"));
}
