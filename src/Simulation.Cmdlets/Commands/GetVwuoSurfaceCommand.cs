using System.Management.Automation;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>Maps the loss that Measure-VwuoWeights minimises, over a grid of weights.</summary>
/// <remarks>
/// <para>The map shows whether a fit's minimum is the only one, and how sharp it is. A point's weights sum to the
/// number of variables. The grid grows quickly with that number, so it suits two to five variables; -At suits any
/// number.</para>
/// </remarks>
/// <returns>One flat object for each point, with each variable's weight and Loss.</returns>
/// <example>
/// <summary>The lowest points of a grid</summary>
/// <code>
/// Get-VwuoSurface -Path $SimulationSamples/faithful.csv -Step 0.1 | Sort-Object Loss | Select-Object -First 3
/// </code>
/// <para>Measure-VwuoWeights finds the minimum among them.</para>
/// </example>
/// <example>
/// <summary>De Soete's loss at given weights</summary>
/// <code>Get-VwuoSurface -Path $SimulationSamples/iris.csv -Property Petal* -Loss DeSoete -At (1, 1), (2, 0)</code>
/// <para>Unlike the VWUO loss, De Soete's allows a weight of 0.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "VwuoSurface")]
[OutputType(typeof(PSObject))]
public sealed class GetVwuoSurfaceCommand : VwuoCmdlet
{
    /// <summary>
    /// Vwuo (the default) divides the squared gaps by a power of the weights' product, and DeSoete by the sum of
    /// squared distances.
    /// </summary>
    [Parameter]
    public LossKind Loss { get; set; }

    /// <summary>
    /// The grid's spacing. By default 0.01 for two variables, 0.05 for three, 0.1 for four, 0.25 for five and 0.5 for
    /// more.
    /// </summary>
    [Parameter]
    public double? Step { get; set; }

    /// <summary>The grid's lower bounds: one for all weights, one for each, or a hashtable by name.</summary>
    [Parameter]
    [WrapIn<NumberPerVariable>]
    public NumberPerVariable? Minimum { get; set; }

    /// <summary>The grid's upper bounds, in the same forms as -Minimum.</summary>
    [Parameter]
    [WrapIn<NumberPerVariable>]
    public NumberPerVariable? Maximum { get; set; }

    /// <summary>
    /// Weight vectors to evaluate in place of a grid: one or several arrays or hashtables, or the output of
    /// Measure-VwuoWeights. Each is rescaled to average 1.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [WrapIn<WeightVectors>]
    public WeightVectors? At { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        bool shapesGrid = Step is not null || Minimum is not null || Maximum is not null;
        if (At is not null && shapesGrid)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                "-At takes the place of the grid, so it cannot go with -Step, -Minimum or -Maximum.");
        }

        if (Step is double step)
        {
            Numbers.RequirePositive(step, nameof(Step));
        }
    }

    private protected override void End()
    {
        var table = ReadVariables();
        var points = At?.For(table.Names) ?? Grid(table.Names);
        string[] names = RowObjects.NamesAround(table.Names, nameof(Loss), first: false);
        foreach (var (weights, loss) in LossSurface.Evaluate(table, points, Loss, LossOptions, Work))
        {
            WriteObject(RowObjects.Create(names, c => c < weights.Length ? weights[c] : loss));
        }
    }

    private List<double[]> Grid(IReadOnlyList<string> variables)
    {
        double[]? minimum = Minimum?.For(variables, whenUnnamed: 0);
        double[]? maximum = Maximum?.For(variables, whenUnnamed: variables.Count);
        return WeightGrid.Points(variables.Count, Step, minimum, maximum, Loss);
    }
}
