using Simulation.Formats;

namespace Simulation.Databases;

/// <summary>Tells which of a folder's files are tables, and what each table is called.</summary>
internal static class TableFolder
{
    private const int ProbedRows = 20;

    // Files that describe a folder's data, in formats that a table can have too.
    private static readonly string[] Descriptions = ["readme", "datapackage", "dataset-metadata"];

    /// <returns>
    /// The full paths of the table files, by name, and the names of all else. Hidden files are in neither list.
    /// </returns>
    public static (List<string> Tables, List<string> Others) List(string folder, WorkContext context)
    {
        var (tables, others) = (new List<string>(), new List<string>());
        foreach (var entry in Entries(folder).Where(entry => !IsHidden(entry)))
        {
            context.ThrowIfStopped();
            if (entry is FileInfo && IsTable(entry.FullName, context))
            {
                tables.Add(entry.FullName);
            }
            else
            {
                others.Add(entry.Name);
            }
        }

        return (tables, others);
    }

    /// <summary>The ending as it is spelled, with that of gzip: ".csv" or ".CSV.gz".</summary>
    public static string EndingOf(string path)
    {
        string last = Path.GetExtension(path);
        bool isPacked = last.Equals(".gz", StringComparison.OrdinalIgnoreCase);
        return isPacked ? Path.GetExtension(path[..^last.Length]) + last : last;
    }

    public static string TableNameOf(string path) => Path.GetFileName(path)[..^EndingOf(path).Length];

    // The system lists files in no fixed order, and a seed's rows must not depend on it.
    private static List<FileSystemInfo> Entries(string folder)
    {
        try
        {
            return
            [
                .. new DirectoryInfo(folder).EnumerateFileSystemInfos()
                    .OrderBy(entry => TableNameOf(entry.Name), StringComparer.OrdinalIgnoreCase)
                    .ThenBy(entry => entry.Name, StringComparer.Ordinal),
            ];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new SimulationException(
                Fault.Unreadable, "FileNotReadable", $"'{folder}' cannot be read. {exception.Message}", exception);
        }
    }

    // Excel keeps ~$name.xlsx beside a workbook that is open.
    private static bool IsHidden(FileSystemInfo entry) =>
        entry.Name.StartsWith('.') || entry.Name.StartsWith("~$", StringComparison.Ordinal);

    private static bool IsTable(string path, WorkContext context)
    {
        if (!TableFile.IsTableName(path) || Descriptions.Contains(TableNameOf(path), StringComparer.OrdinalIgnoreCase))
        {
            return false;
        }

        // These endings are used for much else, so the file's start has to decide.
        string ending = EndingOf(path).ToLowerInvariant();
        try
        {
            return ending switch
            {
                ".txt" or ".txt.gz" or ".log" or ".log.gz" => CountColumns(path, context) > 1,
                ".xml" or ".xml.gz" => CountColumns(path, context) > 0,
                _ => true,
            };
        }
        catch (SimulationException error) when (error.Fault == Fault.BadData)
        {
            return false;
        }
    }

    private static int CountColumns(string path, WorkContext context) =>
        TableFile.Read(path, new() { RowLimit = ProbedRows }, context.Nested).Names.Count;
}
