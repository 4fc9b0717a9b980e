namespace Simulation.Formats;

/// <summary>
/// Puts a finished file in an older one's place, and keeps the older one's permissions, owner and links. An
/// <see cref="IOException"/> means that the older file is unchanged. Any worse failure says where the data are.
/// </summary>
internal static class FileReplacement
{
    /// <summary>Windows' ReplaceFile, or a stand-in that fails as it can.</summary>
    public delegate void SystemReplace(string newer, string older, string backup);

    public static void Replace(TemporaryPath newer, string path)
    {
        if (OperatingSystem.IsWindows())
        {
            ReplaceWithBackup(newer, path,
                (source, target, backup) => File.Replace(source, target, backup, ignoreMetadataErrors: true));
        }
        else if (UnixFile.Describe(path) is { } older && older == UnixFile.Describe(newer.FullName)
            && ExtendedAttributes.TryCopy(path, newer.FullName))
        {
            // With the same owner and no other link, a rename loses nothing, and no reader sees half a file.
            File.SetUnixFileMode(newer.FullName, File.GetUnixFileMode(path));
            File.Move(newer.FullName, path, overwrite: true);
        }
        else
        {
            using var target = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            CopyInto(newer, path, target);
        }
    }

    /// <summary>
    /// ReplaceFile takes the older file away before it renames the new one, and can fail in between (errors 1176 and
    /// 1177). Only with a backup's name is the older file sure to be found again.
    /// </summary>
    public static void ReplaceWithBackup(TemporaryPath newer, string path, SystemReplace replace)
    {
        string backup = Path.ChangeExtension(newer.FullName, ".old");
        try
        {
            replace(newer.FullName, path, backup);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            bool isUnchanged = File.Exists(backup) ? TryMove(backup, path) : File.Exists(path);
            if (isUnchanged)
            {
                throw;
            }

            string older = File.Exists(backup) ? $"The older file is now '{backup}'" : "The older file is gone";
            throw Stranded(newer, path, older, failure);
        }

        TemporaryPath.TryDelete(backup);
    }

    /// <summary>
    /// The part beyond the older file's end is written first. If the disk is full, the older content is then still
    /// whole.
    /// </summary>
    public static void CopyInto(TemporaryPath newer, string path, Stream target)
    {
        using var source = File.OpenRead(newer.FullName);
        long olderLength = target.Length;
        try
        {
            source.Position = Math.Min(olderLength, source.Length);
            target.Position = source.Position;
            source.CopyTo(target);
        }
        catch (IOException)
        {
            target.SetLength(olderLength);
            throw;
        }

        try
        {
            (source.Position, target.Position) = (0, 0);
            source.CopyTo(target);
            target.SetLength(source.Length);
        }
        catch (IOException failure)
        {
            throw Stranded(newer, path, "The older file is partly overwritten", failure);
        }
    }

    private static bool TryMove(string source, string target)
    {
        try
        {
            File.Move(source, target);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static SimulationException Stranded(TemporaryPath newer, string path, string older, Exception failure)
    {
        newer.Keep();
        return new(Fault.Unwritable, "FileNotWritable",
            $"'{path}' cannot be replaced. {failure.Message.TrimEnd('.')}. {older}, and the whole new file is "
            + $"'{newer.FullName}'.", failure);
    }
}
