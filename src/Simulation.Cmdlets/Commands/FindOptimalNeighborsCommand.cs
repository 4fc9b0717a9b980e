using System.Management.Automation;
using Simulation.Neighbors;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Chooses the -Neighbors value for New-NeighborSample.</summary>
/// <remarks>
/// <para>Holdout, the default criterion, simulates from four fifths of the rows and measures how near the simulated
/// rows come to the other fifth, five times over. It takes the smallest size whose score is within one standard error
/// of the best. A table or group of more than 5,000 rows is judged on a random 5,000.</para>
/// <para>Moments is Demirtas and Hedeker's rule: the size whose simulated means and correlations are closest to the
/// real ones. It usually chooses 1, which makes copies of real rows.</para>
/// </remarks>
/// <returns>
/// One for each group, with Group, Neighbors, Criterion, Method and Candidates (each with Neighbors, Score and
/// StandardError; a lower score is better).
/// </returns>
/// <example>
/// <summary>Choose a size for each species</summary>
/// <code>Import-Csv $SimulationSamples/iris.csv | Find-OptimalNeighbors -GroupBy Species -Seed 1</code>
/// <para>Give the result to New-NeighborSample as -Neighbors, with the same -GroupBy.</para>
/// </example>
/// <example>
/// <summary>See every size's score</summary>
/// <code>(Find-OptimalNeighbors -Path $SimulationSamples/faithful.csv -MaxNeighbors 12 -Seed 1).Candidates</code>
/// <para>Sizes whose scores differ by less than a standard error are equally good.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "OptimalNeighbors")]
[OutputType(typeof(NeighborChoice))]
public sealed class FindOptimalNeighborsCommand : RandomCmdlet
{
    /// <summary>Holdout (the default) or Moments.</summary>
    [Parameter]
    public NeighborCriterion Criterion { get; set; }

    /// <summary>The largest size to try. By default 32 or a third of the rows for Holdout, and 5 for Moments.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? MaxNeighbors { get; set; }

    /// <summary>
    /// How many data sets to simulate at each size. By default 30 for Holdout, where fewer than 20 favour copies, and
    /// 100 for Moments.
    /// </summary>
    [Parameter]
    [ValidateRange(2, 1_000_000)]
    public int? Replicates { get; set; }

    /// <summary>
    /// The method to choose the size for. By default Calibrated for Holdout, and Classic for Moments.
    /// </summary>
    [Parameter]
    public NeighborMethod? Method { get; set; }

    /// <summary>Columns whose groups each get a size of their own.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] GroupBy { get; set; } = [];

    private protected override void End()
    {
        var options = new NeighborSearchOptions
        {
            Criterion = Criterion,
            Method = Method,
            MaxNeighbors = MaxNeighbors,
            Replicates = Replicates,
            GroupBy = GroupBy,
        };
        var table = ReadTable(ReadOptions.Keeping(nameof(GroupBy), GroupBy));
        WriteObject(OptimalNeighbors.Find(table, options, SeedInUse, Work), enumerateCollection: true);
    }
}
