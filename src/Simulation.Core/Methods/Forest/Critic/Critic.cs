using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulation.Tables.Saving;

namespace Simulation.Forest;

/// <summary>Whether a feature's bin lies from First to First + Extent.</summary>
internal readonly record struct BinTest(int Feature, ushort First, ushort Extent)
{
    /// <summary>A bin below the first wraps round to a large number, so one comparison tests both ends.</summary>
    public bool Holds(ushort bin) => (ushort)(bin - First) <= Extent;
}

/// <summary>
/// An oblivious tree, as in CatBoost. All nodes of a level make the same test, so the tests' results are the bits
/// of the leaf's number.
/// </summary>
/// <param name="Votes">Each leaf's value. A row's score is the sum over the trees.</param>
internal sealed record ObliviousTree(BinTest[] Tests, float[] Votes);

/// <summary>
/// A classifier that tells real rows from candidates. Each candidate is accepted in proportion to its odds of being
/// real (discriminator rejection sampling, Azadi et al. 2019). That mends what a column's own trees cannot see, such
/// as a pattern that runs through many columns.
/// </summary>
/// <param name="SureOdds">The odds from which a candidate is always accepted.</param>
internal sealed record Critic(ObliviousTree[] Trees, float SureOdds)
{
    public const int MostLevels = 8;

    // Keeps the odds finite and above zero.
    private const float SurestVote = 0.9f;

    public static Critic None { get; } = new([], 1);

    public static Critic Load(ModelReader reader, int featureCount)
    {
        BinTest LoadTest() => new(reader.ReadIndex(featureCount), LoadBin(), LoadBin());
        ushort LoadBin() => (ushort)reader.ReadIndex(ushort.MaxValue + 1);
        var trees = reader.ReadList(() =>
        {
            var tests = reader.ReadList(LoadTest);
            float[] votes = reader.ReadList(() => (float)reader.ReadNumber());
            ModelReader.Require(tests.Length <= MostLevels && votes.Length == 1 << tests.Length, "a tree");
            return new ObliviousTree(tests, votes);
        });
        return new(trees, (float)reader.ReadNumber());
    }

    /// <summary>The votes estimate the mean of a label that is 1 for real rows and -1 for candidates.</summary>
    public static float OddsOf(float votes)
    {
        float mean = Math.Clamp(votes, -SurestVote, SurestVote);
        return (1 + mean) / (1 - mean);
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Trees, tree =>
        {
            writer.WriteList(tree.Tests, test =>
            {
                writer.WriteCount(test.Feature);
                writer.WriteCount(test.First);
                writer.WriteCount(test.Extent);
            });
            writer.WriteList(tree.Votes, vote => writer.WriteNumber(vote));
        });
        writer.WriteNumber(SureOdds);
    }

    /// <param name="bins">Each feature's bins, which must reach to the end of the last vector of rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AcceptanceProbabilities(ushort[][] bins, Span<float> probabilities)
    {
        probabilities.Clear();
        Span<ushort> leaves = stackalloc ushort[probabilities.Length + Vector256<ushort>.Count];
        foreach (var tree in Trees)
        {
            for (int first = 0; first < probabilities.Length; first += Vector256<ushort>.Count)
            {
                LeavesOf(tree, bins, first).CopyTo(leaves[first..]);
            }

            for (int row = 0; row < probabilities.Length; row++)
            {
                probabilities[row] += tree.Votes[leaves[row]];
            }
        }

        foreach (ref float probability in probabilities)
        {
            probability = OddsOf(probability) / SureOdds;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> LeavesOf(ObliviousTree tree, ushort[][] bins, int firstRow)
    {
        var leaves = Vector256<ushort>.Zero;
        foreach (var test in tree.Tests)
        {
            var offsets = Vector256.Create(bins[test.Feature], firstRow) - Vector256.Create(test.First);

            // A comparison gives -1 where it holds, so subtracting it sets the new lowest bit.
            leaves = leaves + leaves - Vector256.LessThanOrEqual(offsets, Vector256.Create(test.Extent));
        }

        return leaves;
    }
}
