using Simulation.Formats;

namespace Simulation.Databases;

/// <summary>
/// Collects files in a hidden folder, and then puts all of them in their place or none. A new folder appears by one
/// rename. In an existing folder, each older file is first moved aside, so that a failure can be undone.
/// </summary>
internal sealed class StagedFolder(string folder) : IDisposable
{
    // It lies in the destination or above it, since a rename works only within one volume.
    private readonly TemporaryPath temporary = new(NearestExisting(folder));
    private readonly List<string> names = [];

    private string Newer => Path.Combine(temporary.FullName, "new");

    private string Older => Path.Combine(temporary.FullName, "old");

    /// <summary>Fails now, before any long work, if the folder cannot be written.</summary>
    public static void Check(string folder)
    {
        using var probe = new StagedFolder(folder);
        probe.Protected(probe.MakeFolders);
    }

    /// <param name="write">Writes the file at the path that it is given.</param>
    public void Add(string name, Action<string> write)
    {
        Protected(MakeFolders);
        try
        {
            write(Path.Combine(Newer, name));
            names.Add(name);
        }
        catch (SimulationException error)
        {
            string message = error.Message.Replace(Newer, folder, StringComparison.Ordinal);
            throw new SimulationException(error.Fault, error.Id, message, error);
        }
    }

    public void PutInPlace(bool replaces) => Protected(() =>
    {
        MakeFolders();
        if (Directory.Exists(folder))
        {
            MoveFiles(replaces);
        }
        else
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
            Directory.Move(Newer, folder);
        }
    });

    public void Dispose() => temporary.Dispose();

    private static string NearestExisting(string folder)
    {
        string? nearest = folder;
        while (nearest is not null && !Path.Exists(nearest))
        {
            nearest = Path.GetDirectoryName(nearest);
        }

        return Directory.Exists(nearest)
            ? nearest
            : throw Unwritable(folder, nearest is null ? "Its drive does not exist." : $"'{nearest}' is not a folder.");
    }

    private static bool IsOfFileSystem(Exception exception) => exception is IOException or UnauthorizedAccessException;

    private static SimulationException Unwritable(string folder, string cause, Exception? exception = null) =>
        new(Fault.Unwritable, "FileNotWritable", $"'{folder}' cannot be written. {cause}", exception);

    private void MakeFolders()
    {
        Directory.CreateDirectory(Newer);
        Directory.CreateDirectory(Older);
    }

    private void Protected(Action step)
    {
        try
        {
            temporary.Protect(step);
        }
        catch (Exception exception) when (IsOfFileSystem(exception))
        {
            string cause = exception is UnauthorizedAccessException ? "Access is denied" : exception.Message;
            throw Unwritable(folder, $"{cause.TrimEnd('.')}. Nothing was changed.", exception);
        }
    }

    private void MoveFiles(bool replaces)
    {
        var moves = new Stack<(string From, string To)>();
        void Move(string from, string to)
        {
            File.Move(from, to);
            moves.Push((from, to));
        }

        try
        {
            foreach (string name in names)
            {
                var (newer, target) = (Path.Combine(Newer, name), Path.Combine(folder, name));
                if (replaces && File.Exists(target))
                {
                    if (!OperatingSystem.IsWindows())
                    {
                        File.SetUnixFileMode(newer, File.GetUnixFileMode(target));
                    }

                    Move(target, Path.Combine(Older, name));
                }

                Move(newer, target);
            }
        }
        catch (Exception exception) when (IsOfFileSystem(exception))
        {
            Undo(moves);
            throw;
        }
    }

    private void Undo(Stack<(string From, string To)> moves)
    {
        try
        {
            foreach (var (from, to) in moves)
            {
                File.Move(to, from);
            }
        }
        catch (Exception exception) when (IsOfFileSystem(exception))
        {
            temporary.Keep();
            throw Unwritable(folder,
                $"{exception.Message.TrimEnd('.')}. Only some files were replaced. Their older versions are in "
                + $"'{Older}'.", exception);
        }
    }
}
