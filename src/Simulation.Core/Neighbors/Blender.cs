using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Simulation.Sampling;
using Simulation.Search;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>
/// Taylor and Thompson's blend of a row with its nearest others. It holds one search's results, and serves any
/// neighbourhood size up to that search's.
/// </summary>
internal sealed class Blender
{
    private readonly double[] values;
    private readonly int[] others;
    private readonly int othersPerRow;
    private readonly bool hasMissing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Blender(Table table, NeighborMethod method, int largestSize, WorkContext context)
    {
        (Table, Columns) = (table, NeighborSpace.BlendedColumns(table));
        othersPerRow = Columns.Length == 0 ? 0 : largestSize - 1;
        others = othersPerRow == 0 ? []
            : NearestPoints.Within<CappedSquares>(new NeighborSpace(table, method).Place(table), othersPerRow, context).Points;

        // Row by row, because a blend reads a few whole rows. The padding lets the last row be read a vector at a time.
        Limits.RequireArray(((double)table.RowCount * Columns.Length) + Width, sizeof(double), "The model", "Use fewer rows or columns.");
        values = new double[(table.RowCount * Columns.Length) + Width];
        for (int c = 0; c < Columns.Length; c++)
        {
            double[] column = table.Columns[Columns[c]].Values;
            for (int row = 0; row < column.Length; row++)
            {
                values[(row * Columns.Length) + c] = column[row];
                hasMissing |= double.IsNaN(column[row]);
            }
        }
    }

    public Table Table { get; }

    /// <summary>The positions in the table of the columns that are blended.</summary>
    public int[] Columns { get; }

    /// <summary>The room that one blended row needs: the columns, rounded up to whole vectors.</summary>
    public int Width => (Columns.Length + 3) / 4 * 4;

    /// <summary>Writes one new row for each anchor, <see cref="Width"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blend(ReadOnlySpan<int> anchors, int size, RandomStream random, Span<double> rows)
    {
        if (Columns.Length == 0)
        {
            return;
        }

        int rowsAtOnce = Math.Clamp(1024 / size, 1, anchors.Length), stride = Columns.Length, width = Width;
        double span = 2 * Math.Sqrt(3.0 * (size - 1)) / size;
        Span<double> uniforms = size <= 1024 ? stackalloc double[rowsAtOnce * size] : new double[size];
        Span<int> starts = size <= 1024 ? stackalloc int[rowsAtOnce * size] : new int[size];
        ref double table = ref MemoryMarshal.GetArrayDataReference(values);
        for (int first = 0; first < anchors.Length; first += rowsAtOnce)
        {
            int count = Math.Min(rowsAtOnce, anchors.Length - first);
            random.FillUniform(uniforms[..(count * size)]);

            // Looked up in a loop of their own, so that the cache misses overlap.
            for (int i = 0; i < count; i++)
            {
                int anchor = anchors[first + i];
                starts[i * size] = anchor * stride;
                for (int k = 1; k < size; k++)
                {
                    starts[(i * size) + k] = others[(anchor * othersPerRow) + k - 1] * stride;
                }
            }

            for (int i = 0; i < count; i++)
            {
                // c + Σ u (y - c) is Σ w y with w = 1/m + u - mean(u).
                var weights = uniforms.Slice(i * size, size);
                var members = starts.Slice(i * size, size);
                double sum = 0;
                foreach (double uniform in weights)
                {
                    sum += uniform;
                }

                double shift = (1 - (span * sum)) / size;
                for (int c = 0; c < width; c += 4)
                {
                    // Summed as steps from the anchor, equal values stay exact and a neighbour's missing cell adds nothing.
                    Vector256<double> anchor = Vector256.LoadUnsafe(ref table, (nuint)(members[0] + c)), move = default;
                    for (int k = 1; k < members.Length; k++)
                    {
                        var step = Vector256.LoadUnsafe(ref table, (nuint)(members[k] + c)) - anchor;
                        move += (hasMissing ? step & Vector256.Equals(step, step) : step) * ((weights[k] * span) + shift);
                    }

                    (anchor + move).CopyTo(rows[(((first + i) * width) + c)..]);
                }
            }
        }
    }
}
