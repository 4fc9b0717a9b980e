using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that can also write its results as an HTML report. It needs SupportsShouldProcess.</summary>
public abstract class ReportingCmdlet : RandomCmdlet
{
    private ReportFile report = null!;

    /// <summary>
    /// An HTML file to write as well, with charts. It is self-contained, and needs no network and no script.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        report = ReportFile.Approve(this, ReportPath);
    }

    private protected void WriteResults<TResult>(IReadOnlyList<TResult> results, Func<string> renderReport) =>
        report.WriteWithResults(results, renderReport);
}
