using System.Management.Automation;
using Simulation.Reports;
using Simulation.Vwuo;
using Simulation.Vwuo.Clustering;
using Simulation.Vwuo.Shuffles;

namespace Simulation.Cmdlets;

/// <summary>Tells linked variables from noise, weights them, and clusters the rows.</summary>
/// <remarks>
/// <para>Read Structure first. Each variable is compared with shuffles of its own column. None means that no link to
/// the other variables was found. Clusters means a link that makes the rows more like a hierarchy of groups.
/// Association is any other link, and includes groups that lie along a line.</para>
/// <para>Weight is Sayre's VWUO-MD: the weights, averaging 1, under which the rows come closest to a hierarchy. A
/// weight mostly reflects the shape of its own column, so it is no test: noise often outranks variables that are
/// linearly related.</para>
/// <para>Numbers, dates, times, and ordinal, nominal and binary asymmetric variables can be mixed. Rows with missing
/// cells, constant columns and identifiers are left out, with a warning.</para>
/// </remarks>
/// <returns>
/// One for each variable, in input order, with Name, Type, Structure, PValue, Link, Signal, Weight, Rank,
/// StandardError, Lower, Upper and Fit. Fit has Clusters, Tree, ClusterWeights, Loss, Converged, Iterations, History
/// (with each step's GradientNorm), HessianEigenvalues, Covariance, Minima, Dropped, Distances and the settings used.
/// </returns>
/// <example>
/// <summary>Which columns are noise?</summary>
/// <code>
/// $random = [Random]::new(1)
/// Import-Csv $SimulationSamples/iris.csv |
///     Select-Object *, @{ Name = 'Noise'; Expression = { $random.NextDouble() } } |
///     Measure-VwuoWeights -ExcludeProperty Species -Seed 1
/// </code>
/// <para>Only Noise is None. The petals part the species best, and still have the lowest weights, because they rise
/// together along a line.</para>
/// </example>
/// <example>
/// <summary>Cluster the rows</summary>
/// <code>
/// $flowers = Import-Csv $SimulationSamples/iris.csv
/// $fit = ($flowers | Measure-VwuoWeights -ExcludeProperty Species -Clusters 3 -Seed 1)[0].Fit
/// $fit.Clusters | Group-Object Cluster, { $flowers[$_.Row - 1].Species } -NoElement
/// </code>
/// <para>Row is the number of the input row, from 1. Fit.Tree has every join.</para>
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
    /// How many shuffles of each column to test it against: 199 by default, and at least 19. More give a finer PValue
    /// and a steadier Signal. 0 leaves out the verdicts. At most 2,000 rows are tested, chosen by the seed.
    /// </summary>
    [Parameter]
    [ValidateRange(0, 100_000)]
    public int Shuffles { get; set; } = Verdicts.DefaultShuffles;

    /// <summary>Cuts the rows into this many clusters, in Fit.Clusters, and puts their tree in Fit.Tree.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Clusters { get; set; }

    /// <summary>For -Clusters: Ward, the default, Average, or Single, which is the thesis's.</summary>
    [Parameter]
    public Linkage Linkage { get; set; }

    /// <summary>
    /// For -Clusters: the distances to use. Linked, the default, leaves out the variables whose Structure is None, and
    /// All keeps them; both give the variables equal weights. LinkedWeighted and AllWeighted, which is the thesis's,
    /// use the fitted weights. With -Shuffles 0, the default is All.
    /// </summary>
    [Parameter]
    public ClusterBasis? ClusterBy { get; set; }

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

        const int Fewest = Verdicts.FewestShuffles;
        Numbers.Require(Shuffles, nameof(Shuffles), count => count is 0 or >= Fewest, $"0, or at least {Fewest}");
        options = new(LossOptions)
        {
            Search = ToSearchOptions(),
            Keep = Keep,
            Bootstrap = Bootstrap,
            ConfidenceLevel = Numbers.RequireLevel(ConfidenceLevel),
            Bonferroni = Bonferroni,
            Interval = Interval,
            IncludeDistances = IncludeDistances,
            Shuffles = Shuffles,
            Clusters = ToClusterOptions(),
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

    private ClusterOptions? ToClusterOptions()
    {
        string? stray = Array.Find([nameof(Linkage), nameof(ClusterBy)], IsBound);
        if (Clusters is null && stray is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters", $"-{stray} applies only with -Clusters.");
        }

        if (Shuffles == 0 && ClusterBy is ClusterBasis.Linked or ClusterBasis.LinkedWeighted)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-ClusterBy {ClusterBy} needs the verdicts, so it cannot go with -Shuffles 0.");
        }

        var usual = Shuffles == 0 ? ClusterBasis.All : ClusterBasis.Linked;
        return Clusters is int count ? new(count, Linkage, ClusterBy ?? usual) : null;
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
