using Simulation.Numerics;
using Simulation.Vwuo;
using Simulation.Vwuo.Clustering;
using static Simulation.Tests.Vwuo.VwuoData;

namespace Simulation.Tests.Vwuo;

public class ClusteringTests
{
    private static readonly (double X, double Y)[] Points =
        [(0, 0), (1, 0.2), (0.3, 2), (5, 5), (6.5, 5.1), (9, 0), (8, 1.3), (3.1, 2.9)];

    // From SciPy's linkage and cut_tree.
    [Theory]
    [InlineData(Linkage.Ward, "11122332",
        new[] { 1.019804, 1.50333, 1.640122, 2.206052, 3.940389, 8.015194, 12.120575 })]
    [InlineData(Linkage.Average, "11122332",
        new[] { 1.019804, 1.50333, 1.640122, 1.976848, 3.440826, 5.443409, 6.727576 })]
    [InlineData(Linkage.Single, "11122332",
        new[] { 1.019804, 1.50333, 1.640122, 1.931321, 2.83196, 2.941088, 4.08534 })]
    public void The_tree_and_its_cut_are_SciPys(Linkage linkage, string clusters, double[] heights)
    {
        var tree = TreeOf(Points, [1, 1, 1, 1, 1, 1, 1, 1], linkage);
        Assert.Equal(heights, tree.Select(join => join.Height), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(clusters, string.Concat(Agglomeration.Cut(tree, 3)));
    }

    [Theory]
    [InlineData(Linkage.Ward)]
    [InlineData(Linkage.Average)]
    public void A_row_of_weight_three_counts_as_three_rows(Linkage linkage)
    {
        var repeated = TreeOf([.. Points, Points[2], Points[2]], [.. Enumerable.Repeat(1.0, 10)], linkage)[2..];
        var weighted = TreeOf(Points, [1, 1, 3, 1, 1, 1, 1, 1], linkage);
        Assert.All(repeated.Zip(weighted), pair => Assert.Equal(pair.First.Height, pair.Second.Height, 1e-12));
    }

    [Fact]
    public void Noise_is_left_out_and_the_true_groups_are_found()
    {
        var random = new Random(1);
        double[][] rows = [.. Clusters(100, random).Select(row => (double[])[.. row, random.Noise()])];
        var fit = Fit(Table("Cx Cy Cnoise Cmore", rows), new(Defaults.Loss) { Clusters = new(3) })[0].Fit;
        Assert.Equal(["Cx", "Cy"], fit.ClusterWeights.Keys);

        // The centres' second coordinates are 5, 7 and 9.
        var pairings = fit.Clusters.Select(found => (found.Cluster, Math.Round((rows[found.Row - 1][1] - 5) / 2)));
        Assert.Equal(3, pairings.Distinct().Count());
    }

    [Fact]
    public void Rows_keep_their_input_numbers_and_joins_are_numbered_as_in_R()
    {
        var table = Prepare(TestData.Csv("Ca,Cb\n0,0\nNA,1\n10,10\n1,1\n13,13\n"));
        var fit = Fit(table, Defaults with { Clusters = new(2, Linkage.Single, ClusterBasis.All) })[0].Fit;
        Assert.Equal([new(1, 1), new(3, 2), new(4, 1), new VwuoCluster(5, 2)], fit.Clusters);
        var joins = fit.Tree.Select(join => (join.Left, join.Right, join.Size));
        Assert.Equal([(-1, -4, 2), (-3, -5, 2), (1, 2, 4)], joins);
        TestData.AssertError("TooFewRows", () => Fit(table, Defaults with { Clusters = new(5) }), "-Clusters is 5");
    }

    [Fact]
    public void Clusters_without_a_link_or_at_a_tie_are_warned_of()
    {
        var heard = new Heard();
        var grid = Enumerable.Range(0, 16).Select(cell => new double[] { cell / 4, cell % 4 });
        Fit(Table("Cx Cy", grid), new(Defaults.Loss) { Clusters = new(3, Linkage.Single) }, heard.Context);
        Assert.Contains(heard.Warnings, warning => warning.Contains("Fewer than two"));
        Assert.Contains(heard.Warnings, warning => warning.Contains("equal height"));
    }

    private static Join[] TreeOf((double X, double Y)[] points, double[] weights, Linkage linkage)
    {
        double[][] distances = Matrices.Create(points.Length, points.Length, (i, j) =>
            double.Hypot(points[i].X - points[j].X, points[i].Y - points[j].Y));
        return Agglomeration.Tree(distances, weights, linkage, new());
    }
}
