using System.Runtime.InteropServices;

namespace Simulation.Quality;

/// <summary>
/// How often the simulated rows have items, such as words, that few real owners have. An owner is an entity or a row.
/// New real rows would have some of them too. Their share is estimated by leaving each real owner out in turn, which
/// is the Good-Turing estimate (Good 1953).
/// </summary>
/// <param name="Items">The rare real items that recur.</param>
/// <param name="Share">Of the simulated owners' items, those that are rare real ones.</param>
/// <param name="ChanceShare">Of the real owners' items, those that are rare among the other owners.</param>
/// <param name="StandardError">Of the difference between the two shares.</param>
internal sealed record RecurringItems(HashSet<ulong> Items, double Share, double ChanceShare, double StandardError)
{
    /// <summary>The most owners that a rare item has.</summary>
    public const int MostOwners = 4;

    /// <summary>How many rare real items the simulated rows would have by chance.</summary>
    public double ChanceCount { get; private init; }

    /// <summary>Of the real owners' items, those that nobody else has.</summary>
    public double UnsharedShare { get; private init; }

    /// <summary>How many different real items are rare, and how many are not.</summary>
    public (int Rare, int Common) RealItems { get; private init; }

    /// <param name="real">Each real owner's items, without repeats. It is read twice.</param>
    /// <param name="simulated">The same for the simulated owners.</param>
    public static RecurringItems Of(
        IEnumerable<ulong[]> real, IEnumerable<ulong[]> simulated, int mostOwners = MostOwners)
    {
        var owners = new Dictionary<ulong, int>();
        foreach (ulong item in real.SelectMany(items => items))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(owners, item, out _)++;
        }

        var recurring = new HashSet<ulong>();
        bool Recurs(ulong item)
        {
            bool isRare = owners.TryGetValue(item, out int count) && count <= mostOwners;
            if (isRare)
            {
                recurring.Add(item);
            }

            return isRare;
        }

        var made = Tally.Of(simulated, Recurs);
        if (recurring.Count == 0)
        {
            return new([], 0, 0, 0);
        }

        // The real owners' hits are not independent, since an item that is shared is a hit for each of its owners. Few
        // real owners may also share nothing by luck, so their variance is at least that of the simulated share.
        var chance = Tally.Of(real, item => owners[item] > 1 && owners[item] <= mostOwners + 1);
        double realVariance = Math.Max(chance.Variance, made.Share * (1 - made.Share) / chance.Owners);
        double error = Math.Sqrt(made.Variance + ((mostOwners + 1) * realVariance));
        int rare = owners.Values.Count(count => count <= mostOwners);
        return new(recurring, made.Share, chance.Share, error)
        {
            RealItems = (rare, owners.Count - rare),
            ChanceCount = chance.Share * made.Items,
            UnsharedShare = owners.Values.Count(count => count == 1) / chance.Items,
        };
    }

    /// <summary>The share of items that are hits, and its variance as a ratio over independent owners.</summary>
    private readonly record struct Tally(int Owners, double Items, double Share, double Variance)
    {
        public static Tally Of(IEnumerable<ulong[]> itemsByOwner, Func<ulong, bool> isHit)
        {
            List<(double Hits, double Items)> owners =
                [.. itemsByOwner.Where(items => items.Length > 0).Select(items => (items.Count(isHit), items.Length))];
            double total = owners.Sum(owner => owner.Items);
            double share = owners.Sum(owner => owner.Hits) / total;
            double squares = owners.Sum(owner => Math.Pow(owner.Hits - (share * owner.Items), 2));
            return new(owners.Count, total, share, squares / (total * total));
        }
    }
}
