using Simulation.Entities;
using Simulation.Generation;
using Simulation.Histories;
using Simulation.Inference;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Sorts a simulated table's columns into those that are copied from parents, running keys, and those that the table
/// draws itself. It puts the rows in the order of their histories, and gives personal details their stand-ins.
/// </summary>
internal sealed class OwnColumns
{
    // With fewer owners, and no time, a row's place among its owner's rows means nothing.
    private const int FewestHistories = 10;

    private readonly WorkContext context;

    public OwnColumns(RealTable table, TableRules rules, DatabaseOptions options, WorkContext context)
    {
        (Table, this.context) = (table, context);
        var personal = table.Source.PersonalOptionsUnder(options.Links);
        Columns = new(table);
        CopyLinkColumns();
        int[] free =
        [
            .. Enumerable.Range(0, table.Columns.Length).Except(Copies.Select(copy => copy.Column))
            .Except(table.Totals),
        ];
        int[] identifiers = [.. TableKeyColumns.Identifiers(table).Intersect(free)];
        RunningKeys = Array.FindAll(identifiers, column => TableKeyColumns.IsRunning(table, column));
        Array.ForEach(identifiers, column => Columns[column] = EntityProtection.AsIdentifier(Columns[column]));
        if (table.Links.Length == 0 && !table.Database.Links.Any(link => link.Parent == table.Index)
            && TryEntities(free, personal))
        {
            return;
        }

        CopyParentsColumns(free.Except(RunningKeys), rules);
        Drawn = [.. free.Except(Copies.Where(copy => copy.Flag is null).Select(copy => copy.Column)), .. Drawn];
        AddRanks();
        var rounded = RoundedRules.Round(Columns.Take(Drawn), new(), context);
        Drawn.Zip(rounded.Columns).ToList().ForEach(pair => Columns[pair.First] = pair.Second);
        int[] order = TryHistories(personal) ?? ProtectRows(personal);
        Publish(order);
    }

    public RealTable Table { get; }

    /// <summary>With the rows in order, and without real personal details in the drawn columns.</summary>
    public WorkingColumns Columns { get; }

    /// <summary>The positions of the columns that the table's forests draw, working ones among them.</summary>
    public int[] Drawn { get; private set; } = [];

    public int[] RunningKeys { get; }

    public List<CopiedColumn> Copies { get; } = [];

    /// <summary>What a link must keep because it shares a column with another.</summary>
    public List<(int Link, ParentCondition Condition)> SharedColumns { get; } = [];

    /// <summary>The histories of the owners, if there are any. The first column is the owner.</summary>
    public EntityLayout? Histories { get; private set; }

    /// <summary>For each column of <see cref="Histories"/>, its position.</summary>
    public int[] HistoryPositions { get; private set; } = [];

    /// <summary>For a table without links, its own entities, with their real cells.</summary>
    public (EntityLayout Layout, PersonalOptions Personal)? Entities { get; private set; }

    public IReadOnlyList<(string Key, string Dependent)> Ties { get; private set; } = [];

    public List<string> Replaced { get; } = [];

    private void CopyLinkColumns()
    {
        for (int l = 0; l < Table.Links.Length; l++)
        {
            var link = Table.Links[l];
            foreach (var (column, ofParent) in link.Columns.Zip(link.ParentColumns))
            {
                var earlier = Copies.Find(copy => copy.Column == column);
                if (earlier is null && (!RealTable.IsFilledLast(link) || Table.IsLastLinkColumn(column)))
                {
                    var empty = Table.Columns[column].Format.ToValue(link.EmptyCell);
                    Copies.Add(new(column, ColumnPath.Own(ofParent).Behind(l)) { EmptyText = $"{empty}" });
                }
                else
                {
                    SharedColumns.Add(
                        (l, new(earlier?.Source ?? ColumnPath.Own(column), ParentRelation.Shared, ofParent)));
                }
            }
        }
    }

