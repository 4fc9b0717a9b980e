namespace Simulation.Formats;

/// <summary>
/// Writes a file under a temporary name and renames it, so that a failure leaves an older file whole.
/// </summary>
internal static class SafeFile
{
    /// <summary>Fails now, before any long work, if the file plainly cannot be written.</summary>
    public static void Check(string path, bool overwrite)
    {
        if (Directory.Exists(path))
        {
            throw Unwritable(path, "It is a folder.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw Unwritable(path, "Its folder does not exist.");
        }

        if (File.Exists(path) && !overwrite)
        {
            throw new SimulationException(Fault.AlreadyExists, "FileExists", $"'{path}' exists, and -NoClobber forbids replacing it.");
        }

        // A rename would go through where a plain write is refused.
        if (File.Exists(path) && new FileInfo(path).IsReadOnly)
        {
            throw Unwritable(path, "It is read-only.");
        }
    }

    public static void Write(string path, bool overwrite, Action<Stream> write)
    {
        Check(path, overwrite);
        try
        {
            string target = IsDevice(path) || new FileInfo(path).LinkTarget is null ? path
                : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
            if (IsDevice(target))
            {
                using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                write(device);
            }
            else
            {
                Replace(target, overwrite, write);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The last is how .NET reports a file that outgrows the system's size limit.
            throw Unwritable(path, $"{exception.Message.TrimEnd('.')}. Any older file is unchanged.", exception);
        }
    }

    private static void Replace(string path, bool overwrite, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(path)!, $".simulation-{Guid.NewGuid():N}.tmp");
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(file);
            }

            File.Move(temporary, path, overwrite);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    // Renaming over /dev/null would destroy it.
    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static SimulationException Unwritable(string path, string cause, Exception? exception = null) =>
        new(Fault.Unwritable, "FileNotWritable", $"'{path}' cannot be written. {cause}", exception);
}
