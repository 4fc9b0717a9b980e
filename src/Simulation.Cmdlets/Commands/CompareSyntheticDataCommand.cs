using System.Management.Automation;
using Simulation.Quality;
using Simulation.Reports;

namespace Simulation.Cmdlets;

/// <summary>Shows whether simulated rows look real, and whether they give real rows away.</summary>
/// <remarks>
/// <para>The input is simulated rows from any generator. The scores run from 0 to 1, where 1 is a perfect match: ShapeScore
/// for each column's distribution, PairScore for how columns go together, and Score for their mean. Identifiers are left out.</para>
/// <para>CopiedRowShare is the share of simulated rows that equal a real row. With -Holdout, CloserToTrainingShare is the share
/// that lie nearer to a row they were made from than to any row held out; with equally many of each, 0.5 means no
/// memorising. For large tables it is measured on a sample, whose size SampledRows gives. Neither figure proves privacy.</para>
/// <para>The real rows decide each column's type. -Delimiter, -Encoding and -Header describe -Path when it is given, and
/// otherwise the files of -Reference and -Holdout.</para>
/// </remarks>
/// <returns>
/// One object with Score, ShapeScore, PairScore, CopiedRowShare, CloserToTrainingShare, and Columns and Pairs, which list
/// each one's figures, worst first.
/// </returns>
/// <example>
/// <summary>Check simulated rows, with a report</summary>
/// <code>
/// New-NeighborSample -Path $SimulationSamples/iris.csv -Count 1000 -Seed 1 |
///     Compare-SyntheticData -Reference $SimulationSamples/iris.csv -ReportPath quality.html
/// </code>
/// <para>The report draws each column, the correlations and the distances to real rows.</para>
/// </example>
/// <example>
/// <summary>Test for memorising</summary>
/// <code>
/// $rows = Import-Csv $SimulationSamples/faithful.csv
/// $training, $holdout = $rows[0..135], $rows[136..271]
/// $training | New-NeighborSample -Count 1000 -Seed 1 | Compare-SyntheticData -Reference $training -Holdout $holdout
/// </code>
/// <para>The holdout rows must be ones that the generator never saw.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "SyntheticData", SupportsShouldProcess = true)]
[OutputType(typeof(SyntheticComparison))]
public sealed class CompareSyntheticDataCommand : ReportingCmdlet
{
    /// <summary>The real rows that the simulated ones were made from: a file's path, or the rows themselves.</summary>
    [Parameter(Position = 0, Mandatory = true)]
    [WrapIn<PathOrRows>]
    public PathOrRows Reference { get; set; } = new();

    /// <summary>Other real rows, which the generator never saw: a file's path, or the rows themselves.</summary>
    [Parameter]
    [WrapIn<PathOrRows>]
    public PathOrRows? Holdout { get; set; }

    private protected override bool ReadsOtherFiles => true;

    private protected override void End()
    {
        var realFiles = HasFile ? ReadOptions with { Delimiter = null, Encoding = null, Header = null } : ReadOptions;
        var holdout = IsBound(nameof(Holdout)) ? ReadRaw(Holdout?.Given, realFiles) : null;
        var comparison = new Comparison(ComparisonTables.Read(ReadRaw(Reference.Given, realFiles), ReadRaw(ReadOptions), holdout, ReadOptions, Work),
            SeedInUse, Work);
        WriteResults([comparison.Result], () => ComparisonReport.Render(comparison, Work));
    }
}
