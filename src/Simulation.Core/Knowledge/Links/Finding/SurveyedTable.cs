using Simulation.Databases;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>A table, with the keys that it shows by itself, before any link is known.</summary>
internal sealed class SurveyedTable
{
    // An export may list a few rows twice. A column that is plainly the table's id is its key all the same.
    private const double LeastShareOfDistinctIds = 0.95;

    private SurveyedTable(DatabaseTable source, int position, TableTitle[] titles)
    {
        Source = source;
        Position = position;
        Title = titles[position];
        IsNamedAfterAnother = Array.Exists(titles, other => Title.Subject.StartsWith(other.Subject));
        Columns = [.. KeyName.Of(source.Table.Names).Select((name, c) => new SurveyedColumn(this, c, name))];
        DeclaredKeys =
            [.. source.Schema.UniqueKeys.Prepend(source.Schema.PrimaryKey).Select(Find).OfType<SurveyedColumn[]>()];
        UniqueColumns = Array.FindAll(Columns, IsUnique);
        PrimaryKey = Find(source.Schema.PrimaryKey) ?? GuessPrimaryKey();
    }

    public DatabaseTable Source { get; }

    public int Position { get; }

    public TableTitle Title { get; }

    /// <summary>As order_lines is after orders.</summary>
    public bool IsNamedAfterAnother { get; }

    public int RowCount => Source.Table.RowCount;

    public SurveyedColumn[] Columns { get; }

    /// <summary>The source's own, with its primary key first.</summary>
    public SurveyedColumn[][] DeclaredKeys { get; }

    /// <summary>The single columns that a link could refer to. Some are unique only by chance.</summary>
    public SurveyedColumn[] UniqueColumns { get; }

    /// <summary>The declared one, or else the likeliest single column. Empty if there is neither.</summary>
    public SurveyedColumn[] PrimaryKey { get; }

    public static SurveyedTable[] Of(IReadOnlyList<DatabaseTable> tables, WorkContext context)
    {
        var titles = TableTitle.Of([.. tables.Select(table => table.Name)]);
        var surveyed = new SurveyedTable[tables.Count];
        context.For(tables.Count, t => surveyed[t] = new(tables[t], t, titles), "Finding keys");
        return surveyed;
    }

    /// <summary>The columns of those names. Null if there are none, or if one was not read.</summary>
    public SurveyedColumn[]? Find(IReadOnlyList<string> names)
    {
        SurveyedColumn? Named(string name) =>
            Array.Find(Columns, column => ColumnNames.Comparer.Equals(column.Column.Name, name));
        SurveyedColumn[] found = [.. names.Select(Named).OfType<SurveyedColumn>()];
        return found.Length > 0 && found.Length == names.Count ? found : null;
    }

    public SurveyedColumn[] At(int[] positions) => Array.ConvertAll(positions, position => Columns[position]);

    private bool IsUnique(SurveyedColumn column)
    {
        if (Array.Exists(DeclaredKeys, key => key is [var only] && only == column))
        {
            return true;
        }

        // Without rows, only the name can tell.
        if (RowCount == 0)
        {
            return column.IsNamedForOwnTable || (column.Position == 0 && column.Name.SaysId && !IsNamedAfterAnother);
        }

        if (!column.Values.CanBeKeys || (column.Name.SaysMeasure && column.Column.IsNumeric && column.Position > 0))
        {
            return false;
        }

        // A code such as Namibia's NA is read as missing.
        bool mayLackFew = column.Values.AreDistinct && (column.IsNamedForOwnTable || column.Position == 0);
        bool mayRepeat = column.IsNamedForOwnTable && column.Name.SaysId && !IsNamedAfterAnother;
        return column.Values.Count >= (mayLackFew || mayRepeat ? LeastShareOfDistinctIds : 1) * RowCount;
    }

    private SurveyedColumn[] GuessPrimaryKey()
    {
        // An id that comes after another table's id is most likely a link too, and unique by chance.
        var first = Array.Find(Columns, column => !column.Name.SaysRowNumber);
        bool MayBePrimary(SurveyedColumn column) => column.IsNamedForOwnTable || column == first
            || (column.Name.SaysId && (first?.Name.SaysId != true || Columns[0].Name.SaysRowNumber));
        var likeliest = UniqueColumns.Where(MayBePrimary)
            .OrderBy(column => column.Name.SaysRowNumber)
            .ThenByDescending(column => column.Values.Count)
            .ThenByDescending(column => column.IsNamedForOwnTable && column.Name.SaysId)
            .ThenByDescending(column => column.Name.SaysKey && column == first)
            .ThenByDescending(column => column.IsNamedForOwnTable)
            .ThenByDescending(column => column.Name.SaysKey);
        return [.. likeliest.Take(1)];
    }
}
