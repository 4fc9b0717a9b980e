using System.Collections.Concurrent;
using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>Passes the core's messages to PowerShell, which accepts them only on the pipeline's thread.</summary>
internal sealed class HostListener(PSCmdlet cmdlet) : IWorkListener
{
    private const int QuietMilliseconds = 1000;
    private const int ProgressMilliseconds = 250;

    private static int lastActivityId = 0x5100;

    private readonly int pipelineThread = Environment.CurrentManagedThreadId;
    private readonly int activityId = Interlocked.Increment(ref lastActivityId);
    private readonly ConcurrentQueue<(bool IsWarning, string Text)> waiting = new();
    private long nextProgress = Environment.TickCount64 + QuietMilliseconds;
    private bool showsProgress;

    private bool IsOnPipelineThread => Environment.CurrentManagedThreadId == pipelineThread;

    public void Warn(string message)
    {
        waiting.Enqueue((true, message));
        Flush();
    }

    public void Verbose(string message)
    {
        waiting.Enqueue((false, message));
        Flush();
    }

    public void Progress(string activity, double fraction)
    {
        if (IsOnPipelineThread && Environment.TickCount64 >= nextProgress)
        {
            nextProgress = Environment.TickCount64 + ProgressMilliseconds;
            showsProgress = true;
            int percent = Math.Clamp((int)(100 * fraction), 0, 100);
            cmdlet.WriteProgress(new(activityId, activity, $"{percent}%") { PercentComplete = percent });
        }
    }

    public void Flush()
    {
        while (IsOnPipelineThread && waiting.TryDequeue(out var message))
        {
            if (message.IsWarning)
            {
                cmdlet.WriteWarning(message.Text);
            }
            else
            {
                cmdlet.WriteVerbose(message.Text);
            }
        }
    }

    public void CompleteProgress()
    {
        Flush();
        if (showsProgress)
        {
            showsProgress = false;
            cmdlet.WriteProgress(new(activityId, "Simulation", "Done") { RecordType = ProgressRecordType.Completed });
        }
    }
}
