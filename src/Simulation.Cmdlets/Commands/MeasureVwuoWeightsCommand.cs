using System.Management.Automation;
using Simulation.Reports;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>Measures which variables carry a table's structure.</summary>
/// <remarks>
/// <para>This is Sayre's VWUO-MD. It finds the variable weights under which the rows come closest to a hierarchy of
/// clusters. The weights average 1. Variables that share clusters or curved relations get more, and noise gets less.
/// Numbers, dates, and ordinal, nominal and binary asymmetric variables can be mixed.</para>
/// <para>The method misses relations that are purely linear: such variables get low weights. The report shows the
/// strongest plain correlations beside the weights for that reason.</para>
/// <para>Rows with missing cells, constant columns and identifiers are left out, with a warning.</para>
/// </remarks>
/// <returns>
/// One for each variable, in input order, with Name, Type, Weight, Rank, StandardError, Lower, Upper and Fit. Fit has
/// Loss, Converged, Iterations, Covariance, History, Minima, Dropped, Distances and the settings used.
/// </returns>
/// <example>
/// <summary>Which measurements separate the irises?</summary>
/// <code>Measure-VwuoWeights $SimulationSamples/iris.csv -ExcludeProperty Species</code>
/// <para>The heavier a variable, the more of the clustering it carries.</para>
/// </example>
/// <example>
/// <summary>Mixed types, bootstrap intervals and a report</summary>
/// <code>
/// Measure-VwuoWeights -Path $SimulationSamples/mtcars.csv -Property mpg, wt, cyl, am `
///     -ColumnType @{ cyl = 'Ordinal'; am = 'Nominal' } -Bootstrap 100 -Seed 1 -ReportPath weights.html
/// </code>
/// <para>With ordinal variables, only the bootstrap gives honest intervals.</para>
/// </example>
/// <example>
/// <summary>Keep the three heaviest variables</summary>
/// <code>(Measure-VwuoWeights -Path $SimulationSamples/mtcars.csv -ExcludeProperty model -Keep 3)[0].Fit.Dropped</code>
/// <para>Each round drops the lightest variable and fits again.</para>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "VwuoWeights", SupportsShouldProcess = true)]
[OutputType(typeof(VwuoWeight))]
public sealed class MeasureVwuoWeightsCommand : VwuoCmdlet
{
    private static readonly SearchOptions Defaults = new();

    private VwuoOptions options = null!;
    private ReportFile report = null!;

    /// <summary>
    /// The columns that hold a survey's bootstrap replicate weights. The fit is repeated under each, for standard
    /// errors and intervals.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ReplicateWeightProperty { get; set; }

    /// <summary>
    /// How many bootstrap samples to refit, for standard errors and intervals; 500 is usual. By default they come
    /// from the U-statistic formula, which is quick but too small with ordinal variables or sample weights.
    /// </summary>
    [Parameter]
    [ValidateRange(2, 10_000_000)]
    public int? Bootstrap { get; set; }

    /// <summary>The intervals' level, between 0 and 1. 0.95 by default.</summary>
    [Parameter]
    public double ConfidenceLevel { get; set; } = 0.95;

    /// <summary>Percentile, the default where there are replicates, or Normal.</summary>
    [Parameter]
    public WeightInterval? Interval { get; set; }

    /// <summary>Widens the intervals so that the level holds for all the variables together.</summary>
    [Parameter]
    public SwitchParameter Bonferroni { get; set; }

    /// <summary>
    /// How many times to search again from near the best weights so far, since categorical data have several minima. By
    /// default 10 with categorical variables, fewer for a large table, and otherwise 0.
    /// </summary>
    [Parameter]
    [ValidateRange(0, 100_000)]
    public int? Restarts { get; set; }

    /// <summary>How far from the best weights a restart may begin. 0.5 by default.</summary>
    [Parameter]
    public double RestartRadius { get; set; } = Defaults.RestartRadius;

    /// <summary>
    /// The weights to start from: one for each variable in use, a hashtable by name, or an earlier result. They are
    /// rescaled to average 1. By default all are 1.
    /// </summary>
    [Parameter]
    [WrapIn<NumberPerVariable>]
    public NumberPerVariable? InitialWeight { get; set; }

    /// <summary>The most steps in one descent; 200 by default. 0 only evaluates the loss at -InitialWeight.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int MaxIterations { get; set; } = Defaults.MaxIterations;

    /// <summary>
    /// A descent ends when the slope of the log loss, or the step that would lower it, falls below this. 1e-6 by
    /// default.
    /// </summary>
    [Parameter]
    public double Tolerance { get; set; } = Defaults.Tolerance;

    /// <summary>The least that a weight may be; 1e-6 by default. A fit that ends there has not converged.</summary>
    [Parameter]
    public double MinWeight { get; set; } = Defaults.MinWeight;

    /// <summary>
    /// Drops the lightest variable and fits again, until this many are left. Only those are written; Fit.Dropped has
    /// the rest in order.
    /// </summary>
    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int? Keep { get; set; }

    /// <summary>
    /// Puts the weighted distances between the rows in Fit.Distances. Fit.Rows has those rows' numbers.
    /// </summary>
    [Parameter]
    public SwitchParameter IncludeDistances { get; set; }

    /// <summary>
    /// An HTML file to write as well, with charts. It is self-contained, and needs no network and no script.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        if (Bootstrap is not null && ReplicateWeightProperty is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                "Give -Bootstrap or -ReplicateWeightProperty, not both.");
        }

        if (InitialWeight is not null && InitialWeight.Values.Any(weight => weight <= 0))
        {
            throw SimulationException.BadArgument("InvalidWeight", "-InitialWeight needs weights above 0.");
        }

        options = new(LossOptions)
        {
            Search = ToSearchOptions(),
            Keep = Keep,
            Bootstrap = Bootstrap,
            ConfidenceLevel = Numbers.RequireLevel(ConfidenceLevel),
            Bonferroni = Bonferroni,
            Interval = Interval,
            IncludeDistances = IncludeDistances,
        };
        options.RequireReplicatesForInterval(hasReplicateWeights: ReplicateWeightProperty is not null || TypeFromName);
        report = ReportFile.Approve(this, ReportPath);
    }

    private protected override void End()
    {
        var table = ReadVariables(ReplicateWeightProperty);
        var analysis = VwuoAnalysis.Run(table, options with { InitialWeights = InitialWeight?.For(table.Names) }, Work);
        report.WriteWithResults(analysis.Weights, () => WeightsReport.Render(analysis, Work));
    }

    private SearchOptions ToSearchOptions() => new()
    {
        MaxIterations = MaxIterations,
        Tolerance = Numbers.RequirePositive(Tolerance, nameof(Tolerance)),
        MinWeight = Numbers.Require(MinWeight, nameof(MinWeight), least => least is >= 0 and < 1, "from 0 to under 1"),
        Restarts = Restarts,
        RestartRadius = Numbers.RequirePositive(RestartRadius, nameof(RestartRadius)),
    };
}
