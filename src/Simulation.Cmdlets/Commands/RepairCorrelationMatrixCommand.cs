using System.Management.Automation;
using Simulation.Correlation;

namespace Simulation.Cmdlets;

/// <summary>Shows the correlation matrix that New-CorrelatedNormal will really sample from.</summary>
/// <remarks>
/// <para>No data can have a correlation matrix with a negative eigenvalue. This cmdlet writes the matrix that takes
/// its place, and a possible matrix unchanged. A covariance matrix comes out as its correlations.</para>
/// <para>-Summary gives the distance from the request, and Kaiser's gamma, in place of the matrix.</para>
/// </remarks>
/// <returns>
/// A matrix table: one object for each variable, with Name and then its correlation with each variable. It passes
/// through Export-Csv and back. With -Summary, one object with Method, Possible, SmallestEigenvalue, Distance,
/// LargestChange, Gamma, RequestedGamma, BlockSize and Blocks.
/// </returns>
/// <example>
/// <summary>Three variables cannot all oppose each other</summary>
/// <code>Repair-CorrelationMatrix -Correlation -0.9 -Name a, b, c</code>
/// <para>The nearest possible correlation is -0.5.</para>
/// </example>
/// <example>
/// <summary>Keep the first variable's correlations</summary>
/// <code>Repair-CorrelationMatrix ((1, 0.9, 0), (0.9, 1, 0.9), (0, 0.9, 1)) -Repair Block -BlockSize 1</code>
/// <para>With a first block of one variable, only the correlations among the others give way.</para>
/// </example>
/// <example>
/// <summary>How far is the repair from the request?</summary>
/// <code>Repair-CorrelationMatrix ((1, 0.9, 0), (0.9, 1, 0.9), (0, 0.9, 1)) -Summary</code>
/// <para>Distance is the root of the summed squares of all the cells' changes.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Repair, "CorrelationMatrix")]
[OutputType(typeof(PSObject), typeof(RepairSummary))]
public sealed class RepairCorrelationMatrixCommand : TableCmdlet, IMatrixParameters
{
    /// <inheritdoc/>
    [Parameter(Position = 0)]
    [WrapIn<NumberMatrixOrPath>]
    public NumberMatrixOrPath? Correlation { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [WrapIn<MatrixOrPath>]
    public MatrixOrPath? Covariance { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Name { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public RepairMethod? Repair { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? BlockSize { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Tune { get; set; }

    /// <summary>
    /// Writes figures in place of the matrix: its distance from the request, and Kaiser's gamma, a mean correlation,
    /// of both. With -Repair Block, Blocks has each block's gamma too.
    /// </summary>
    [Parameter]
    public SwitchParameter Summary { get; set; }

    private protected override bool ReadsOtherFiles => Correlation is not null || Covariance is not null;

    private protected override void Begin()
    {
        base.Begin();
        CorrelationArguments.Check(this);
    }

    private protected override void End()
    {
        var request = NormalRequest.From(CorrelationArguments.ToInput(this));
        var options = CorrelationArguments.ToRepair(this);
        var repair = CorrelationRepair.Apply(request, options, Work);
        if (Summary)
        {
            WriteObject(RepairSummary.Of(request, repair, options.Method, Work));
        }
        else
        {
            WriteObject(RowObjects.OfMatrix(request.Names, repair.Correlation), enumerateCollection: true);
        }
    }
}
