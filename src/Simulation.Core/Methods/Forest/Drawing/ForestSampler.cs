using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Forest;

/// <summary>
/// The stream of rows from a forest. Each row is drawn until the critic accepts it. Where the forest has given columns,
/// the caller writes those into the block first.
/// </summary>
internal sealed class ForestSampler(ForestModel model, INoiseSource noise, ICellFilter? filter = null)
    : IStagedGenerator
{
    // The last candidate is kept whatever the critic says, which hardly ever matters. Model files do not store
    // this number, so a change to it changes the rows of saved models.
    private const int MostCandidates = 16;

    private readonly ConcurrentBag<CandidateDrawer> idle = [];
    private readonly int givenCount = model.GivenCount;
    private readonly bool[] isUnread = model.FindUnreadColumns();

    public IReadOnlyList<OutputColumn> Columns => model.Columns;

    public void Fill(RowBlock block) => Redraw(block, block.AllRows, attempt: 0);

    public void Redraw(RowBlock block, ReadOnlySpan<int> rows, long attempt) =>
        Redraw(block, rows, attempt, givenCount..);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Redraw(RowBlock block, ReadOnlySpan<int> rows, long attempt, Range columns)
    {
        var drawer = idle.TryTake(out var spare) ? spare : new(model.Steps, filter);
        var batch = drawer.Batch;
        Span<float> probabilities = stackalloc float[rows.Length];
        Span<int> rejected = stackalloc int[rows.Length];
        batch.Start(block, rows, noise, columns, isUnread);

        // The critic can judge only whole rows.
        var critic = batch.EndOfDrawn == model.Steps.Length ? model.Critic : Critic.None;
        int count = rows.Length;
        for (int candidate = 0; candidate < MostCandidates && count > 0; candidate++)
        {
            long ownAttempt = (attempt * MostCandidates) + candidate;
            drawer.Draw(count, ownAttempt, block.Cancellation);
            batch.CopyTo(block, count);
            critic.AcceptanceProbabilities(batch.Bins, probabilities[..count]);
            int rejectedCount = 0;
            for (int i = 0; i < count; i++)
            {
                double uniform = SeededNoise.ToUniform(SeededNoise.Vary(batch.NoiseOf(i)[^1], ownAttempt));
                rejected[rejectedCount] = i;
                rejectedCount += uniform < probabilities[i] && !batch.IsImpossible[i] ? 0 : 1;
            }

            count = rejectedCount;
            batch.KeepOnly(rejected[..count], isUnread);
        }

        idle.Add(drawer);
    }
}
