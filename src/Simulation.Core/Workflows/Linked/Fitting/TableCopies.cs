using Simulation.Entities;
using Simulation.Inference;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>A table's columns that take a parent's cell: those of its links, and those that are found to.</summary>
internal sealed class TableCopies
{
    private readonly RealTable table;
    private readonly List<CopiedColumn> copies = [];
    private readonly List<(int Link, ParentCondition Condition)> sharedColumns = [];

    /// <summary>Starts with the columns of the links.</summary>
    public TableCopies(RealTable table)
    {
        this.table = table;
        for (int link = 0; link < table.Links.Length; link++)
        {
            foreach (var (column, ofParent) in table.Links[link].Columns.Zip(table.Links[link].ParentColumns))
            {
                AddLinkColumn(link, column, ofParent);
            }
        }
    }

    public IReadOnlyList<CopiedColumn> All => copies;

    /// <summary>The columns that have no values of their own in any row.</summary>
    public IEnumerable<int> AlwaysCopied => copies.Where(copy => copy.Flag is null).Select(copy => copy.Column);

    public CopiedColumn? Of(int column) => copies.Find(copy => copy.Column == column);

    /// <summary>What a link's parent must have because the link shares a column with another.</summary>
    public IEnumerable<ParentCondition> SharedBy(int link) =>
        sharedColumns.Where(shared => shared.Link == link).Select(shared => shared.Condition);

    /// <summary>Adds what <see cref="CopySearch"/> finds, and takes the copied cells out of the columns.</summary>
    /// <returns>The positions of the new working columns, each a <see cref="CopiedColumn.Flag"/>.</returns>
    public int[] AddFound(IEnumerable<int> candidates, WorkingColumns columns, TableRules rules, WorkContext context)
    {
        Dictionary<double[], int> flags = [];
        foreach (var (column, source, agreement, marks) in CopySearch.Find(table, candidates, context))
        {
            string name = columns[column].Name, sourceName = table.NameOf(source);
            string text = TableRules.Spell(name, "=", sourceName);

            // The user knows nothing of an implied table, so a copy from there is no rule to list or to drop.
            bool isRule = !table.TableAt(source).Source.IsImplied;
            if (isRule && rules.Drops(text, [name]))
            {
                continue;
            }

            if (marks is not null)
            {
                if (!flags.TryGetValue(marks, out int flag))
                {
                    flag = flags[marks] = columns.Add(WorkingColumns.Classes($" copies {name}", marks));
                }

                copies.Add(new(column, source, flag));
                columns[column] = WithoutCopiedCells(columns[column], marks);
                continue;
            }

            copies.Add(new(column, source));
            if (isRule)
            {
                rules.Add([new(RuleKind.Formula, [name, sourceName], text, agreement.Rows, agreement.Disagreeing)]);
            }
        }

        return [.. flags.Values.Order()];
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
        double[] codes = Array.ConvertAll(used.Groups, level => level < 0 ? double.NaN : level);
        var rest = new LevelColumn(column.Name, codes, levels);
        bool isIdentifier = IdentifierRules.IsIdentifierText(column.Name, rest);
        return rest.As(isIdentifier ? ColumnType.Identifier : ColumnType.Nominal);
    }

    // The first link that has a column gives it its cells. A later link must pick a parent that agrees.
    private void AddLinkColumn(int link, int column, int ofParent)
    {
        var earlier = Of(column);
        bool isDrawnBefore = RealTable.IsFilledLast(table.Links[link]) && !table.IsLastLinkColumn(column);
        if (earlier is not null || isDrawnBefore)
        {
            var known = earlier?.Source ?? ColumnPath.Own(column);
            sharedColumns.Add((link, new(known, ParentRelation.Shared, ofParent)));
            return;
        }

        object? empty = table.Columns[column].Format.ToValue(table.Links[link].EmptyCell);
        copies.Add(new(column, ColumnPath.Own(ofParent).Behind(link)) { EmptyText = $"{empty}" });
    }
}
