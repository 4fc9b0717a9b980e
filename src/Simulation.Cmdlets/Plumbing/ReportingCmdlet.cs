using System.Management.Automation;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that can also write its results as an HTML report. Declare it with SupportsShouldProcess.</summary>
public abstract class ReportingCmdlet : RandomCmdlet
{
    private string? approvedFile;

    /// <summary>An HTML file to write as well, with charts. It is self-contained, and needs no network and no script.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        approvedFile = ReportPath is null ? null : ApproveOutput(ReportPath, "Write a report");
    }

    /// <summary>The report comes first, since Select-Object -First ends the cmdlet; if it fails, the results are still written.</summary>
    private protected void WriteResults<TResult>(IReadOnlyList<TResult> results, Func<string> renderReport)
    {
        try
        {
            if (approvedFile is not null)
            {
                byte[] page = System.Text.Encoding.UTF8.GetBytes(renderReport());
                SafeFile.Write(approvedFile, overwrite: true, file => file.Write(page));
            }
        }
        catch (SimulationException)
        {
            WriteObject(results, enumerateCollection: true);
            throw;
        }

        WriteObject(results, enumerateCollection: true);
    }
}
