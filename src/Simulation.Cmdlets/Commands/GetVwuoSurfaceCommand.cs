using System.Collections;
using System.Management.Automation;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>Maps the loss that Measure-VwuoWeights minimises, over a grid of weights.</summary>
/// <remarks>
/// <para>The map shows whether a fit's minimum is the only one, and how sharp it is. A point's weights sum to the number of
/// variables. The grid grows quickly with that number, so it suits two to five variables; -At suits any number.</para>
/// </remarks>
/// <returns>One flat object for each point, with each variable's weight and Loss.</returns>
/// <example>
/// <summary>The lowest points of a grid</summary>
/// <code>Get-VwuoSurface -Path $SimulationSamples/faithful.csv -Step 0.1 | Sort-Object Loss | Select-Object -First 3</code>
/// <para>Measure-VwuoWeights finds the minimum among them.</para>
/// </example>
/// <example>
/// <summary>De Soete's loss at given weights</summary>
/// <code>Get-VwuoSurface -Path $SimulationSamples/iris.csv -Property Petal* -Loss DeSoete -At (1, 1), (2, 0)</code>
/// <para>Unlike the VWUO loss, De Soete's allows a weight of 0.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "VwuoSurface")]
[OutputType(typeof(PSObject))]
public sealed class GetVwuoSurfaceCommand : RandomCmdlet, IVwuoParameters
{
    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter TypeFromName { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public PSObject? Multiplier { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public double? MaxTriples { get; set; }

    /// <summary>
    /// Vwuo (the default) divides the squared gaps by a power of the weights' product, and DeSoete by the sum of squared
    /// distances.
    /// </summary>
    [Parameter]
    public LossKind Loss { get; set; }

    /// <summary>
    /// The grid's spacing. By default 0.01 for two variables, 0.05 for three, 0.1 for four, 0.25 for five and 0.5 for more.
    /// </summary>
    [Parameter]
    public double? Step { get; set; }

    /// <summary>The grid's lower bounds: one for all weights, one for each, or a hashtable by name.</summary>
    [Parameter]
    public object? Minimum { get; set; }

    /// <summary>The grid's upper bounds, in the same forms as -Minimum.</summary>
    [Parameter]
    public object? Maximum { get; set; }

    /// <summary>
    /// Weight vectors to evaluate in place of a grid: one or several arrays or hashtables, or the output of
    /// Measure-VwuoWeights. Each is rescaled to average 1.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? At { get; set; }

    private protected override void End()
    {
        if (At is not null && (Step ?? Minimum ?? Maximum) is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                "-At takes the place of the grid, so it cannot go with -Step, -Minimum or -Maximum.");
        }

        var table = VwuoArguments.ReadTable(this);
        string[] names = RowObjects.NamesAround(table.Names, nameof(Loss), first: false);
        foreach (var (weights, loss) in LossSurface.Evaluate(table, Points(table.Names), Loss, VwuoArguments.ToLossOptions(this, SeedInUse), Work))
        {
            WriteObject(RowObjects.Create(names, c => c < weights.Length ? weights[c] : loss));
        }
    }

    private List<double[]> Points(IReadOnlyList<string> names)
    {
        if (At is null)
        {
            return LossSurface.Grid(
                names.Count,
                Step is { } step ? Numbers.RequirePositive(step, nameof(Step)) : null,
                VwuoArguments.PerVariable(Minimum, names, nameof(Minimum), whenUnnamed: 0),
                VwuoArguments.PerVariable(Maximum, names, nameof(Maximum), whenUnnamed: names.Count),
                Loss);
        }

        object[] vectors = ObjectReader.Unwrap(At[0]) is IEnumerable and not string ? At : [At];
        return [.. vectors.Select(vector => VwuoArguments.PerVariable(vector, names, nameof(At))!)];
    }
}
