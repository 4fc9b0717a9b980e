using System.Management.Automation;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that works with the VWUO-MD loss of a table.</summary>
public abstract class VwuoCmdlet : RandomCmdlet
{
    /// <summary>
    /// Takes each column's type from its first letter, as in the thesis's files: C continuous, O ordinal, N nominal,
    /// A binary asymmetric. The first W column holds the sample weights, and further ones replicate weights.
    /// </summary>
    [Parameter]
    public SwitchParameter TypeFromName { get; set; }

    /// <summary>A column of sample weights. Rows of weight 0 are not used.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightProperty { get; set; }

    /// <summary>
    /// The types' multipliers: Find-VwuoMultiplier's output, or a hashtable such as
    /// @{ Continuous = 1; Ordinal = 1.5 }. A type that is left out keeps the thesis's value.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [WrapIn<MultiplierPerType>]
    public MultiplierPerType? Multiplier { get; set; }

    /// <summary>
    /// The most triples of rows to sum the loss over; past it, a random sample of triples is used, with a warning.
    /// The default keeps the work to seconds: for one fit, it is exact up to 1,063 distinct rows of up to 16
    /// variables.
    /// </summary>
    [Parameter]
    public double? MaxTriples { get; set; }

    private protected LossOptions LossOptions => new(Multiplier?.Value ?? new(), MaxTriples, SeedInUse);

    private protected override void Begin()
    {
        base.Begin();
        if (MaxTriples is double most)
        {
            Numbers.Require(most, nameof(MaxTriples), triples => triples >= 1, "1 or more");
        }
    }

    private protected VwuoTable ReadVariables(string[]? replicateWeights = null)
    {
        var roles = new VwuoColumns(TypeFromName, WeightProperty, replicateWeights);
        var table = ReadTable(roles.Apply(ReadOptions));
        return VwuoTable.From(table, roles, ReadOptions.Wildcards, Work);
    }
}
