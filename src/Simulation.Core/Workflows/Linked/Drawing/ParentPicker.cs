using Simulation.Forest;
using Simulation.Sampling;

namespace Simulation.Linked;

/// <summary>
/// Picks each row's parent over a link that does not own it, as a line picks its product. A parent is picked in
/// proportion to its number of children, among those that meet the link's conditions. Any thread may call it.
/// </summary>
internal sealed class ParentPicker
{
    private const int AnyStratum = -1, TriesInPool = 8, MostScanned = 4096;

    private readonly LinkModel link;
    private readonly int linkIndex;
    private readonly JoinedRows parents;
    private readonly int[] strata;
    private readonly ConditionalSampler? choices;
    private readonly SeededNoise noise;
    private readonly KeyedPermutation order;
    private readonly long childCount;
    private readonly ParentCondition[] timeConditions;

    // From the strictest conditions to none.
    private readonly List<Tier> tiers = [];

    public ParentPicker(
        LinkModel link,
        int linkIndex,
        JoinedRows parents,
        double[] weights,
        long childCount,
        long seed,
        WorkContext context)
    {
        (this.link, this.linkIndex, this.parents) = (link, linkIndex, parents);
        this.childCount = Math.Max(1, childCount);
        strata = ParentChoice.StrataOf(link.Choice?.Strata ?? [], parents);
        choices = link.Choice is null ? null : new(link.Choice.Model, seed);
        noise = new(seed, "parents");
        order = new(this.childCount, noise.BitsOf(-1), BitScrambler.Feistel);
        timeConditions = Array.FindAll(link.Conditions, condition => !condition.IsEquality);
        var shared = Array.FindAll(link.Conditions, condition => condition.Relation == ParentRelation.Shared);
        AddTier(link.Conditions, weights, context);
        if (link.Conditions.Any(condition => condition.Relation == ParentRelation.Equal))
        {
            AddTier(shared, weights, context);
        }
    }

    /// <summary>The most children that a row's owner can have without breaking the link.</summary>
    public double RoomFor(JoinedRows children, int row)
    {
        var (texts, pools) = tiers[^1];
        if (link.EmptyShare > 0 || texts.OfChild(children, row) is not { } text)
        {
            return double.MaxValue;
        }

        int count = pools.GetValueOrDefault((text, AnyStratum))?.Count ?? 0;
        return link.IsOnce || (count == 0 && parents.Count > 0) ? count : double.MaxValue;
    }

    /// <param name="rows">Of one chunk. No two have the same owner, if the table has histories.</param>
    public void Pick(TableChunk chunk, ReadOnlySpan<int> rows, CancellationToken cancellation)
    {
        double[][] cells = chunk.Rows.Cells;
        double[] picks = chunk.Rows.ParentRows(linkIndex);
        Span<double> space = stackalloc double[ParentChoice.MostRecent];
        if (link.Choice is { } choice)
        {
            foreach (int row in rows)
            {
                var recent = ParentChoice.Recent(chunk.Histories, picks, row, space);
                cells[choice.PreviousStratum][row] = recent.IsEmpty ? double.NaN : strata[(int)recent[0]];
                cells[choice.RecentCount][row] = recent.Length;
            }

            choices!.Draw(cells, rows, chunk.PlaceOf, attempt: 0, cancellation);
        }

        foreach (int row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            double kind = link.Choice is null ? ParentChoice.NewParent : cells[link.Choice.Kind][row];
            if (kind == ParentChoice.NoParent)
            {
                continue;
            }

            var recent = kind > 0 ? ParentChoice.Recent(chunk.Histories, picks, row, space) : [];
            int parent = kind > 0 && kind <= recent.Length ? (int)recent[(int)kind - 1] : -1;
            if (parent < 0 || !IsFitting(chunk, row, parent) || !IsEqualToKnown(chunk, row, parent))
            {
                parent = NewParent(chunk, row);
            }

            if (parent >= 0)
            {
                picks[row] = parent;
                if (link.IsOnce)
                {
                    chunk.Picked.Add((linkIndex, chunk.OwnerOf(row), parent));
                }
            }
            else if (link.EmptyShare == 0)
            {
                throw ConditionTexts.NoParent(link);
            }
        }
    }

