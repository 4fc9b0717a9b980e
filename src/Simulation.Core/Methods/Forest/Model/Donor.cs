namespace Simulation.Forest;

/// <summary>What a real row can give to a new one.</summary>
internal enum DonorKind
{
    Missing,

    /// <summary>The new row's own value in an earlier column, because the donor's two cells are equal.</summary>
    Copy,

    /// <summary>One of the column's values.</summary>
    Value,

    /// <summary>How far the donor lies from its leaf's trend.</summary>
    Residual,
}

/// <summary>
/// What one real row gives to one column, packed in an int: a <see cref="DonorKind"/>, and a detail that says which
/// column, value or residual. The ints sort by kind and then by detail.
/// </summary>
internal static class Donor
{
    public const int LargestDetail = (1 << DetailBits) - 1;
    public const int Missing = 0;

    private const int DetailBits = 28;
    private const int ResidualSteps = 2048;
    private const int LargestResidual = 64;
    private const int ZeroResidual = LargestResidual * ResidualSteps;

    public static int Of(DonorKind kind, int detail) => ((int)kind << DetailBits) | detail;

    public static int OfResidual(float residual)
    {
        int steps = (int)MathF.Round(Math.Clamp(residual, -LargestResidual, LargestResidual) * ResidualSteps);
        return Of(DonorKind.Residual, ZeroResidual + steps);
    }

    public static DonorKind KindOf(int donor) => (DonorKind)(donor >> DetailBits);

    /// <summary>The earlier column of a copy, or the index of a value.</summary>
    public static int DetailOf(int donor) => donor & LargestDetail;

    /// <summary>The marginal's index that a missing donor or a value's donor stands for.</summary>
    public static int ValueIndexOf(int donor) => donor == Missing ? EmpiricalMarginal.MissingIndex : DetailOf(donor);

    /// <summary>The part of some sorted donors that is of one kind.</summary>
    public static ReadOnlySpan<int> OfKind(ReadOnlySpan<int> sorted, DonorKind kind) =>
        sorted[CountBelow(sorted, Of(kind, 0))..CountBelow(sorted, Of(kind + 1, 0))];

    public static float ResidualOf(int donor) => (DetailOf(donor) - ZeroResidual) * (1f / ResidualSteps);

    private static int CountBelow(ReadOnlySpan<int> sorted, int donor)
    {
        int low = 0;
        for (int high = sorted.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < donor ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
