using Simulation.Numerics;
using Simulation.Sampling;
using Simulation.Search;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>Cross-validation: a good size puts simulated rows near real rows that the model has not seen.</summary>
internal static class HoldoutCriterion
{
    private const int Folds = 5, NearestRank = 5, LargestDefault = 32, MostRows = 5000;

    // With fewer simulated rows to a real one, blends cannot fill the gaps, and copies (m = 1) look too good.
    private const int DefaultReplicates = 30;

    public static (int Best, NeighborCandidate[] Candidates) Choose(Table table, OptimalNeighbors.Trial trial, int? largest, int? replicates,
        WorkContext context)
    {
        int n = Math.Min(table.RowCount, MostRows);
        if (n < Folds)
        {
            return (n, []);
        }

        int smallestTraining = n - ((n + Folds - 1) / Folds);
        int[] sizes = Ladder(Math.Min(largest ?? Math.Clamp(n / 3, 2, LargestDefault), smallestTraining));
        int[] shuffled = new RandomStream(trial.Seed, "folds").Permutation(table.RowCount)[..n];
        var space = new NeighborSpace(table, NeighborMethod.Calibrated);
        if (n < table.RowCount)
        {
            context.Verbose($"The sizes are compared on a sample of {Wording.Count(n, "row")} out of {Wording.Number(table.RowCount, "N0")}.");
        }

        double[][] scores = [.. sizes.Select(_ => new double[Folds])];
        for (int fold = 0; fold < Folds; fold++)
        {
            var isHeld = shuffled.Select((row, place) => (row, place)).ToLookup(entry => entry.place % Folds == fold, entry => entry.row);
            var held = space.Place(table.Take([.. isHeld[true]]));
            var blender = new Blender(table.Take([.. isHeld[false].Order()]), trial.Method, sizes[^1], context);
            long count = (long)(replicates ?? DefaultReplicates) * blender.Table.RowCount;
            context.For(sizes.Length, s =>
            {
                var inner = context.Nested;
                var simulated = space.Place(new RowStream(trial.Sampler(blender, sizes[s], inner), fold * count, count).ToColumns(inner));
                double[] distances = NearestPoints.To<CappedSquares>(simulated, held, NearestRank, inner).Distances;
                scores[s][fold] = Enumerable.Range(1, held.Count).Average(row => Math.Sqrt(distances[(row * NearestRank) - 1]));
                context.Progress("Trying neighbourhood sizes", (fold + ((s + 1.0) / sizes.Length)) / Folds);
            });
        }

        NeighborCandidate[] candidates =
            [.. sizes.Select((size, s) => new NeighborCandidate(size, Descriptive.Mean(scores[s]), Descriptive.StandardDeviation(scores[s]) / Math.Sqrt(Folds)))];
        var best = candidates.MinBy(candidate => candidate.Score)!;
        return (candidates.First(candidate => candidate.Score <= best.Score + best.StandardError).Neighbors, candidates);
    }

    // 1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, ... and the largest itself.
    private static int[] Ladder(int largest) =>
    [
        .. Enumerable.Range(1, 6).Concat(Enumerable.Range(3, 27).SelectMany(power => new[] { 1 << power, 3 << (power - 1) }))
            .TakeWhile(size => size < largest),
        largest,
    ];
}
