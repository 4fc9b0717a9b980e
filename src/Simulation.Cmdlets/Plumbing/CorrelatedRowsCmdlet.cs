using System.Management.Automation;
using Simulation.Correlation;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that makes rows from a correlation matrix. Declare it with SupportsShouldProcess.</summary>
public abstract class CorrelatedRowsCmdlet : RowsCmdlet, IMatrixParameters
{
    private protected const long DefaultCount = 100;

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

    private protected override bool ReadsOtherFiles => Correlation is not null || Covariance is not null;

    private protected override void Begin()
    {
        base.Begin();
        CorrelationArguments.Check(this);
    }
}
