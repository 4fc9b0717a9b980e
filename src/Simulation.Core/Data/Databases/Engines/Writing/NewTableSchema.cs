using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Completes what a source declared, so that a table can be created from it.</summary>
internal static class NewTableSchema
{
    /// <summary>The schema with every simulated column, and with an index for every key.</summary>
    public static TableSchema Of(OutputTable table, QualifiedName name)
    {
        var schema = table.Schema;
        var undeclared = table.Rows.Columns.Where(column => schema.Find(column.Name) is null)
            .Select(column => new ColumnSchema(column.Name, NativeKind.Text, ""));
        schema = schema with { NativeName = name, Columns = [.. schema.Columns.Select(Completed), .. undeclared] };

        var indexed = UniqueIndexes.Of(schema).Select(index => index.Columns).ToList();
        bool lacksPrimaryKey = schema.PrimaryKey.Count > 0 && !schema.Indexes.Any(i => i.Kind == IndexKind.PrimaryKey);
        var uniqueKeys = schema.UniqueKeys.Where(key => !indexed.Exists(columns => AreSame(columns, key)));
        return schema with
        {
            Indexes =
            [
                .. lacksPrimaryKey ? [IndexOn(schema.PrimaryKey, IndexKind.PrimaryKey)] : Array.Empty<TableIndex>(),
                .. uniqueKeys.Select(key => IndexOn(key, IndexKind.UniqueConstraint)),
                .. schema.Indexes,
            ],
        };

        // An application can add rows to a table from a file only if its whole-number key counts by itself.
        ColumnSchema Completed(ColumnSchema column)
        {
            bool isKey = table.Schema.PrimaryKey is [var only] && ColumnNames.Comparer.Equals(only, column.Name);
            bool counts = column.Kind == NativeKind.Integer
                && (table.Schema.Engine == "" ? isKey : column is { IsIdentity: true, IsNullable: false });
            return column with { IsIdentity = counts, IsNullable = column.IsNullable && !counts };
        }
    }

    /// <summary>Whether a foreign key can refer to these columns.</summary>
    public static bool HasKey(TableSchema schema, IReadOnlyList<string> columns) => schema.Indexes
        .Where(index => index is { Kind: not IndexKind.Plain, Filter: null })
        .Select(index => index.Terms.Select(term => SqlParser.ParseTerm(term, schema)?.PlainColumn?.Name))
        .Any(indexed => AreSame([.. indexed], columns));

    /// <summary>On a server, a column can refer only to one of its own type. Elsewhere they may differ.</summary>
    public static TableSchema WithTypesOfParent(TableSchema schema, ForeignKey key, TableSchema parent)
    {
        ColumnSchema Matched(ColumnSchema column)
        {
            int position = key.Columns.ToList().FindIndex(name => ColumnNames.Comparer.Equals(name, column.Name));
            return position >= 0 && parent.Find(key.ParentColumns[position]) is { } other && other.Kind != column.Kind
                ? other with { Name = column.Name, IsNullable = column.IsNullable, IsIdentity = false, Computed = null }
                : column;
        }

        return schema with { Columns = [.. schema.Columns.Select(Matched)] };
    }

    /// <summary>The column at the end of the chain of foreign keys that begins at this one.</summary>
    public static (ColumnSchema Column, TableSchema Table) OriginOf(
        string column, TableSchema table, IReadOnlyDictionary<string, TableSchema> tables)
    {
        var followed = new HashSet<ForeignKey>();
        while (table.ForeignKeys.FirstOrDefault(key => key.Columns.Contains(column, ColumnNames.Comparer)
            && tables.TryGetValue(key.ParentTable, out var parent) && HasKey(parent, key.ParentColumns)) is { } next
            && followed.Add(next))
        {
            int position = next.Columns.ToList().FindIndex(name => ColumnNames.Comparer.Equals(name, column));
            (column, table) = (next.ParentColumns[position], tables[next.ParentTable]);
        }

        return (table.Find(column)!, table);
    }

    /// <summary>An index on plain columns, in the quotation marks that every engine's SQL is read with.</summary>
    public static TableIndex IndexOn(IEnumerable<string> columns, IndexKind kind) =>
        new("", kind, [.. columns.Select(TermFor)]);

    public static string TermFor(string column) => $"\"{column.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static bool AreSame(string?[] first, IReadOnlyList<string> second) =>
        first.Length == second.Count && second.All(name => first.Contains(name, ColumnNames.Comparer));
}