    private void CopyParentsColumns(IEnumerable<int> columns, TableRules rules)
    {
        Dictionary<double[], int> flags = [];
        foreach (var (column, source, agreement, marks) in CopySearch.Find(Table, columns, context))
        {
            string name = Columns[column].Name, text = TableRules.Spell(name, "=", Table.NameOf(source));
            bool isImplied = Table.TableAt(source).Source.IsImplied;
            if (!isImplied && rules.Drops(text, [name]))
            {
                continue;
            }

            if (marks is null)
            {
                Copies.Add(new(column, source));
                int broken = agreement.Rows - agreement.Agreeing;
                rules.Add(isImplied
                    ? []
                    : [new DataRule(RuleKind.Formula, [name, Table.NameOf(source)], text, agreement.Rows, broken)]);
                continue;
            }

            if (!flags.TryGetValue(marks, out int flag))
            {
                flag = flags[marks] = Columns.Add(WorkingColumns.Classes($" copies {name}", marks));
                Drawn = [.. Drawn, flag];
            }

            Copies.Add(new(column, source, flag));
            Columns[column] = WithoutCopiedCells(Columns[column], marks);
        }
    }

    // The levels that only copied cells had are the parent's real values, so they must go too.
    private static Column WithoutCopiedCells(Column column, double[] marks)
    {
        double[] cells = [.. column.Values.Select((cell, row) => marks[row] == 1 ? double.NaN : cell)];
        if (column.IsNumeric)
        {
            return new(column.Name, column.Type, cells, column.Format);
        }

        var used = Partition.Of(cells);
        object[] levels = Array.ConvertAll(used.FirstRows, row => column[row]!);
        var rest = new LevelColumn(
            column.Name, Array.ConvertAll(used.Groups, level => level < 0 ? double.NaN : level), levels);
        return rest.As(
            IdentifierRules.IsIdentifierText(column.Name, rest) ? ColumnType.Identifier : ColumnType.Nominal);
    }

    /// <summary>Until a link is filled, its column holds the row's rank; see <see cref="LastLinks"/>.</summary>
    private void AddRanks()
    {
        foreach (int l in Enumerable.Range(0, Table.Links.Length).Except(Table.EarlyLinks))
        {
            var link = Table.Links[l];
            double[] ranks = link.Role == LinkRole.Hierarchy
                ? HierarchyRanks.Of(link.ParentRows)
                : Array.ConvertAll(link.ParentRows, row =>
                    row < 0 && LinkFit.EmptyShareOf(Table, l) > 0 ? double.NaN : 0);
            int position = Table.Columns.Length + l;
            Columns[position] = WorkingColumns.Classes(Columns[position].Name, ranks);
            Drawn = [.. Drawn, position];
        }
    }

    private bool TryEntities(int[] columns, PersonalOptions personal)
    {
        var layout = EntityFinder.Find(Columns.Take(columns), new(), personal, context);
        Entities = layout is null ? null : (layout, personal with { MadeUp = RunningKeys });
        return layout is not null;
    }

    /// <summary>The user's patterns were meant for the whole table, and may name a column that is not drawn.</summary>
    private PersonalOptions ForColumns(PersonalOptions personal, int[] positions)
    {
        var names = Table.Source.Table.Names;
        var kept = ColumnNames.Match(names, personal.KeepValue, "KeepValue", personal.Wildcards);
        return personal with
        {
            Pseudonyms = [.. personal.KindsOf(names).Where(kind => positions.Contains(kind.Key))
                .Select(kind => (names[kind.Key], kind.Value))],
            KeepValue = [.. kept.Intersect(positions).Select(column => names[column])],
            MadeUp = [.. Enumerable.Range(0, positions.Length)
                .Where(c => positions[c] >= names.Count || RunningKeys.Contains(positions[c]))],
            KeepsForms = true,
        };
    }

