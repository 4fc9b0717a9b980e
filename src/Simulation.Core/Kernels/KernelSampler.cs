using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>The stream of rows from a kernel density.</summary>
internal sealed class KernelSampler(KernelModel model, long seed) : IRowGenerator
{
    private readonly KernelDensity density = model.Density;

    public IReadOnlyList<OutputColumn> Columns => model.Columns;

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
