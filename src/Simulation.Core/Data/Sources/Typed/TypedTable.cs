using Simulation.Formats;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Sources;

/// <summary>
/// Collects rows of .NET values under a schema, and makes a table of them. Numbers, dates and the like keep their
/// types. Only columns of text go through inference, since text may hold dates or numbers.
/// </summary>
internal sealed class TypedTable(TableSchema schema, WorkContext context)
{
    // The widest typed cell, with a list's spare room, and the double that it becomes.
    private const int BytesPerCell = 48;

    private readonly List<SourceColumn> columns = [.. schema.Columns.Select(column => new SourceColumn(column.Name))];
    private readonly CellAdder adder = new();
    private int rowCount;

    /// <summary>Which columns were nested or were arrays in the source.</summary>
    public RowShape Shape { get; set; } = RowShape.Flat;

    /// <summary>Marks a column whose type cannot be simulated. Its cells are then given as nulls.</summary>
    public void LeaveOut(int column, string? typeName = null) =>
        columns[column].UnusableType = typeName ?? schema.Columns[column].NativeName;

    /// <summary>Adds a row with a value for each column. A blank row is dropped, as in a file.</summary>
    public void Add(object?[] values)
    {
        if (Array.TrueForAll(values, CellAdder.IsBlank))
        {
            return;
        }

        for (int c = 0; c < values.Length; c++)
        {
            columns[c].Add(values[c], adder, context);
        }

        adder.RequireRoom(++rowCount);
        if (rowCount % 1024 == 0)
        {
            Limits.RequireMemory((double)rowCount * values.Length * BytesPerCell, "The table", "Read fewer rows.");
        }
    }

    public Table ToTable(ReadOptions options)
    {
        Finish();
        TableReader.RequireRows(rowCount, options);
        options = options with { Wildcards = TableReader.AlsoByObject(options.Wildcards, Shape) };
        var missing = TableReader.MissingUnder(options);
        var texts = new RawTable([.. columns.Select(column => column.Text).OfType<RawColumn>()]);
        if (TotalsRow.RemoveIfCertain(texts, missing, context))
        {
            columns.ForEach(column => column.Typed?.RemoveLast());
            rowCount--;
        }

        var typedReader = new TypedColumnReader(missing, options, context);
        var textReader = new ColumnReader(texts, missing, options, context);
        Column Read(int c, DeclaredType? declared) =>
            (columns[c].Typed is { } typed ? typedReader.TryRead(typed, declared) : null)
            ?? textReader.Read(columns[c].ToText(context), declared);

        string[] names = [.. columns.Select(column => column.Name)];
        int[] selected = Usable(TableReader.Select(names, options));
        var read = TableReader.ReadColumns(names, selected, rowCount, Read, options, context);
        var others = columns.Where((column, c) => column.UnusableType is null && !selected.Contains(c));
        var leftOut = TableReader.Remember(others.Select(column => column.ToText(context.Quiet)), options);
        var table = new Table(read)
        {
            Schema = schema.KeepOnly(selected.Select(c => names[c])),
            Shape = Shape,
            LeftOut = leftOut,
            Spelling = SpellingSurvey.Of(texts, read, options, context),
        };
        Suspicions.Report(table, context);
        return table;
    }

    public RawTable ToText()
    {
        Finish();
        int[] usable = Usable([.. Enumerable.Range(0, columns.Count)]);
        return new([.. usable.Select(c => columns[c].ToText(context))]) { Schema = schema, Shape = Shape };
    }

    // Empty columns without a name are dropped, as in a file.
    private void Finish()
    {
        columns.ForEach(column => column.Finish(adder));
        columns.RemoveAll(column =>
            ColumnNames.IsMadeUp(column.Name) && column is { UnusableType: null, Text.IsEmpty: true });
    }

    private int[] Usable(int[] selected)
    {
        int[] leftOut = Array.FindAll(selected, c => columns[c].UnusableType is not null);
        UnusableColumns.Announce(
            Array.ConvertAll(leftOut, c => (columns[c].Name, columns[c].UnusableType!)), selected.Length, context);
        return [.. selected.Except(leftOut)];
    }
}
