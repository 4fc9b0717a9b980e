using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Hashes of 64 bits, which stand for texts and rows in counts. Every run gives the same.</summary>
internal static class Fingerprint
{
    public static ulong Join(ulong first, ulong second) =>
        RandomStream.Mix(RandomStream.Mix(first + RandomStream.GoldenGamma) ^ second);

    // Adding zero turns -0 into 0.
    public static ulong Of(double cell) => double.IsNaN(cell) ? 1 : BitConverter.DoubleToUInt64Bits(cell + 0.0);

    /// <summary>Of the letters and digits alone, so that another case or separator hides nothing.</summary>
    public static ulong Of(ReadOnlySpan<char> text)
    {
        ulong hash = 0;
        foreach (char letter in text)
        {
            hash = Extend(hash, letter);
        }

        return hash;
    }

    /// <summary>From a text's fingerprint, that of the text with one more character.</summary>
    public static ulong Extend(ulong hash, char letter) =>
        char.IsLetterOrDigit(letter) ? Join(hash, char.ToUpperInvariant(letter)) : hash;

    public static ulong[] OfRows(Table table)
    {
        var hashes = new ulong[table.RowCount];
        foreach (var column in table.Columns)
        {
            for (int row = 0; row < hashes.Length; row++)
            {
                hashes[row] = Join(hashes[row], Of(column.Values[row]));
            }
        }

        return hashes;
    }
}
