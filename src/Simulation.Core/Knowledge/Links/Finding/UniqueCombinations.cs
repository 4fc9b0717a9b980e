using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>Finds a table's smallest sets of several columns in which no row repeats.</summary>
internal sealed class UniqueCombinations
{
    // These bound the work in a wide table. The columns of a key nearly always stand near its start.
    private const int MostLinkColumns = 5, MostOtherColumns = 6, LeadingColumns = 4;
    private const int MostOthersInKey = 3, MostColumnsInKey = 5, MostFound = 8;

    private readonly SurveyedTable table;
    private readonly HashSet<SurveyedColumn> linked;
    private readonly Dictionary<SurveyedColumn, double> collisionChances;
    private readonly List<SurveyedColumn[]> tried;

    /// <param name="linked">Its columns that are links.</param>
    public UniqueCombinations(SurveyedTable table, HashSet<SurveyedColumn> linked, WorkContext context)
    {
        this.table = table;
        this.linked = linked;
        var usable = Array.FindAll(table.Columns, column =>
            column.Values is { CanBeKeys: true, IsComplete: true, AreDistinct: false, Count: > 1 });
        var others = usable.Where(column => !linked.Contains(column) && MayBeInKey(column));
        SurveyedColumn[] parts =
        [
            .. usable.Where(linked.Contains).Take(MostLinkColumns).Concat(others.Take(MostOtherColumns))
                .OrderBy(column => column.Position),
        ];
        collisionChances = parts.ToDictionary(column => column, column => column.Values.Groups.CollisionChance);
        tried =
        [
            .. Enumerable.Range(1, (1 << parts.Length) - 1)
                .Select(bits => parts.Where((_, i) => (bits & (1 << i)) != 0).ToArray())
                .Where(set => set.Length is > 1 and <= MostColumnsInKey && CountOthers(set) <= MostOthersInKey)
                .OrderBy(set => set.Length)
                .ThenBy(set => set[^1].Position),
        ];
        foreach (var set in tried)
        {
            context.ThrowIfStopped();
            bool isWanted = Found.Count < MostFound && (!HasOwnId || (set.Any(linked.Contains) && IsBeyondChance(set)));
            if (isWanted && !Found.Exists(smaller => smaller.All(set.Contains)) && IsUnique(set))
            {
                Found.Add(set);
            }
        }
    }

    /// <summary>
    /// The smallest first, and then the leftmost. In a table without an id, some may be unique by chance.
    /// </summary>
    public List<SurveyedColumn[]> Found { get; } = [];

    private bool HasOwnId => table.PrimaryKey is [{ Name.SaysKey: true }] || table.DeclaredKeys.Length > 0;

    /// <summary>
    /// Whether no two rows are equal in these columns. A row with an empty cell equals none, as in SQL.
    /// </summary>
    public static bool IsUnique(SurveyedColumn[] columns)
    {
        int[][] groups = Array.ConvertAll(columns, column => column.Values.Groups.Groups);
        var seen = new HashSet<int>(new RowComparer(groups));
        return Enumerable.Range(0, groups[0].Length)
            .All(row => Array.Exists(groups, column => column[row] < 0) || seen.Add(row));
    }

    /// <summary>Whether the simulated rows must be unique in these columns too.</summary>
    public bool IsKey(SurveyedColumn[] set)
    {
        if (!set.Any(linked.Contains))
        {
            return false;
        }

        // A table needs some key. If it has no id and starts with its links and a line number, that is the one.
        bool isLeading = set[^1].Position == set.Length - 1
            && set.Except(linked).All(column => column.Name.SaysKey || column.Name.SaysPeriod);
        return IsBeyondChance(set) || (!HasOwnId && isLeading);
    }

    private static bool MayBeInKey(SurveyedColumn column)
    {
        var name = column.Name;
        if (column.Column.Type == ColumnType.Date)
        {
            return !Array.Exists(name.Whole.Words, TableVocabulary.Stamps.Has);
        }

        return column.Column.IsNumeric
            ? !name.SaysMeasure && (name.SaysKey || name.SaysPeriod || column.Position < LeadingColumns)
            : !name.Header.SaysProse;
    }

    private int CountOthers(SurveyedColumn[] set) => set.Count(column => !linked.Contains(column));

    // If the columns were independent, the number of equal pairs of rows would be about Poisson with this mean.
    private bool IsBeyondChance(SurveyedColumn[] set)
    {
        double pairs = table.RowCount * (table.RowCount - 1.0) / 2;
        double expected = set.Aggregate(pairs, (product, column) => product * collisionChances[column]);
        return Significance.IsSignificant(expected, tried.Count);
    }

    private sealed class RowComparer(int[][] groups) : IEqualityComparer<int>
    {
        public bool Equals(int one, int other) => Array.TrueForAll(groups, column => column[one] == column[other]);

        public int GetHashCode(int row)
        {
            var hash = default(HashCode);
            foreach (int[] column in groups)
            {
                hash.Add(column[row]);
            }

            return hash.ToHashCode();
        }
    }
}
