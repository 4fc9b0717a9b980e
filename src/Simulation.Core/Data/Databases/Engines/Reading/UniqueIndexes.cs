using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Finds the columns that must be unique for a table's unique indexes to hold.</summary>
internal static class UniqueIndexes
{
    /// <summary>Each unique index but the primary key, with its columns. They are none if it cannot be read.</summary>
    public static IEnumerable<(TableIndex Index, string[] Columns)> Of(TableSchema schema) => schema.Indexes
        .Where(index => index.Kind is IndexKind.Unique or IndexKind.UniqueConstraint)
        .Select(index => (index, ColumnsOf(index, schema)));

    /// <summary>
    /// An index on some of the rows holds if its columns are unique in all rows. That is asked of simulated rows only
    /// where the real ones are so too.
    /// </summary>
    public static List<IReadOnlyList<string>> KeysOf(TableSchema schema, Table table, WorkContext context)
    {
        var keys = new List<IReadOnlyList<string>>();
        foreach (var (index, columns) in Of(schema))
        {
            bool isKept = columns.Length > 0 && (index.Filter is null || AreUnique(columns, table));
            if (isKept && !keys.Append(schema.PrimaryKey).Any(columns.SequenceEqual))
            {
                keys.Add(columns);
            }

            if (!isKept || !index.Terms.All(term => IsColumn(SqlParser.ParseTerm(term, schema)?.Value)))
            {
                context.Warn($"The unique index {Wording.Quote(index.Name)} is on an expression, or on some of the "
                    + "rows. Simulated rows may break it, and a destination that has it will then refuse them.");
            }
        }

        return keys;
    }

    private static string[] ColumnsOf(TableIndex index, TableSchema schema)
    {
        var terms = index.Terms.Select(term => SqlParser.ParseTerm(term, schema)).ToList();
        return terms.Contains(null)
            ? []
            : [.. terms.SelectMany(term => term!.Value.Columns).Select(column => column.Name).Distinct()];
    }

    // Keys are kept unique without regard to case, so lower(Email) is as good as Email.
    private static bool IsColumn(SqlNode? term) => term?.Bare is SqlColumn { Column.Computed: null }
        || (term?.Bare is SqlCall { Name: "lower" or "upper" or "trim", Operands: [var inner] } && IsColumn(inner));

    private static bool AreUnique(string[] names, Table table)
    {
        var columns = table.Columns.Where(column => names.Contains(column.Name)).ToList();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string KeyOf(int row) => string.Join('\0', columns.Select(column => column.Format.ToText(column.Values[row])));
        return columns.Count == names.Length && Enumerable.Range(0, table.RowCount)
            .Where(row => columns.TrueForAll(column => !double.IsNaN(column.Values[row])))
            .All(row => seen.Add(KeyOf(row)));
    }
}
