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
        string[] NamesOf(RealTable owner, int[] columns) =>
            Array.ConvertAll(columns, column => owner.Columns[column].Name);
        bool IsWhole(int[] key) => !key.Any(column => real.Columns[column].HasMissing);

        // A key that was merely found may repeat in a much larger table, so only the sure ones are declared.
        bool IsSure(int[] key) => TableKeyColumns.IsRequired(table, key)
            || (TableKeyColumns.PositionsOf(table, key) is var positions && positions.Min() == real.Columns.Count
                && table.Links[0].Role == LinkRole.Owner)
            || (key is [var only] && table.FreeColumns.Contains(only)
                && table.Columns[only].Type == ColumnType.Identifier);
        int[]? primary = table.Source.Keys.Take(1).FirstOrDefault(key => IsWhole(key) && IsSure(key));
        var unique = table.Source.Keys.Where(key => key != primary && TableKeyColumns.IsRequired(table, key));
        var links = table.Links.Zip(table.Parents)
            .Where(each => !each.Second.Source.IsImplied && double.IsNaN(each.First.EmptyCell)).Select(each =>
            new ForeignKey(
                NamesOf(table, each.First.Columns), each.Second.Name, NamesOf(each.Second, each.First.ParentColumns)));
        return new(
            [.. real.Names.Select((name, column) => new ColumnSchema(name, KindOf(table, column, depth: 0), ""))])
        {
            PrimaryKey = NamesOf(table, primary ?? []),
            UniqueKeys = [.. unique.Select(key => NamesOf(table, key))],
            ForeignKeys = [.. links],
        };
    }

    // A link's columns take the kind of the parent's, though they may have been read as another.
    private static NativeKind KindOf(RealTable table, int column, int depth)
    {
        int l = Array.FindIndex(table.Links, link => link.Columns.Contains(column));
        if (l >= 0 && depth < table.Database.Tables.Count)
        {
            var link = table.Links[l];
            return KindOf(table.Parents[l], link.ParentColumns[Array.IndexOf(link.Columns, column)], depth + 1);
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
