using System.Text;
using Simulation.Databases;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>The HTML report that a cmdlet writes beside its results, if the user asked for one.</summary>
internal sealed class ReportFile
{
    private readonly SimulationCmdlet cmdlet;
    private readonly string? approvedPath;

    private ReportFile(SimulationCmdlet cmdlet, string? approvedPath)
    {
        this.cmdlet = cmdlet;
        this.approvedPath = approvedPath;
    }

    /// <summary>
    /// Call this in Begin, so that a bad path is refused before the work. A null path asks for no report.
    /// The cmdlet must be declared with SupportsShouldProcess.
    /// </summary>
    public static ReportFile Approve(SimulationCmdlet cmdlet, string? path) =>
        new(cmdlet, path is null ? null : cmdlet.ApproveOutput(path, "Write a report"));

    /// <summary>For a cmdlet that asks once about all that it writes, and writes nothing if the answer is no.</summary>
    public static ReportFile WithoutAsking(SimulationCmdlet cmdlet, string? path)
    {
        string? full = path is null ? null : Paths.Literal(cmdlet, path);
        if (full is not null)
        {
            SafeFile.Check(full, overwrite: true);
        }

        return new(cmdlet, full);
    }

    public bool IsAt(string place) => approvedPath is not null && !place.Contains("://", StringComparison.Ordinal)
        && Paths.Literal(cmdlet, place) is var full
        && (full == approvedPath || FileIdentity.AreSame(full, approvedPath));

    /// <summary>A slip such as -ReportPath shop.sqlite must not cost a database.</summary>
    public void RefuseToReplace(params IDatabaseSource?[] sources)
    {
        if (approvedPath is not null && Array.Exists(sources, source => source?.HasFile(approvedPath) == true))
        {
            throw SimulationException.BadArgument("DestinationIsSource",
                $"-ReportPath names '{approvedPath}', which holds tables that are read. Name another file.");
        }
    }

    /// <summary>
    /// The report comes first, since Select-Object -First ends the cmdlet; if it fails, the results are still written.
    /// </summary>
    public void WriteWithResults<TResult>(IReadOnlyList<TResult> results, Func<string> renderReport) =>
        WriteBefore(() => cmdlet.WriteObject(results, enumerateCollection: true), renderReport);

    /// <inheritdoc cref="WriteWithResults"/>
    public void WriteBefore(Action writeResults, Func<string> renderReport)
    {
        try
        {
            WriteReport(renderReport);
        }
        catch (SimulationException)
        {
            writeResults();
            throw;
        }

        writeResults();
    }

    private void WriteReport(Func<string> renderReport)
    {
        if (approvedPath is null)
        {
            return;
        }

        byte[] page = Encoding.UTF8.GetBytes(renderReport());
        SafeFile.Write(approvedPath, overwrite: true, file => file.Write(page));
    }
}
