using System.Runtime.CompilerServices;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>The stream of simulated rows from the fitted groups of a table.</summary>
internal sealed class NeighborSampler : IRowGenerator
{
    private readonly Table table;
    private readonly RowGroup[] groups;
    private readonly GroupModel[] models;
    private readonly long seed;
    private readonly int[] groupOfRow = [];
    private readonly int[] carried;
    private readonly Shuffle deck;

    public NeighborSampler(NeighborModel fitted, long seed)
    {
        (table, groups, models, Columns) = fitted;
        this.seed = seed;
        deck = new(table.RowCount, seed, "groups");
        carried = [.. Enumerable.Range(0, Columns.Count).Where(c => !Array.TrueForAll(models, model => model.Blender.Columns.Contains(c)))];
        if (groups.Length > 1)
        {
            groupOfRow = new int[table.RowCount];
            for (int g = 0; g < groups.Length; g++)
            {
                Array.ForEach(groups[g].Rows, row => groupOfRow[row] = g);
            }
        }
    }

    public IReadOnlyList<OutputColumn> Columns { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(RowBlock block)
    {
        var random = new RandomStream(seed, "neighbors", block.Index);
        int count = block.RowCount;
        Span<int> anchors = stackalloc int[count], drawn = stackalloc int[count];

        // Each entry is a row's group and then its place in the block; sorted, a group's rows are made together.
        Span<long> order = stackalloc long[count];
        for (int i = 0; i < count; i++)
        {
            order[i] = groups.Length == 1 ? i : ((long)groupOfRow[deck.At(block.FirstRow + i)] << 32) | (uint)i;
        }

        if (groups.Length > 1)
        {
            order.Sort();
        }

        for (int start = 0, end; start < count; start = end)
        {
            int[] rows = groups[order[start] >> 32].Rows;
            end = EndOfGroup(order, start);
            random.FillIndex(anchors[start..end], rows.Length);
            for (int i = start; i < end && carried.Length > 0; i++)
            {
                drawn[(int)order[i]] = rows[anchors[i]];
            }
        }

        foreach (int c in carried)
        {
            block.Carry(c, table.Columns[c], drawn);
        }

        for (int start = 0, end; start < count; start = end)
        {
            end = EndOfGroup(order, start);
            var model = models[order[start] >> 32];
            int width = model.Blender.Width;
            var rows = block.Scratch((end - start) * width);
            model.Simulate(anchors[start..end], random, rows);
            for (int c = 0; c < model.Blender.Columns.Length; c++)
            {
                var target = block[model.Blender.Columns[c]];
                for (int i = start; i < end; i++)
                {
                    target[(int)order[i]] = rows[((i - start) * width) + c];
                }
            }
        }
    }

    private static int EndOfGroup(ReadOnlySpan<long> order, int start) => ~order.BinarySearch(order[start] | uint.MaxValue);
}
