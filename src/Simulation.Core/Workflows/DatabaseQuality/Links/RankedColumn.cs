namespace Simulation.DatabaseQuality;

/// <summary>
/// One column of the real and of the simulated rows, on the real one's scale: as ranks from 0 to 1 if it holds
/// quantities, and as a few classes in any case.
/// </summary>
internal sealed class RankedColumn
{
    public const int MostClasses = 8;

    private const int Quantiles = 5;

    // A rarer class would make a table of shares jump from sample to sample. Its rows are left out.
    private const double LeastShare = 0.03;

    public RankedColumn(string? name, bool isNumeric, double[] real, double[] simulated)
    {
        (Name, IsNumeric) = (name, isNumeric);
        double[] sorted = isNumeric ? [.. real.Where(cell => !double.IsNaN(cell)).Order()] : [];
        double RankOf(double cell) => !isNumeric || double.IsNaN(cell)
            ? cell
            : (CountBelow(sorted, cell) + CountBelow(sorted, Math.BitIncrement(cell))) / (2.0 * sorted.Length);
        Ranks = (Array.ConvertAll(real, RankOf), Array.ConvertAll(simulated, RankOf));

        double GroupOf(double rank) => isNumeric ? Math.Min(Quantiles - 1, Math.Floor(rank * Quantiles)) : rank;
        var common = Ranks.Real.GroupBy(GroupOf).Select(same => (same.Key, Count: same.Count()))
            .Where(group => group.Count >= LeastShare * real.Length)
            .OrderByDescending(group => group.Count).Take(MostClasses - 1).ToList();
        var classes = common.Select((group, place) => (group.Key, place)).ToDictionary();
        bool areOthersCommon = real.Length - common.Sum(group => group.Count) >= LeastShare * real.Length;
        int ClassOf(double rank) => classes.GetValueOrDefault(GroupOf(rank), areOthersCommon ? common.Count : -1);
        Classes = (Array.ConvertAll(Ranks.Real, ClassOf), Array.ConvertAll(Ranks.Simulated, ClassOf));
        ClassCount = common.Count + (areOthersCommon ? 1 : 0);
    }

    /// <summary>Null for the number of children.</summary>
    public string? Name { get; }

    public bool IsNumeric { get; }

    public (double[] Real, double[] Simulated) Ranks { get; }

    /// <summary>-1 for a row that is left out.</summary>
    public (int[] Real, int[] Simulated) Classes { get; }

    public int ClassCount { get; }

    private static int CountBelow(double[] sorted, double cell)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = sorted[middle] < cell ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
