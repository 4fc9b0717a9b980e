using System.Management.Automation;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Turns samples into what a script block receives. One thread uses it.</summary>
/// <param name="reusesRows">Only for a block that cannot keep a row, since the next sample overwrites it.</param>
internal sealed class ScriptSample(Table whole, bool reusesRows)
{
    private readonly List<(PSObject Row, PSPropertyInfo[] Cells)> kept = [];
    private readonly Type?[] elementTypes = new Type?[whole.Columns.Count];

    /// <summary>Bare values as an array without the missing ones, or else an array of row objects.</summary>
    public object AsRows(Table sample)
    {
        if (sample.IsBareValues)
        {
            var column = sample.Columns[0];
            double[] present = column.Present();
            return column.Type == ColumnType.Continuous ? present : Array.ConvertAll(present, column.Format.ToValue);
        }

        var rows = new object[sample.RowCount];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = reusesRows ? Refilled(sample, row) : NewRow(sample, row);
        }

        return rows;
    }

    /// <summary>One object with an array for each column, and Count, the number of rows.</summary>
    public PSObject AsColumns(Table sample)
    {
        var columns = RowObjects.Create(sample.Names, c => ColumnArray(sample, c));
        if (!sample.Names.Contains("Count", ColumnNames.Comparer))
        {
            columns.Properties.Add(new PSNoteProperty("Count", sample.RowCount));
        }

        return columns;
    }

    /// <summary>A new array, which the block may sort. Missing numbers are NaN, and other missing cells null.</summary>
    private Array ColumnArray(Table sample, int position)
    {
        var column = sample.Columns[position];
        if (column.Type == ColumnType.Continuous)
        {
            return (double[])column.Values.Clone();
        }

        elementTypes[position] ??= ElementType(whole.Columns[position]);
        var cells = Array.CreateInstance(elementTypes[position]!, sample.RowCount);
        Array.Copy(Array.ConvertAll(column.Values, column.Format.ToValue), cells, cells.Length);
        return cells;
    }

    private static PSObject NewRow(Table sample, int row) =>
        RowObjects.Create(sample.Names, c => sample.Columns[c][row]);

    // Judged on the whole table, so that every sample has the same type.
    private static Type ElementType(Column column)
    {
        Type[] types = [.. column.Present().Select(cell => column.Format.ToValue(cell)!.GetType()).Distinct()];
        bool fitsOne = types.Length == 1 && !(types[0].IsValueType && column.HasMissing);
        return fitsOne ? types[0] : typeof(object);
    }

    private PSObject Refilled(Table sample, int row)
    {
        if (row == kept.Count)
        {
            var fresh = NewRow(sample, row);
            kept.Add((fresh, [.. sample.Names.Select(name => fresh.Properties[name])]));
            return fresh;
        }

        var (reused, cells) = kept[row];
        for (int c = 0; c < cells.Length; c++)
        {
            cells[c].Value = sample.Columns[c][row];
        }

        return reused;
    }
}
