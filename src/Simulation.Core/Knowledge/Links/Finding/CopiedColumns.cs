namespace Simulation.Links;

/// <summary>
/// Finds columns that only copy the cell of a parent or a grandparent. An invoice's address is found among the
/// customers' addresses, but it is no link: the invoice's customer has it.
/// </summary>
internal static class CopiedColumns
{
    private const int LongestPath = 3, MostPaths = 64, MostSamples = 200;
    private const double NearlyAll = 0.95;

    /// <summary>Whether it names a row by a second key, and other links mostly lead to the same row.</summary>
    public static bool IsCopy(Link link, ILookup<int, Link> linksByTable, SurveyedTable[] tables)
    {
        if (IsPlain(link, tables))
        {
            return false;
        }

        int[] rows = Sample(link.ParentRows);
        bool Agrees(int[] reached) =>
            2 * rows.Where((row, i) => link.ParentRows[row] == reached[i]).Count() > rows.Length;
        return Ancestors(link.Table, rows, next => linksByTable[next].Where(other => IsPlain(other, tables)))
            .Any(ancestor => ancestor.Table == link.Parent && Agrees(ancestor.Rows));
    }

    /// <summary>The positions of the columns that nearly always show what a column of an ancestor does.</summary>
    public static IEnumerable<int> Of(SurveyedTable table, ILookup<int, Link> linksByTable, SurveyedTable[] tables)
    {
        int[] rows = Sample(new int[table.RowCount]);
        var ancestors = Ancestors(table.Position, rows, next => linksByTable[next]).ToList();
        bool IsCopyOf(SurveyedColumn column, SurveyedColumn source, int[] reached)
        {
            if (column.Column.IsTime != source.Column.IsTime || column.Values.AreNumbers != source.Values.AreNumbers
                || column.Values.Count > (source.Values.Count / NearlyAll) + 1)
            {
                return false;
            }

            var (compared, differing) = (0, 0);
            for (int i = 0; i < rows.Length && differing <= (1 - NearlyAll) * rows.Length; i++)
            {
                if (reached[i] >= 0 && column.Column[rows[i]] is { } value)
                {
                    compared++;
                    differing += ShownValue.Of(value) == ShownValue.Of(source.Column[reached[i]]) ? 0 : 1;
                }
            }

            return compared > 0 && differing <= (1 - NearlyAll) * compared;
        }

        return table.Columns
            .Where(column => ancestors.Exists(ancestor => ancestor.Table != table.Position
                && Array.Exists(tables[ancestor.Table].Columns, source => IsCopyOf(column, source, ancestor.Rows))))
            .Select(column => column.Position);
    }

    private static bool IsPlain(Link link, SurveyedTable[] tables) =>
        link.IsDeclared || tables[link.Parent].Columns[link.ParentColumns[0]].IsPrimary;

    /// <summary>Some of the rows whose number is not negative.</summary>
    private static int[] Sample(int[] numbers)
    {
        int[] rows = [.. Enumerable.Range(0, numbers.Length).Where(row => numbers[row] >= 0)];
        return [.. rows.Where((_, i) => i % ((rows.Length / MostSamples) + 1) == 0)];
    }

    /// <summary>For each path of links, the nearest first, the rows that it leads to from the given ones.</summary>
    private static List<(int Table, int[] Rows)> Ancestors(int table, int[] rows, Func<int, IEnumerable<Link>> linksOf)
    {
        List<(int Table, int[] Rows)> all = [];
        List<(int Table, int[] Rows)> nearest = [(table, rows)];
        for (int step = 0; step < LongestPath; step++)
        {
            nearest =
            [
                .. nearest.SelectMany(from => linksOf(from.Table).Select(link =>
                        (link.Parent, Array.ConvertAll(from.Rows, row => row < 0 ? row : link.ParentRows[row]))))
                    .Take(MostPaths),
            ];
            all.AddRange(nearest);
        }

        return all;
    }
}
