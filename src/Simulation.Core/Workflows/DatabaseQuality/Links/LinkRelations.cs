using MathNet.Numerics.Distributions;
using Simulation.Numerics;
using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>Measures how two columns go together, in the real and in the simulated rows.</summary>
/// <param name="units">How many independent cases each side has. The children of one parent are only one.</param>
internal sealed class LinkRelations((int Real, int Simulated) units)
{
    private const double Notable = 0.2, Serious = 0.5;

    // Fewer parents than this can show any relation by chance.
    private const int FewestUnits = 10;

    /// <summary>Null if the real rows cannot show a relation.</summary>
    public RelationComparison? Compare(RankedColumn parent, RankedColumn child)
    {
        if (Math.Min(units.Real, units.Simulated) < FewestUnits)
        {
            return null;
        }

        return parent.IsNumeric && child.IsNumeric ? Correlate(parent, child) : Associate(parent, child);
    }

    /// <summary>Pearson's residuals of the joint shares. Their squares add up to chi-square over the count.</summary>
    private static double[] Residuals(int[] first, int[] second)
    {
        const int Size = RankedColumn.MostClasses;
        var (joint, ofFirst, ofSecond) = (new double[Size * Size], new double[Size], new double[Size]);
        for (int row = 0; row < first.Length; row++)
        {
            if (first[row] >= 0 && second[row] >= 0)
            {
                joint[(first[row] * Size) + second[row]]++;
                ofFirst[first[row]]++;
                ofSecond[second[row]]++;
            }
        }

        double total = ofFirst.Sum();
        double Residual(double count, int cell)
        {
            double expected = ofFirst[cell / Size] * ofSecond[cell % Size] / total;
            return expected > 0 ? (count - expected) / Math.Sqrt(expected * total) : 0;
        }

        return [.. joint.Select(Residual)];
    }

    private RelationComparison? Correlate(RankedColumn parent, RankedColumn child)
    {
        double real = Descriptive.Correlation(parent.Ranks.Real, child.Ranks.Real);
        if (double.IsNaN(real))
        {
            return null;
        }

        static int Cases(double[] one, double[] other, int most) =>
            (int)Math.Max(1, most * one.Zip(other, (x, y) => double.IsNaN(x + y) ? 0.0 : 1).Average());
        double found = Descriptive.Correlation(parent.Ranks.Simulated, child.Ranks.Simulated);
        double simulated = double.IsNaN(found) ? 0 : found;
        double error = Chance.Scale(
            Cases(parent.Ranks.Real, child.Ranks.Real, units.Real),
            Cases(parent.Ranks.Simulated, child.Ranks.Simulated, units.Simulated));
        double difference = Math.Abs(real - simulated);
        var severity = Chance.Judge(difference, error, Notable, Serious);
        return new(parent.Name!, child.Name, IsCorrelation: true, real, simulated, difference, severity);
    }

    /// <summary>
    /// Cramér's V of each side, and the same measure of their difference, each less what chance adds.
    /// </summary>
    private RelationComparison? Associate(RankedColumn parent, RankedColumn child)
    {
        int freedom = (parent.ClassCount - 1) * (child.ClassCount - 1);
        if (freedom <= 0)
        {
            return null;
        }

        double[] real = Residuals(parent.Classes.Real, child.Classes.Real);
        double[] simulated = Residuals(parent.Classes.Simulated, child.Classes.Simulated);
        int fewerClasses = Math.Min(parent.ClassCount, child.ClassCount);
        double Strength(double squares, double variance) =>
            Math.Sqrt(Math.Max(0, squares - (freedom * variance)) / (fewerClasses - 1));
        double variance = (1.0 / units.Real) + (1.0 / units.Simulated);
        double apart = real.Zip(simulated, (one, other) => (one - other) * (one - other)).Sum();
        bool isBeyondChance = ChiSquared.CDF(freedom, apart / variance) > Normal.CDF(0, 1, Chance.StandardErrors);
        double difference = Strength(apart, variance);
        return new(
            parent.Name!,
            child.Name,
            IsCorrelation: false,
            Strength(real.Sum(residual => residual * residual), 1.0 / parent.Classes.Real.Length),
            Strength(simulated.Sum(residual => residual * residual), 1.0 / parent.Classes.Simulated.Length),
            difference,
            isBeyondChance ? Chance.Judge(difference, 0, Notable, Serious) : Severity.None);
    }
}
