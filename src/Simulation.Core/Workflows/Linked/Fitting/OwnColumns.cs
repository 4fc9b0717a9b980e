using Simulation.Entities;
using Simulation.Generation;
using Simulation.Histories;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Sorts a simulated table's columns into those that are copied from parents, running keys, and those that the table
/// draws itself. It puts the rows in the order of their histories, and gives personal details their stand-ins.
/// </summary>
internal sealed class OwnColumns
{
    private readonly WorkContext context;

    public OwnColumns(RealTable table, TableRules rules, WorkContext context)
    {
        (Table, this.context) = (table, context);
        Columns = new(table);
        Copies = new(table);
        int[] free = [.. Enumerable.Range(0, table.Columns.Length).Except(Copies.AlwaysCopied).Except(table.Totals)];
        int[] identifiers = [.. TableKeyColumns.Identifiers(table).Intersect(free)];
        RunningKeys = Array.FindAll(identifiers, column => TableKeyColumns.IsRunning(table, column));
        foreach (int column in identifiers)
        {
            Columns[column] = EntityProtection.AsIdentifier(Columns[column]);
        }

        Entities = table.IsUnlinked ? EntityFinder.Find(Columns.Take(free), new(), table.Personal, context) : null;
        if (Entities is not null)
        {
            return;
        }

        int[] flags = Copies.AddFound(free.Except(RunningKeys), Columns, rules, context);
        int[] ranks = AddRanks();
        Drawn = [.. free.Except(Copies.AlwaysCopied), .. flags, .. ranks];
        Columns.Put(Drawn, RoundedRules.Round(Columns.Take(Drawn), new(), context).Columns);
        if (OwnerHistories.Find(table, Columns, Drawn, context) is { } histories)
        {
            ProtectHistories(histories);
            Publish(histories.Order);
        }
        else
        {
            ProtectRows();
            Publish([.. Enumerable.Range(0, table.RowCount)]);
        }
    }

    public RealTable Table { get; }

    /// <summary>With the rows in order, and without real personal details in the drawn columns.</summary>
    public WorkingColumns Columns { get; }

    /// <summary>The positions of the columns that the table's forests draw, working ones among them.</summary>
    public int[] Drawn { get; private set; } = [];

    public int[] RunningKeys { get; }

    public TableCopies Copies { get; }

    /// <summary>The histories of the owners, if there are any. The first column is the owner.</summary>
    public EntityLayout? Histories { get; private set; }

    /// <summary>For each column of <see cref="Histories"/>, its position.</summary>
    public int[] HistoryPositions { get; private set; } = [];

    /// <summary>For a table without links, its own entities, with their real cells.</summary>
    public EntityLayout? Entities { get; }

    public IReadOnlyList<(string Key, string Dependent)> Ties { get; private set; } = [];

    /// <inheritdoc cref="TablePlan.Replaced"/>
    public List<string> Replaced { get; } = [];

    public static bool HasStandIns(Column real, Column safe) =>
        safe.Format is ILinkedFormat || !safe.Levels.ToHashSet().SetEquals(real.Levels);

    /// <summary>Until a link is filled, its column holds the row's rank; see <see cref="LastLinks"/>.</summary>
    /// <returns>The positions of those columns.</returns>
    private int[] AddRanks()
    {
        List<int> positions = [];
        foreach (int link in Enumerable.Range(0, Table.Links.Length).Except(Table.EarlyLinks))
        {
            int position = Table.Columns.Length + link;
            Columns[position] = WorkingColumns.Classes(Columns[position].Name, RanksOf(link));
            positions.Add(position);
        }

        return [.. positions];
    }

    // A link that closes a cycle has only one rank, which says that it is not empty.
    private double[] RanksOf(int link)
    {
        int[] parentRows = Table.Links[link].ParentRows;
        if (Table.Links[link].Role == LinkRole.Hierarchy)
        {
            return HierarchyRanks.Of(parentRows);
        }

        bool mayBeEmpty = LinkFit.EmptyShareOf(Table, link) > 0;
        return Array.ConvertAll(parentRows, row => row < 0 && mayBeEmpty ? double.NaN : 0);
    }

    private void ProtectHistories(EntityLayout real)
    {
        int[] positions = [Table.Columns.Length, .. Drawn];
        (Histories, Ties) = EntityProtection.Protect(real, PersonalOptionsFor(positions), context);
        NoteReplaced(real.Table, Histories.Table, positions);
        Columns.Reorder(real.Order);
        Columns.Put(Drawn, Histories.Table.Columns.Skip(1));
        HistoryPositions = real.IsTimeAdded ? [.. positions, Columns.Add(Histories.Table.Columns[^1])] : positions;
    }

    private void ProtectRows()
    {
        Drawn = [.. Drawn.Except(RunningKeys)];
        if (Drawn.Length > 0)
        {
            var safe = PersonalData.Protect(Columns.Take(Drawn), PersonalOptionsFor(Drawn), context);
            NoteReplaced(safe.Real, safe.Table, Drawn);
            Columns.Put(Drawn, safe.Table.Columns.Select(SortedLevels.Of));
            Ties = safe.Ties;
        }
    }

    /// <summary>The user's patterns were meant for the whole table, and may name a column that is not drawn.</summary>
    private PersonalOptions PersonalOptionsFor(int[] positions)
    {
        var names = Table.Source.Table.Names;
        var pseudonyms = Table.Pseudonyms.Where(kind => positions.Contains(kind.Key));
        return Table.Personal with
        {
            Pseudonyms = [.. pseudonyms.Select(kind => (names[kind.Key], kind.Value))],
            KeepValue = [.. Table.KeptValues.Intersect(positions).Select(column => names[column])],
            MadeUp = [.. Enumerable.Range(0, positions.Length).Where(c => IsMadeUp(positions[c]))],
            KeepsForms = true,
        };
    }

    private bool IsMadeUp(int position) => position >= Table.Columns.Length || RunningKeys.Contains(position);

    private void NoteReplaced(Table real, Table safe, int[] positions)
    {
        for (int c = 0; c < positions.Length; c++)
        {
            if (!IsMadeUp(positions[c]) && HasStandIns(real.Columns[c], safe.Columns[c]))
            {
                Replaced.Add(real.Names[c]);
            }
        }
    }

    /// <summary>Lets other tables see the safe columns, in the rows' first order.</summary>
    private void Publish(int[] order)
    {
        foreach (int column in RunningKeys)
        {
            Columns[column] = TableKeyColumns.Running(Columns[column]);
        }

        var placeOfRow = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            placeOfRow[order[place]] = place;
        }

        int[] own = [.. Drawn.Union(RunningKeys).Where(position => position < Table.Columns.Length)];
        foreach (int column in own)
        {
            Table.Replace(column, Columns[column].Take(placeOfRow));
        }

        Table.Usable = Array.FindAll(own, column => Copies.Of(column) is null && RealTable.IsUsable(Columns[column]));
    }
}
