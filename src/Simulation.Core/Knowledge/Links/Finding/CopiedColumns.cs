namespace Simulation.Links;

/// <summary>
/// Tells a link from a copy of a parent's cell. An invoice's address is found among the customers' addresses, but only
/// because the invoice's customer has it.
/// </summary>
internal static class CopiedColumns
{
    private const int LongestPath = 3;
    private const int MostSamples = 500;

    /// <summary>Whether other links lead to the row that this one names, and it names that row by a second key.</summary>
    public static bool IsCopy(Link link, ILookup<int, Link> linksByTable, SurveyedTable[] tables)
    {
        if (link.IsDeclared || tables[link.Parent].Columns[link.ParentColumns[0]].IsPrimary)
        {
            return false;
        }

        int[] matched = [.. Enumerable.Range(0, link.ParentRows.Length).Where(row => link.ParentRows[row] >= 0)];
        int[] rows = [.. matched.Where((_, i) => i % ((matched.Length / MostSamples) + 1) == 0)];
        bool Reaches(int table, int[] reached, int steps) => steps < LongestPath && linksByTable[table].Any(next =>
        {
            // Of two links by second keys, neither is the other's copy.
            if (next == link || !(next.IsDeclared || tables[next.Parent].Columns[next.ParentColumns[0]].IsPrimary))
            {
                return false;
            }

            int[] further = Array.ConvertAll(reached, row => row < 0 ? row : next.ParentRows[row]);
            bool agrees = next.Parent == link.Parent
                && 2 * rows.Where((row, i) => link.ParentRows[row] == further[i]).Count() > rows.Length;
            return agrees || Reaches(next.Parent, further, steps + 1);
        });
        return Reaches(link.Table, rows, 0);
    }
}
