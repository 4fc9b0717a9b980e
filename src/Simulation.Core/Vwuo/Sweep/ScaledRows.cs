using Simulation.Tables;

namespace Simulation.Vwuo.Sweep;

/// <summary>
/// Rows ready for distances. Continuous and ordinal values run from 0 to 1; nominal ones are level indexes and
/// asymmetric ones 0 or 1. Each variable's factor is 1/q of the distance formula, with q's range already taken out.
/// </summary>
internal sealed record ScaledRows(ColumnType[] Types, double[][] Values, double[] Factors, double[] Weights, double[] SquaredWeights)
{
    public int Count => Weights.Length;

    /// <summary>The rows of positive weight, with ranges taken from them alone and their weights rescaled to average 1.</summary>
    public static ScaledRows Of(Column[] variables, double[]? rowWeights, VwuoMultipliers multipliers)
    {
        int[] rows = [.. Enumerable.Range(0, variables[0].Values.Length).Where(row => (rowWeights?[row] ?? 1) > 0)];
        double[] weights = Array.ConvertAll(rows, row => rowWeights?[row] ?? 1);
        weights = Numerics.Vectors.Scaled(weights, 1 / Numerics.Descriptive.Mean(weights));
        ColumnType[] types = Array.ConvertAll(variables, variable => variable.Type == ColumnType.Date ? ColumnType.Continuous : variable.Type);
        double[][] values = Array.ConvertAll(variables, variable => Scale(variable.Take(rows)));
        int nominals = types.Count(type => type == ColumnType.Nominal);
        double[] factors = [.. types.Select((type, v) =>
            1 / multipliers.For(type) / (type == ColumnType.Nominal ? nominals * Math.Max(1.0, values[v].Distinct().Count() - 1) : 1))];
        return new(types, values, factors, weights, Array.ConvertAll(weights, weight => weight * weight));
    }

    /// <summary>
    /// Identical rows as one that has their total weight, which leaves the loss as it was: a triple with two equal rows
    /// has no gap. Null as soon as more than the given number differ.
    /// </summary>
    public ScaledRows? Collapsed(int mostRows)
    {
        var places = new Dictionary<int, int>(EqualityComparer<int>.Create(
            (a, b) => Array.TrueForAll(Values, column => column[a] == column[b]),
            row => Values.Aggregate(0, (hash, column) => HashCode.Combine(hash, column[row]))));
        List<int> firsts = [];
        List<double> weights = [], squares = [];
        for (int row = 0; row < Count; row++)
        {
            if (!places.TryGetValue(row, out int place))
            {
                if ((place = places[row] = firsts.Count) == mostRows)
                {
                    return null;
                }

                firsts.Add(row);
                weights.Add(0);
                squares.Add(0);
            }

            weights[place] += Weights[row];
            squares[place] += SquaredWeights[row];
        }

        double[][] values = Array.ConvertAll(Values, column => firsts.Select(row => column[row]).ToArray());
        return new(Types, values, Factors, [.. weights], [.. squares]);
    }

    private static double[] Scale(Column variable)
    {
        if (variable.Type is ColumnType.Nominal or ColumnType.BinaryAsymmetric || variable.Values.Length == 0)
        {
            return variable.Values;
        }

        // Halved first, so that the range of the largest doubles does not overflow.
        var labels = (variable.Format as LevelFormat)?.Numbers;
        double[] halves = Array.ConvertAll(variable.Values, value => (labels?[(int)value] ?? value) / 2);
        double least = halves.Min(), range = halves.Max() - least;
        return Array.ConvertAll(halves, half => range > 0 ? (half - least) / range : 0);
    }
}
