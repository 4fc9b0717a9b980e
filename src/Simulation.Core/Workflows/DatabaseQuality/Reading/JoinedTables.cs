using Simulation.Entities;
using Simulation.Links;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>
/// One of the compared databases, joined by the real one's links. Tables and columns go by the real positions.
/// </summary>
internal sealed class JoinedTables
{
    private readonly LinkedDatabase real;
    private readonly SurveyedColumn?[][] columns;
    private readonly Dictionary<Link, Link?> joins;

    public JoinedTables(LinkedDatabase real, IReadOnlyList<MatchedTable> tables, WorkContext context)
    {
        this.real = real;
        var byName = tables.ToDictionary(table => table.Source.Name, ColumnNames.Comparer);
        Tables = [.. real.Tables.Select(table => byName.GetValueOrDefault(table.Name))];
        Extra = [.. tables.Except(Tables.OfType<MatchedTable>())];
        columns = new SurveyedColumn?[Tables.Length][];
        context.For(Tables.Length, t =>
        {
            var surveyed = Tables[t] is { } table ? SurveyedTable.Of([table.Source], context.Nested)[0] : null;
            columns[t] = [.. real.Tables[t].Table.Names.Select(name => surveyed?.Find([name])?[0])];
        });
        joins = real.Links.ToDictionary(link => link, link =>
        {
            context.ThrowIfStopped();
            return Join(link, this);
        });
    }

    /// <summary>One for each real table. Null where it is missing.</summary>
    public MatchedTable?[] Tables { get; }

    /// <summary>Those that the real database lacks.</summary>
    public MatchedTable[] Extra { get; }

    public static JoinedTables OfReal(LinkedDatabase real, WorkContext context) =>
        new(real, [.. real.Tables.Select(table => new MatchedTable(table.Source))], context);

    public int RowCount(int table) => Tables[table]?.Table.RowCount ?? 0;

    /// <summary>Null if the table or the column is missing.</summary>
    public Column? ColumnAt(int table, int column) => columns[table][column]?.Column;

    /// <summary>The same, but also null if it holds text where the real one has quantities.</summary>
    public Column? ComparableAt(int table, int column) =>
        ColumnAt(table, column) is { } found && found.IsNumeric == real.Tables[table].Table.Columns[column].IsNumeric
            ? found
            : null;

    /// <summary>A real link, with these rows' parents and orphans. Null if the child lacks its columns.</summary>
    public Link? JoinOf(Link link) => joins[link];

    /// <summary>Each parent's number of children. Empty if the child lacks the link's columns.</summary>
    public double[] CountChildren(Link link)
    {
        var counts = new double[JoinOf(link) is null ? 0 : RowCount(link.Parent)];
        foreach (int row in JoinOf(link)?.ParentRows.Where(row => row >= 0) ?? [])
        {
            counts[row]++;
        }

        return counts;
    }

    /// <summary>Looks for these children's parents in another database.</summary>
    public Link? Join(Link link, JoinedTables parents)
    {
        if (At(link.Table, link.Columns) is not { } child)
        {
            return null;
        }

        if (parents.At(link.Parent, link.ParentColumns) is { } key)
        {
            var joined = RowMatching.Join(child, key, readsZeroAsEmpty: !double.IsNaN(link.EmptyCell));
            return link with { ParentRows = joined.ParentRows, Orphans = joined.Orphans };
        }

        // Without the parent's key, every row that names a parent is an orphan.
        var rows = Enumerable.Range(0, RowCount(link.Table));
        bool NamesParent(int row) => Array.TrueForAll(child, column => column.Values.Groups.Groups[row] >= 0);
        return link with { ParentRows = [.. rows.Select(_ => -1)], Orphans = rows.Count(NamesParent) };
    }

    /// <summary>
    /// How many rows have an earlier row's key. As in SQL, a key with a missing cell equals no other.
    /// </summary>
    public int? RepeatsOf(int table, int[] key)
    {
        if (At(table, key) is not { } found)
        {
            return null;
        }

        Partition groups = found.Select(column => column.Values.Groups)
            .Aggregate((outer, inner) => outer.SplitBy(inner));
        return groups.Present - groups.Count;
    }

    private SurveyedColumn[]? At(int table, int[] positions)
    {
        SurveyedColumn[] found = [.. positions.Select(position => columns[table][position]).OfType<SurveyedColumn>()];
        return found.Length == positions.Length ? found : null;
    }
}