    // A parent that drew no children is in no stratum, and is all but never picked while another one will do.
    private void AddTier(ParentCondition[] conditions, double[] weights, WorkContext context)
    {
        const double AlmostNothing = 1e-9;
        var texts = new ConditionTexts(conditions);
        Dictionary<(string Text, int Stratum), WeightedRows> pools = [];
        void Add(string text, int stratum, int row)
        {
            if (!pools.TryGetValue((text, stratum), out var pool))
            {
                pools[(text, stratum)] = pool = new();
            }

            pool.Add(row, Math.Max(AlmostNothing, weights[row]));
        }

        for (int row = 0; row < parents.Count; row++)
        {
            context.ThrowIfStopped();
            string text = texts.OfParent(parents, row);
            Add(text, AnyStratum, row);
            if (text.Length > 0)
            {
                Add("", AnyStratum, row);
            }

            if (weights[row] > 0 && link.Choice?.Strata.Length > 0)
            {
                Add(text, strata[row], row);
            }
        }

        tiers.Add(new(texts, pools));
    }

    private bool IsTaken(TableChunk chunk, int row, int parent) =>
        link.IsOnce && chunk.Picked.Contains((linkIndex, chunk.OwnerOf(row), parent));

    private bool IsEqualToKnown(TableChunk chunk, int row, int parent) =>
        tiers[0].Texts.OfChild(chunk.Rows, row) is not { Length: > 0 } text
        || text == tiers[0].Texts.OfParent(parents, parent);

    private bool IsFitting(TableChunk chunk, int row, int parent)
    {
        foreach (var condition in timeConditions)
        {
            if (condition.IsBroken(chunk.Rows.At(condition.Known, row), parents.Cells[condition.ParentColumn][parent]))
            {
                return false;
            }
        }

        return !IsTaken(chunk, row, parent);
    }

    /// <summary>Gives up the stratum first, then the order of times, and then equalities that no link needs.</summary>
    /// <returns>-1 if no parent will do.</returns>
    private int NewParent(TableChunk chunk, int row)
    {
        long place = chunk.PlaceOf(row);
        double drawn = link.Choice is null ? double.NaN : chunk.Rows.Cells[link.Choice.Stratum][row];
        foreach (var (texts, pools) in tiers)
        {
            string text = texts.OfChild(chunk.Rows, row) ?? "";
            if (!pools.TryGetValue((text, AnyStratum), out var all))
            {
                continue;
            }

            var stratum = double.IsNaN(drawn) ? all : pools.GetValueOrDefault((text, (int)drawn), all);
            for (int tries = 0; tries < 2 * TriesInPool; tries++)
            {
                // The rows' first tries are spread evenly, so that a parent gets just the children that it drew.
                double uniform = SeededNoise.ToUniform(SeededNoise.Vary(noise.BitsOf(place), tries));
                double share = tries == 0 ? (order.At(place % childCount) + uniform) / childCount : uniform;
                int parent = (tries < TriesInPool ? stratum : all).RowAt(share);
                if (IsFitting(chunk, row, parent))
                {
                    return parent;
                }
            }

            if (Scan(chunk, row, all) is >= 0 and int found)
            {
                return found;
            }

            // Leaving an optional link empty breaks no rule.
            if (link.EmptyShare > 0)
            {
                break;
            }
        }

        return -1;
    }

    private int Scan(TableChunk chunk, int row, WeightedRows pool)
    {
        int start = SeededNoise.ToIndex(noise.BitsOf(chunk.PlaceOf(row)), pool.Count), untaken = -1;
        for (int i = 0; i < pool.Count && (i < MostScanned || untaken < 0); i++)
        {
            int parent = pool[(start + i) % pool.Count];
            if (IsFitting(chunk, row, parent))
            {
                return parent;
            }

            untaken = untaken < 0 && !IsTaken(chunk, row, parent) ? parent : untaken;
        }

        return link.EmptyShare > 0 ? -1 : untaken;
    }

    /// <summary>The parents by the text that some conditions compare, and by their stratum.</summary>
    private sealed record Tier(ConditionTexts Texts, Dictionary<(string Text, int Stratum), WeightedRows> Pools);
}
