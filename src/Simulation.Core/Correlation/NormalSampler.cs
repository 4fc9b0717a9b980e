using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Correlation;

/// <summary>The stream of normal rows: each variable is its offset plus a weighted sum of the row's independent normals.</summary>
public sealed class NormalSampler : IRowGenerator
{
    private readonly long seed;

    internal NormalSampler(IEnumerable<string> names, double[] offsets, double[][] weights, int normals, long seed)
    {
        Columns = [.. names.Select(name => new OutputColumn(name, CellFormat.Number))];
        (Offsets, Weights, Normals, this.seed) = (offsets, weights, normals, seed);
    }

    public IReadOnlyList<OutputColumn> Columns { get; }

    internal double[] Offsets { get; }

    internal double[][] Weights { get; }

    internal int Normals { get; }

    /// <param name="exactRows">When given, the first so many rows have exactly the requested moments.</param>
    public static NormalSampler Fit(NormalRequest request, RepairOptions repair, long? exactRows, long seed, WorkContext context)
    {
        var factor = CorrelationRepair.Apply(request, repair, context).Factor;
        double[][] weights = [.. factor.Rows.Zip(request.Deviations, Vectors.Scaled)];
        var sampler = new NormalSampler(request.Names, request.Means, weights, factor.Rank, seed);
        return exactRows is { } rows ? ExactMoments.Impose(sampler, rows, context) : sampler;
    }

    public void Fill(RowBlock block)
    {
        var normals = block.Scratch(Normals * block.RowCount);
        new RandomStream(seed, "normal", block.Index).FillNormal(normals);
        for (int c = 0; c < Weights.Length; c++)
        {
            block.Cancellation.ThrowIfCancellationRequested();
            block[c].Fill(Offsets[c]);
            Vectors.AddCombination(block[c], Weights[c], normals);
        }
    }

    /// <summary>Other variables from the same normals.</summary>
    internal NormalSampler With(double[] offsets, double[][] weights) => new(Columns.Select(column => column.Name), offsets, weights, Normals, seed);
}
