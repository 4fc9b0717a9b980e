using Simulation.Correlation;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The matrix parameters of New-CorrelatedNormal and Repair-CorrelationMatrix, whose help is written here.</summary>
internal interface IMatrixParameters
{
    /// <summary>
    /// One number for all pairs, nested arrays, a two-dimensional array, a matrix table, or a file's path. One triangle is
    /// enough. A matrix table can also come by pipeline or -Path; its rows are matched to its columns by name.
    /// </summary>
    object? Correlation { get; }

    /// <summary>A covariance matrix, in any of the forms of -Correlation but the single number.</summary>
    object? Covariance { get; }

    /// <summary>
    /// The variables' names. By default the matrix table's, or X1, X2 and so on. The table's own names in another order
    /// reorder the variables.
    /// </summary>
    string[]? Name { get; }

    /// <summary>
    /// What to do with correlations that no data can have. Nearest, the default, uses the nearest possible matrix and
    /// warns. Block applies Al-Subaihi's procedure, which changes even a possible matrix. None stops with an error.
    /// </summary>
    RepairMethod? Repair { get; }

    /// <summary>
    /// For -Repair Block, which it implies: how many leading variables form the first block. By default the size whose
    /// result is nearest the request.
    /// </summary>
    int? BlockSize { get; }

    /// <summary>
    /// For -Repair Block, which it implies: adjusts the procedure's inputs until its result is as near the request as it
    /// can be.
    /// </summary>
    System.Management.Automation.SwitchParameter Tune { get; }
}

internal static class CorrelationArguments
{
    public static RepairOptions ToRepair(IMatrixParameters given)
    {
        bool wantsBlock = given.BlockSize is not null || given.Tune;
        return wantsBlock && given.Repair is not (null or RepairMethod.Block)
            ? throw SimulationException.BadArgument("ConflictingParameters", $"-BlockSize and -Tune apply to -Repair Block, not {given.Repair}.")
            : new(given.Repair ?? (wantsBlock ? RepairMethod.Block : RepairMethod.Nearest), given.BlockSize, given.Tune);
    }

    public static MatrixInput ToInput<TCmdlet>(TCmdlet given)
        where TCmdlet : TableCmdlet, IMatrixParameters
    {
        int sources = (given.Correlation is null ? 0 : 1) + (given.Covariance is null ? 0 : 1) + (given.HasTableInput ? 1 : 0);
        if (sources != 1)
        {
            const string Ways = "as -Correlation, as -Covariance, by pipeline or with -Path";
            throw sources == 0
                ? SimulationException.BadArgument("NoMatrix", $"Give a matrix: {Ways}.")
                : SimulationException.BadArgument("ConflictingInput", $"Give the matrix in one way only: {Ways}.");
        }

        var input = new MatrixInput { Names = given.Name };
        var options = given.ReadOptions with { AllowShortRows = true };
        return given switch
        {
            { HasTableInput: true } => input with { Correlation = MatrixTable.Read(given.ReadRaw(options), options, given.Work) },
            { Covariance: { } matrix } => input with { Covariance = Read(given, matrix, nameof(given.Covariance), options) },
            _ when Numbers.TryRead(given.Correlation, out double common) => input with { Common = common },
            _ => input with { Correlation = Read(given, given.Correlation, nameof(given.Correlation), options) },
        };
    }

    private static NamedMatrix Read(TableCmdlet cmdlet, object? argument, string parameter, ReadOptions options) =>
        ObjectReader.Unwrap(argument) is string or FileInfo && !Numbers.TryRead(argument, out _)
            ? MatrixTable.Read(cmdlet.ReadRaw(argument, options), options, cmdlet.Work)
            : MatrixArgument.TryRead(argument, parameter, options, cmdlet.Work) ?? throw SimulationException.BadData("MatrixNotSquare",
                $"-{parameter} is not a matrix. Give its rows as nested arrays, as in (1, 0.5), (0.5, 1).");
}
