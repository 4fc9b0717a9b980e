using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Rows in memory, real or simulated, with the way to their parents' rows. The fit and the draw both read a parent's
/// cells through this class, so that they see the same.
/// </summary>
/// <param name="cells">
/// The table's own columns, then one for each link with the number of the parent's row, then any working columns.
/// </param>
/// <param name="formats">Those of the table's own columns.</param>
/// <param name="parents">One for each link. It may be null where no path follows the link.</param>
internal sealed class JoinedRows(double[][] cells, CellFormat[] formats, JoinedRows?[] parents)
{
    public double[][] Cells => cells;

    public CellFormat[] Formats => formats;

    public JoinedRows?[] Parents => parents;

    public int Count => cells[0].Length;

    public static double[] MissingCells(int count)
    {
        var missing = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(missing, double.NaN);
        return missing;
    }

    /// <summary>For each row, the number of its parent's row, or NaN if it has none.</summary>
    public double[] ParentRows(int link) => cells[formats.Length + link];

    /// <summary>Missing where a link on the way is empty.</summary>
    public double At(ColumnPath path, int row)
    {
        var rows = this;
        foreach (int link in path.Links)
        {
            double parentRow = rows.ParentRows(link)[row];
            if (double.IsNaN(parentRow))
            {
                return double.NaN;
            }

            (rows, row) = (rows.Parents[link]!, (int)parentRow);
        }

        return path.Column == ColumnPath.RowNumber ? row : rows.Cells[path.Column][row];
    }

    public double[] Gather(ColumnPath path)
    {
        var gathered = new double[Count];
        for (int row = 0; row < gathered.Length; row++)
        {
            gathered[row] = At(path, row);
        }

        return gathered;
    }

    /// <summary>
    /// What the cell shows. Two tables' cells can only be compared by this, since their levels differ.
    /// </summary>
    public string TextAt(ColumnPath path, int row)
    {
        var rows = this;
        foreach (int link in path.Links)
        {
            rows = rows.Parents[link]!;
        }

        return rows.Formats[path.Column].ToText(At(path, row));
    }
}
