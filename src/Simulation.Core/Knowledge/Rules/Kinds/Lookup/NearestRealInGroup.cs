using Simulation.Tables.Saving;

namespace Simulation.Rules;

/// <summary>
/// Moves a drawn key to the nearest real one that has the drawn labels. Neighbouring keys need not share their labels,
/// so the nearest of all would lose the labels' shares and their relations to other columns.
/// </summary>
/// <param name="group">The drawn variable that stands for a combination of the labels.</param>
/// <param name="keysOfGroup">For each combination, its real keys in rising order.</param>
internal sealed class NearestRealInGroup(int group, double[][] keysOfGroup) : Restorer(group)
{
    public const string Word = "nearest real in group";

    // Where a group has few keys, the nearest is far from the drawn number, and the key's trend would be lost.
    private const int MostGroups = 64, KeysPerGroup = 8;

    // This bounds the work where a key fixes hundreds of columns.
    private const int MostLabels = 16;

    // A label that is a number with many values, such as a price, counts by its band.
    private const int BandCount = 8;

    /// <summary>Adds the groups to what is drawn. Null if the key has no labels that make few groups.</summary>
    public static NearestRealInGroup? TryAdd(Reduction reduction, ColumnFacts key)
    {
        var survey = reduction.Survey;
        int mostGroups = Math.Min(MostGroups, key.Distinct.Length / KeysPerGroup);
        var labels = new LookupGraph(survey.Rules).FixedBy([key.Position]).Except([key.Position])
            .Select(column => survey.Facts[column])
            .OrderBy(label => (label.Distinct.Length, label.Position))
            .Take(MostLabels);

        int[] rows = [.. Enumerable.Range(0, key.Cells.Length).Where(row => !double.IsNaN(key.Cells[row]))];
        int[][] groups = [rows];
        foreach (var label in labels)
        {
            int[][] finer =
                [.. groups.SelectMany(alike => alike.GroupBy(row => ClassOf(label, row), (_, part) => part.ToArray()))];
            groups = finer.Length <= mostGroups ? finer : groups;
        }

        if (groups.Length == 1)
        {
            return null;
        }

        double[] codes = survey.EachRow(_ => double.NaN);
        for (int code = 0; code < groups.Length; code++)
        {
            Array.ForEach(groups[code], row => codes[row] = code);
        }

        double[] KeysIn(int[] alike) => [.. alike.Select(row => key.Cells[row]).Distinct().Order()];
        int variable = reduction.AddCategories(key.Position, "labels", codes, groups.Length);
        return new(variable, Array.ConvertAll(groups, KeysIn));
    }

    public static NearestRealInGroup Load(PlanReader reader)
    {
        int group = reader.ReadVariable();
        double[][] keysOfGroup = reader.Data.ReadList(reader.Data.ReadNumbers);
        ModelReader.Require(Array.TrueForAll(keysOfGroup, keys => keys.Length > 0), "a key");
        return new(group, keysOfGroup);
    }

    public override double Restore(RestoredRows restored, int row, double current)
    {
        double code = restored.Cells[group, row];
        bool hasGroup = code >= 0 && code < keysOfGroup.Length;
        if (double.IsNaN(current) || !hasGroup)
        {
            return current;
        }

        double[] keys = keysOfGroup[(int)code];
        return keys[RuleCells.NearestIn(keys, current)];
    }

    public override void Save(ModelWriter writer)
    {
        writer.WriteText(Word);
        writer.WriteCount(group);
        writer.WriteList(keysOfGroup, keys => writer.WriteNumbers(keys));
    }

    /// <summary>The row's level or band of the label, or -1 if it is missing.</summary>
    private static int ClassOf(ColumnFacts label, int row)
    {
        int code = label.Codes[row];
        bool isBanded = code >= 0 && label.Column.IsNumeric && label.Distinct.Length > BandCount;
        return isBanded ? code * BandCount / label.Distinct.Length : code;
    }
}
