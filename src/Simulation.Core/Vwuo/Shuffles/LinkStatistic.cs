using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Simulation.Numerics;
using Simulation.Vwuo.Sweep;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Simulation.Vwuo.Shuffles;

/// <summary>
/// One variable's distance covariance with all the others (Székely, Rizzo and Bakirov): the sum, over pairs of rows,
/// of its own double-centred distance times theirs.
/// </summary>
internal sealed class LinkStatistic
{
    private readonly TestedRows rows;
    private readonly double[] values;
    private readonly double[] centres;

    // The lower triangle of the others' centred distances, times both rows' weights. The diagonal is halved, since the
    // triangle stands for each other pair twice, and each row is padded with zeros.
    private readonly double[][] others;

    // The variable's values, centres and weights, in the order being tried.
    private readonly double[] movedValues;
    private readonly double[] movedCentres;
    private readonly double[] movedWeights;

    public LinkStatistic(TestedRows rows, int variable, WorkContext context)
    {
        this.rows = rows;
        values = rows.Columns[variable];
        movedValues = new double[values.Length];
        movedCentres = new double[values.Length];
        movedWeights = new double[values.Length];
        centres = Centres(FillOwnDistances, context);
        others = CentredTriangle(rows.DistanceIn(v => v != variable), context);
    }

    public double Real()
    {
        values.CopyTo(movedValues, 0);
        centres.CopyTo(movedCentres, 0);
        Array.Fill(movedWeights, 1);
        return Evaluate();
    }

    /// <summary>
    /// A sample weight may depend on this variable, on the others or on both. So each side of a shuffled row keeps
    /// the weight that it came with, and the row counts with their product.
    /// </summary>
    public double Shuffled(int[] order)
    {
        for (int row = 0; row < order.Length; row++)
        {
            movedValues[row] = values[order[row]];
            movedCentres[row] = centres[order[row]];
            movedWeights[row] = rows.Weights[order[row]];
        }

        return Evaluate();
    }

    /// <summary>Serves every type: quantities lie in [0, 1], and different levels are at least 1 apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four OwnDistance(Four a, Four b)
    {
        var apart = Vector256.Abs(a - b);
        return Vector256.ConditionalSelect(Vector256.LessThan(apart, Four.One), apart, Four.One);
    }

    private static Span<Four> InFours(double[] cells) => MemoryMarshal.Cast<double, Four>(cells.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillOwnDistances(int row, double[] distances)
    {
        var own = Vector256.Create(values[row]);
        var source = InFours(values);
        var target = InFours(distances);
        for (int k = 0; k < target.Length; k++)
        {
            target[k] = OwnDistance(source[k], own);
        }
    }

    /// <summary>Each row's mean distance less half the grand mean. Centring takes both rows' off a distance.</summary>
    private double[] Centres(Action<int, double[]> fillDistances, WorkContext context)
    {
        double[] shares = Vectors.Scaled(rows.Weights, 1 / rows.Weights.Sum());
        var distances = new double[values.Length];
        var means = new double[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            context.ThrowIfStopped();
            fillDistances(row, distances);
            means[row] = Vectors.Dot(shares, distances);
        }

        double grandMean = Vectors.Dot(shares, means);
        return Array.ConvertAll(means, mean => mean - (grandMean / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] CentredTriangle(PairDistances metric, WorkContext context)
    {
        double[] otherCentres = Centres((row, distances) => metric.Fill(rows.Columns, row, 0, distances), context);
        double[] weights = rows.Weights;
        var triangle = new double[rows.Count][];
        for (int i = 0; i < rows.Count; i++)
        {
            context.ThrowIfStopped();
            var cells = new double[PairDistances.Padded(i + 1)];
            metric.Fill(rows.Columns, i, 0, cells);
            for (int j = 0; j <= i; j++)
            {
                cells[j] = (cells[j] - otherCentres[i] - otherCentres[j]) * weights[i] * weights[j];
            }

            cells[i] /= 2;
            cells.AsSpan(i + 1).Clear();
            triangle[i] = cells;
        }

        return triangle;
    }

    // Without a link, the sum grows with the rows' squared weights, so it is divided by them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate()
    {
        var allValues = InFours(movedValues);
        var allCentres = InFours(movedCentres);
        var allWeights = InFours(movedWeights);
        Four total = default;
        double squaredWeights = 0;
        for (int i = 0; i < others.Length; i++)
        {
            var value = Vector256.Create(movedValues[i]);
            var centre = Vector256.Create(movedCentres[i]);
            var cells = InFours(others[i]);
            Four sum = default;
            for (int k = 0; k < cells.Length; k++)
            {
                var centred = OwnDistance(allValues[k], value) - allCentres[k] - centre;
                sum += centred * allWeights[k] * cells[k];
            }

            total += sum * movedWeights[i];
            double weight = rows.Weights[i] * movedWeights[i];
            squaredWeights += weight * weight;
        }

        return Vector256.Sum(total) / squaredWeights;
    }
}
