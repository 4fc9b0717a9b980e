using System.Runtime.InteropServices;

namespace Simulation.Formats;

/// <summary>
/// A hidden name for a file or a folder that is still being written. Whatever has that name is deleted on disposal,
/// and also on SIGTERM or SIGHUP, which end the process without running any finally block.
/// </summary>
internal sealed class TemporaryPath : IDisposable
{
    private const int DeleteAttempts = 3;

    private readonly object gate = new();
    private readonly PosixSignalRegistration[] signals;
    private bool isKept;
    private bool isAbandoned;

    /// <summary>Chooses a name in that folder. The caller makes the file or folder, in <see cref="Protect"/>.</summary>
    public TemporaryPath(string folder)
    {
        FullName = Path.Combine(folder, $".simulation-{Guid.NewGuid():N}.tmp");

        // On Windows, these stand for a shutdown and for closing the console.
        signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Abandon()),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Abandon()),
        ];
    }

    public string FullName { get; }

    /// <summary>
    /// Runs a step that must not be cut in two, such as putting the result in place. A signal waits for the step to
    /// end. After a signal, the step is refused with an <see cref="IOException"/>.
    /// </summary>
    public void Protect(Action step)
    {
        lock (gate)
        {
            if (isAbandoned)
            {
                throw new IOException("The process was told to end.");
            }

            step();
        }
    }

    /// <summary>Leaves the file or folder where it is, because it holds the only whole copy.</summary>
    public void Keep()
    {
        lock (gate)
        {
            isKept = true;
        }
    }

    /// <summary>What a signal does: deletes the file or folder, unless it is kept, and refuses further steps.</summary>
    public void Abandon()
    {
        lock (gate)
        {
            isAbandoned = true;

            // Another thread may add a file to the folder while it is being emptied.
            int attempts = 0;
            while (!isKept && attempts < DeleteAttempts && !TryDelete(FullName))
            {
                attempts++;
            }
        }
    }

    public void Dispose()
    {
        Abandon();
        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>A failure to tidy up is no error, since it would hide how the work itself ended.</summary>
    public static bool TryDelete(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else
            {
                File.Delete(path);
            }

            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
