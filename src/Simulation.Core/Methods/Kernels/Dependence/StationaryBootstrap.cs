using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>
/// The stationary bootstrap (Politis and Romano 1994). It joins blocks of consecutive rows that start anywhere and have
/// geometric lengths. A block that reaches the last row goes on at the first, so that all rows are equally likely.
/// </summary>
internal sealed class StationaryBootstrap : IResamplingUnits
{
    private const int FewestRows = 8, EnoughBlocks = 10;

    private readonly int rowCount;
    private readonly double blockLength;
    private readonly string[] orderBy;

    /// <param name="table">As <see cref="ResamplingOrder"/> leaves it.</param>
    public StationaryBootstrap(
        Table table, Groups groups, IStatistic statistic, DependenceOptions options, WorkContext context)
    {
        rowCount = table.RowCount;
        orderBy = [.. options.OrderBy.Select(name => table.Find(name, "OrderBy").Name)];
        if (rowCount < FewestRows)
        {
            throw SimulationException.BadData("TooFewRows",
                $"Resampling in blocks needs {FewestRows} rows or more, and the series has {rowCount}.");
        }

        if (options.BlockLength > rowCount / 2.0)
        {
            throw SimulationException.BadArgument("OutOfRange",
                $"-BlockLength can be at most half of the series, which has {Wording.Count(rowCount, "row")}.");
        }

        blockLength = options.BlockLength
            ?? ChooseLength(Deviations.Of(table, groups, statistic, options.Columns, context), context);
        int step = (int)Math.Round(blockLength);
        Partition = [.. Enumerable.Range(0, (rowCount + step - 1) / step)
            .Select(block => new RowRange(block * step, Math.Min(rowCount, (block + 1) * step)))];
        EffectiveCount = groups.Tables.Min(group => group.RowCount) / blockLength;
        if (EffectiveCount < EnoughBlocks)
        {
            context.Warn($"{(groups.By is null ? "The series" : "One group")} has rows for fewer than {EnoughBlocks} "
                + $"blocks of {Wording.Number(blockLength)}, so the interval may cover less often than it says. "
                + "A longer series mends this.");
        }
    }

    public IReadOnlyList<RowRange> Partition { get; }

    public double EffectiveCount { get; }

    public int? KeyColumn => null;

    public List<RowRange> Draw(RandomStream random)
    {
        List<RowRange> drawn = [];
        double logChanceToGoOn = Math.Log(1 - (1 / blockLength));
        for (int left = rowCount; left > 0;)
        {
            int start = random.NextIndex(rowCount);
            double furtherRows = Math.Floor(Math.Log(1 - random.NextUniform()) / logChanceToGoOn);
            int length = (int)Math.Min(left, 1 + furtherRows);
            drawn.Add(new(start, Math.Min(rowCount, start + length)));
            if (start + length > rowCount)
            {
                drawn.Add(new(0, start + length - rowCount));
            }

            left -= length;
        }

        return drawn;
    }

    public BootstrapSettings Describe(BootstrapSettings settings) =>
        settings with { OrderBy = orderBy.Length == 0 ? null : string.Join(", ", orderBy), BlockLength = blockLength };

    // The columns are resampled together, so the one with the longest memory decides.
    private static double ChooseLength(IEnumerable<Deviations> columns, WorkContext context)
    {
        double longest = 1;
        List<string> lasting = [];
        foreach (var column in columns)
        {
            // Calm and wild stretches show only in the size of the deviations. They matter to a variance or a quantile.
            var ofValues = BlockLengthRule.Of(column.Values, context);
            var ofSizes = BlockLengthRule.Of(Array.ConvertAll(column.Values, Math.Abs), context);
            longest = Math.Max(longest, Math.Max(ofValues.Length, ofSizes.Length));
            if (!ofValues.DiesOut)
            {
                lasting.Add(column.Name);
            }
        }

        if (lasting.Count > 0)
        {
            context.Warn($"Rows far apart are still alike in {Wording.List(lasting)}, as with a trend or a season. "
                + "Blocks cannot carry that, so the interval may mislead. Take the trend or season out first, or "
                + "give a -BlockLength that spans a season.");
        }

        return Math.Round(longest, 1);
    }
}
