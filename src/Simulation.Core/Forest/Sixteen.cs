using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulation.Forest;

/// <summary>
/// Sixteen floats, one for each of a node's <see cref="Questions"/>. Sums have the same order on every processor.
/// </summary>
internal readonly record struct Sixteen(Vector256<float> Low, Vector256<float> High)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen Of(Vector256<ushort> counts) => new(
        Vector256.ConvertToSingle(Vector256.WidenLower(counts).AsInt32()),
        Vector256.ConvertToSingle(Vector256.WidenUpper(counts).AsInt32()));

    public static Sixteen Of(ReadOnlySpan<float> values) =>
        new(Vector256.Create(values), Vector256.Create(values[8..]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen operator +(Sixteen left, Sixteen right) => new(left.Low + right.Low, left.High + right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen operator -(Sixteen left, Sixteen right) => new(left.Low - right.Low, left.High - right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen operator *(Sixteen left, Sixteen right) => new(left.Low * right.Low, left.High * right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen operator *(Sixteen left, float factor) => new(left.Low * factor, left.High * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Vector256<float> eight)
    {
        var four = eight.GetLower() + eight.GetUpper();
        var two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1));
        return two[0] + two[1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Dot(Sixteen other) => Sum((Low * other.Low) + (High * other.High));
}
