using System.Management.Automation;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>
/// The root of every cmdlet: turns Ctrl+C into a stop signal and the core's exceptions into error records.
/// </summary>
public abstract class SimulationCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private HostListener? listener;

    /// <summary>Give this to every call into the core.</summary>
    internal WorkContext Work => field ??= new(Threads, listener, stop.Token);

    private protected virtual int? Threads => null;

    public void Dispose()
    {
        stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing()
    {
        listener = new(this);
        Guarded(ReadArguments);
        Guarded(Begin);
    }

    protected sealed override void ProcessRecord() => Guarded(Process);

    protected sealed override void EndProcessing()
    {
        Guarded(End);
        listener?.CompleteProgress();
    }

    protected sealed override void StopProcessing()
    {
        try
        {
            stop.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The stop came from another thread just as the cmdlet ended.
        }
    }

    /// <summary>Checks parameters, before any input is read. An override calls its base first.</summary>
    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    /// <summary>Does the work, once all input has arrived.</summary>
    private protected abstract void End();

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>The full path of a file to write, checked early; null when -WhatIf or -Confirm says no.</summary>
    internal string? ApproveOutput(string path, string action, bool overwrite = true)
    {
        string full = Paths.Literal(this, path);
        SafeFile.Check(full, overwrite);
        return ShouldProcess(full, action) ? full : null;
    }

    private void ReadArguments()
    {
        foreach (var (parameter, value) in MyInvocation.BoundParameters)
        {
            (value as Argument)?.Read(parameter, Work);
        }
    }

    private void Guarded(Action step)
    {
        try
        {
            step();
            listener?.Flush();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception exception) when (ErrorRecords.For(exception) is { } record)
        {
            listener?.CompleteProgress();
            ThrowTerminatingError(record);
        }
    }
}
