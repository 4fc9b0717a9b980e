using Simulation.Sampling;
using Simulation.Vwuo.Sweep;

namespace Simulation.Vwuo.Shuffles;

/// <summary>The rows that the shuffle tests use, in random order: all of a table's, or a sample of them.</summary>
internal sealed class TestedRows
{
    private const int MostRows = 2000;
    private const int FewestRows = 200;

    private readonly long seed;

    public TestedRows(VwuoTable table, LossOptions options)
    {
        seed = options.Seed;
        Source = ScaledRows.Of(table.Variables, table.Weights, options.Multipliers);

        // The work grows with the variables and the square of the rows, so past ten variables there are fewer rows.
        double affordable = MostRows * Math.Sqrt(10.0 / table.Variables.Length);
        Count = Math.Min(Source.Count, (int)Math.Clamp(affordable, FewestRows, MostRows));
        int[] rows = new RandomStream(seed, "tested rows").Permutation(Source.Count)[..Count];
        Columns = Source.PaddedColumns(rows);
        Weights = Array.ConvertAll(rows, row => Source.Weights[row]);
    }

    public ScaledRows Source { get; }

    public int Count { get; }

    /// <summary>Each variable's values, padded for <see cref="PairDistances"/>.</summary>
    public double[][] Columns { get; }

    public double[] Weights { get; }

    /// <summary>The distance in some of the variables, at equal weights.</summary>
    public PairDistances DistanceIn(Func<int, bool> uses) => new(Source, VwuoLoss.EqualWeights(Columns.Length), uses);

    /// <summary>The rows in the order of one shuffle.</summary>
    public int[] Order(int shuffle) => new RandomStream(seed, "shuffles", shuffle).Permutation(Count);
}
