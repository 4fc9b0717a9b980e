using MathNet.Numerics.Distributions;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>Checks of random output, with bounds that follow from the sample's size.</summary>
internal static class Statistics
{
    /// <summary>Chance alone passes this many standard errors about once in 16,000 checks.</summary>
    public const double Sigmas = 4;

    public static double[][] Draw(IRowGenerator generator, long count, long skip = 0, int? threads = null) =>
        new RowStream(generator, skip, count).ToColumns(new(threads));

    public static Table DrawTable(IRowGenerator generator, Table like, long count)
    {
        Column ToColumn(double[] cells, int c) =>
            new(like.Names[c], like.Columns[c].Type, cells, generator.Columns[c].Format);

        return new([.. Draw(generator, count).Select(ToColumn)]);
    }

    public static void AssertNear(double expected, double actual, double standardError) =>
        Assert.InRange(actual, expected - (Sigmas * standardError), expected + (Sigmas * standardError));

    /// <summary>The values' average is the expected one, within its standard error.</summary>
    public static void AssertMean(double expected, IEnumerable<double> values)
    {
        double[] all = [.. values];
        AssertNear(expected, all.Average(), Math.Sqrt(PopulationVariance(all) / all.Length) + 1e-12);
    }

    public static double PopulationVariance(double[] values)
    {
        double mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }

    /// <summary>The Kolmogorov-Smirnov test at the 0.1% level.</summary>
    public static void AssertDistribution(IEnumerable<double> sample, Func<double, double> distribution)
    {
        double[] shares = [.. sample.Order().Select(distribution)];
        double n = shares.Length;
        double distance = shares.Select((share, i) => Math.Max(share - (i / n), ((i + 1) / n) - share)).Max();
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(n));
    }

    /// <summary>Standard normal in the body and in each tail, where Kolmogorov-Smirnov is blind.</summary>
    public static void AssertStandardNormal(double[] sample)
    {
        AssertDistribution(sample, x => Normal.CDF(0, 1, x));
        foreach (double edge in new[] { 2, 3, 3.7, 4 })
        {
            double expected = sample.Length * Normal.CDF(0, 1, -edge);
            AssertNear(expected, sample.Count(x => x > edge), Math.Sqrt(expected));
            AssertNear(expected, sample.Count(x => x < -edge), Math.Sqrt(expected));
        }
    }

    public static void AssertGradient(Func<double[], Simulation.Numerics.Probe> function, double[] point)
    {
        const double Step = 1e-7;
        double ValueAfter(int coordinate, double step)
        {
            double[] moved = [.. point];
            moved[coordinate] += step;
            return function(moved).Value;
        }

        foreach (var (coordinate, slope) in function(point).Gradient.Index())
        {
            double rise = ValueAfter(coordinate, Step) - ValueAfter(coordinate, -Step);
            Assert.Equal(rise / (2 * Step), slope, 1e-6);
        }
    }

    /// <summary>Independent standard normal columns from the framework's generator, not ours.</summary>
    public static double[][] NormalColumns(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, columns).Select(_ => Normal.Samples(random, 0, 1).Take(rows).ToArray())];
    }
}
