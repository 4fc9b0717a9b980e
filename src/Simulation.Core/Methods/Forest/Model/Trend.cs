using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Simulation.Tables.Saving;

namespace Simulation.Forest;

/// <summary>
/// A linear regression of a column's normal score on those of earlier columns. The intercept is left in the residuals.
/// </summary>
internal sealed record Trend(int[] Columns, float[] Slopes)
{
    public static Trend None { get; } = new([], []);

    public bool IsFlat => Columns.Length == 0;

    private ReadOnlySpan<int> SlopeBits => MemoryMarshal.Cast<float, int>(Slopes);

    /// <param name="column">The column whose trend this is; it may use only earlier ones.</param>
    public static Trend Load(ModelReader reader, int column)
    {
        int[] columns = reader.ReadList(() => reader.ReadIndex(column));
        float[] slopes = Array.ConvertAll(columns, _ => (float)reader.ReadNumber());
        ModelReader.Require(Array.TrueForAll(slopes, slope => Math.Abs(slope) < 1e20f), "a slope");
        return columns.Length == 0 ? None : new(columns, slopes);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Columns, writer.WriteCount);
        Array.ForEach(Slopes, slope => writer.WriteNumber(slope));
    }

    public bool Equals(Trend? other) =>
        other is not null && Columns.AsSpan().SequenceEqual(other.Columns) && SlopeBits.SequenceEqual(other.SlopeBits);

    public override int GetHashCode() => IsFlat ? 0 : SlopeBits[0];

    /// <param name="scores">One row's score in each column.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(ReadOnlySpan<float> scores)
    {
        float sum = 0;
        for (int term = 0; term < Columns.Length; term++)
        {
            sum += Slopes[term] * scores[Columns[term]];
        }

        return sum;
    }
}
