using Simulation.Sampling;

namespace Simulation.Linked;

/// <summary>Draws how many children each parent has over one link, so that they add up to the planned rows.</summary>
internal sealed class ChildCounts
{
    private const int MostRedraws = 8, RedrawnPerMissingRow = 8, FewestRedrawn = 256;

    private readonly CountModel model;
    private readonly double[][] cells;
    private readonly FeistelPermutation order;
    private readonly WorkContext context;
    private long missing;

    private ChildCounts(CountModel model, double[][] cells, long seed, WorkContext context)
    {
        (this.model, this.cells, this.context) = (model, cells, context);
        order = new(Counts.Length, seed, "parents to adjust");
    }

    private double[] Counts => cells[^1];

    /// <param name="total">
    /// How many children are wanted. It is met where the real counts allow, or if it is exact.
    /// </param>
    public static double[] Draw(
        CountModel model,
        JoinedRows parents,
        IEnumerable<double[]> siblings,
        PlannedRows total,
        long seed,
        WorkContext context)
    {
        var counts = new double[parents.Count];
        if (counts.Length > 0 && total.Rows > 0)
        {
            Array.Fill(counts, model.Least);
            new ChildCounts(model, [.. model.Inputs.Select(parents.Gather), .. siblings, counts], seed, context)
                .Reach(total.Rows, total.IsExact, seed);
        }

        return counts;
    }

    private void Reach(long total, bool isExact, long seed)
    {
        var sampler = model.Model is null ? null : new ConditionalSampler(model.Model, seed);
        sampler?.DrawAll(cells, context);
        for (int row = 0; row < Counts.Length; row++)
        {
            Counts[row] = Usable(Counts[row]);
        }

        missing = total - (long)Counts.Sum();
        for (int attempt = 1; attempt <= MostRedraws && missing != 0 && sampler is not null; attempt++)
        {
            Redraw(sampler, attempt);
        }

        bool mayChange = isExact || (!model.FollowsRule && model.Least < model.Most) || missing == total;
        if (!mayChange)
        {
            return;
        }

        int least = Math.Min(1, model.Least);
        if (Math.Abs(missing) > Counts.Length && missing != total && model.Most > 1)
        {
            Rescale(total, least);
        }

        Step(model.Least, model.Most);
        Step(least, model.Most > 1 ? double.MaxValue : 1);
        Step(isExact ? 0 : least, 1);
    }

    private double Usable(double drawn) =>
        double.IsNaN(drawn) ? model.Least : Math.Clamp(Math.Round(drawn), model.Least, model.Most);

    // A second draw suits its parent as well as the first did, so taking those that help changes no relation.
    private void Redraw(ConditionalSampler sampler, int attempt)
    {
        int count = (int)Math.Min(Counts.Length, Math.Max(FewestRedrawn, RedrawnPerMissingRow * Math.Abs(missing)));
        int[] rows = [.. Enumerable.Range(0, count).Select(i => order.At(((long)attempt * Counts.Length) + i))];
        double[] before = Array.ConvertAll(rows, row => Counts[row]);
        sampler.Draw(cells, rows, row => row, attempt, context.Cancellation);
        foreach (var (row, old) in rows.Zip(before))
        {
            long change = (long)(Usable(Counts[row]) - old);
            change = Math.Abs(missing - change) < Math.Abs(missing) ? change : 0;
            Counts[row] = old + change;
            missing -= change;
        }
    }

    private void Rescale(long total, int least)
    {
        double factor = total / (double)(total - missing);
        for (int row = 0; row < Counts.Length; row++)
        {
            Counts[row] = Math.Max(least, Math.Round(Counts[row] * factor));
        }

        missing = total - (long)Counts.Sum();
    }

    /// <summary>
    /// Adds or takes one child at a time, in a shuffled order, while that keeps a count within limits.
    /// </summary>
    private void Step(double least, double most)
    {
        for (long before = 0; missing != before && missing != 0;)
        {
            context.ThrowIfStopped();
            before = missing;
            for (int i = 0; i < Counts.Length && missing != 0; i++)
            {
                int row = order.At(i), change = Math.Sign(missing);
                if (change > 0 ? Counts[row] < most : Counts[row] > least)
                {
                    Counts[row] += change;
                    missing -= change;
                }
            }
        }
    }
}
