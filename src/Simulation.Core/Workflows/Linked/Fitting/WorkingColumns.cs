using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// A table's real rows as its drawer will hold them: its own columns, its links, and the working columns that the fit
/// adds. A position here is one in <see cref="JoinedRows.Cells"/>.
/// </summary>
internal sealed class WorkingColumns
{
    private readonly RealTable table;
    private readonly List<Column> columns;

    public WorkingColumns(RealTable table)
    {
        this.table = table;
        var links = table.Links.Select((_, link) => Column.OfNumbers($" link {link}", table.AsRead.ParentRows(link)));
        columns = [.. table.Columns, .. links];
    }

    public int Count => columns.Count;

    public JoinedRows Rows => new([.. columns.Select(column => column.Values)], table.Safe.Formats, table.Safe.Parents);

    public Column this[int position]
    {
        get => columns[position];
        set => columns[position] = value;
    }

    /// <summary>A category whose levels are the numbers from 0 up.</summary>
    public static Column Classes(string name, double[] cells)
    {
        int count = (int)cells.Where(double.IsFinite).DefaultIfEmpty().Max() + 1;
        object[] levels = [.. Enumerable.Range(0, count).Select(level => (object)(long)level)];
        return new(name, ColumnType.Nominal, cells, new LevelFormat(levels));
    }

    /// <summary>Adds a column, under another name if that is taken, as with two links to one parent.</summary>
    public int Add(Column column)
    {
        string name = column.Name;
        for (int number = 2; columns.Exists(other => ColumnNames.Comparer.Equals(other.Name, name)); number++)
        {
            name = $"{column.Name} ({number})";
        }

        columns.Add(new(name, column.Type, column.Values, column.Format));
        return columns.Count - 1;
    }

    public Table Take(IEnumerable<int> positions) => new([.. positions.Select(position => columns[position])]);

    public void Put(int[] positions, IEnumerable<Column> replacements)
    {
        foreach (var (position, column) in positions.Zip(replacements))
        {
            columns[position] = column;
        }
    }

    public void Reorder(int[] order)
    {
        for (int position = 0; position < columns.Count; position++)
        {
            columns[position] = columns[position].Take(order);
        }
    }
}
