using System.Management.Automation;
using Simulation.Cells;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Reads a matrix from an argument: nested arrays, a two-dimensional array, or a matrix table's rows.</summary>
internal static class MatrixArgument
{
    /// <summary>Null when the argument is one value, or a flat list of them.</summary>
    public static NamedMatrix? TryRead(object? argument, string parameter, ReadOptions options, WorkContext context)
    {
        object? value = ObjectReader.Unwrap(argument);
        if (value is Array { Rank: 2 } grid)
        {
            return NamedMatrix.FromRows(
                [.. grid.Cast<object?>().Chunk(Math.Max(1, grid.GetLength(1))).Select(row => Cells(row, parameter))], parameter);
        }

        object?[] items = [.. ObjectReader.ItemsOf(value) ?? [value]];
        if (items.Any(item => ObjectReader.ItemsOf(item) is not null))
        {
            return NamedMatrix.FromRows([.. items.Select(row => Cells(ObjectReader.ItemsOf(row) ?? [row], parameter))], parameter);
        }

        if (items.All(item => ObjectReader.Unwrap(item) is not { } plain || (plain is not PSObject && TypedText.IsScalar(plain))))
        {
            return null;
        }

        var rows = new ObjectReader(context);
        rows.Add(items);
        return MatrixTable.Read(rows.Finish(), options, context);
    }

    private static double[] Cells(IEnumerable<object?> row, string parameter) =>
        [.. row.Select(cell => ObjectReader.Unwrap(cell) is null or "" ? double.NaN : Numbers.Read(cell, parameter))];
}
