using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Reads and writes tables as files, in the format that a file's name asks for.</summary>
internal static class TableFile
{
    // The first whose ending fits a file's name is used, and every name fits the last.
    private static readonly FileType[] Types =
    [
        new("", new CsvFile(), new CsvRowWriter()),
    ];

    /// <summary>The column names, from the start of the file alone.</summary>
    public static IReadOnlyList<string> ReadNames(string path, ReadOptions options) =>
        Read(path, options with { RowLimit = 20, AllowShortRows = true }, new(threads: 1)).Names;

    public static RawTable Read(string path, ReadOptions options, WorkContext context)
    {
        try
        {
            // Excel keeps an open file locked for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            if (file.CanSeek)
            {
                return TypeOf(path).Reader.Read(file, path, options, context);
            }

            using var copy = new MemoryStream();
            file.CopyToAsync(copy, context.Cancellation).WaitAsync(context.Cancellation).GetAwaiter().GetResult();
            return TypeOf(path).Reader.Read(copy, path, options, context);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new SimulationException(Fault.NotFound, "FileNotFound", $"There is no file '{path}'.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "It is a folder." : exception.Message;
            throw new SimulationException(Fault.Unreadable, "FileNotReadable", $"'{path}' cannot be read. {cause}", exception);
        }
    }

    public static void Write(string path, bool overwrite, IRowSource rows, WorkContext context) =>
        SafeFile.Write(path, overwrite, file => TypeOf(path).Writer.Write(rows, file, context));

    private static FileType TypeOf(string path) =>
        Types.First(type => path.EndsWith(type.Ending, StringComparison.OrdinalIgnoreCase));

    private sealed record FileType(string Ending, ITableReader Reader, ITableWriter Writer);
}
