using OxyPlot;
using OxyPlot.Axes;

namespace Simulation.Reports.Charts;

/// <summary>The single-linkage tree of a distance matrix.</summary>
internal static class Dendrogram
{
    public static Chart Draw(double[][] distances)
    {
        var root = Link(distances);
        var strokes = new List<DataPoint>();
        int leaves = 0;
        double Place(Cluster cluster)
        {
            if (cluster is not { Left: { } left, Right: { } right })
            {
                return leaves++;
            }

            double from = Place(left), to = Place(right);
            strokes.AddRange([new(from, left.Height), new(from, cluster.Height)]);
            strokes.AddRange([new(to, cluster.Height), new(to, right.Height)]);
            strokes.Add(DataPoint.Undefined);
            return (from + to) / 2;
        }

        Place(root);
        var chart = new Chart(Chart.HalfWide, 250);
        chart.Axis(AxisPosition.Bottom, null, -1, leaves).IsAxisVisible = false;
        chart.Axis(AxisPosition.Left, "Distance", 0, Math.Max(1e-9, 1.05 * root.Height));
        chart.Line(strokes, Palette.Blue, 1);
        return chart;
    }

    /// <summary>Joins the two nearest clusters until one is left.</summary>
    public static Cluster Link(double[][] distances)
    {
        Cluster[] owner = [.. distances.Select(_ => new Cluster(0, 1))];
        var pairs = distances.SelectMany((_, i) => Enumerable.Range(0, i).Select(j => (i, j)));
        foreach (var (i, j) in pairs.OrderBy(pair => distances[pair.i][pair.j]))
        {
            var (a, b) = owner[i].Size <= owner[j].Size ? (owner[i], owner[j]) : (owner[j], owner[i]);
            if (a != b)
            {
                var joined = new Cluster(distances[i][j], a.Size + b.Size, a, b);
                owner = Array.ConvertAll(owner, cluster => cluster == a || cluster == b ? joined : cluster);
            }
        }

        return owner[0];
    }

    internal sealed class Cluster(double height, int size, Cluster? left = null, Cluster? right = null)
    {
        public double Height { get; } = height;

        public int Size { get; } = size;

        public Cluster? Left { get; } = left;

        public Cluster? Right { get; } = right;
    }
}
