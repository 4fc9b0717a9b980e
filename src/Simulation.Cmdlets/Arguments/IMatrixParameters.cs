using System.Management.Automation;
using Simulation.Correlation;

namespace Simulation.Cmdlets;

/// <summary>
/// The matrix parameters, whose help is written here. Repair-CorrelationMatrix makes no rows, so it cannot inherit
/// them from <see cref="CorrelatedRowsCmdlet"/>.
/// </summary>
internal interface IMatrixParameters
{
    /// <summary>
    /// One number for all pairs, nested arrays, a two-dimensional array, a matrix table, or a file's path. One
    /// triangle is enough. A matrix table can also come by pipeline or -Path; its rows are matched to its columns by
    /// name.
    /// </summary>
    NumberMatrixOrPath? Correlation { get; }

    /// <summary>A covariance matrix, in any of the forms of -Correlation but the single number.</summary>
    MatrixOrPath? Covariance { get; }

    /// <summary>
    /// The variables' names. By default the matrix table's, or X1, X2 and so on. The table's own names in another
    /// order reorder the variables.
    /// </summary>
    string[]? Name { get; }

    /// <summary>
    /// What to do with correlations that no data can have. Nearest, the default, uses the nearest possible matrix and
    /// warns. Block applies Al-Subaihi's procedure, which changes even a possible matrix. None stops with an error.
    /// </summary>
    RepairMethod? Repair { get; }

    /// <summary>
    /// For -Repair Block, which it implies: how many leading variables form the first block. By default the size
    /// whose result is nearest the request.
    /// </summary>
    int? BlockSize { get; }

    /// <summary>
    /// For -Repair Block, which it implies: adjusts the procedure's inputs until its result is as near the request as
    /// it can be.
    /// </summary>
    SwitchParameter Tune { get; }
}
