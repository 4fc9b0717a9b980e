using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Generation;

/// <summary>The way from a real table to a model, for every method. What all of them must respect is wrapped around them here.</summary>
internal static class Simulator
{
    public static IRowModel Fit(Table table, Func<Table, IRowModel> fitMethod, WorkContext context)
    {
        context.ThrowIfStopped();
        return fitMethod(table);
    }
}
