using System.Runtime.CompilerServices;
using Simulation.Sampling;

namespace Simulation.Forest;

/// <summary>
/// Trains a critic by least-squares gradient boosting (Friedman 2001), for as long as that helps on held-out rows.
/// </summary>
/// <remarks>
/// The comparison has a booster of its own, on purpose: it judges the rows that the critic lets through, so it must not
/// share the critic's blind spots. The critic's booster uses no logarithm, so it gives the same bits on every platform.
/// </remarks>
internal sealed class CriticTrainer
{
    private const int LeastRealRows = 2000;
    private const int MostRealRows = 20_000;
    private const int RoundsOfPatience = 8;
    private const int MostFeaturesInTree = 16;
    private const int Groups = 64;
    private const int MostTrees = 80;
    private const int Levels = 6;
    private const float LearningRate = 0.3f;

    // Only this share of the candidates can be rejected. Were it all of them, drawing would be several times slower.
    private const double RejectableShare = 0.9;

    // A leaf's vote is shrunk toward 0, as if it had this many more rows with no error.
    private const int ShrinkingRows = 60;

    // The squared error starts at 1. This is the least fall in it that is worth the slower drawing.
    private const double LeastGain = 0.005;

    // The rows alternate: a real one, then a candidate. The last sixth are held out.
    private readonly CriticFeature[] features;
    private readonly float[] errors;
    private readonly byte[] leaves;
    private readonly int trainingRows;
    private readonly int givenCount;

    private CriticTrainer(CriticFeature[] features, int rows, int givenCount)
    {
        (this.features, this.givenCount) = (features, givenCount);
        errors = [.. Enumerable.Range(0, rows).Select(LabelOf)];
        leaves = new byte[rows];
        trainingRows = rows - (rows / 6);
    }

    /// <param name="leading">How many of the first columns a candidate takes from a real row.</param>
    public static Critic Train(EncodedRows real, ForestColumn[] steps, int leading, WorkContext context)
    {
        if (real.RowCount < LeastRealRows || steps.Length < 2)
        {
            return Critic.None;
        }

        int pairs = Math.Min(real.RowCount, MostRealRows);
        int[] usable = [.. Enumerable.Range(0, real.Features.Length).Where(f => real.Features[f].BinCount > 1)];
        ushort[][] bins = RealAndCandidateBins(real, steps, leading, usable, pairs, context);
        var features = new CriticFeature[usable.Length];
        context.For(usable.Length, f =>
            features[f] = CriticFeature.Of(usable[f], real.Features[usable[f]] with { Bins = bins[f] }, Groups));
        int givenCount = steps.Count(step => step.IsGiven);
        return features.Length == 0 ? Critic.None : new CriticTrainer(features, 2 * pairs, givenCount).Boost(context);
    }

    private static float LabelOf(int row) => row % 2 == 0 ? 1 : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ushort[][] RealAndCandidateBins(
        EncodedRows real, ForestColumn[] steps, int leading, int[] usable, int pairs, WorkContext context)
    {
        ushort[][] bins = Array.ConvertAll(usable, _ => new ushort[2 * pairs]);
        var noise = new SeededNoise(0, "critic");
        int batches = (pairs + CandidateBatch.MostRows - 1) / CandidateBatch.MostRows;
        context.For(batches, () => new CandidateDrawer(steps), (batch, drawer) =>
        {
            int first = batch * CandidateBatch.MostRows;
            int count = Math.Min(CandidateBatch.MostRows, pairs - first);
            drawer.Batch.Start(real, first, count, noise, leading..);
            drawer.Draw(count, attempt: 0, context.Cancellation);
            for (int f = 0; f < usable.Length; f++)
            {
                ushort[] realBins = real.Features[usable[f]].Bins;
                ushort[] candidateBins = drawer.Batch.Bins[usable[f]];
                for (int i = 0; i < count; i++)
                {
                    bins[f][2 * (first + i)] = realBins[first + i];
                    bins[f][(2 * (first + i)) + 1] = candidateBins[i];
                }
            }
        });
        return bins;
    }

    private Critic Boost(WorkContext context)
    {
        List<ObliviousTree> trees = [];
        var best = (Trees: 0, Loss: 1.0, Errors: Array.Empty<float>());
        while (trees.Count < MostTrees && trees.Count < best.Trees + RoundsOfPatience)
        {
            trees.Add(GrowTree(trees.Count, context));
            float[] heldOut = errors[trainingRows..];
            double loss = SumOfSquares(heldOut) / heldOut.Length;
            if (loss < best.Loss)
            {
                best = (trees.Count, loss, heldOut);
            }

            // Most of the gain comes early, so a critic that has found little by now never will.
            if (trees.Count == RoundsOfPatience && best.Loss > 1 - (LeastGain / 4))
            {
                break;
            }

            context.Progress("Training the critic", trees.Count / (double)MostTrees);
        }

        if (best.Loss > 1 - LeastGain)
        {
            return Critic.None;
        }

        var candidateErrors = best.Errors.Where((_, i) => LabelOf(trainingRows + i) < 0);
        float[] odds = [.. candidateErrors.Select(error => Critic.OddsOf(-1 - error)).Order()];
        return new([.. trees.Take(best.Trees)], odds[(int)(RejectableShare * odds.Length)]);
    }

    private static double SumOfSquares(float[] values)
    {
        double sum = 0;
        foreach (float value in values)
        {
            sum += value * value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ObliviousTree GrowTree(int round, WorkContext context)
    {
        int wanted = Math.Clamp((features.Length + 1) / 2, Math.Min(features.Length, 6), MostFeaturesInTree);
        int[] shuffled = new RandomStream(0, "critic features", round).Permutation(features.Length);

        // Given columns are the same in real rows and candidates, so a tree without a drawn one could learn nothing.
        var drawn = shuffled.Where(f => features[f].Feature >= givenCount).Take(wanted / 2);
        int[] tried = [.. drawn.Union(shuffled).Take(wanted)];
        var found = new (BinTest Test, float Gain)[wanted];
        var tests = new BinTest[Levels];
        Array.Clear(leaves);
        for (int level = 0; level < tests.Length; level++)
        {
            int leafCount = 1 << level;
            context.For(wanted, i => found[i] = features[tried[i]]
                .BestTest(errors.AsSpan(0, trainingRows), leaves, leafCount, ShrinkingRows));
            int winner = Enumerable.Range(0, wanted).MaxBy(i => found[i].Gain);
            var test = found[winner].Test;
            ushort[] bins = features[tried[winner]].Bins;
            for (int row = 0; row < leaves.Length; row++)
            {
                leaves[row] = (byte)((2 * leaves[row]) + (test.Holds(bins[row]) ? 1 : 0));
            }

            tests[level] = test;
        }

        return new(tests, Vote(1 << tests.Length));
    }

    /// <summary>Finds each leaf's vote, and takes it off its rows' errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Vote(int leafCount)
    {
        var votes = new float[leafCount];
        var counts = new int[leafCount];
        for (int row = 0; row < trainingRows; row++)
        {
            votes[leaves[row]] += errors[row];
            counts[leaves[row]]++;
        }

        for (int leaf = 0; leaf < leafCount; leaf++)
        {
            votes[leaf] *= LearningRate / (counts[leaf] + ShrinkingRows);
        }

        for (int row = 0; row < errors.Length; row++)
        {
            errors[row] -= votes[leaves[row]];
        }

        return votes;
    }
}
