using Simulation.Rules;

namespace Simulation.Linked;

/// <summary>How often two columns of a table's rows, its own or its parents', show the same value.</summary>
/// <param name="Rows">The rows in which at least one of them has a value.</param>
/// <param name="Chance">The share that would agree if the rows were paired at random.</param>
/// <param name="Evidence">How many different parents those rows have.</param>
internal sealed record Agreement(int Rows, int Agreeing, double Chance, int Evidence)
{
    private const int RowsScreened = 200;
    private const double NearlyAll = 0.99;

    public int Disagreeing => Rows - Agreeing;

    public double Share => (double)Agreeing / Math.Max(1, Rows);

    public bool IsNearlyAlways => Agreeing > 0 && Share >= NearlyAll;

    /// <summary>Minus the logarithm of the probability that chance alone gives so many, roughly.</summary>
    public double Surprisal => Share <= Chance ? 0 : Evidence * (Share * Math.Log(Share / Chance) + Rest);

    // With the first term above, this is the Kullback-Leibler divergence of Chernoff's bound.
    private double Rest => Share == 1 ? 0 : (1 - Share) * Math.Log((1 - Share) / (1 - Chance));

    /// <summary>Whether the two show the same value in a row.</summary>
    public static bool AreSame(JoinedRows rows, ColumnPath one, ColumnPath other, bool areNumeric, int row)
    {
        if (!areNumeric)
        {
            return rows.TextAt(one, row) == rows.TextAt(other, row);
        }

        double first = rows.At(one, row), second = rows.At(other, row);
        return first.Equals(second) || RuleCells.AreSame(first, second);
    }

    /// <summary>Null if a sample of the rows shows that they agree in less than the least share.</summary>
    /// <param name="other">Starts with a link.</param>
    /// <param name="counts">Which rows to look at.</param>
    public static Agreement? Of(
        RealTable table, ColumnPath one, ColumnPath other, double leastShare, Func<int, bool> counts)
    {
        var rows = table.AsRead;
        bool areNumeric = table.ReadColumnAt(one).IsNumeric && table.ReadColumnAt(other).IsNumeric;
        bool HasValue(int row) =>
            counts(row) && !(double.IsNaN(rows.At(one, row)) && double.IsNaN(rows.At(other, row)));
        bool Agrees(int row) => AreSame(rows, one, other, areNumeric, row);

        int stride = Math.Max(1, rows.Count / RowsScreened), tried = 0, agreed = 0;
        for (int row = 0; row < rows.Count; row += stride)
        {
            if (HasValue(row))
            {
                tried++;
                agreed += Agrees(row) ? 1 : 0;
            }

            // Most pairs never agree, and a quarter of the sample shows that.
            if (tried == RowsScreened / 4 && agreed == 0)
            {
                return null;
            }
        }

        if (agreed < 0.8 * leastShare * tried)
        {
            return null;
        }

        int[] valued = [.. Enumerable.Range(0, rows.Count).Where(HasValue)];
        var tallies = valued.GroupBy(row => rows.At(one, row)).Select(same => (double)same.Count());
        double chance = tallies.Sum(count => count * count) / Math.Max(1, (double)valued.Length * valued.Length);
        var parentRow = other with { Column = ColumnPath.RowNumber };
        int parents = valued.DistinctBy(row => rows.At(parentRow, row)).Count();
        return new(valued.Length, valued.Count(Agrees), chance, parents);
    }
}
