using System.Data;
using System.Data.Common;
using Simulation.Tables;

namespace Simulation.Sources;

/// <summary>Reads the schema that a data reader or a DataTable declares.</summary>
internal static class AdoNetSchema
{
    /// <summary>
    /// A reader tells no foreign keys and no unique keys of several columns. Most providers tell a primary key only if
    /// the query was run with CommandBehavior.KeyInfo.
    /// </summary>
    /// <param name="names">The names to give the reader's columns, all different.</param>
    public static TableSchema Of(DbDataReader reader, IReadOnlyList<string> names)
    {
        var described = Describe(reader);
        var columns = new List<ColumnSchema>();
        var primaryKey = new List<string>();
        var unique = new List<string>();
        for (int c = 0; c < names.Count; c++)
        {
            var details = described.ElementAtOrDefault(c);
            var kind = NativeKinds.Of(reader.GetFieldType(c));

            // Providers fill in sizes for every type, often with a count of bytes or with 255 for "does not apply".
            bool hasPrecision = kind == NativeKind.Decimal && details?.NumericPrecision is > 0 and not byte.MaxValue;
            columns.Add(new(names[c], kind, reader.GetDataTypeName(c))
            {
                Length = LengthOf(kind, details?.ColumnSize),
                Precision = hasPrecision ? details?.NumericPrecision : null,
                Scale = hasPrecision && details?.NumericScale != byte.MaxValue ? details?.NumericScale : null,
                IsNullable = details?.AllowDBNull ?? true,
            });
            if (details?.IsKey == true)
            {
                primaryKey.Add(names[c]);
            }

            if (details?.IsUnique == true)
            {
                unique.Add(names[c]);
            }
        }

        var uniqueKeys = unique.Select(name => new[] { name }).Where(key => !key.SequenceEqual(primaryKey));
        return new(columns) { PrimaryKey = primaryKey, UniqueKeys = [.. uniqueKeys] };
    }

    public static TableSchema Of(DataTable table)
    {
        var unique = table.Constraints.OfType<UniqueConstraint>().Where(key => !key.IsPrimaryKey);
        var foreign = table.Constraints.OfType<ForeignKeyConstraint>().Select(key =>
            new ForeignKey(NamesOf(key.Columns), key.RelatedTable.TableName, NamesOf(key.RelatedColumns)));
        var columns = table.Columns.Cast<DataColumn>().Select(Of);
        return new([.. columns.DistinctBy(column => column.Name, ColumnNames.Comparer)])
        {
            PrimaryKey = NamesOf(table.PrimaryKey),
            UniqueKeys = [.. unique.Select(key => NamesOf(key.Columns))],
            ForeignKeys = [.. foreign],
        };
    }

    public static string[] NamesOf(DataColumn[] columns) => Array.ConvertAll(columns, NameOf);

    private static ColumnSchema Of(DataColumn column)
    {
        var kind = NativeKinds.Of(column.DataType);
        return new(NameOf(column), kind, column.DataType.Name)
        {
            Length = LengthOf(kind, column.MaxLength),
            IsNullable = column.AllowDBNull,
        };
    }

    // A table's column names have no spaces around them.
    private static string NameOf(DataColumn column) => column.ColumnName.Trim();

    // Both -1 and int.MaxValue mean that there is no limit.
    private static int? LengthOf(NativeKind kind, int? size) =>
        kind is NativeKind.Text or NativeKind.Binary && size is > 0 and < int.MaxValue ? size : null;

    // A reader need not describe its columns. Its rows can be read all the same.
    private static IReadOnlyList<DbColumn> Describe(DbDataReader reader)
    {
        try
        {
            return [.. reader.GetColumnSchema()];
        }
        catch (Exception exception) when (exception is NotSupportedException or NotImplementedException)
        {
            return [];
        }
    }
}
