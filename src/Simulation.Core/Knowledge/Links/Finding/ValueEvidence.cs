namespace Simulation.Links;

/// <summary>
/// What the values say about a link from one column to a key. It is measured on a sample of them. That the key holds
/// the values (an inclusion dependency) is needed, but proves little: running numbers hold every small integer.
/// </summary>
internal sealed class ValueEvidence
{
    // A chance of about 1 in 160,000.
    private const double TellingSurprisal = 12;

    // Running numbers that start this high are unlikely to share their range with others.
    private const int LeastOffset = 100;
    private const int LeastValuesOfRange = 10;
    private const int ValuesScreened = 12;

    private readonly ColumnValues child;
    private readonly ColumnValues key;
    private readonly ShownValue[] found;

    private ValueEvidence(ColumnValues child, ColumnValues key)
    {
        (this.child, this.key) = (child, key);
        found = Array.FindAll(child.Sample, key.Has);
        double shareOfValues = (double)found.Length / child.Sample.Length;
        bool areAllFound = found.Length == child.Sample.Length;
        double shareOfRows = areAllFound ? 1 : child.RowSample.Count(key.Has) / Math.Max(1.0, child.RowSample.Length);
        Share = Math.Max(shareOfValues, shareOfRows);
        IsNearlyWhole = Share >= 0.95 && shareOfValues >= 0.8;
        Coverage = Math.Min(1, shareOfValues * child.Count / key.Count);
    }

    /// <summary>The share of the child's rows that the key holds, or of its distinct values if that is more.</summary>
    public double Share { get; }

    /// <summary>Whether the key holds the values, but for a few orphans.</summary>
    public bool IsNearlyWhole { get; }

    /// <summary>The share of the key's values that the child uses.</summary>
    public double Coverage { get; }

    /// <summary>How many of the sampled values the key holds.</summary>
    public int Found => found.Length;

    /// <summary>Whether the values lie all over the key's, and not only at its start as small counts do.</summary>
    public bool IsSpread => Coverage >= 0.3 || !child.AreNumbers || !key.AreNumbers || (Found >= 3 && Span >= 0.5);

    /// <summary>Whether many numbers start and end where the key's do.</summary>
    public bool FillsRange =>
        child.AreNumbers && key.AreNumbers && Found >= LeastValuesOfRange && Span is >= 0.9 and <= 1.1;

    public bool FillsHighRange => FillsRange && key.Least >= LeastOffset;

    /// <summary>Whether chance is most unlikely to put these values in the key.</summary>
    public bool IsTelling => !child.AreDates
        && (child.AreNumbers ? SurprisalOfNumbers() : found.Sum(SurprisalOfText)) >= TellingSurprisal;

    /// <summary>Whether they are as long as GUIDs, which no two tables share by counting alike.</summary>
    public bool AreLong => Found > 0 && Array.TrueForAll(found, value => value.Text?.Length >= 16 && !value.IsDate);

    /// <summary>
    /// The logarithm of the chance that just these values are picked from the key's. Of two keys that hold them, it
    /// favours the smaller.
    /// </summary>
    public double LogLikelihood =>
        -Enumerable.Range(0, Math.Min(Found, key.Count)).Sum(i => Math.Log((key.Count - i) / (double)(Found - i)));

    private double Span => child.Span / key.Span;

    /// <summary>Null if the key holds none of the values, or if a quick look shows that it holds too few.</summary>
    /// <param name="needsNearlyAll">Whether to give up at once on a key that lacks several of the first values.</param>
    public static ValueEvidence? Of(ColumnValues child, ColumnValues key, bool needsNearlyAll)
    {
        if (child.Sample.Length == 0 || key.Count == 0)
        {
            return null;
        }

        if (needsNearlyAll && !MayHoldNearlyAll(child, key))
        {
            return null;
        }

        return new ValueEvidence(child, key) is { Found: > 0 } evidence ? evidence : null;
    }

    private static bool MayHoldNearlyAll(ColumnValues child, ColumnValues key)
    {
        if ((!child.AreNumbers && key.AreNumbers) || 0.8 * (child.Count - 2) > key.Count)
        {
            return false;
        }

        var screened = child.Sample.AsSpan(0, Math.Min(ValuesScreened, child.Sample.Length));
        int absent = 0;
        foreach (var value in screened)
        {
            if (!key.Has(value) && ++absent > screened.Length / 2)
            {
                return false;
            }
        }

        return true;
    }

    // Unrelated lists share letters such as A and B, but seldom words, and hardly ever long codes.
    private static double SurprisalOfText(ShownValue value) => value.Text?.Length switch
    {
        null or <= 1 => 0.3,
        2 => 1.5,
        < 8 => 3,
        < 16 => 6,
        _ => TellingSurprisal,
    };

    // How often the key holds a value's neighbour shows how easily it holds any number of that size.
    private double SurprisalOfNumbers()
    {
        // Round amounts would all be found among keys that go up in tens.
        long step = Array.TrueForAll(found, value => value.Loose.Number % 10 == 0) ? 10 : 1;
        int neighbours = found.Count(value => key.Has(new(unchecked(value.Loose.Number + step), null)));
        return -Found * Math.Log((neighbours + 1.0) / (Found + 1.0));
    }
}
