using Simulation.Forest;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Fits a link's <see cref="ParentChoice"/>.</summary>
internal sealed class ChoiceFit(OwnColumns own, int link, int leafSize, WorkContext context)
{
    private const int MostRows = 1 << 17, MostStrataColumns = 2;

    // Each row of a kept list is a stratum by itself, if they are few or each is well used.
    private const int MostListRows = 4096, LeastUses = 5;

    private readonly RealTable table = own.Table;

    /// <summary>
    /// Whether the trees see which of a kept parent's rows was picked, and not just what kind of row.
    /// </summary>
    public static bool IsByRow(RealTable table, int link)
    {
        int used = table.Links[link].ParentRows.Where(row => row >= 0).Distinct().Count();
        return table.Parents[link].Source.IsKept && used > 1
            && (used <= RealTable.MostLevels || (used <= MostListRows && table.RowCount >= LeastUses * used));
    }

    /// <param name="known">The positions of the columns that have their cells before this parent is picked.</param>
    /// <returns>Null where every row picks a new parent, whatever is known.</returns>
    public ParentChoice? Fit(int[] known)
    {
        var rows = own.Columns.Rows;
        double[] picks = rows.ParentRows(link);
        double[]? owners = own.Histories is null ? null : rows.ParentRows(0);
        var strata = Strata(rows, known);
        int[] stratumOf = ParentChoice.StrataOf(strata, table.Parents[link].Safe);
        double[][] cells =
            [.. Enumerable.Range(0, ParentChoice.ColumnCount).Select(_ => JoinedRows.MissingCells(rows.Count))];
        var (previous, recentCounts, kinds, drawn) = (cells[0], cells[1], cells[2], cells[3]);
        Span<double> space = stackalloc double[ParentChoice.MostRecent];
        for (int row = 0; row < rows.Count; row++)
        {
            var recent = ParentChoice.Recent(owners, picks, row, space);
            previous[row] = recent.IsEmpty ? double.NaN : stratumOf[(int)recent[0]];
            recentCounts[row] = recent.Length;
            kinds[row] = double.IsNaN(picks[row]) ? ParentChoice.NoParent : recent.IndexOf(picks[row]) + 1;
            drawn[row] = kinds[row] == ParentChoice.NewParent ? stratumOf[(int)picks[row]] : double.NaN;
        }

        // An orphan shows nothing about the choice, and a link that is never empty must not become so.
        bool mayBeEmpty = LinkFit.EmptyShareOf(table, link) > 0;
        var shuffled = new FeistelPermutation(rows.Count, 0, "choices");
        int[] sample =
        [
            .. Enumerable.Range(0, rows.Count).Select(i => shuffled.At(i))
                .Where(row => mayBeEmpty || !double.IsNaN(picks[row])).Take(MostRows).Order(),
        ];
        if (strata.Length == 0 && sample.All(row => kinds[row] == ParentChoice.NewParent))
        {
            return null;
        }

        int first = own.Columns.Count;
        foreach (var (values, role) in cells.Zip(["previous", "recent", "kind", "stratum"]))
        {
            var type = values == recentCounts ? ColumnType.Continuous : ColumnType.Nominal;
            own.Columns.Add(new($" {role} {link}", type, values, CellFormat.Number));
        }

        int[] given = [.. known, first, first + 1], chosen = [first + 2, first + 3];
        var real = own.Columns.Take([.. given, .. chosen]).Take(sample);
        var options = new ForestOptions(leafSize) { GivenCount = given.Length, DrawnFirst = [given.Length] };
        var plan = RulePlan.Unchanged(real.Names) with { GivenCount = given.Length };
        return new(strata, first, new(given, chosen, ForestFit.Fit(real, options, context), plan));
    }

    /// <summary>
    /// The parent's columns that go with what is known, such as a product's genre with a customer's age.
    /// </summary>
    private (ColumnPath Path, Binning Classes)[] Strata(JoinedRows rows, int[] known)
    {
        if (IsByRow(table, link) && (known.Length > 0 || own.Histories is not null))
        {
            var row = ColumnPath.Own(ColumnPath.RowNumber);
            return [(row, Binning.Of(table.Gather(row.Behind(link), rows), MostListRows))];
        }

        var paths = table.Parents[link].UsablePaths(withTotals: false).Select(path => path.Behind(link));
        int evidence = own.Histories?.Levels[0].Count ?? rows.Count;
        var related = InputChoice.Ranked(table, rows, paths, own.Columns.Take(known).Columns, evidence)
            .Where(each => each.IsClear)
            .Select(each => each.Path)
            .Take(MostStrataColumns);
        static ColumnPath SeenFromParent(ColumnPath path) => path with { Links = path.Links[1..] };
        return [.. related.Select(path => (SeenFromParent(path), Binning.Of(table.Gather(path, rows))))];
    }
}
