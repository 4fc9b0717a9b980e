using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>Reads a table with a row and a column for each variable, with or without a column of row names.</summary>
internal static class MatrixTable
{
    public const string NameColumn = "Name";

    public static NamedMatrix Read(RawTable raw, ReadOptions options, WorkContext context)
    {
        NamedMatrix.RequireSize(Math.Min(raw.RowCount, raw.Names.Count));
        var (nameColumn, notes) = TextColumns(raw, options);
        if (notes.Count > 0)
        {
            context.Warn($"Columns of text are no part of the matrix, and are left out: {Wording.List(notes.Select(c => raw.Names[c]))}.");
        }

        var numbers = options with
        {
            Include = null,
            Exclude = [.. notes.Append(nameColumn).Where(c => c >= 0).Select(c => raw.Names[c])],
            Types = [],
            DefaultType = _ => new(ColumnType.Continuous),
        };
        var table = TableReader.Read(raw, numbers, context);
        if (table.Columns.Count != table.RowCount)
        {
            throw SimulationException.BadData("MatrixNotSquare",
                $"The matrix is not square: it has {Wording.Count(table.RowCount, "row")} and {Wording.Count(table.Columns.Count, "column")} of numbers "
                + $"({Wording.List(table.Names)}).{(table.Names.Any(CellText.IsNumberOrDate) ? " If the file has no header, give the names with -Header." : "")}");
        }

        int[] rowOf = nameColumn < 0 ? [.. Enumerable.Range(0, table.RowCount)] : MatchRows(raw.Texts(nameColumn), table.Names);
        var matrix = new NamedMatrix(table.Names,
            Array.ConvertAll(rowOf, row => table.Columns.Select(column => column.Values[row]).ToArray()));
        return matrix.Take(TableReader.Select(table.Names, options));
    }

    // The names are in the column whose cells are other columns' names, or failing that in the first one without numbers.
    private static (int Names, List<int> Notes) TextColumns(RawTable raw, ReadOptions options)
    {
        var missing = new MissingValues(options.MissingValues);
        var all = Enumerable.Range(0, raw.Names.Count).ToList();
        var text = all.FindAll(c => raw.Columns[c].Any(cell => !missing.Contains(cell))
            && !raw.Columns[c].Any(cell => NumberText.Read(cell, false, out _) != Reading.None));
        if (raw.RowCount == 0 || text.Count == all.Count)
        {
            return (-1, []);
        }

        int named = all.FindIndex(c => raw.Names.Count > raw.RowCount
            && raw.Texts(c).Intersect(raw.Names.Where((_, other) => other != c), ColumnNames.Comparer).Count() == raw.RowCount);
        named = named >= 0 ? named : text.FirstOrDefault(-1);
        return (named, text.FindAll(c => c != named));
    }

    private static int[] MatchRows(string[] rowNames, IReadOnlyList<string> names) =>
    [
        .. names.Select(name => Array.FindIndex(rowNames, row => ColumnNames.Comparer.Equals(row, name)) is >= 0 and int row
            ? row
            : throw SimulationException.BadData("MatrixNamesDiffer",
                $"The matrix has a column {Wording.Quote(name)} but no row of that name. Its rows are {Wording.List(rowNames)}.")),
    ];
}
