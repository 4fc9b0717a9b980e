namespace Simulation.Formats;

/// <summary>
/// Writes a file under a temporary name and only then puts it in place, so that a failure leaves an older file whole.
/// The older file's permissions, owner and links are kept. Pipes and devices are written through.
/// </summary>
internal static class SafeFile
{
    private const int SharingViolation = unchecked((int)0x80070020);

    /// <summary>Fails now, before any long work, if the file cannot be written.</summary>
    public static void Check(string path, bool overwrite)
    {
        if (Directory.Exists(path))
        {
            throw Unwritable(path, "It is a folder.");
        }

        if (!IsWindowsDevice(path) && !Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw Unwritable(path, "Its folder does not exist.");
        }

        if (!overwrite && !IsWindowsDevice(path) && File.Exists(path))
        {
            throw new SimulationException(
                Fault.AlreadyExists, "FileExists", $"'{path}' exists, and -NoClobber forbids replacing it.");
        }

        // Opening a pipe would wait for its reader, and closing it would end the reader's input.
        Explaining(path, () =>
        {
            if (!IsPipeOrDevice(path))
            {
                Probe(FinalTarget(path));
            }
        });
    }

    /// <param name="replace">For tests: another way to put the new file in an older one's place.</param>
    public static void Write(
        string path, bool overwrite, Action<Stream> write, Action<TemporaryPath, string>? replace = null)
    {
        Check(path, overwrite);
        Explaining(path, () =>
        {
            if (IsPipeOrDevice(path))
            {
                using var device = OpenExisting(path);
                write(device);
            }
            else
            {
                WriteBeside(FinalTarget(path), overwrite, write, replace ?? FileReplacement.Replace);
            }
        });
    }

    private static void Probe(string path)
    {
        if (File.Exists(path))
        {
            // A rename could replace a read-only file, so the right to write it is checked first.
            if (new FileInfo(path).IsReadOnly)
            {
                throw Unwritable(path, "It is read-only.");
            }

            // On Windows even a reader keeps a file from being replaced; elsewhere only a lock does.
            OpenExisting(path, OperatingSystem.IsWindows() ? FileShare.None : FileShare.ReadWrite).Dispose();
        }

        using var probe = new TemporaryPath(Path.GetDirectoryName(path)!);
        probe.Protect(() => File.Create(probe.FullName, bufferSize: 1).Dispose());
    }

    private static void WriteBeside(
        string path, bool overwrite, Action<Stream> write, Action<TemporaryPath, string> replace)
    {
        // Windows can delete an open file, as a signal asks, only if it is shared for that.
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(path))
        {
            // The older file may be private. The new one gets its permissions when it takes its place.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var temporary = new TemporaryPath(Path.GetDirectoryName(path)!);
        FileStream? file = null;
        temporary.Protect(() => file = new(temporary.FullName, options));
        using (file)
        {
            write(file!);
        }

        temporary.Protect(() =>
        {
            if (overwrite && File.Exists(path))
            {
                replace(temporary, path);
            }
            else
            {
                File.Move(temporary.FullName, path, overwrite);
            }
        });
    }

    private static FileStream OpenExisting(string path, FileShare sharing = FileShare.ReadWrite) =>
        new(path, FileMode.Open, FileAccess.Write, sharing, bufferSize: 0);

    private static string FinalTarget(string path) => new FileInfo(path).LinkTarget is null
        ? path
        : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    // \\.\pipe\name, and NUL as its full path has it.
    private static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static bool IsPipeOrDevice(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return IsWindowsDevice(path);
        }

        // /dev/stdout may lead to an ordinary file, which its shell holds open.
        if (path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            return true;
        }

        // Some systems do not tell a file's type. A pipe then looks like an empty file, and writing straight into an
        // empty file loses nothing.
        return UnixFile.Describe(path) is { } file
            ? !file.IsOrdinary
            : new FileInfo(FinalTarget(path)) is { Exists: true, Length: 0 };
    }

    private static void Explaining(string path, Action action)
    {
        try
        {
            action();
        }
        catch (IOException exception) when (exception.HResult == SharingViolation)
        {
            throw Unwritable(path, "Another program, such as Excel, has it open. Close it there.", exception);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException || IsOversize(exception))
        {
            throw Unwritable(path, $"{exception.Message.TrimEnd('.')}. Any older file is unchanged.", exception);
        }
    }

    // How .NET reports a file that outgrows the system's size limit.
    private static bool IsOversize(Exception exception) =>
        exception is ArgumentOutOfRangeException { ParamName: "value" };

    private static SimulationException Unwritable(string path, string cause, Exception? exception = null) =>
        new(Fault.Unwritable, "FileNotWritable", $"'{path}' cannot be written. {cause}", exception);
}
