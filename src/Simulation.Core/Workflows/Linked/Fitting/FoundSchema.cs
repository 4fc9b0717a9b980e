using Simulation.Links;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Makes the schema of a table whose source declared none, so that a database can create it.</summary>
internal static class FoundSchema
{
    public static TableSchema Of(RealTable table)
    {
        if (table.Source.Source.Schema.Columns.Count > 0)
        {
            return table.Source.Source.Schema;
        }

        var real = table.Source.Table;
        bool IsWhole(int[] key) => !key.Any(column => real.Columns[column].HasMissing);
        int[]? primary = table.Source.Keys is [var first, ..] && IsWhole(first) && IsSure(table, first) ? first : null;
        var unique = table.Source.Keys.Where(key => key != primary && TableKeyColumns.IsRequired(table, key));
        var columns = real.Names.Select((name, column) => new ColumnSchema(name, KindOf(table, column, depth: 0), ""));
        return new([.. columns])
        {
            PrimaryKey = NamesOf(table, primary ?? []),
            UniqueKeys = [.. unique.Select(key => NamesOf(table, key))],
            ForeignKeys = [.. ForeignKeysOf(table)],
        };
    }

    private static string[] NamesOf(RealTable table, int[] columns) =>
        Array.ConvertAll(columns, column => table.Columns[column].Name);

    // A key that was merely found may repeat in a much larger table, so only the sure ones are declared.
    private static bool IsSure(RealTable table, int[] key)
    {
        bool isOwnerAndLinks = table.Links is [{ Role: LinkRole.Owner }, ..]
            && TableKeyColumns.PositionsOf(table, key).Min() == table.Columns.Length;
        bool isIdentifier = key is [var only] && table.FreeColumns.Contains(only)
            && table.Columns[only].Type == ColumnType.Identifier;
        return isOwnerAndLinks || isIdentifier || TableKeyColumns.IsRequired(table, key);
    }

    // A database would refuse a link that writes 0 for "none", and an implied parent is not written.
    private static IEnumerable<ForeignKey> ForeignKeysOf(RealTable table)
    {
        foreach (var (link, parent) in table.Links.Zip(table.Parents))
        {
            if (!parent.Source.IsImplied && double.IsNaN(link.EmptyCell))
            {
                yield return new(NamesOf(table, link.Columns), parent.Name, NamesOf(parent, link.ParentColumns));
            }
        }
    }

    // A link's columns take the kind of the parent's, though they may have been read as another.
    private static NativeKind KindOf(RealTable table, int column, int depth)
    {
        if (depth < table.Database.Tables.Count && table.NamedBy(column) is { } named)
        {
            return KindOf(named.Table, named.Column, depth + 1);
        }

        var real = table.Source.Table.Columns[column];
        object?[] values = real.IsNumeric ? [.. real.Present().Take(1).Select(real.Format.ToValue)] : [.. real.Levels];
        var kind = values.Select(value => NativeKinds.Of(value?.GetType())).Distinct().ToList() is [var only]
            ? only
            : NativeKind.Text;
        return kind switch
        {
            NativeKind.Other => NativeKind.Text,
            NativeKind.DateTime when real.Format.StepTicks == TimeSpan.TicksPerDay => NativeKind.Date,
            _ => kind,
        };
    }
}
