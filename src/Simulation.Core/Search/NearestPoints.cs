using System.Runtime.CompilerServices;

namespace Simulation.Search;

/// <summary>For each query, its K nearest points and their distances, nearest first.</summary>
internal sealed record Matches(int K, int[] Points, double[] Distances);

/// <summary>Exact nearest neighbours, ties to the lower index, in memory that grows with the points and not with their pairs.</summary>
internal static class NearestPoints
{
    // Past this, a tree prunes little, and a scan uses the cache better.
    private const int MostTreeDimensions = 24;

    /// <summary>Each point's k nearest others.</summary>
    public static Matches Within<TMetric>(PointSet points, int k, WorkContext context)
        where TMetric : struct, IMetric => Find<TMetric>(points, null, k, points.Dimensions <= MostTreeDimensions, context);

    /// <summary>Each query's k nearest points.</summary>
    public static Matches To<TMetric>(PointSet points, PointSet queries, int k, WorkContext context)
        where TMetric : struct, IMetric => Find<TMetric>(points, queries, k, points.Dimensions <= MostTreeDimensions, context);

    internal static Matches Find<TMetric>(PointSet points, PointSet? others, int k, bool useTree, WorkContext context)
        where TMetric : struct, IMetric
    {
        var queries = others ?? points;
        Limits.RequireArray((double)queries.Count * k, sizeof(int) + sizeof(double), $"Finding {Wording.Count(k, "neighbour")} for each row",
            "Lower -Neighbors.");
        var matches = new Matches(k, GC.AllocateUninitializedArray<int>(queries.Count * k), GC.AllocateUninitializedArray<double>(queries.Count * k));
        if (k == 0)
        {
            return matches;
        }

        var tree = useTree ? new KdTree(points, context) : null;
        var blocks = useTree ? null : new PointBlocks(points, [.. Enumerable.Range(0, points.Count)]);
        int[]? order = others is null ? tree?.Order : null;
        int tile = useTree ? 256 : 32;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void SearchTile(int index, Candidates[] best)
        {
            int first = index * tile, count = Math.Min(tile, queries.Count - first);
            for (int q = 0; q < count; q++)
            {
                int query = order?[first + q] ?? first + q;
                best[q].Reset(others is null ? query : -1);
                context.ThrowIfStopped();
                tree?.Search<TMetric>(queries[query], best[q]);
            }

            for (int block = 0; blocks is not null && block < blocks.Count; block++)
            {
                context.ThrowIfStopped();
                for (int q = 0; q < count; q++)
                {
                    blocks.Visit<TMetric>(block, queries[first + q], best[q]);
                }
            }

            for (int q = 0; q < count; q++)
            {
                int at = (order?[first + q] ?? first + q) * k;
                best[q].Points.AsSpan().CopyTo(matches.Points.AsSpan(at));
                best[q].Distances.AsSpan().CopyTo(matches.Distances.AsSpan(at));
            }
        }

        context.For((queries.Count + tile - 1) / tile,
            () => Enumerable.Range(0, Math.Min(tile, queries.Count)).Select(_ => new Candidates(k)).ToArray(), SearchTile, "Searching neighbours");
        return matches;
    }
}
