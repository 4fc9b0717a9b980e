using Simulation.Cells;
using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Renumbers a column's levels, so that its cells can be compared with those of a real column.</summary>
internal static class LevelMatching
{
    /// <summary>Levels that the real column has take its indexes and spelling, and new ones follow.</summary>
    public static Column ByText(Column column, Column real)
    {
        if (real.IsNumeric || column.IsNumeric)
        {
            return new(real.Name, column.Type, column.Values, column.Format);
        }

        string[] realTexts = [.. real.Levels.Select(TypedText.ToText)];
        bool?[] truths = [.. realTexts.Take(3).Select(BooleanWords.Read)];
        bool areTruths = truths is [not null] or [true, false] or [false, true];
        string KeyOf(string text) =>
            areTruths && BooleanWords.Read(text) is { } truth ? $"{truth}" : FormulaGuard.Defuse(text);
        var indexes = new Dictionary<string, int>();
        for (int level = 0; level < realTexts.Length; level++)
        {
            indexes.TryAdd(KeyOf(realTexts[level]), level);
        }

        // A database keeps the padding of a fixed-width text, and a file that is read does not.
        for (int level = 0; level < realTexts.Length; level++)
        {
            indexes.TryAdd(KeyOf(realTexts[level].Trim()), level);
        }

        var levels = real.Levels.ToList();
        var newIndexes = new int[column.Levels.Count];
        for (int level = 0; level < newIndexes.Length; level++)
        {
            string text = TypedText.ToText(column.Levels[level]);
            string key = indexes.ContainsKey(KeyOf(text)) ? KeyOf(text) : KeyOf(text.Trim());
            if (indexes.TryAdd(key, levels.Count))
            {
                levels.Add(column.Levels[level]);
            }

            newIndexes[level] = indexes[key];
        }

        return Renumbered(column, real, newIndexes, levels);
    }

    /// <summary>The commonest level is matched with the commonest, and so on. No level keeps its text.</summary>
    public static Column ByFrequency(Column column, Column real)
    {
        var counts = new int[column.Levels.Count];
        Array.ForEach(column.Present(), level => counts[(int)level]++);
        int[] order = [.. Enumerable.Range(0, counts.Length).OrderByDescending(level => counts[level])];
        var ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        var labels = Enumerable.Range(1, Math.Max(order.Length, real.Levels.Count)).Select(rank => $"no. {rank}");
        return Renumbered(column, real, ranks, [.. labels]);
    }

    /// <summary>All values are alike, so only the missing cells differ.</summary>
    public static Column ByPresence(Column column, Column real)
    {
        double[] cells = Array.ConvertAll(column.Values, cell => double.IsNaN(cell) ? cell : 0);
        return new(real.Name, ColumnType.Nominal, cells, new LevelFormat(["any value"]));
    }

    private static Column Renumbered(Column column, Column real, int[] newIndexes, List<object> levels)
    {
        double[] cells = Array.ConvertAll(column.Values, cell => double.IsNaN(cell) ? cell : newIndexes[(int)cell]);
        return new(real.Name, real.Type, cells, new LevelFormat(levels));
    }
}
