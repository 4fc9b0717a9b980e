using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>Tests for columns that count as ordinary data, although their values may identify someone.</summary>
internal static class KeyLikeValues
{
    /// <summary>Smaller keys are row numbers, which say nothing about anyone.</summary>
    public const double SmallestTellingKey = 1000;

    private const double NearlyAll = 0.9;

    /// <summary>Whether they are the keys of people, accounts or orders, by the column's name and their form.</summary>
    public static bool AreEntityKeys(Column column)
    {
        var header = new ColumnHeader(column.Name);
        if (!header.SaysEntityKey && !header.MaySayEntityKey)
        {
            return false;
        }

        if (column.IsNumeric)
        {
            double[] numbers = column.Present();
            return !column.IsTime && numbers.Any(number => number >= SmallestTellingKey) && Precision.AreWhole(numbers)
                && (header.SaysEntityKey || AreUnlikeQuantities(numbers));
        }

        var text = new TextColumn(column);
        bool areCodes = text.Share(value => value.Count(char.IsAsciiDigit) >= 3) > 0.5;
        return (header.SaysEntityKey || areCodes) && text.Values.Any(PassingValues.MayTell);
    }

    /// <summary>Quantities vary in length, or are round.</summary>
    public static bool AreUnlikeQuantities(double[] numbers) =>
        Math.Floor(Math.Log10(numbers.Min())) == Math.Floor(Math.Log10(numbers.Max()))
        && numbers.Any(number => number % 100 != 0);

    public static bool AreNearlyAllDistinct(double[] numbers) =>
        numbers.Distinct().Count() >= NearlyAll * numbers.Length;

    /// <summary>Whether positive whole numbers were handed out one to a row, and not measured.</summary>
    public static bool BehaveAsIdentifiers(double[] numbers)
    {
        // Row numbers, ranks and years never tie either, but they are nobody's.
        bool areRowNumbers = numbers.Max() <= numbers.Length;
        bool areYears = numbers.Min() >= 1500 && numbers.Max() <= 2200;
        return !areRowNumbers && !areYears && (AreDenseYetDistinct(numbers) || FillTheirWidth(numbers));
    }

    /// <summary>Whether whole numbers hardly ever tie, although quantities that lay so close often would.</summary>
    public static bool AreDenseYetDistinct(double[] numbers)
    {
        const int MostSamples = 20_000;
        const int Near = 50;
        const double ManyTies = 10;
        const double ExpectedForEachTie = 4;
        double[] sorted = [.. numbers.Take(MostSamples).Order()];
        long tiedPairs = PairsWithin(sorted, 0);

        // Quantities tie as often as they differ by any other small step. That holds for clusters too. An even spread
        // gives the fewest ties, and is the better guide where the whole range is narrow.
        double byNeighbours = (PairsWithin(sorted, Near) - tiedPairs) / (2.0 * Near);
        double byEvenSpread = sorted.Length * (sorted.Length - 1.0) / 2 / (sorted[^1] - sorted[0] + 1);
        return Math.Max(byNeighbours, byEvenSpread) >= ManyTies + (ExpectedForEachTie * tiedPairs)
            && AreNearlyAllDistinct(sorted);
    }

    /// <summary>
    /// Whether they look drawn at random from all numbers of one length, such as 10000 to 99999. Quantities that came
    /// so near to both ends would pass one of them, and few of them would be large.
    /// </summary>
    private static bool FillTheirWidth(double[] numbers)
    {
        const int FewestToJudge = 50;
        if (numbers.Length < FewestToJudge || !AreUnlikeQuantities(numbers))
        {
            return false;
        }

        double unit = Math.Pow(10, Math.Floor(Math.Log10(numbers.Min())));
        bool reachBothEnds = numbers.Min() < 2 * unit && numbers.Max() >= 9 * unit;

        // A third of random numbers start with 7, 8 or 9. By Benford's law, under a sixth of quantities do.
        bool areOftenLarge = numbers.Count(number => number >= 7 * unit) >= numbers.Length / 5.0;
        return reachBothEnds && areOftenLarge && AreNearlyAllDistinct(numbers);
    }

    private static long PairsWithin(double[] sorted, double distance)
    {
        long pairs = 0;
        for (int first = 0, last = 0; last < sorted.Length; last++)
        {
            while (sorted[last] - sorted[first] > distance)
            {
                first++;
            }

            pairs += last - first;
        }

        return pairs;
    }
}
