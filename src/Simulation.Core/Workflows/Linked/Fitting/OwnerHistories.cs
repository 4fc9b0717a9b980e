using Simulation.Entities;
using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Puts the rows of an owned table in order, as one history for each owner.</summary>
internal static class OwnerHistories
{
    // With fewer owners, and no time, a row's place among its owner's rows means nothing.
    private const int FewestHistories = 10;

    /// <returns>The owner and then the drawn columns, with their real cells. Null if there are no histories.</returns>
    public static EntityLayout? Find(RealTable table, WorkingColumns columns, int[] drawn, WorkContext context)
    {
        if (table.Links is not [{ Role: LinkRole.Owner } link, ..])
        {
            return null;
        }

        // A row without an owner is a history by itself.
        double ownerCount = table.Parents[0].RowCount;
        double[] keys = [.. link.ParentRows.Select((owner, row) => owner < 0 ? ownerCount + row : owner)];
        var owners = Partition.Of(keys);
        if (owners.Repeated.Length == 0)
        {
            return null;
        }

        var key = Column.OfNumbers(table.Columns[link.Columns[^1]].Name, keys);
        var layout = Arrange(new([key, .. columns.Take(drawn).Columns]), owners, context);
        return layout.Time is null && owners.Count < FewestHistories ? null : layout;
    }

    // An order's lines are numbered as they were entered, whichever is shipped first.
    private static EntityLayout Arrange(Table rows, Partition owners, WorkContext context)
    {
        var attributes = new AttributeSearch(rows, context);
        var byTime = LayoutBuilder.Build(attributes, [0], [], [], context);
        int lineNumber = rows.Columns.ToList().FindIndex(1, column => TimeChoice.IsLineNumber(column, owners));
        if (lineNumber < 0)
        {
            return byTime;
        }

        var ordered = rows.Take(byTime.Order);
        var orderedOwners = Partition.Of(ordered.Columns[0].Values);
        var (rises, falls) = TimeChoice.Directions(ordered.Columns[lineNumber].Values, orderedOwners);
        bool followsTime = 100 * falls < rises;
        return followsTime ? byTime : LayoutBuilder.Build(attributes, [0], [lineNumber], [], context);
    }
}
