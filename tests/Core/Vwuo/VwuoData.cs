using MathNet.Numerics.Distributions;
using Simulation.Tables;
using Simulation.Vwuo;

namespace Simulation.Tests.Vwuo;

/// <summary>Tables for the VWUO tests, in the thesis's convention: a name's first letter is its type.</summary>
internal static class VwuoData
{
    public const string AllTypeNames = "C1 C2 C3 O1 N1 N2 A1 A2 W";

    private static readonly VwuoColumns ByName = new(TypeFromName: true);

    /// <summary>Without shuffles, which most tests do not look at.</summary>
    public static VwuoOptions Defaults { get; } = new(new(new(), null, 1)) { Shuffles = 0 };

    public static VwuoTable Mixed(bool weighted) =>
        Prepare(TestData.Reference("vwuo-mixed.tsv", ByName.Apply(new() { Exclude = weighted ? [] : ["W0"] })));

    public static VwuoTable Table(string names, IEnumerable<double[]> rows, WorkContext context = null)
    {
        var lines = rows.Select(row => string.Join(',', row.Select(cell => Wording.Number(cell, "R"))));
        string text = string.Join('\n', lines.Prepend(names.Replace(' ', ',')));
        return Prepare(TestData.Csv(text, ByName.Apply(new())), context);
    }

    public static VwuoTable Prepare(Table table, WorkContext context = null) =>
        VwuoTable.From(table, ByName, ColumnNames.SimpleWildcards, context ?? new());

    public static IReadOnlyList<VwuoWeight> Fit(
        VwuoTable table, VwuoOptions options = null, WorkContext context = null) =>
        VwuoAnalysis.Run(table, options ?? Defaults, context ?? new()).Weights;

    /// <summary>Options that only evaluate the loss at these weights.</summary>
    public static VwuoOptions At(double[] weights) =>
        Defaults with { InitialWeights = weights, Search = new() { MaxIterations = 0 } };

    public static void AssertWeights(IEnumerable<double> expected, IEnumerable<VwuoWeight> actual, double tolerance) =>
        Assert.Equal(expected, actual.Select(result => result.Weight), (a, b) => Math.Abs(a - b) <= tolerance);

    public static double Noise(this Random random) => Normal.Sample(random, 0, 1);

    public static double Truncated(this Random random, double mean, double deviation, double reach) =>
        Normal.Samples(random, mean, deviation).First(value => Math.Abs(value - mean) <= reach);

    /// <summary>A level from 1 up.</summary>
    public static double Level(this Random random, params double[] shares) => 1 + Categorical.Sample(random, shares);

    /// <summary>The thesis's design of section 3.4: two variables carry three clusters, and one is noise.</summary>
    public static double[][] Clusters(int rows, Random random)
    {
        double[] Row(int _)
        {
            var (x, y) = random.Level(0.30, 0.36, 0.34) switch
            {
                1 => (5, 5),
                2 => (5, 9),
                _ => (9, 7),
            };
            double spread = Math.Sqrt(0.1);
            return [x + (spread * random.Noise()), y + (spread * random.Noise()), random.Truncated(37.5, 6.75, 12.5)];
        }

        return [.. Enumerable.Range(0, rows).Select(Row)];
    }

    /// <summary>Columns of every type around three clusters, and last a weight.</summary>
    public static double[][] AllTypes(int rows, Random random) => Array.ConvertAll(Clusters(rows, random), row =>
    {
        double ordinal = Math.Round(row[1] / 2);
        double nominal = row[0] > 7 ? 1 : random.Level(0.1, 0.6, 0.3);
        double nominalNoise = random.Level(0.7, 0.3);
        double flag = row[1] < 6 && random.Next(5) > 0 ? 1 : 0;
        double flagNoise = random.Next(2);
        return (double[])[.. row, ordinal, nominal, nominalNoise, flag, flagNoise, 0.5 + random.NextDouble()];
    });
}
