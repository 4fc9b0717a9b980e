using System.Runtime.CompilerServices;
using Simulation.Numerics;
using Simulation.Search;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>Places a table's rows in the space where neighbours are sought.</summary>
internal sealed class NeighborSpace
{
    private readonly List<Axis> axes = [];

    public NeighborSpace(Table table, NeighborMethod method)
    {
        for (int c = 0; c < table.Columns.Count; c++)
        {
            var column = table.Columns[c];
            if (column.IsNumeric && !column.IsConstant)
            {
                double[] present = column.Present();
                double spread = Descriptive.StandardDeviation(present);
                if (!double.IsFinite(spread))
                {
                    throw SimulationException.BadData("ValuesTooLarge",
                        $"Column {Wording.Quote(column.Name)} has values so large that their squares overflow. "
                        + "Rescale it, or name a sentinel in -MissingValue.");
                }

                // Classic takes raw differences, but a missing cell must still stand somewhere: at the mean.
                axes.Add(method == NeighborMethod.Classic || spread == 0
                    ? new(c, Role.Quantity, 0, 1, Descriptive.Mean(present))
                    : new(c, Role.Quantity, Descriptive.Mean(present), 1 / spread, 0));
            }

            if (method == NeighborMethod.Calibrated && column.IsNumeric && column.HasMissing)
            {
                axes.Add(new(c, Role.Missingness, 0, 1, 1));
            }
            else if (method == NeighborMethod.Calibrated && !column.IsNumeric && column.Type != ColumnType.Identifier
                && (!column.IsConstant || column.HasMissing))
            {
                axes.Add(new(c, Role.Category, 0, 1, -1));
            }
        }
    }

    private enum Role
    {
        Quantity,
        Category,
        Missingness,
    }

    /// <summary>The columns to blend: the numeric ones that vary.</summary>
    public static int[] BlendedColumns(Table table) =>
        [.. Enumerable.Range(0, table.Columns.Count).Where(c => table.Columns[c].IsNumeric && !table.Columns[c].IsConstant)];

    public PointSet Place(Table table) => Place([.. table.Columns.Select(column => column.Values)]);

    /// <summary>Places any rows that have the table's columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointSet Place(double[][] columns)
    {
        double[] caps = [.. axes.Select(axis => axis.Role == Role.Quantity ? double.PositiveInfinity : 1)];
        var points = new PointSet(columns[0].Length, caps.Length > 0 ? caps : [1]);
        for (int d = 0; d < axes.Count; d++)
        {
            var (column, role, centre, scale, whenMissing) = axes[d];
            double[] values = columns[column];
            for (int row = 0; row < values.Length; row++)
            {
                points[row][d] = double.IsNaN(values[row]) ? whenMissing : role == Role.Missingness ? 0 : (values[row] - centre) * scale;
            }
        }

        return points;
    }

    private readonly record struct Axis(int Column, Role Role, double Centre, double Scale, double WhenMissing);
}
