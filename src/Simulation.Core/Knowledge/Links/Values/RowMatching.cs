using Simulation.Entities;

namespace Simulation.Links;

/// <summary>Finds the parent's row for each row of a child: a hash join on what the cells show.</summary>
internal static class RowMatching
{
    private const int Absent = -1, Empty = -2;

    /// <param name="readsZeroAsEmpty">Whether a 0 or a -1 that the parent lacks is an empty link.</param>
    public static Link Join(
        IReadOnlyList<SurveyedColumn> child, IReadOnlyList<SurveyedColumn> key, bool readsZeroAsEmpty)
    {
        int[][] groups = [.. child.Zip(key, GroupsInParent)];
        double emptyCell = readsZeroAsEmpty && child is [var only] ? MarkZeroAsEmpty(only, groups[0]) : double.NaN;
        int[] parentRows = ParentRows(groups, key);
        int orphans = Enumerable.Range(0, parentRows.Length)
            .Count(row => parentRows[row] < 0 && Array.TrueForAll(groups, column => column[row] != Empty));
        return new(child[0].Table.Position, PositionsOf(child), key[0].Table.Position, PositionsOf(key), parentRows)
        {
            Orphans = orphans,
            EmptyCell = emptyCell,
        };
    }

    /// <summary>
    /// The share of rows that would find a parent if the columns were independent. It is measured by pairing the first
    /// column's cells with the other columns' cells from distant rows.
    /// </summary>
    public static double ShareByChance(IReadOnlyList<SurveyedColumn> child, IReadOnlyList<SurveyedColumn> key)
    {
        int[][] groups = [.. child.Zip(key, GroupsInParent)];
        int[] filled = [.. Enumerable.Range(0, groups[0].Length).Where(row => groups.All(column => column[row] >= 0))];
        int[][] mixed = [.. groups.Select(column => Array.ConvertAll(filled, row => column[row]))];
        int shift = filled.Length * 3 / 8;
        mixed[0] = [.. mixed[0][shift..], .. mixed[0][..shift]];
        return ParentRows(mixed, key).Count(row => row >= 0) / Math.Max(1.0, filled.Length);
    }

    public static int[] PositionsOf(IEnumerable<SurveyedColumn> columns) =>
        [.. columns.Select(column => column.Position)];

    private static int[] GroupsInParent(SurveyedColumn child, SurveyedColumn key)
    {
        var values = child.Values;
        int[] found = [.. Enumerable.Range(0, values.Count).Select(group => key.Values.Find(values.ValueOf(group)))];
        return Array.ConvertAll(values.Groups.Groups, group => group < 0 ? Empty : found[group]);
    }

    /// <summary>Returns the cell that stands for an empty link, or NaN.</summary>
    private static double MarkZeroAsEmpty(SurveyedColumn child, int[] groups)
    {
        var own = child.Values.Groups;
        int[] zeros =
        [
            .. Enumerable.Range(0, own.Count)
                .Where(group => groups[own.FirstRows[group]] == Absent && child.Values.ValueOf(group).MayMeanNone)
                .OrderByDescending(group => own.Sizes[group]),
        ];
        if (zeros.Length == 0)
        {
            return double.NaN;
        }

        for (int row = 0; row < groups.Length; row++)
        {
            groups[row] = zeros.Contains(own.Groups[row]) ? Empty : groups[row];
        }

        bool areMostlyMissing = groups.Length - own.Present > own.Sizes[zeros[0]];
        return areMostlyMissing ? double.NaN : child.Column.Values[own.FirstRows[zeros[0]]];
    }

    /// <summary>Joins one more column at a time, so that the columns so far are always one number.</summary>
    private static int[] ParentRows(int[][] groups, IReadOnlyList<SurveyedColumn> key)
    {
        Partition parents = key[0].Values.Groups;
        int[] children = groups[0];
        for (int c = 1; c < key.Count; c++)
        {
            var next = key[c].Values.Groups;
            var split = parents.SplitBy(next);
            var groupOfPair = new Dictionary<(int SoFar, int Next), int>();
            foreach (int row in split.FirstRows.Where(row => parents.Groups[row] >= 0 && next.Groups[row] >= 0))
            {
                groupOfPair[(parents.Groups[row], next.Groups[row])] = split.Groups[row];
            }

            children = [.. children.Zip(groups[c]).Select(pair => groupOfPair.GetValueOrDefault(pair, Absent))];
            parents = split;
        }

        return Array.ConvertAll(children, group => group < 0 ? Absent : parents.FirstRows[group]);
    }
}
