using MathNet.Numerics.Distributions;

namespace Simulation.Quality;

/// <summary>A figure counts against simulated rows only if it is large, and chance would hardly ever give it.</summary>
internal static class Chance
{
    public const double StandardErrors = 4;

    /// <summary>
    /// Two samples of one distribution exceed this Kolmogorov-Smirnov distance, in units of <see cref="Scale"/>, about
    /// as rarely as a normal figure exceeds 4 standard errors.
    /// </summary>
    public const double RareKolmogorovDistance = 2.3;

    /// <param name="excess">How far the figure lies beyond its ideal.</param>
    public static Severity Judge(double excess, double standardError, double notable, double serious)
    {
        if (!(excess >= notable && excess > StandardErrors * standardError))
        {
            return Severity.None;
        }

        return excess >= serious ? Severity.Serious : Severity.Notable;
    }

    /// <summary>The limits are given as AUCs. One that was not measured counts for nothing.</summary>
    public static Severity Judge(Auc? auc, double notable, double serious) => auc is { } known
        ? Judge(known.Value - 0.5, known.StandardError, notable - 0.5, serious - 0.5)
        : Severity.None;

    /// <summary>The standard error of the difference between two shares, if both estimate the same one.</summary>
    public static double ErrorOfShares(double one, int oneCount, double other, int otherCount)
    {
        double pooled = ((one * oneCount) + (other * otherCount)) / ((double)oneCount + otherCount);
        return Math.Sqrt(pooled * (1 - pooled)) * Scale(oneCount, otherCount);
    }

    /// <summary>The standard error of a difference between two samples' means, in standard deviations.</summary>
    public static double Scale(int oneCount, int otherCount) => Math.Sqrt((1.0 / oneCount) + (1.0 / otherCount));

    /// <summary>
    /// Whether simulated rows break a rule more often than real ones. If both did so equally often, each break would
    /// fall to one of them in proportion to its rows. Other findings need 4 standard errors. This one needs only the 1%
    /// level, because one broken rule is enough for an application to refuse a file.
    /// </summary>
    public static bool AreMoreFrequent(int breaks, int rows, int realBreaks, int realRows) =>
        breaks > 0 && Binomial.CDF(realRows / ((double)realRows + rows), realBreaks + breaks, realBreaks) < 0.01;

    /// <summary>For a rule that simulated rows break beyond chance.</summary>
    public static Severity OfBrokenShare(double share) => share >= 0.01 ? Severity.Serious : Severity.Notable;

    public static Severity Worst(IEnumerable<Severity> severities) => severities.DefaultIfEmpty().Max();
}
