namespace Simulation.Tables.Reading;

/// <summary>Reads a table with a row and a column for each variable, with or without a column of row names.</summary>
public static class MatrixTable
{
    public const string NameColumn = "Name";

    public static NamedMatrix Read(RawTable raw, ReadOptions options, WorkContext context)
    {
        NamedMatrix.RequireSize(Math.Min(raw.RowCount, raw.Names.Count));
        int nameColumn = raw.RowCount == 0 ? -1 : FindNameColumn(raw, options);
        var numbers = options with
        {
            Include = null,
            Exclude = nameColumn < 0 || raw.Names.Count == 1 ? [] : [raw.Names[nameColumn]],
            Types = [],
            DefaultType = _ => new(ColumnType.Continuous),
        };
        var table = TableReader.Read(raw, numbers, context);
        if (table.Columns.Count != table.RowCount)
        {
            throw SimulationException.BadData("MatrixNotSquare",
                $"The matrix is not square: it has {Wording.Count(table.RowCount, "row")} and {Wording.Count(table.Columns.Count, "column")} of numbers "
                + $"({Wording.List(table.Names)}).{(table.Names.Any(HeaderNames.IsNumberOrDate) ? " If the file has no header, give the names with -Header." : "")}");
        }

        int[] rowOf = nameColumn < 0 ? [.. Enumerable.Range(0, table.RowCount)] : MatchRows(raw.Texts(nameColumn), table.Names);
        var matrix = new NamedMatrix(table.Names, Numerics.Matrices.Create(table.RowCount, table.RowCount, (i, j) => table.Columns[j].Values[rowOf[i]]));
        return matrix.Take(TableReader.Select(table.Names, options));
    }

    // The column whose cells are the other columns' names; failing that, one that starts with a word.
    private static int FindNameColumn(RawTable raw, ReadOptions options)
    {
        var missing = new MissingValues(options.MissingValues);
        var columns = Enumerable.Range(0, raw.Names.Count).ToList();
        int named = columns.FindIndex(c => raw.Names.Count == raw.RowCount + 1
            && raw.Texts(c).ToHashSet(ColumnNames.Comparer).SetEquals(raw.Names.Where((_, other) => other != c)));
        return named >= 0 ? named : columns.FindIndex(c => (c == 0 || ColumnNames.Comparer.Equals(raw.Names[c], NameColumn))
            && !raw.Columns[c].Any(cell => missing.Contains(cell) || NumberText.Read(cell, false, out _) != Reading.None));
    }

    private static int[] MatchRows(string[] rowNames, IReadOnlyList<string> names) =>
    [
        .. names.Select(name => Array.FindIndex(rowNames, row => ColumnNames.Comparer.Equals(row, name)) is >= 0 and int row
            ? row
            : throw SimulationException.BadData("MatrixNamesDiffer",
                $"The matrix has a column {Wording.Quote(name)} but no row of that name. Its rows are {Wording.List(rowNames)}.")),
    ];
}
