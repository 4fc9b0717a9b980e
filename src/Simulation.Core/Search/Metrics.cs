using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Simulation.Search;

/// <summary>What one dimension adds to a distance. It must not fall as the difference grows, or pruning is wrong.</summary>
internal interface IMetric
{
    static abstract Vector256<double> Term(Vector256<double> difference, Vector256<double> cap);
}

/// <summary>Squared Euclidean distance.</summary>
internal readonly struct CappedSquares : IMetric
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Term(Vector256<double> difference, Vector256<double> cap) => Lanes.Min(difference * difference, cap);
}

/// <summary>City-block distance.</summary>
internal readonly struct CappedMagnitudes : IMetric
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Term(Vector256<double> difference, Vector256<double> cap) => Lanes.Min(Vector256.Abs(difference), cap);
}

// From .NET 9 on, Vector256.Min spends several instructions on NaN, which never occurs here.
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Min(Vector256<double> a, Vector256<double> b) => Avx.IsSupported ? Avx.Min(a, b) : Vector256.Min(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Max(Vector256<double> a, Vector256<double> b) => Avx.IsSupported ? Avx.Max(a, b) : Vector256.Max(a, b);
}
