using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>The stream of rows from a kernel density.</summary>
public sealed class KernelSampler : IRowGenerator
{
    private readonly KernelDensity density;
    private readonly long seed;

    public KernelSampler(Table table, KernelOptions options, long seed, WorkContext context)
    {
        (density, this.seed) = (new(table, options, context), seed);
        if (density.Smoothed.Length == 0 && options.Kernel != Kernel.None)
        {
            context.Warn("No column gets noise, so the rows are copies of real rows. "
                + "Only numbers and dates that vary, and are not in -Ignore, are smoothed.");
        }

        if (options.Shrink && density.Kernel == Kernel.Multivariate)
        {
            context.Warn("-Shrink does not apply to the multivariate kernel. Give another -Kernel, such as Gaussian.");
        }

        Placeholders.Announce(table, context);
        Columns = [.. table.Columns.Select((column, c) =>
            density.Smoothed.Contains(c) ? OutputColumn.Unrounded(column) : OutputColumn.Carried(column))];
    }

    public IReadOnlyList<OutputColumn> Columns { get; }

    public void Fill(RowBlock block)
    {
        Span<int> drawn = stackalloc int[block.RowCount];
        var smoothed = block.Scratch(density.ScratchLength(drawn.Length));
        density.Draw(new(seed, "kernel", block.Index), drawn, smoothed, block.Cancellation);
        for (int c = 0, s = 0; c < Columns.Count; c++)
        {
            if (s < density.Smoothed.Length && density.Smoothed[s] == c)
            {
                smoothed.Slice(s++ * drawn.Length, drawn.Length).CopyTo(block[c]);
            }
            else
            {
                block.Carry(c, density.Table.Columns[c], drawn);
            }
        }
    }
}
