using System.Management.Automation;
using Simulation.Generation;
using Simulation.Kernels;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Draws real rows and adds smooth noise to their numbers.</summary>
/// <remarks>
/// <para>This samples from the table's kernel density estimate, as R's ruvk, rmvk and rmvg do. Numbers and dates get
/// noise; other columns travel unchanged with their row, and identifiers get fresh placeholders. Missing cells stay
/// missing.</para>
/// <para>The values are not rounded and can fall outside the real range. For rows that look like the input, use
/// New-NeighborSample.</para>
/// </remarks>
/// <returns>Flat rows with the input's columns, or nothing with -OutFile.</returns>
/// <example>
/// <summary>Sample from a table's density</summary>
/// <code>Import-Csv $SimulationSamples/faithful.csv | New-KernelSample -Count 5 -Seed 1</code>
/// <para>The noise follows the correlation between the two columns.</para>
/// </example>
/// <example>
/// <summary>Keep each column's variance</summary>
/// <code>
/// Import-Csv $SimulationSamples/mtcars.csv |
///     New-KernelSample -Property mpg, wt, cyl -Ignore cyl -Kernel Epanechnikov -Shrink -Count 5
/// </code>
/// <para>The number of cylinders gets no noise.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "KernelSample", SupportsShouldProcess = true)]
[OutputType(typeof(PSObject))]
public sealed class NewKernelSampleCommand : TableRowsCmdlet, IKernelParameters
{
    private KernelOptions options = new();

    [Parameter]
    public Kernel Kernel { get; set; }

    [Parameter, ValidateNotNull, WrapIn<RuleOrNumbers>, ArgumentCompleter(typeof(EnumCompleter<BandwidthRule>))]
    public RuleOrNumbers? Bandwidth { get; set; }

    [Parameter]
    public double Adjust { get; set; } = 1;

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, SupportsWildcards, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[] Ignore { get; set; } = [];

    /// <summary>
    /// Pulls the values toward their mean, so that the noise does not widen the spread. It does not apply to the
    /// multivariate kernel over several columns.
    /// </summary>
    [Parameter]
    public SwitchParameter Shrink { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        options = KernelArguments.ToOptions(this, Shrink, ReadOptions);
    }

    private protected override (IRowModel, long) Fit()
    {
        var table = ReadRealTable(ReadOptions.Keeping(nameof(WeightProperty), WeightProperty));
        return (Simulator.Fit(table, seen => KernelModel.Fit(seen, options, Work), Work), table.RowCount);
    }
}
