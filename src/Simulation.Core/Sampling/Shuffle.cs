using System.Numerics;

namespace Simulation.Sampling;

/// <summary>An endless deal from a deck that is shuffled anew after each pass, in which any card can be looked up alone.</summary>
internal sealed class Shuffle(int size, long seed, string purpose)
{
    private readonly ulong key = new RandomStream(seed, purpose).NextBits();
    private readonly int halfBits = Math.Max(3, (BitOperations.Log2((uint)size) + 2) / 2);

    /// <summary>A number below the size; each run of that many positions has every number once.</summary>
    public int At(long position)
    {
        ulong pass = RandomStream.Mix(key + (ulong)Math.DivRem(position, size, out long place));
        ulong mask = (1UL << halfBits) - 1, card = (ulong)place;

        // A Feistel network permutes the next power of four; walking its cycle comes back into range.
        do
        {
            ulong left = card >> halfBits, right = card & mask;
            for (ulong round = 0; round < 6; round++)
            {
                (left, right) = (right, left ^ (RandomStream.Mix(pass + (round << 32) + right) & mask));
            }

            card = (left << halfBits) | right;
        }
        while (card >= (ulong)size);

        return (int)card;
    }
}
