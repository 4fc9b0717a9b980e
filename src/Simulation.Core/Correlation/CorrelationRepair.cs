using Simulation.Numerics;

namespace Simulation.Correlation;

public enum RepairMethod
{
    Nearest,
    Block,
    None,
}

/// <summary>What to do with correlations that are not possible together.</summary>
internal sealed record RepairOptions(RepairMethod Method = RepairMethod.Nearest, int? BlockSize = null, bool Tune = false);

/// <summary>Finds the correlation matrix that sampling will really have, and says how it differs from the request.</summary>
internal static class CorrelationRepair
{
    public static (double[][] Correlation, CholeskyFactor Factor) Apply(NormalRequest request, RepairOptions options, WorkContext context)
    {
        double[][] asked = request.Correlation;
        var factor = CholeskyFactor.TryOf(asked, context);
        if (factor is not null && options.Method != RepairMethod.Block)
        {
            return (asked, factor);
        }

        string impossible = factor is not null ? "" :
            $"No data can have these correlations: the matrix's smallest eigenvalue is {Wording.Number(SymmetricEigen.Of(asked, context).Values[0], "G4")}.";
        double[][] repaired = options.Method switch
        {
            RepairMethod.Nearest => NearestCorrelation.To(asked, context),
            RepairMethod.Block => BlockProcedure.Apply(request, options.BlockSize, options.Tune, context),
            _ => throw SimulationException.BadData("ImpossibleCorrelation", $"{impossible} -Repair Nearest would use the nearest possible matrix."),
        };

        double distance = Matrices.Distance(asked, repaired);
        context.Verbose($"The Frobenius distance from the requested matrix is {Wording.Number(distance)}.");
        if (factor is null || distance > 1e-6)
        {
            string cause = factor is null ? impossible : "The matrix is possible as it is, but -Repair Block changes it.";
            string result = options.Method == RepairMethod.Nearest ? "The nearest possible matrix" : "The block procedure's result";
            context.Warn($"{cause} {result} is used, in which {LargestMove(request, repaired)}.");
        }

        return (repaired, CholeskyFactor.TryOf(repaired, context) ?? throw SimulationException.BadData("ImpossibleCorrelation",
            "The repaired matrix is too near to singular to factor. Move the correlations nearest to 1 or -1 a little toward 0."));
    }

    private static string LargestMove(NormalRequest request, double[][] repaired)
    {
        var pairs = Enumerable.Range(0, repaired.Length).SelectMany(i => Enumerable.Range(i + 1, repaired.Length - i - 1).Select(j => (i, j)));

        // Rounded, so that of pairs which moved equally the first is named.
        var (row, column) = pairs.MaxBy(pair => Math.Round(Math.Abs(repaired[pair.i][pair.j] - request.Correlation[pair.i][pair.j]), 7));
        return $"the pair that moved most is {Wording.Quote(request.Names[row])} and {Wording.Quote(request.Names[column])}, "
            + $"from {Wording.Number(request.Correlation[row][column])} to {Wording.Number(repaired[row][column])}";
    }
}
