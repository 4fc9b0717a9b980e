using Simulation.Correlation;
using Simulation.Formats;
using Simulation.Inference;

namespace Simulation.Cmdlets;

/// <summary>Turns the matrix parameters into the core's input.</summary>
internal static class CorrelationArguments
{
    private const string Ways = "as -Correlation, as -Covariance, by pipeline or with -Path";

    /// <summary>Refuses whatever can be seen to be wrong before the matrix is read.</summary>
    public static void Check<TCmdlet>(TCmdlet given)
        where TCmdlet : TableCmdlet, IMatrixParameters
    {
        if (ImpliesBlock(given) && given.Repair is not (null or RepairMethod.Block))
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-BlockSize and -Tune apply to -Repair Block, not {given.Repair}.");
        }

        bool[] sources = [given.Correlation is not null, given.Covariance is not null, given.HasTableInput];
        switch (sources.Count(isGiven => isGiven))
        {
            case 0:
                throw SimulationException.BadArgument("NoMatrix", $"Give a matrix: {Ways}.");
            case > 1:
                throw SimulationException.BadArgument("ConflictingInput", $"Give the matrix in one way only: {Ways}.");
        }

        RequireValidNames(given.Name ?? [], "Name");
    }

    public static void RequireValidNames(IReadOnlyList<string> names, string parameter)
    {
        if (!HeaderNames.MakeUnique(names, new()).SequenceEqual(names))
        {
            throw SimulationException.BadArgument("InvalidName",
                $"-{parameter} needs names that differ, in more than case, and are not blank or reserved: "
                + $"{Wording.List(names)}.");
        }
    }

    public static RepairOptions ToRepair(IMatrixParameters given)
    {
        var implied = ImpliesBlock(given) ? RepairMethod.Block : RepairMethod.Nearest;
        return new(given.Repair ?? implied, given.BlockSize, given.Tune);
    }

    public static MatrixInput ToInput<TCmdlet>(TCmdlet given)
        where TCmdlet : TableCmdlet, IMatrixParameters
    {
        var input = new MatrixInput { Names = given.Name };
        var options = given.ReadOptions with { AllowShortRows = true };
        if (given.Covariance is not null)
        {
            return input with { Covariance = given.Covariance.ToMatrix(given, options) };
        }

        if (given.Correlation is null)
        {
            return input with { Correlation = MatrixTable.Read(given.ReadRaw(options), options, given.Work) };
        }

        return given.Correlation.Number is double common
            ? input with { Common = common }
            : input with { Correlation = given.Correlation.ToMatrix(given, options) };
    }

    private static bool ImpliesBlock(IMatrixParameters given) => given.BlockSize is not null || given.Tune;
}
