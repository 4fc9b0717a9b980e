namespace Simulation.Forest;

/// <summary>The earlier columns that a column's trees may use.</summary>
/// <param name="Copied">Those that it often equals, as a payment equals its bill.</param>
internal sealed record Predictors(int[] Columns, int[] Copied)
{
    // Given and drawn columns each have an allowance, so that many given ones cannot crowd out the row's own.
    private const int MostColumns = 32, MostGiven = 20;

    private const int MostCopied = 5;
    private const int SampleRows = 2048;

    /// <param name="recentValues">See <see cref="ForestColumn.RecentValues"/>.</param>
    public static Predictors Choose(EncodedRows table, int column, int givenCount, int[] recentValues)
    {
        var all = ChooseOneByOne(table, column, givenCount, recentValues);
        int[] given = [.. Enumerable.Range(0, givenCount).Where(each => table.Features[each].BinCount > 1)];
        if (given.Length <= MostGiven)
        {
            return all;
        }

        int[] drawn = Array.FindAll(all.Columns, each => each >= givenCount);
        var used = PilotTree.UsedColumns(table, column, all with { Columns = [.. given, .. drawn] });
        var best = used.Where(each => each < givenCount).Union(all.Columns.Except(drawn)).Take(MostGiven);
        return all with { Columns = [.. best.Order(), .. drawn] };
    }

    private static Predictors ChooseOneByOne(EncodedRows table, int column, int givenCount, int[] recentValues)
    {
        int[] sample = [.. Enumerable.Range(0, Math.Min(table.RowCount, SampleRows))];
        int[] chosen =
        [
            .. Strongest(table, column, [.. Enumerable.Range(0, givenCount)], sample),
            .. Strongest(table, column, [.. Enumerable.Range(givenCount, column - givenCount)], sample),
        ];
        if (recentValues.Length > 0)
        {
            return new(chosen, recentValues);
        }

        int[] comparable = Array.FindAll(sample, row => table.IsMatchMeaningful(column, row));

        // A given column may be the previous row's value, and even a few repeats of that are plain to see.
        double LeastShare(int other) => other < givenCount ? 0.002 : 0.02;
        var copied = chosen.Union(Enumerable.Range(0, givenCount))
            .Where(other => table.Marginals[other].Ranks is not null)
            .Select(other => (Column: other, Excess: ExcessMatches(table, column, other, comparable, givenCount)))
            .Where(other => other.Excess >= Math.Max(5, LeastShare(other.Column) * comparable.Length))
            .OrderByDescending(other => other.Excess);
        return new(chosen, [.. copied.Take(MostCopied).Select(other => other.Column)]);
    }

    // Limiting each column's predictors keeps the fit's time linear in the width of the table.
    private static int[] Strongest(EncodedRows table, int column, int[] earlier, int[] sample)
    {
        if (earlier.Length <= MostColumns)
        {
            return earlier;
        }

        var rule = new DonorSplitRule(new(table, column, new([], [])), earlier, sample.Length, leafSize: 5);
        var strongest = rule.Rate(sample).Take(MostColumns);
        return [.. strongest.Select(rated => rated.Feature).Order()];
    }

    // Two columns also match by chance. Matches with another row's cell show how often, and each of those cancels
    // three true ones. The caller thought a given column related, so there it cancels only two.
    private static int ExcessMatches(EncodedRows table, int column, int other, int[] rows, int givenCount)
    {
        int excess = 0, penalty = other < givenCount ? 2 : 3;
        for (int i = 1; i < rows.Length; i++)
        {
            double value = table.ValueAt(column, rows[i]);
            excess += value == table.ValueAt(other, rows[i]) ? 1 : 0;
            excess -= value == table.ValueAt(other, rows[i - 1]) ? penalty : 0;
            excess -= other < givenCount && IsNearMiss(table, column, other, rows[i]) ? penalty : 0;
        }

        return excess;
    }

    // A temperature in whole degrees often equals the last hour's only because it changes slowly. It is then off by one
    // nearly as often, and a trend suits it better than a copy.
    private static bool IsNearMiss(EncodedRows table, int column, int other, int row)
    {
        int index = table.Marginals[column].IndexOf(table.ValueAt(other, row));
        return index != EmpiricalMarginal.MissingIndex && Math.Abs(index - table.IndexAt(column, row)) == 1;
    }
}
