namespace Simulation.Trees;

/// <summary>A question about one column. Numbers and categories are asked alike: is the row's bin in this set?</summary>
/// <param name="RightBins">A bit for each bin of the column, set where the row goes right.</param>
internal sealed record Split(int Column, ulong[] RightBins, double Gain)
{
    public static int WordsFor(int binCount) => (binCount + 63) / 64;

    public static Split Of(int column, int binCount, Func<int, bool> goesRight, double gain)
    {
        var bits = new ulong[WordsFor(binCount)];
        for (int bin = 0; bin < binCount; bin++)
        {
            bits[bin / 64] |= goesRight(bin) ? 1UL << bin : 0;
        }

        return new(column, bits, gain);
    }

    /// <summary>The split of an ordered column that sends the bins after this one right.</summary>
    public static Split After(int column, int binCount, int lastLeftBin, double gain)
    {
        var bits = new ulong[WordsFor(binCount)];
        bits.AsSpan(lastLeftBin / 64).Fill(ulong.MaxValue);
        bits[lastLeftBin / 64] = ~1UL << lastLeftBin;
        return new(column, bits, gain);
    }

    /// <summary>0 for left and 1 for right. A shift of a 64-bit word uses only the count's low six bits.</summary>
    public static int SideOf(ReadOnlySpan<ulong> rightBins, int bin) => (int)(rightBins[bin >> 6] >> bin) & 1;
}
