using System.Management.Automation;
using Simulation.Formats;
using Simulation.Personal;
using Simulation.Sampling;

namespace Simulation.Cmdlets;

/// <summary>
/// A cmdlet that streams generated rows to the pipeline or to a file. Declare it with SupportsShouldProcess.
/// </summary>
public abstract class RowsCmdlet : RandomCmdlet
{
    private string? approvedFile;

    /// <summary>
    /// How many rows to make. By default as many as came in, or 100 from a matrix. Rows stream, so memory does not grow
    /// with the count.
    /// </summary>
    [Parameter]
    [ValidateRange(0L, Limits.StreamRows)]
    public long? Count { get; set; }

    /// <summary>
    /// How many rows of the seed's stream to pass over, at no cost. With one -Seed, slices made apart join into the
    /// whole.
    /// </summary>
    [Parameter]
    [ValidateRange(0L, Limits.StreamRows)]
    public long Skip { get; set; }

    /// <summary>
    /// A CSV file to write in place of pipeline output, many times faster than Export-Csv. An older file is replaced
    /// only once the new one is whole.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    /// <summary>Refuses to replace an existing -OutFile.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Reads the input and fits the model; the count is the one to use when -Count is not given.</summary>
    private protected abstract (IRowModel Model, long DefaultCount) Fit();

    private protected override void Begin()
    {
        base.Begin();
        approvedFile = OutFile is null ? null : ApproveOutput(OutFile, "Write simulated rows", !NoClobber);
    }

    private protected sealed override void End()
    {
        if (OutFile is not null && approvedFile is null)
        {
            return;
        }

        var (model, defaultCount) = Fit();
        var rows = new RowStream(model.CreateGenerator(SeedInUse), Skip, Count ?? defaultCount);
        model.CheckRun(rows.Skip, rows.Count, Work);
        FormLimits.Warn(rows.Columns, rows.Skip, rows.Count, Work);
        if (Skip > 0 && Seed is null)
        {
            Work.Warn("-Skip without -Seed skips rows of a fresh stream, so the slices of separate calls will not "
                + "join.");
        }

        if (approvedFile is null)
        {
            RowObjects.Write(rows, this, Work);
        }
        else
        {
            TableFile.Write(approvedFile, !NoClobber, rows, Work);
        }
    }
}
