using Simulation.Links;
using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Says how a table's keys get new values, and which keys need a check once the rows are drawn.</summary>
internal static class TableKeyColumns
{
    // Numbers count as running while at least one in this many of their range is in use.
    private const int WidestSpacing = 20;

    /// <summary>
    /// The keys of one column that name their rows and say nothing else, unlike a unique date or amount.
    /// </summary>
    public static IEnumerable<int> Identifiers(RealTable table) => table.Source.Keys
        .Where(key => key.Length == 1)
        .Select(key => key[0])
        .Where(column => table.Columns[column] is var real && (!real.IsNumeric
            || (real.Type == ColumnType.Continuous && Precision.AreWhole(real.Values)
                && (table.IsReferenced(column) || IsDeclaredIdentity(table, column) || SaysKey(real)))));

    /// <summary>
    /// Whether an identifier is a running surrogate key, which reveals nothing and so starts again at 1.
    /// </summary>
    public static bool IsRunning(RealTable table, int column)
    {
        var real = table.Columns[column];
        if (real.HasMissing || !(real.IsNumeric || real.Levels.All(level => level is long)))
        {
            return false;
        }

        double[] numbers = real.IsNumeric ? real.Values : [.. real.Levels.Select(level => (double)(long)level)];
        return IsDeclaredIdentity(table, column)
            || numbers.Max() - numbers.Min() < WidestSpacing * (double)numbers.Length;
    }

    public static Column Running(Column real) => new(
        real.Name,
        ColumnType.Identifier,
        [.. Enumerable.Range(0, real.Values.Length).Select(row => (double)row)],
        new SequenceFormat("", 1, 1, "") { IsNumber = true });

    /// <summary>A key's positions, with a link's own column in place of those that name its parent.</summary>
    public static int[] PositionsOf(RealTable table, int[] key)
    {
        int[] links =
            [.. Enumerable.Range(0, table.Links.Length).Where(link => table.Links[link].Columns.All(key.Contains))];
        var named = links.SelectMany(link => table.Links[link].Columns);
        return [.. links.Select(link => table.Columns.Length + link), .. key.Except(named)];
    }

    /// <param name="drawn">The columns that each row draws anew.</param>
    /// <param name="links">As they were fitted.</param>
    public static IEnumerable<UniqueKey> NeedingCheck(RealTable table, int[] drawn, LinkModel[] links)
    {
        int firstLink = table.Columns.Length;
        int? owner = links is [{ Role: LinkRole.Owner }, ..] ? firstLink : null;
        foreach (int[] key in table.Source.Keys)
        {
            int[] positions = PositionsOf(table, key);
            bool isSure = positions.Any(column =>
                column < firstLink && drawn.Contains(column) && table.Columns[column].Type == ColumnType.Identifier)
                || (positions.Contains(owner ?? -1) && links[0].Counts!.Most <= 1)
                || positions.Any(column => column >= firstLink && links[column - firstLink] is { IsOnce: true } link
                    && (link.IsFilledLast || positions.Contains(owner ?? -1)));
            if (isSure)
            {
                continue;
            }

            // A number such as a line's matters least to the rest of its row, and a parent most.
            var changeable = positions
                .Where(column => column < firstLink
                    ? drawn.Contains(column)
                    : column != owner && !links[column - firstLink].IsFilledLast)
                .OrderBy(column => column >= firstLink
                    ? 3 : table.Columns[column].IsTime ? 2
                    : table.Columns[column].IsNumeric ? 0 : 1)
                .Select(column => (column, column < firstLink ? StepOf(table.Columns[column]) : 0));
            string[] names = [.. key.Select(column => table.Columns[column].Name)];
            yield return new(positions, [.. changeable], string.Join(", ", names))
            {
                IsWithinOwner = positions.Contains(owner ?? -1),
                IsRequired = IsRequired(table, key),
                IsCheckedLast = positions.Any(column => table.Totals.Contains(column)
                    || (column >= firstLink && links[column - firstLink].IsFilledLast)),
            };
        }
    }

    /// <summary>Whether a key is declared or referred to, and not merely found.</summary>
    public static bool IsRequired(RealTable table, int[] key)
    {
        var schema = table.Source.Source.Schema;
        var names = key.Select(column => table.Columns[column].Name).ToHashSet(ColumnNames.Comparer);
        return schema.UniqueKeys.Append(schema.PrimaryKey).Any(names.SetEquals)
            || table.Database.Links
                .Any(link => link.Parent == table.Index && link.ParentColumns.Order().SequenceEqual(key.Order()));
    }

    private static bool SaysKey(Column column) =>
        new ColumnHeader(column.Name) is { SaysKey: true } or { SaysRowIdentifier: true };

    private static bool IsDeclaredIdentity(RealTable table, int column) =>
        table.Source.Source.Schema.Find(table.Columns[column].Name)?.IsIdentity == true;

    private static double StepOf(Column column) => !column.IsNumeric ? 0
        : column.IsTime ? Math.Max(column.Format.StepTicks, TimeSpan.TicksPerMillisecond) / (double)TimeSpan.TicksPerDay
        : 1 / (Precision.DecimalScale(column.Values) ?? 1e6);
}
