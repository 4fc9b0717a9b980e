using System.Management.Automation;
using System.Management.Automation.Runspaces;
using System.Runtime.ExceptionServices;

namespace Simulation.Cmdlets;

/// <summary>A runspace with a copy of a script block. It runs on whichever thread uses it, one at a time.</summary>
internal sealed class ScriptWorker : IDisposable
{
    private const ScopedItemOptions Fixed = ScopedItemOptions.Constant | ScopedItemOptions.ReadOnly;

    private readonly Runspace runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault2());

    /// <summary>Opens the runspace, and returns its copy of the block.</summary>
    public ScriptBlock Open(ScriptCopy copy)
    {
        runspace.ThreadOptions = PSThreadOptions.UseCurrentThread;
        runspace.Open();
        var variables = runspace.SessionStateProxy.PSVariable;
        foreach (var (name, value) in copy.Variables)
        {
            // Those such as $PID and $HOME are there already, and cannot be set.
            var existing = variables.Get(name);
            if (existing is null || (existing.Options & Fixed) == 0)
            {
                variables.Set(name, value);
            }
        }

        using var shell = PowerShell.Create();
        shell.Runspace = runspace;
        return shell.AddScript(copy.Setup).Invoke<ScriptBlock>().Single();
    }

    /// <summary>Does work that calls the block. It runs inside a pipeline, since only that can stop a script.</summary>
    public void Run(Action work, CancellationToken stop)
    {
        using var shell = PowerShell.Create();
        shell.Runspace = runspace;
        ExceptionDispatchInfo? failure = null;
        void Guarded()
        {
            using var stopping = stop.Register(() => shell.BeginStop(null, null));
            try
            {
                work();
            }
            catch (Exception exception)
            {
                // PowerShell would wrap it, or report it and go on.
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        shell.AddScript("$args[0].Invoke()", useLocalScope: true).AddArgument(new Action(Guarded)).Invoke();
        stop.ThrowIfCancellationRequested();
        failure?.Throw();
    }

    public void Dispose() => runspace.Dispose();
}
