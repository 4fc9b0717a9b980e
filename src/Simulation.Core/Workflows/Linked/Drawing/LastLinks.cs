using Simulation.Forest;
using Simulation.Links;

namespace Simulation.Linked;

/// <summary>
/// Fills a link that closes a cycle, or one to the table itself. In a hierarchy a row gets an earlier row of a lesser
/// depth, so there is no loop, and the rows load in their order.
/// </summary>
internal sealed class LastLinks(LinkModel link, JoinedRows children, JoinedRows parents, long seed)
{
    private const int MostTries = 8;

    private readonly ConditionTexts texts = new(link.Conditions);
    private readonly SeededNoise noise = new(seed, "last links");

    // The parents that can still be picked, by their text and their rank. The text "" has them all.
    private readonly Dictionary<(string Text, int Rank), List<int>> pools = [];
    private readonly HashSet<int> taken = [];

    /// <param name="picks">Has each row's rank, or NaN for an empty link. It gets the parents' rows.</param>
    public void Fill(double[] picks, WorkContext context)
    {
        bool isHierarchy = link.Role == LinkRole.Hierarchy;
        for (int parent = 0; parent < parents.Count && !isHierarchy; parent++)
        {
            Offer(parent, rank: 0);
        }

        for (int row = 0; row < picks.Length; row++)
        {
            context.ThrowIfStopped();
            if (isHierarchy)
            {
                int rank = double.IsNaN(picks[row]) ? 0 : (int)picks[row];
                picks[row] = Superior(row, depth: rank / 2) ?? (link.EmptyShare > 0 ? double.NaN : row);
                Offer(row, rank);
            }
            else if (!double.IsNaN(picks[row]))
            {
                picks[row] = Partner(row) ?? (link.EmptyShare > 0 ? double.NaN : throw ConditionTexts.NoParent(link));
            }
        }

        if (isHierarchy && link.IsOnce && link.EmptyShare == 0)
        {
            CloseRings(picks);
        }
    }

    // Where every row names one and is named once, as partners do, the top of each chain must name its end.
    private static void CloseRings(double[] picks)
    {
        var tops = new int[picks.Length];
        for (int row = 0; row < picks.Length; row++)
        {
            tops[row] = picks[row] == row ? row : tops[(int)picks[row]];
            picks[tops[row]] = row;
        }
    }

    private void Offer(int parent, int rank)
    {
        foreach (string text in new[] { "", texts.OfParent(parents, parent) }.Distinct())
        {
            if (!pools.TryGetValue((text, rank), out var pool))
            {
                pools[(text, rank)] = pool = [];
            }

            pool.Add(parent);
        }
    }

    private int? Superior(int row, int depth)
    {
        string text = texts.OfChild(children, row) ?? "";
        for (int above = depth == LinkModel.MostDepth ? depth : depth - 1; above >= 0; above--)
        {
            int? found = Take(row, text, LinkModel.RankOf(above, isLeaf: false))
                ?? Take(row, text, LinkModel.RankOf(above, isLeaf: true));
            if (found is not null)
            {
                return found;
            }
        }

        return null;
    }

    private int? Partner(int row)
    {
        bool mayBeAny = link.EmptyShare == 0 && link.Conditions.All(each => each.Relation != ParentRelation.Shared);
        return Take(row, texts.OfChild(children, row) ?? "", rank: 0) ?? (mayBeAny ? Take(row, "", rank: 0) : null);
    }

    private int? Take(int row, string text, int rank)
    {
        var pool = pools.GetValueOrDefault((text, rank), []);
        for (int tries = 0; pool.Count > 0; tries++)
        {
            int place = SeededNoise.ToIndex(SeededNoise.Vary(noise.BitsOf(row), tries), pool.Count);
            int parent = pool[place];
            if (taken.Contains(parent))
            {
                pool[place] = pool[^1];
                pool.RemoveAt(pool.Count - 1);
            }
            else if (IsInOrder(row, parent) || (tries >= MostTries && link.EmptyShare == 0))
            {
                if (link.IsOnce)
                {
                    taken.Add(parent);
                }

                return parent;
            }
            else if (tries >= MostTries)
            {
                break;
            }
        }

        return null;
    }

    private bool IsInOrder(int row, int parent) => Array.TrueForAll(link.Conditions, condition => condition.IsEquality
        || !condition.IsBroken(children.At(condition.Known, row), parents.Cells[condition.ParentColumn][parent]));
}
