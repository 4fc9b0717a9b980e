using Simulation.Databases;
using Simulation.Tables;
using Simulation.Tests.Files;

namespace Simulation.Tests.Databases;

/// <summary>Folders of table files in a temporary place, and their real rows as if they had been simulated.</summary>
internal sealed class TableFiles : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public Heard Heard => scratch.Heard;

    public static OutputTable AsOutput(DatabaseTable table) =>
        new(table.Name, new ScratchFolder.OwnRows(table.Table), table.Schema)
        {
            Shape = table.Table.Shape,
            Spelling = table.Table.Spelling,
            FileEnding = table.FileEnding,
        };

    public void Dispose() => scratch.Dispose();

    public string PathOf(string name) => Path.GetFullPath(scratch.PathOf(name));

    /// <returns>The folder's full path.</returns>
    public string Make(string folder, params (string Name, string Text)[] files)
    {
        Directory.CreateDirectory(PathOf(folder));
        Array.ForEach(files, file => File.WriteAllText(PathOf($"{folder}/{file.Name}"), file.Text));
        return PathOf(folder);
    }

    /// <summary>Everything in the folder, hidden or not, as "name=text" for a file and "name/" for a folder.</summary>
    public string[] Contents(string folder) =>
    [
        .. new DirectoryInfo(PathOf(folder)).GetFileSystemInfos()
            .Select(entry => entry is FileInfo ? $"{entry.Name}={File.ReadAllText(entry.FullName)}" : $"{entry.Name}/")
            .Order(StringComparer.Ordinal),
    ];

    public TableListSource Open(string folder) => TableListSource.OfFolder(PathOf(folder), Heard.Context);

    public IReadOnlyList<DatabaseTable> Read(IDatabaseSource source, ReadOptions options = null)
    {
        var reader = new DatabaseReader(options ?? new());
        return reader.Read(source, reader.ChooseTables(source, null, [], Heard.Context), Heard.Context);
    }

    public OutputTable[] RowsOf(string folder) => [.. Read(Open(folder)).Select(AsOutput)];
}
