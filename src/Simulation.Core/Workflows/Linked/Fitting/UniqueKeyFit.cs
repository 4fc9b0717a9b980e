using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Says which of a table's keys could repeat once its rows are drawn, and how each may be mended.</summary>
/// <param name="drawn">The columns that each row draws anew.</param>
/// <param name="links">As they were fitted.</param>
internal sealed class UniqueKeyFit(RealTable table, int[] drawn, LinkModel[] links)
{
    private readonly int firstLink = table.Columns.Length;

    public IEnumerable<UniqueKey> Fit()
    {
        foreach (int[] key in table.Source.Keys)
        {
            int[] positions = TableKeyColumns.PositionsOf(table, key);
            bool isWithinOwner = positions.Any(IsOwner);
            if (positions.Any(position => MakesUnique(position, isWithinOwner)))
            {
                continue;
            }

            var changeable = positions.Where(IsChangeable).OrderBy(CostOfChange);
            string text = string.Join(", ", key.Select(column => table.Columns[column].Name));
            yield return new(positions, [.. changeable.Select(position => (position, StepOf(position)))], text)
            {
                IsWithinOwner = isWithinOwner,
                IsRequired = TableKeyColumns.IsRequired(table, key),
                IsCheckedLast = positions.Any(IsFilledLast),
            };
        }
    }

    private LinkModel? LinkAt(int position) => position < firstLink ? null : links[position - firstLink];

    private bool IsOwner(int position) => LinkAt(position)?.Role == LinkRole.Owner;

    private bool IsFilledLast(int position) => LinkAt(position)?.IsFilledLast ?? table.Totals.Contains(position);

    /// <summary>Whether the way in which this part of a key is drawn keeps the key from repeating.</summary>
    private bool MakesUnique(int position, bool isWithinOwner) => LinkAt(position) switch
    {
        null => drawn.Contains(position) && table.Columns[position].Type == ColumnType.Identifier,
        { Role: LinkRole.Owner } owner => owner.Counts!.Most <= 1,
        var link => link.IsOnce && (link.IsFilledLast || isWithinOwner),
    };

    private bool IsChangeable(int position) =>
        position < firstLink ? drawn.Contains(position) : !IsOwner(position) && !IsFilledLast(position);

    // A number such as a line's matters least to the rest of its row, then a category, a time, and a parent most.
    private int CostOfChange(int position) => table.Columns.ElementAtOrDefault(position) switch
    {
        null => 3,
        { IsTime: true } => 2,
        { IsNumeric: false } => 1,
        _ => 0,
    };

    private double StepOf(int position)
    {
        if (table.Columns.ElementAtOrDefault(position) is not { IsNumeric: true } column)
        {
            return 0;
        }

        return column.IsTime
            ? Math.Max(column.Format.StepTicks, TimeSpan.TicksPerMillisecond) / (double)TimeSpan.TicksPerDay
            : 1 / (Precision.DecimalScale(column.Values) ?? 1e6);
    }
}
