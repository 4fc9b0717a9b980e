using Simulation.Rules;

namespace Simulation.Links;

/// <summary>Chooses the keys that a table's simulated rows must keep, once its links are known.</summary>
internal static class TableKeys
{
    // An order's lines are unique by their numbers and by their products. Further sets mostly restate those.
    private const int MostCombinations = 2;

    public static int[][] Of(
        SurveyedTable table, UniqueCombinations combinations, List<Link> links, Func<int, int> rowCountOf)
    {
        var own = links.FindAll(link => link.Table == table.Position);
        var incoming = links.Where(link => link.Parent == table.Position);
        bool IsLink(SurveyedColumn column) => own.Exists(link => link.Columns.Contains(column.Position));
        bool IsId(SurveyedColumn column) => column.Name.SaysKey && !IsLink(column)
            && (column.IsPrimary || (column.IsNamedForOwnTable && column.Values.AreDistinct));
        var ids = table.UniqueColumns.Where(IsId).OrderByDescending(column => column.IsPrimary);
        var oneToOne = own.Where(link => IsOneToOne(link, table, rowCountOf(link.Parent)));
        List<SurveyedColumn[]> keys =
        [
            .. table.DeclaredKeys,
            .. ids.Select(column => new[] { column }),
            .. incoming.Select(link => table.At(link.ParentColumns)).OrderByDescending(key => key[0].IsPrimary),
            .. oneToOne.Select(link => table.At(link.Columns)),
            .. combinations.Found.Where(combinations.IsKey).Take(MostCombinations),
        ];

        // A key with empty cells comes last, so that it is not taken for the primary one.
        bool CanBePrimary(SurveyedColumn[] key) =>
            key.SequenceEqual(table.PrimaryKey) || Array.TrueForAll(key, column => column.Values.IsComplete);
        return Distinct(keys.OrderByDescending(CanBePrimary).Select(RowMatching.PositionsOf));
    }

    /// <summary>The order of a key's columns does not make it another key.</summary>
    public static int[][] Distinct(IEnumerable<int[]> keys) =>
        [.. keys.DistinctBy(key => string.Join(',', key.Order()))];

    /// <summary>Whether no parent has two children, although chance would give some of them two.</summary>
    private static bool IsOneToOne(Link link, SurveyedTable table, int parentRows)
    {
        int matched = link.CountMatched();
        if (matched < 2 || !UniqueCombinations.IsUnique(table.At(link.Columns)) || !double.IsNaN(link.EmptyCell))
        {
            return false;
        }

        double expectedPairs = matched * (matched - 1.0) / 2 / parentRows;
        bool isOnlyKey =
            table.Columns[link.Columns[0]].IsPrimary && table.Columns.Count(column => column.Name.SaysId) == 1;
        return isOnlyKey || matched == parentRows || Significance.IsSignificant(expectedPairs, tests: 1);
    }
}