    /// <returns>The rows' order, or null if the table has no histories.</returns>
    private int[]? TryHistories(PersonalOptions personal)
    {
        if (Table.Links is not [{ Role: LinkRole.Owner } owner, ..])
        {
            return null;
        }

        // A row without an owner is a history by itself.
        double[] keys =
        [
            .. owner.ParentRows.Select((parent, row) => parent < 0 ? Table.Parents[0].RowCount + row : (double)parent),
        ];
        var groups = Partition.Of(keys);
        if (groups.Repeated.Length == 0)
        {
            return null;
        }

        int[] positions = [Table.Columns.Length, .. Drawn];
        var key = Column.OfNumbers(Table.Columns[owner.Columns[^1]].Name, keys);
        var real = Arrange(new([key, .. Columns.Take(Drawn).Columns]), groups);
        if (real.Time is null && groups.Count < FewestHistories)
        {
            return null;
        }

        (Histories, Ties) = EntityProtection.Protect(real, ForColumns(personal, positions), context);
        NoteReplaced(real.Table, Histories.Table, positions);
        Columns.Reorder(real.Order);
        HistoryPositions =
            [.. positions, .. real.IsTimeAdded ? [Columns.Add(Histories.Table.Columns[^1])] : Array.Empty<int>()];
        for (int c = 1; c < positions.Length; c++)
        {
            Columns[positions[c]] = Histories.Table.Columns[c];
        }

        return real.Order;
    }

    // An order's lines are numbered as they were entered, whichever is shipped first.
    private EntityLayout Arrange(Table rows, Partition owners)
    {
        var attributes = new AttributeSearch(rows, context);
        var byTime = LayoutBuilder.Build(attributes, [0], [], [], context);
        int line = rows.Columns.ToList().FindIndex(1, column => TimeChoice.IsLineNumber(column, owners));
        if (line < 0)
        {
            return byTime;
        }

        var ordered = rows.Take(byTime.Order);
        var (rises, falls) =
            TimeChoice.Directions(ordered.Columns[line].Values, Partition.Of(ordered.Columns[0].Values));
        return 100 * falls < rises ? byTime : LayoutBuilder.Build(attributes, [0], [line], [], context);
    }

    private int[] ProtectRows(PersonalOptions personal)
    {
        Drawn = [.. Drawn.Except(RunningKeys)];
        if (Drawn.Length > 0)
        {
            var safe = PersonalData.Protect(Columns.Take(Drawn), ForColumns(personal, Drawn), context);
            NoteReplaced(safe.Real, safe.Table, Drawn);
            Drawn.Zip(safe.Table.Columns).ToList().ForEach(pair => Columns[pair.First] = SortedLevels.Of(pair.Second));
            Ties = safe.Ties;
        }

        return [.. Enumerable.Range(0, Table.RowCount)];
    }

    private void NoteReplaced(Table real, Table safe, int[] positions)
    {
        bool IsReplaced(int c) => positions[c] < Table.Columns.Length && !RunningKeys.Contains(positions[c])
            && (safe.Columns[c].Format is ILinkedFormat
                || !safe.Columns[c].Levels.ToHashSet().SetEquals(real.Columns[c].Levels));
        Replaced.AddRange(Enumerable.Range(0, positions.Length).Where(IsReplaced).Select(c => real.Names[c]));
    }

    /// <summary>Lets other tables see the safe columns, in the rows' first order.</summary>
    private void Publish(int[] order)
    {
        Array.ForEach(RunningKeys, column => Columns[column] = TableKeyColumns.Running(Columns[column]));
        var placeOfRow = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            placeOfRow[order[place]] = place;
        }

        int[] own = [.. Drawn.Union(RunningKeys).Where(position => position < Table.Columns.Length)];
        Array.ForEach(own, column => Table.Replace(column, Columns[column].Take(placeOfRow)));
        Table.Usable =
            [.. own.Except(Copies.Select(copy => copy.Column)).Where(column => RealTable.IsUsable(Columns[column]))];
    }
}
