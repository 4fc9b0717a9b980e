using System.Collections;
using System.Management.Automation;
using Simulation.Entities;
using Simulation.Personal;
using Simulation.Quality;
using Simulation.Reports;
using Simulation.Rules;

namespace Simulation.Cmdlets;

/// <summary>Shows whether simulated rows look real, keep the real rows' rules, and give real rows away.</summary>
/// <remarks>
/// <para>The input is simulated rows from any generator. The result leads with the three answers, and with Findings:
/// what is wrong beyond chance, worst first, each with its columns and a remedy.</para>
/// <para>The scores run from 0 to 1, where 1 is a perfect match: ShapeScore for each column's distribution, PairScore
/// for how columns go together, and Score for their mean. DetectionAuc is stricter: it is how well boosted trees tell
/// simulated rows from real ones, from 0.5 (not at all) to 1. Identifiers and personal details are not scored.</para>
/// <para>Rules lists what Find-DataRule finds in the real rows, and BrokenRuleShare is the share of simulated rows that
/// break any of it.</para>
/// <para>LeakedValueCount is the number of real personal values and identifiers in the simulated rows, and
/// CopiedRowShare the share that equal a real row. With -Holdout, CloserToTrainingShare is the share that lie nearer to
/// a row they were made from than to any row held out, and MembershipAuc is how well they tell which real rows were
/// used. With equally many of each, 0.5 is ideal for both.</para>
/// <para>RareTextCount, LongNumberCount and RecurringRecordCount count the rare real texts, long numbers and
/// combinations of cells that recur beyond chance, in any column. No figure proves privacy, and NotChecked lists what
/// was not tested.</para>
/// <para>If the real rows belong to entities, such as patients, Entities scores those too. StepDetectionAuc judges the
/// changes from row to row, and ReplayedShare the runs of rows that are real ones. With -OrderBy and no entity, the
/// table is one series, and Autocorrelations compares its columns.</para>
/// <para>The real rows decide each column's type. -Delimiter, -Encoding and -Header describe -Path when it is given,
/// and otherwise the files of -Reference and -Holdout. -JsonPath describes every JSON file, but the simulated one
/// need not have that path.</para>
/// </remarks>
/// <returns>
/// One object with the answers LooksReal, KeepsRules and GivesRowsAway; Findings; the figures named above; and Columns,
/// Pairs, Rules, Entities and Autocorrelations, which list each one's figures, worst first.
/// </returns>
/// <example>
/// <summary>Check simulated rows, with a report</summary>
/// <code>
/// New-NeighborSample -Path $SimulationSamples/iris.csv -Count 1000 -Seed 1 |
///     Compare-SyntheticData -Reference $SimulationSamples/iris.csv -ReportPath quality.html
/// </code>
/// <para>The report has the answers, and draws each column, the correlations and the distances to real rows.</para>
/// </example>
/// <example>
/// <summary>Test for memorising</summary>
/// <code>
/// $rows = Import-Csv $SimulationSamples/faithful.csv
/// $training, $holdout = $rows[0..135], $rows[136..271]
/// $training | New-NeighborSample -Count 1000 -Seed 1 |
///     Compare-SyntheticData -Reference $training -Holdout $holdout
/// </code>
/// <para>The holdout rows must be ones that the generator never saw.</para>
/// </example>
/// <example>
/// <summary>Compare a series</summary>
/// <code>
/// $series = 1..200 | ForEach-Object { [pscustomobject]@{ Step = $_; Level = [math]::Sin($_ / 4) } }
/// $simulated = New-SyntheticData -InputObject $series -OrderBy Step -Seed 1
/// ($simulated | Compare-SyntheticData -Reference $series -OrderBy Step).Autocorrelations
/// </code>
/// <para>Each line says how a column goes with itself, so many rows before, in both tables.</para>
/// </example>
/// <example>
/// <summary>Let a script act on the findings</summary>
/// <code>
/// $result = Compare-SyntheticData -Reference $SimulationSamples/iris.csv -Path $SimulationSamples/iris.csv
/// $result.Findings | Where-Object Severity -eq Serious
/// </code>
/// <para>These rows are copies of the real ones, and the finding says so.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "SyntheticData", SupportsShouldProcess = true)]
[OutputType(typeof(SyntheticComparison))]
public sealed class CompareSyntheticDataCommand
    : ReportingCmdlet, IRuleParameters, IPersonalParameters, IEntityParameters
{
    private RuleOptions rules = new();
    private PersonalOptions personal = new();
    private EntityOptions entities = new();

    /// <summary>The real rows that the simulated ones were made from: a file's path, or the rows themselves.</summary>
    [Parameter(Position = 0, Mandatory = true)]
    [WrapIn<PathOrRows>]
    public PathOrRows Reference { get; set; } = new();

    /// <summary>Other real rows, which the generator never saw: a file's path, or the rows themselves.</summary>
    [Parameter]
    [WrapIn<PathOrRows>]
    public PathOrRows? Holdout { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public TextOrRule[]? Rule { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? NoRule { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Pseudonym { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? KeepValue { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Entity { get; set; }

    /// <summary>Looks for no entity, and takes each row by itself. Real records that recur are still counted.</summary>
    [Parameter]
    public SwitchParameter NoEntity { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? OrderBy { get; set; }

    private protected override bool ReadsOtherFiles => true;

    private protected override void Begin()
    {
        base.Begin();
        rules = RuleArguments.ToOptions(this, ReadOptions);
        personal = PersonalArguments.ToOptions(this, ReadOptions);
        entities = EntityArguments.ToOptions(this);
    }

    private protected override void End()
    {
        // Other files would not have their rows in the same cells, so -Range is for the reference alone.
        var read = ReadOptions.Keeping(entities) with { Range = null };
        var realFiles = HasFile ? read with { Delimiter = null, Encoding = null, Header = null } : read;
        var holdout = IsBound(nameof(Holdout)) ? ReadRaw(Holdout?.Given, realFiles) : null;
        var real = ReadRaw(Reference.Given, realFiles with { Range = Range });

        // Simulated rows are written without the wrapper that the real ones had.
        var simulated = ReadRaw(read with { IsJsonPathOptional = true });
        var tables = ComparisonTables.Read(real, simulated, holdout, read, personal, entities, Work);
        var comparison = new Comparison(tables, rules, SeedInUse, Work);
        WriteResults([comparison.Result], () => ComparisonReport.Render(comparison, Work));
    }
}
