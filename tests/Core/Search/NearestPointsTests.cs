using CsCheck;
using Simulation.Search;

namespace Simulation.Tests.Search;

public class NearestPointsTests
{
    // Few levels make ties and duplicate points common.
    private static readonly Gen<(int Count, int Dimensions, int Levels, int Seed)> Shapes = Gen.Select(
        Gen.Int[1, 900], Gen.OneOf(Gen.Int[1, 4], Gen.Int[1, 30]), Gen.OneOf(1, 2, 3, 10, 1_000_000), Gen.Int);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_points_neighbours_are_those_of_brute_force_ties_included(bool useTree) =>
        Gen.Select(Shapes, Gen.Int[0, 40]).Check((shape, wanted) =>
        {
            var points = Points(shape);
            int k = Math.Min(wanted, points.Count - 1);
            var found = NearestPoints.Find<CappedSquares>(points, null, k, useTree, new());
            var expected = Enumerable.Range(0, points.Count)
                .SelectMany(q => BruteForce(points, points[q].ToArray(), q, d => d * d).Take(k));
            Assert.Equal(expected, found.Points.Zip(found.Distances));
        }, count: 40);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Other_queries_find_what_brute_force_finds(bool useTree) =>
        Shapes.Check(shape =>
        {
            var points = Points(shape);
            var queries = Points(shape with { Count = 50, Seed = shape.Seed / 2, Levels = shape.Levels + 2 });
            var found = NearestPoints.Find<CappedMagnitudes>(points, queries, 1, useTree, new());
            var expected = Enumerable.Range(0, 50)
                .Select(q => BruteForce(points, queries[q].ToArray(), -1, Math.Abs).First());
            Assert.Equal(expected, found.Points.Zip(found.Distances));
        }, count: 60);

    [Fact]
    public void A_large_heap_of_equal_points_takes_the_lowest_indexes()
    {
        var found = NearestPoints.Within<CappedSquares>(new PointSet(300_000, [1, 1]), 2, new());
        Assert.Equal([1, 2, 0, 2, 0, 1], found.Points[..6]);
        Assert.Equal([0, 1], found.Points[^2..]);
    }

    private static PointSet Points((int Count, int Dimensions, int Levels, int Seed) shape)
    {
        var random = new Random(shape.Seed);
        static double CapOf(int dimension) => dimension % 3 == 2 ? 1 : double.PositiveInfinity;
        double[] caps = [.. Enumerable.Range(0, shape.Dimensions).Select(CapOf)];
        var points = new PointSet(shape.Count, caps);
        for (int i = 0; i < points.Coordinates.Length; i++)
        {
            points.Coordinates[i] = random.Next(shape.Levels) * 0.7;
        }

        return points;
    }

    private static IEnumerable<(int Point, double Distance)> BruteForce(
        PointSet points, double[] query, int excluded, Func<double, double> term)
    {
        double DistanceTo(int point) =>
            query.Select((x, d) => Math.Min(term(x - points[point][d]), points.Caps[d])).Aggregate((a, b) => a + b);

        return Enumerable.Range(0, points.Count)
            .Where(point => point != excluded)
            .Select(point => (Point: point, Distance: DistanceTo(point)))
            .OrderBy(match => match.Distance);
    }
}
