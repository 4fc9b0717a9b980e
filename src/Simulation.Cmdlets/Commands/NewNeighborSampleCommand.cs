using System.Management.Automation;
using Simulation.Generation;
using Simulation.Neighbors;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Startup;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Simulates new rows that look like those of a real table.</summary>
/// <remarks>
/// <para>Each new row is a random blend of a real row and its nearest neighbours, so clusters, curves and other
/// relations between columns carry over without a model to choose. Numbers and dates are blended. Categories, and which
/// cells are missing, come from the real row. Identifiers get fresh placeholders.</para>
/// <para>The default method, Calibrated, then gives each column the real one's distribution, range and precision, and
/// keeps the rules that Find-DataRule shows. Classic only warns when it breaks one.</para>
/// <para>Simulated rows lie near real ones: this is simulation, not anonymisation. Compare-SyntheticData shows how
/// faithful the rows are and how close they come to real ones.</para>
/// </remarks>
/// <returns>Flat rows with the input's columns, or nothing with -OutFile.</returns>
/// <example>
/// <summary>Simulate a few rows</summary>
/// <code>Import-Csv $SimulationSamples/iris.csv | New-NeighborSample -Count 5 -Seed 1 | Format-Table</code>
/// <para>The same seed gives the same rows.</para>
/// </example>
/// <example>
/// <summary>Write a large file</summary>
/// <code>
/// New-NeighborSample -Path $SimulationSamples/iris.csv -GroupBy Species -Count 150000 -OutFile many-irises.csv
/// Get-ColumnProfile -Path many-irises.csv
/// </code>
/// <para>Each species is simulated from its own rows and gets exactly a third of the output.</para>
/// </example>
/// <example>
/// <summary>Let the data choose the neighbourhood's size</summary>
/// <code>
/// $best = Find-OptimalNeighbors -Path $SimulationSamples/faithful.csv -Seed 1
/// New-NeighborSample -Path $SimulationSamples/faithful.csv -Neighbors $best -Count 3
/// </code>
/// <para>-Neighbors takes what Find-OptimalNeighbors wrote.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "NeighborSample", SupportsShouldProcess = true)]
[OutputType(typeof(PSObject))]
public sealed class NewNeighborSampleCommand : TableRowsCmdlet, IRuleParameters, IBalanceParameter
{
    private RuleOptions rules = new();

    /// <summary>
    /// How many rows each blend takes, the drawn row included: a number (5 by default) or the output of
    /// Find-OptimalNeighbors. More gives smoother data, further from real rows; 1 gives copies.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [WrapIn<SizeOrChoices>]
    public SizeOrChoices? Neighbors { get; set; }

    /// <summary>
    /// Calibrated (the default) keeps each column's distribution and precision. Classic is Taylor and Thompson's
    /// method as published: raw distances, no rounding, and a spread that shrinks.
    /// </summary>
    [Parameter]
    public NeighborMethod Method { get; set; }

    /// <summary>
    /// Columns whose groups are each simulated from their own rows. Every run of as many rows as came in has the
    /// groups in their exact proportions.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] GroupBy { get; set; } = [];

    /// <inheritdoc/>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [WrapIn<ColumnOrShares>]
    public ColumnOrShares? Balance { get; set; }

    [Parameter]
    public TextOrRule[]? Rule { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? NoRule { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        WarmUp.Neighbors(Work);
        rules = RuleArguments.ToOptions(this, ReadOptions);
    }

    private protected override (IRowModel Model, long DefaultCount) Fit()
    {
        string[] balanced = Balance?.Request is { } request ? [request.Column] : [];
        var needed = ReadOptions.Keeping(nameof(GroupBy), GroupBy).Keeping(nameof(Balance), balanced);
        var read = ReadProtectedTable(needed, keepsForms: false);
        var table = read.Table;
        var options = new NeighborOptions
        {
            Neighbors = Neighbors?.Size,
            NeighborsByGroup = Neighbors?.SizeByGroup is { } sizes ? read.RenameGroups(sizes, GroupBy) : null,
            Method = Method,
            GroupBy = GroupBy,
            Balance = Balance?.Request,
            MayHaveNothingToBlend = read.HasReplacedNumbers,
        };
        NeighborModel FitTo(Table seen, WorkContext work) => NeighborSimulation.Fit(seen, options, SeedInUse, work);
        var method = new PilotedMethod(FitTo, SeedInUse);
        if (Method == NeighborMethod.Classic)
        {
            const string Remedy = "Classic is the method as published; -Method Calibrated keeps them.";
            return (Simulator.FitWarningOfRules(table, rules, method, Remedy, Work), table.RowCount);
        }

        var groups = GroupBy.Union(balanced).Select(name => ColumnNames.IndexOf(table.Names, name, nameof(GroupBy)));
        var limits = new ReductionLimits([.. groups], NeedsQuantity: true);
        return (Simulator.FitKeepingRules(table, rules, limits, method, Work), table.RowCount);
    }
}
