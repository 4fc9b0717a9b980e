using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Fits a table's keys to an engine that indexes only plain columns of a limited length.</summary>
internal static class IndexedColumns
{
    // Three such columns fit in an index of MySQL, and one in a primary key of SQL Server.
    private const int KeyLength = 255;

    /// <summary>An index on lower(Email) becomes one on Email, and that column then ignores case.</summary>
    public static TableSchema WithCaseInColumns(TableSchema table)
    {
        var folded = new HashSet<string>();
        string Plain(string sql)
        {
            var term = SqlParser.ParseTerm(sql, table);
            var value = term?.Value is SqlCall { Name: "lower" or "upper", Operands: [var inner] } ? inner : null;
            if ((term?.IgnoresCase == true ? term.Value : value)?.Bare is not SqlColumn { Column.Name: var name })
            {
                return sql;
            }

            folded.Add(name);
            return NewTableSchema.TermFor(name) + (term!.IsDescending ? " DESC" : "");
        }

        TableIndex[] indexes =
            [.. table.Indexes.Select(index => index with { Terms = [.. index.Terms.Select(Plain)] })];
        var columns = table.Columns.Select(c => folded.Contains(c.Name) ? c with { IgnoresCase = true } : c);
        return table with { Indexes = indexes, Columns = [.. columns] };
    }

    /// <summary>A text or a binary value in a key gets a length that an index can hold.</summary>
    /// <param name="longest">The most characters that the engine indexes.</param>
    public static TableSchema WithShortKeys(TableSchema table, int longest, List<string> leftOut)
    {
        ColumnSchema Shortened(ColumnSchema column)
        {
            if (column.Kind is not (NativeKind.Text or NativeKind.Binary) || column.Length <= longest
                || !IsInKey(column, table))
            {
                return column;
            }

            if (column.Length is not null)
            {
                leftOut.Add($"the full length of the key {Wording.Quote(column.Name)}");
            }

            return column with { Length = column.Length is null ? KeyLength : longest };
        }

        return table with { Columns = [.. table.Columns.Select(Shortened)] };
    }

    public static bool IsInKey(ColumnSchema column, TableSchema table) => table.Indexes
        .Where(index => index.Kind != IndexKind.Plain)
        .SelectMany(index => ColumnsOf(index, table))
        .Any(indexed => indexed?.Name == column.Name);

    /// <summary>The column of each term, or null for an expression.</summary>
    public static List<ColumnSchema?> ColumnsOf(TableIndex index, TableSchema table) =>
        [.. index.Terms.Select(term => SqlParser.ParseTerm(term, table)?.PlainColumn)];
}
