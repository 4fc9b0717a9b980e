using System.Management.Automation;
using Simulation.Cells;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Reads a matrix from an argument: nested arrays, a two-dimensional array, or a table's rows.</summary>
internal static class MatrixArgument
{
    /// <summary>Null when the argument is one value, or a flat list of them.</summary>
    public static NamedMatrix? TryRead(object? argument, string parameter, ReadOptions options, WorkContext context)
    {
        object? value = ObjectReader.Unwrap(argument);
        if (value is Array { Rank: 2 } grid)
        {
            var gridRows = grid.Cast<object?>().Chunk(Math.Max(1, grid.GetLength(1)));
            return NamedMatrix.FromRows([.. gridRows.Select(row => Cells(row, parameter))], parameter);
        }

        object?[] items = [.. ObjectReader.ItemsOf(value) ?? [value]];
        if (items.Any(item => ObjectReader.ItemsOf(item) is not null))
        {
            var nestedRows = items.Select(row => ObjectReader.ItemsOf(row) ?? [row]);
            return NamedMatrix.FromRows([.. nestedRows.Select(row => Cells(row, parameter))], parameter);
        }

        if (items.Select(ObjectReader.Unwrap).All(IsOneValue))
        {
            return null;
        }

        var rows = new ObjectReader(context);
        rows.Add(items);
        return MatrixTable.Read(rows.Finish(), options, context);
    }

    private static bool IsOneValue(object? item) => item is null || (item is not PSObject && TypedText.IsScalar(item));

    private static double[] Cells(IEnumerable<object?> row, string parameter)
    {
        double Read(object? cell) => cell is null or "" ? double.NaN : Numbers.Read(cell, parameter);
        return [.. row.Select(ObjectReader.Unwrap).Select(Read)];
    }
}
