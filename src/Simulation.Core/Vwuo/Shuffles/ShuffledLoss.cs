using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Simulation.Tables;
using Simulation.Vwuo.Sweep;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Simulation.Vwuo.Shuffles;

/// <summary>
/// The VWUO loss at equal weights, with one variable's column replaced. It sums over the triples within small blocks
/// of the tested rows, needs no gradient, and works out the other variables' part of the distances once.
/// </summary>
internal sealed class ShuffledLoss
{
    private const int LargestBlock = 64;
    private const int Lanes = PairDistances.Lanes;

    private readonly TestedRows rows;
    private readonly int variable;
    private readonly PairDistances ownPart;
    private readonly Block[] blocks;
    private readonly int[] rowsByValue;
    private readonly double[] distances = new double[LargestBlock * LargestBlock];
    private readonly double[] earlierWeights = new double[LargestBlock];

    public ShuffledLoss(TestedRows rows, int variable)
    {
        this.rows = rows;
        this.variable = variable;
        rowsByValue = [.. Enumerable.Range(0, rows.Count).OrderBy(row => rows.Columns[variable][row])];

        // A quantity has its own term in the squared distance. Categorical variables share one with all of their type.
        ColumnType[] types = rows.Source.Types;
        bool isQuantity = types[variable] is ColumnType.Continuous or ColumnType.Ordinal;
        bool SharesTerm(int v) => isQuantity ? v == variable : types[v] == types[variable];
        ownPart = rows.DistanceIn(SharesTerm);
        var otherParts = rows.DistanceIn(v => !SharesTerm(v));

        int count = (rows.Count + LargestBlock - 1) / LargestBlock;
        int StartOf(int block) => block * rows.Count / count;
        blocks = [.. Enumerable.Range(0, count).Select(b => MakeBlock(StartOf(b), StartOf(b + 1), otherParts))];
    }

    public double Real() => With(rows.Columns[variable]);

    /// <summary>
    /// The rows, in the given order, take the variable's values from the lowest up, each as much of them as it weighs.
    /// That keeps the column's weighted shape, and with equal weights it is a plain shuffle.
    /// </summary>
    public double Shuffled(int[] order)
    {
        double[] weights = rows.Weights;
        var column = new double[rows.Count];
        int giver = 0;
        double given = weights[rowsByValue[0]];
        double taken = 0;
        foreach (int row in order)
        {
            double middle = taken + (weights[row] / 2);
            while (given < middle && giver < rows.Count - 1)
            {
                giver++;
                given += weights[rowsByValue[giver]];
            }

            column[row] = rows.Columns[variable][rowsByValue[giver]];
            taken += weights[row];
        }

        return With(column);
    }

    /// <summary>A block's distances from row i to the rows before it.</summary>
    private static Span<double> Line(double[] triangle, int i) =>
        triangle.AsSpan(i * LargestBlock, PairDistances.Padded(i));

    private static Span<Four> InFours(Span<double> cells) => MemoryMarshal.Cast<double, Four>(cells);

    private Block MakeBlock(int start, int end, PairDistances otherParts)
    {
        double[] Cut(double[] column)
        {
            var part = new double[PairDistances.Padded(end - start)];
            column.AsSpan(start..end).CopyTo(part);
            return part;
        }

        double[][] columns = Array.ConvertAll(rows.Columns, Cut);
        var otherSquares = new double[(end - start) * LargestBlock];
        for (int i = 0; i < end - start; i++)
        {
            otherParts.FillSquares(columns, i, 0, Line(otherSquares, i));
        }

        return new(start, rows.Weights[start..end], columns, otherSquares);
    }

    private double With(double[] column)
    {
        double loss = 0;
        foreach (var block in blocks)
        {
            column.AsSpan(block.Start, block.Weights.Length).CopyTo(block.Columns[variable]);
            FillDistances(block);
            loss += SquaredGaps(block.Weights);
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillDistances(Block block)
    {
        for (int i = 1; i < block.Weights.Length; i++)
        {
            var line = Line(distances, i);
            ownPart.FillSquares(block.Columns, i, 0, line);
            var own = InFours(line);
            var others = InFours(Line(block.OtherSquares, i));
            for (int k = 0; k < own.Length; k++)
            {
                own[k] = Vector256.Sqrt(own[k] + others[k]);
            }
        }
    }

    // Over k < j < i, as in TileSweep. The weights from j on are still zero, which masks the last vector's spare lanes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SquaredGaps(double[] weights)
    {
        Array.Clear(earlierWeights);
        Four total = default;
        for (int j = 1; j < weights.Length; j++)
        {
            earlierWeights[j - 1] = weights[j - 1];
            var jk = InFours(Line(distances, j));
            var kWeights = InFours(earlierWeights)[..jk.Length];
            for (int i = j + 1; i < weights.Length; i++)
            {
                var ik = InFours(distances).Slice(i * LargestBlock / Lanes, jk.Length);
                var a = Vector256.Create(distances[(i * LargestBlock) + j]);
                Four sum = default;
                for (int k = 0; k < jk.Length; k++)
                {
                    var gap = Simd256.Max(ik[k], jk[k]) - Simd256.Max(a, Simd256.Min(ik[k], jk[k]));
                    sum += gap * gap * kWeights[k];
                }

                total += sum * (weights[i] * weights[j]);
            }
        }

        return Vector256.Sum(total);
    }

    private sealed record Block(int Start, double[] Weights, double[][] Columns, double[] OtherSquares);
}
