using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Says how a table's keys get new values, and which of them must hold.</summary>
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
        .Where(column => !table.Columns[column].IsNumeric || IsNumberAsName(table, column));

    /// <summary>
    /// Whether an identifier is a running surrogate key, which reveals nothing and so starts again at 1.
    /// </summary>
    public static bool IsRunning(RealTable table, int column)
    {
        var real = table.Columns[column];
        bool areNumbers = real.IsNumeric || real.Levels.All(level => level is long);
        if (real.HasMissing || !areNumbers || table.Pseudonyms.ContainsKey(column))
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

    /// <summary>Whether a key is declared or referred to, and not merely found.</summary>
    public static bool IsRequired(RealTable table, int[] key)
    {
        var schema = table.Source.Source.Schema;
        var names = key.Select(column => table.Columns[column].Name).ToHashSet(ColumnNames.Comparer);
        bool isDeclared = schema.UniqueKeys.Append(schema.PrimaryKey).Any(names.SetEquals);
        var linksHere = table.Database.Links.Where(link => link.Parent == table.Index);
        return isDeclared || linksHere.Any(link => link.ParentColumns.Order().SequenceEqual(key.Order()));
    }

    private static bool IsNumberAsName(RealTable table, int column)
    {
        var real = table.Columns[column];
        bool saysKey = new ColumnHeader(real.Name) is { SaysKey: true } or { SaysRowIdentifier: true };
        return real.Type == ColumnType.Continuous && Precision.AreWhole(real.Values)
            && (saysKey || table.IsReferenced(column) || IsDeclaredIdentity(table, column));
    }

    private static bool IsDeclaredIdentity(RealTable table, int column) =>
        table.Source.Source.Schema.Find(table.Columns[column].Name)?.IsIdentity == true;
}
