using Simulation.Linked;
using Simulation.Tables;
using static Simulation.Benchmarks.Job;

namespace Simulation.Benchmarks;

internal static class ServerJobs
{
    /// <summary>Only draws the rows of the model that SIMULATION_BENCHMARK_MODEL names.</summary>
    public static Action DrawAndDiscard(int scale)
    {
        var model = DatabaseModelFile.Read(Environment.GetEnvironmentVariable("SIMULATION_BENCHMARK_MODEL")!, AllCores);
        return () =>
        {
            foreach (var table in DatabaseDraw.Tables(model, new() { Scale = scale }, seed: 1, AllCores))
            {
                table.Rows.Run(() => new DiscardedRows(), cellsPerBatch: 1 << 16, AllCores);
            }
        };
    }

    private sealed class DiscardedRows : IRowBatch
    {
        public void Add(RowBlock block, int start, int end)
        {
        }

        public void Deliver()
        {
        }
    }
}
