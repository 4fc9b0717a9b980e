using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>
/// Tells which columns get stand-ins. It looks at a sample of the rows, and only when first asked, because most tables
/// never raise the question.
/// </summary>
internal sealed class PersonalColumns(Table table, PersonalOptions options, WorkContext context)
{
    private const int MostRows = 1000;

    private PersonalScan Scan => field ??= new(Sample(), options, context.Quiet);

    public PersonalKind? KindOf(int column) => Scan[column]?.Kind;

    /// <summary>Whether none of the column's real values would be copied out.</summary>
    public bool IsReplaced(int column) => KindOf(column) is not (null or PersonalKind.Text);

    /// <summary>
    /// The columns that name the same person in each row as this one does, such as a login and its name.
    /// </summary>
    public IEnumerable<int> NamingSamePerson(int column) => Scan.Groups
        .Select(group => group.Columns.ConvertAll(member => member.Index))
        .Where(group => group.Contains(column))
        .SelectMany(group => group.Except([column]));

    /// <summary>Whether the user lets its real values through.</summary>
    public bool IsKept(int column) => options.KeepValue.Count > 0 && Scan.Kept.Contains(column);

    private static Column WithoutUnusedLevels(Column column)
    {
        if (column.Levels.Count <= MostRows)
        {
            return column;
        }

        var used = Partition.Of(column.Values);
        object[] levels = Array.ConvertAll(used.FirstRows, row => column[row]!);
        double[] cells = Array.ConvertAll(used.Groups, level => level < 0 ? double.NaN : level);
        return new(column.Name, column.Type, cells, new LevelFormat(levels));
    }

    private Table Sample()
    {
        if (table.RowCount <= MostRows)
        {
            return table;
        }

        int[] rows = [.. Enumerable.Range(0, MostRows).Select(i => (int)((long)i * table.RowCount / MostRows))];
        return new([.. table.Take(rows).Columns.Select(WithoutUnusedLevels)]);
    }
}
