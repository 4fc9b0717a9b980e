using Simulation.Formats;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>One table of a <see cref="TableListSource"/>, not yet read.</summary>
internal sealed record NamedTable(string Name, Func<ReadOptions, WorkContext, DatabaseTable> Read)
{
    /// <summary>The file that holds it, if one does.</summary>
    public string? Path { get; init; }

    /// <summary>Its sheet, if the file is a workbook of several tables.</summary>
    public string? Worksheet { get; init; }

    public static NamedTable Of(string name, ITableSource source) =>
        new(name, (options, context) => new(name, source.Read(options, context)));

    public static NamedTable OfFile(string name, string path)
    {
        // A file with an unknown ending is read as CSV, and is then written as .csv.
        string ending = TableFile.IsTableName(path) ? TableFolder.EndingOf(path) : "";
        DatabaseTable Read(ReadOptions options, WorkContext context) =>
            new(name, ReadFile(path, options, context)) { FileEnding = ending };
        return new(name, Read) { Path = path };
    }

    public static NamedTable OfSheet(string sheet, string path)
    {
        DatabaseTable Read(ReadOptions options, WorkContext context) =>
            new(sheet, ReadFile(path, options with { Worksheet = sheet }, context));
        return new(sheet, Read) { Path = path, Worksheet = sheet };
    }

    private static Table ReadFile(string path, ReadOptions options, WorkContext context) =>
        ((ITableSource)new FileSource(path)).Read(options, context);
}
