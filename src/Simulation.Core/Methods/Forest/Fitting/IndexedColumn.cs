using System.Runtime.CompilerServices;
using Simulation.Tables;

namespace Simulation.Forest;

/// <summary>
/// A real column with its marginal, and each row's index in that. Of an identifier, only its presence is kept.
/// </summary>
internal sealed record IndexedColumn(Column Column, EmpiricalMarginal Marginal, int[] Indexes)
{
    // Past this, evenly spaced quantiles stand for a quantity's values, so that a model stays small.
    private const int MostValues = 1 << 16;

    // A given column is only compared, and fewer values make that faster.
    private const int MostGivenValues = 1 << 12;

    /// <param name="entityOfRow">Null if the rows are independent.</param>
    public static IndexedColumn Of(Column column, int[]? entityOfRow)
    {
        var (values, counts, indexes) = Sorted(column, MostValues);
        int[] holderCounts = entityOfRow is null ? counts : CountEntities(indexes, entityOfRow, values.Length);
        return new(column, EmpiricalMarginal.Of(column.Type, values, counts, holderCounts), indexes);
    }

    public static IndexedColumn OfGiven(Column column)
    {
        var (values, counts, indexes) = Sorted(column, MostGivenValues);
        var marginal = EmpiricalMarginal.Of(column.Type, values, counts, counts);

        // Real cells are looked up in the same way as the cells that a caller supplies later.
        for (int first = 0; first < indexes.Length; first += CandidateBatch.MostRows)
        {
            int count = Math.Min(CandidateBatch.MostRows, indexes.Length - first);
            marginal.FindIndexes(column.Values.AsSpan(first, count), indexes.AsSpan(first));
        }

        return new(column, marginal, indexes);
    }

    /// <summary>How many entities have each value. An entity's rows must be next to each other.</summary>
    private static int[] CountEntities(int[] indexes, int[] entityOfRow, int valueCount)
    {
        var entities = new int[valueCount];
        int[] latest = [.. Enumerable.Repeat(-1, valueCount)];
        foreach (var (index, entity) in indexes.Zip(entityOfRow))
        {
            if (index != EmpiricalMarginal.MissingIndex && latest[index] != entity)
            {
                latest[index] = entity;
                entities[index]++;
            }
        }

        return entities;
    }

    /// <summary>The values in a marginal's order, their counts, and each row's place among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Values, int[] Counts, int[] Indexes) Sorted(Column column, int mostValues)
    {
        var (values, counts, indexes) = Distinct(column);
        int[] order = [.. Enumerable.Range(0, values.Length)];
        bool hasOrder = EmpiricalMarginal.HasOrder(column.Type);
        if (hasOrder)
        {
            values.ToArray().AsSpan().Sort(order.AsSpan());
        }
        else
        {
            order = [.. order.OrderByDescending(i => counts[i]).ThenBy(i => values[i])];
        }

        // Where there are too many values, the rows are taken in sorted order and one in every stride is kept.
        int stride = column.IsNumeric && values.Length > mostValues ? 1 + (counts.Sum() / mostValues) : 1;
        List<double> keptValues = [];
        List<int> keptCounts = [];
        var keptIndexes = new int[values.Length];
        int rowsBefore = stride / 2;
        foreach (int i in order)
        {
            int kept = ((rowsBefore + counts[i]) / stride) - (rowsBefore / stride);
            rowsBefore += counts[i];
            if (kept > 0)
            {
                keptValues.Add(values[i]);
                keptCounts.Add(kept);
            }

            keptIndexes[i] = Math.Max(0, keptValues.Count - 1);
        }

        foreach (ref int index in indexes.AsSpan())
        {
            index = index == EmpiricalMarginal.MissingIndex ? index : keptIndexes[index];
        }

        return ([.. keptValues], [.. keptCounts], indexes);
    }

    /// <summary>
    /// The values in the order in which they first appear, their counts, and each row's place among them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Values, int[] Counts, int[] Indexes) Distinct(Column column)
    {
        Dictionary<long, int> places = [];
        List<double> values = [];
        List<int> counts = [];
        var indexes = new int[column.Values.Length];
        for (int row = 0; row < indexes.Length; row++)
        {
            if (double.IsNaN(column.Values[row]))
            {
                indexes[row] = EmpiricalMarginal.MissingIndex;
                continue;
            }

            // Adding zero turns -0 into 0.
            double value = column.Type == ColumnType.Identifier ? 0 : column.Values[row] + 0.0;
            long bits = BitConverter.DoubleToInt64Bits(value);
            if (!places.TryGetValue(bits, out int place))
            {
                place = values.Count;
                places.Add(bits, place);
                values.Add(value);
                counts.Add(0);
            }

            indexes[row] = place;
            counts[place]++;
        }

        return ([.. values], [.. counts], indexes);
    }
}
