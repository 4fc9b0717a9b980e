namespace Simulation.Formats;

/// <summary>Tells whether two paths lead to one file or folder, through links, mounts or other spellings.</summary>
internal static class FileIdentity
{
    /// <summary>False if either does not exist.</summary>
    public static bool AreSame(string first, string second)
    {
        if (UnixFile.Identify(first) is { } one && UnixFile.Identify(second) is { } other)
        {
            return one == other;
        }

        // Elsewhere, the times and the length stand in. A copy that kept all three counts as the same, which errs on
        // the safe side.
        return StampOf(first) is { } stamp && stamp == StampOf(second);
    }

    private static (DateTime Created, DateTime Written, long? Length)? StampOf(string path)
    {
        try
        {
            FileSystemInfo entry = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            entry = entry.LinkTarget is null ? entry : entry.ResolveLinkTarget(returnFinalTarget: true)!;
            return entry.Exists ? (entry.CreationTimeUtc, entry.LastWriteTimeUtc, (entry as FileInfo)?.Length) : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
