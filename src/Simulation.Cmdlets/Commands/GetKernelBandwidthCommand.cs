using System.Management.Automation;
using Simulation.Kernels;

namespace Simulation.Cmdlets;

/// <summary>Shows how much noise a bandwidth rule would add to each column.</summary>
/// <remarks>
/// <para>A column's bandwidth is the standard deviation of its noise, in days for dates, and 0 for a constant. Missing
/// cells are skipped. Invoke-KernelBoot and New-KernelSample take either form of the output as -Bandwidth.</para>
/// <para>Nrd0 and Nrd are rules of thumb for one column. Ucv, Bcv and SheatherJones adapt better to several modes.
/// Silverman and Scott are for several columns together.</para>
/// </remarks>
/// <returns>
/// One for each column of numbers or dates, with Name, Bandwidth and Rule; or, with -AsMatrix, a matrix table.
/// </returns>
/// <example>
/// <summary>Bandwidths for data with two modes</summary>
/// <code>Get-KernelBandwidth -Path $SimulationSamples/faithful.csv -Rule SheatherJones</code>
/// <para>These are R's bw.SJ.</para>
/// </example>
/// <example>
/// <summary>The bandwidth matrix</summary>
/// <code>Import-Csv $SimulationSamples/mtcars.csv | Get-KernelBandwidth -Property mpg, disp, wt -AsMatrix</code>
/// <para>This is the covariance matrix of the multivariate kernel's noise, R's bw.silv.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "KernelBandwidth")]
[OutputType(typeof(KernelBandwidth))]
public sealed class GetKernelBandwidthCommand : TableCmdlet
{
    /// <summary>The rule. By default Nrd0 for one column and Silverman for several.</summary>
    [Parameter]
    public BandwidthRule? Rule { get; set; }

    /// <summary>Writes the noise's covariance matrix, as a matrix table.</summary>
    [Parameter]
    public SwitchParameter AsMatrix { get; set; }

    private protected override void End()
    {
        var columns = BandwidthRules.NumericColumns(ReadTable());
        string[] names = [.. columns.Select(column => column.Name)];
        var rule = Rule ?? BandwidthRules.DefaultFor(columns.Count);
        var bandwidths = BandwidthRules.Apply(rule, columns, AsMatrix, Work);
        IEnumerable<object> results = AsMatrix
            ? RowObjects.OfMatrix(names, bandwidths.ToCovariance())
            : names.Zip(bandwidths.Widths, (name, width) => new KernelBandwidth(name, width, rule));
        WriteObject(results, enumerateCollection: true);
    }
}
