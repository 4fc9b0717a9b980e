namespace Simulation.Formats;

/// <summary>Opens a file to read, and turns the system's errors into ours.</summary>
internal static class InputFile
{
    /// <param name="read">Gets a stream that can seek; a pipe is first read into memory.</param>
    public static TResult Read<TResult>(string path, WorkContext context, Func<Stream, TResult> read)
    {
        try
        {
            // Excel keeps an open file locked for writing.
            const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0);
            if (file.CanSeek)
            {
                return read(file);
            }

            using var copy = new MemoryStream();
            file.CopyToAsync(copy, context.Cancellation).WaitAsync(context.Cancellation).GetAwaiter().GetResult();
            return read(copy);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new SimulationException(Fault.NotFound, "FileNotFound", $"There is no file '{path}'.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "It is a folder." : exception.Message;
            throw new SimulationException(Fault.Unreadable, "FileNotReadable", $"'{path}' cannot be read. {cause}",
                exception);
        }
    }

    /// <summary>For a library that has no exception of its own for a damaged file, and may throw any.</summary>
    public static bool IsAboutContent(Exception exception) =>
        exception is not (SimulationException or OperationCanceledException or OutOfMemoryException)
        && !exception.GetType().Name.EndsWith("StoppedException", StringComparison.Ordinal);
}
