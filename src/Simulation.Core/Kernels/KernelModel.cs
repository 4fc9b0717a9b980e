using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>A table's kernel density, and the columns that are drawn from it.</summary>
internal sealed record KernelModel(KernelDensity Density, IReadOnlyList<OutputColumn> Columns) : IRowModel
{
    public static KernelModel Fit(Table table, KernelOptions options, WorkContext context)
    {
        var density = KernelFit.Of(table, options, context);
        if (density.Smoothed.Count == 0 && options.Kernel != Kernel.None)
        {
            context.Warn("No column gets noise, so the rows are copies of real rows. "
                + "Only numbers and dates that vary, and are not in -Ignore, are smoothed.");
        }

        if (options.Shrink && density.Kernel == Kernel.Multivariate)
        {
            context.Warn("-Shrink does not apply to the multivariate kernel. Give another -Kernel, such as Gaussian.");
        }

        var carried = density.Carried.ToHashSet();
        var columns = table.Columns.Select((column, c) =>
            carried.Contains(c) ? OutputColumn.Carried(column) : OutputColumn.Unrounded(column));
        return new(density, [.. columns]);
    }

    public IRowGenerator CreateGenerator(long seed) => new KernelSampler(this, seed);
}
