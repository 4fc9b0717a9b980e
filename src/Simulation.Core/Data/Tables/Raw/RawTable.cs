using System.Text;

namespace Simulation.Tables;

/// <summary>A table as text, before any type is decided. Files and pipeline objects both become one.</summary>
internal sealed class RawTable
{
    internal RawTable(List<RawColumn> columns, char? delimiter = null, bool isBareValues = false)
    {
        // Spreadsheets leave empty unnamed columns behind.
        columns.RemoveAll(column => ColumnNames.IsMadeUp(column.Name) && column.IsEmpty);
        (Columns, Delimiter, IsBareValues) = (columns, delimiter, isBareValues);
        Names = [.. columns.Select(column => column.Name)];
    }

    public IReadOnlyList<string> Names { get; }

    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Count;

    public bool IsBareValues { get; }

    public RowShape Shape { get; init; } = RowShape.Flat;

    public TableSchema Schema { get; init; } = TableSchema.Empty;

    /// <summary>What the file's reader suggests, should a column turn out to be unreadable.</summary>
    public string? Advice { get; init; }

    /// <summary>The layout of a delimited file, if its spelling is to be learnt.</summary>
    public CsvDialect? Dialect { get; set; }

    internal IReadOnlyList<RawColumn> Columns { get; }

    /// <summary>The file's separator, when the table came from a file of several columns.</summary>
    internal char? Delimiter { get; }

    /// <summary>One column's cells as they were written, less the spaces around them.</summary>
    public string[] Texts(int column)
    {
        var texts = new List<string>(RowCount);
        foreach (var cell in Columns[column])
        {
            texts.Add(Encoding.UTF8.GetString(cell));
        }

        return [.. texts];
    }
}
