using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Chooses which of its ancestors' columns a table's trees are given.</summary>
internal static class InputChoice
{
    private const int MostOfOwner = 24, MostOfOtherParent = 8, MostOfFurtherAncestors = 4;

    /// <summary>Paths from a table, with those that go best with some columns first.</summary>
    /// <param name="evidence">How many independent rows there are.</param>
    public static IEnumerable<(ColumnPath Path, bool IsClear)> Ranked(
        RealTable table, JoinedRows rows, IEnumerable<ColumnPath> paths, IEnumerable<Column> columns, int evidence)
    {
        var association = new Association(columns, rows.Count);
        double[][] sampled =
            Array.ConvertAll(rows.Cells, cells => Array.ConvertAll(association.Sample, row => cells[row]));
        var sample = new JoinedRows(sampled, rows.Formats, rows.Parents);
        (ColumnPath Path, double Strength, bool IsClear) Rate(ColumnPath path)
        {
            int independentRows = Math.Min(evidence, table.TableAt(path).RowCount);
            var (strength, isClear) = association.Of(table.Gather(path, sample), independentRows);
            return (path, strength, isClear);
        }

        return paths.Select(Rate).OrderByDescending(each => each.Strength).Select(each => (each.Path, each.IsClear));
    }

    /// <param name="isNeeded">Whether a rule needs a column, however little it seems to matter.</param>
    public static IEnumerable<ColumnPath> For(OwnColumns own, int link, Func<ColumnPath, bool> isNeeded)
    {
        var table = own.Table;
        var paths = table.Parents[link].UsablePaths(table.SeesTotals[link]).Select(path => path.Behind(link));
        var rows = own.Columns.Rows;

        // The parents that are picked later depend on these inputs too.
        var ofLaterParents =
            from later in table.EarlyLinks
            where later > link
            from path in table.Parents[later].UsablePaths(withTotals: false).Take(MostOfOtherParent)
            select table.Gather(path.Behind(later), rows);
        var dependents = own.Columns.Take(own.Drawn).Columns.Concat(ofLaterParents);
        var ranked = Ranked(table, rows, paths, dependents, table.RowCount).ToList();
        var bestFirst = ranked.ConvertAll(each => each.Path);
        bool IsDate(ColumnPath path) =>
            path.Column != ColumnPath.RowNumber && table.TableAt(path).Columns[path.Column].Type == ColumnType.Date;

        // A child's date may have to follow its parent's, though the two hardly go together.
        var ofParent = bestFirst
            .Where(path => path.Links.Length == 1)
            .OrderByDescending(IsDate)
            .Take(table.Links[link].Role == LinkRole.Owner ? MostOfOwner : MostOfOtherParent);
        var ofFurtherAncestors = ranked
            .Where(each => each.Path.Links.Length > 1 && each.IsClear)
            .Select(each => each.Path)
            .Take(MostOfFurtherAncestors);
        return ofParent.Union(ofFurtherAncestors).Union(bestFirst.Where(isNeeded));
    }
}
