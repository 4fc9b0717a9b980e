using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// How strongly a column goes with the most related of some others, by Cramér's V of their classes, less what chance
/// gives (Bergsma 2013). It ranks the parents' columns that a table's trees are given.
/// </summary>
internal sealed class Association
{
    private const int MostRows = 4000;
    private const double LeastStrength = 0.1, LeastStandardErrors = 4;

    private readonly int[] sample;
    private readonly (int[] Classes, int Count)[] others;

    public Association(IEnumerable<Column> columns, int rowCount)
    {
        int count = Math.Min(rowCount, MostRows);
        sample = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * rowCount / count))];
        others = [.. columns.Where(column => column.Type != ColumnType.Identifier).Select(ClassesOf)];
    }

    /// <summary>The rows that are looked at.</summary>
    public int[] Sample => sample;

    /// <param name="sampled">With a cell for each row of <see cref="Sample"/>.</param>
    /// <param name="evidence">
    /// How many independent rows there are, since one parent's cell is in all its children.
    /// </param>
    /// <returns>From 0 to 1, and whether chance could not explain it.</returns>
    public (double Strength, bool IsClear) Of(Column sampled, int evidence)
    {
        var binning = Binning.Of(sampled);
        int[] classes = Array.ConvertAll(sampled.Values, binning.ClassOf);
        double share = Math.Min(1, (double)evidence / Math.Max(1, sample.Length));
        return others.Select(other => Between((classes, binning.Count), other, share)).DefaultIfEmpty().Max();
    }

    private static (double Strength, bool IsClear) Between(
        (int[] Classes, int Count) one, (int[] Classes, int Count) other, double independentShare)
    {
        int rows = one.Classes.Length;
        var (counts, across, down) = (new int[one.Count, other.Count], new int[one.Count], new int[other.Count]);
        for (int row = 0; row < rows; row++)
        {
            counts[one.Classes[row], other.Classes[row]]++;
            across[one.Classes[row]]++;
            down[other.Classes[row]]++;
        }

        double chiSquare = -rows;
        for (int i = 0; i < one.Count; i++)
        {
            for (int j = 0; j < other.Count; j++)
            {
                chiSquare += counts[i, j] == 0 ? 0 : (double)rows * counts[i, j] * counts[i, j] / across[i] / down[j];
            }
        }

        int width = across.Count(count => count > 0) - 1, height = down.Count(count => count > 0) - 1;
        double freedom = width * height;
        if (freedom <= 0)
        {
            return (0, false);
        }

        double strength = Math.Sqrt(Math.Max(0, chiSquare - freedom) / rows / Math.Min(width, height));
        double standardErrors = ((chiSquare - freedom) * independentShare) / Math.Sqrt(2 * freedom);
        return (strength, strength >= LeastStrength && standardErrors >= LeastStandardErrors);
    }

    private (int[] Classes, int Count) ClassesOf(Column column)
    {
        var sampled = column.Take(sample);
        var binning = Binning.Of(sampled);
        return (Array.ConvertAll(sampled.Values, binning.ClassOf), binning.Count);
    }
}
