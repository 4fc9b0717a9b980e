using Simulation.Numerics;
using Simulation.Sampling;

namespace Simulation.Neighbors;

/// <summary>One group's fitted model: the blend at one neighbourhood size and, when calibrated, a map for each blended column.</summary>
internal sealed class GroupModel
{
    private const int PilotBlockRows = 1024;

    private readonly int size;
    private readonly QuantileMap[] maps = [];

    /// <param name="scales">For each column of the table, <see cref="QuantileMap.ScaleOf"/>; null for Classic.</param>
    public GroupModel(Blender blender, int size, double?[]? scales, int pilotRows, long seed, WorkContext context)
    {
        (Blender, this.size) = (blender, size);
        if (scales is null || size == 1)
        {
            return;
        }

        double[][] pilot = Pilot(pilotRows, seed, context);
        maps = new QuantileMap[pilot.Length];
        context.For(maps.Length, () => new ulong[pilot.Length == 0 ? 0 : pilot[0].Length], (c, scratch) =>
        {
            var column = blender.Table.Columns[blender.Columns[c]];
            double[] blends = column.HasMissing ? Array.FindAll(pilot[c], value => !double.IsNaN(value)) : pilot[c];
            maps[c] = new(Sorting.Sort(column.Present(), scratch, context.Cancellation), Sorting.Sort(blends, scratch, context.Cancellation),
                scales[blender.Columns[c]]);
        }, "Calibrating");
    }

    public Blender Blender { get; }

    /// <summary>Writes the blended columns of one new row for each anchor, <see cref="Blender.Width"/> apart.</summary>
    public void Simulate(ReadOnlySpan<int> anchors, RandomStream random, Span<double> rows)
    {
        Blender.Blend(anchors, size, random, rows);
        for (int c = 0; c < maps.Length; c++)
        {
            maps[c].Apply(rows[c..(anchors.Length * Blender.Width)], Blender.Width);
        }
    }

    // Every row anchors equally often, which takes that source of noise out of the maps.
    private double[][] Pilot(int leastRows, long seed, WorkContext context)
    {
        int n = Blender.Table.RowCount, count = Math.Max(1, (leastRows + n - 1) / n) * n, width = Blender.Width;
        Limits.RequireMemory((double)count * width * sizeof(double), "Calibration", "Use fewer rows or columns, or -Method Classic.");
        double[][] pilot = [.. Blender.Columns.Select(_ => GC.AllocateUninitializedArray<double>(count))];
        int blockRows = Math.Min(PilotBlockRows, count);
        context.For((count + blockRows - 1) / blockRows, () => (new int[blockRows], new double[blockRows * width]), (block, scratch) =>
        {
            var (anchors, rows) = scratch;
            int first = block * blockRows, length = Math.Min(blockRows, count - first);
            for (int i = 0; i < length; i++)
            {
                anchors[i] = (first + i) % n;
            }

            Blender.Blend(anchors.AsSpan(0, length), size, new(seed, "pilot", block), rows);
            for (int c = 0; c < pilot.Length; c++)
            {
                for (int i = 0; i < length; i++)
                {
                    pilot[c][first + i] = rows[(i * width) + c];
                }
            }
        });
        return pilot;
    }
}
