using System.Management.Automation;
using Simulation.Databases;
using Simulation.Databases.Engines;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>Where a set of tables is written: a database, a folder or a workbook.</summary>
public sealed class DatabaseDestination : Argument
{
    private const string Parameter = "Destination";

    // What it is depends on the file system and on other parameters, so it is judged when it is opened.
    internal override void Read(string parameter, WorkContext context)
    {
    }

    /// <summary>Writes nothing yet. The caller disposes of the sink.</summary>
    /// <param name="format">The value of -Format, which only a folder takes.</param>
    internal IDatabaseSink Open(SimulationCmdlet cmdlet, PSCredential? credential, string? format, bool guardsFormulas)
    {
        if (DatabaseAddresses.Of(cmdlet, Given, credential, Parameter) is { } address)
        {
            return new EngineSink(address);
        }

        if (!DatabasePaths.IsPath(Given))
        {
            throw SimulationException.BadArgument("NotADatabase",
                $"-{Parameter} takes a place for a set of tables, such as a folder or a workbook.");
        }

        string path = DatabasePaths.Full(cmdlet, Given, Parameter);
        if (!Directory.Exists(path))
        {
            // Refuses the name of a file that cannot be written, such as test.zip, before it becomes a folder.
            TableFile.Check(path, rowCount: 0, new());
            if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            {
                return new WorkbookSink(path);
            }

            if (TableFile.IsTableName(path))
            {
                throw SimulationException.BadArgument("NotADatabase",
                    $"'{path}' can hold only one table. Name a folder, and choose its files' format with -Format.");
            }
        }

        return new FolderSink(path, format is null ? null : EndingOf(format), guardsFormulas);
    }

    private static string EndingOf(string format)
    {
        string ending = $".{format.TrimStart('.').ToLowerInvariant()}";
        if (!TableFile.IsTableName(ending) || TableFolder.EndingOf(ending) != ending)
        {
            throw SimulationException.BadArgument("UnsupportedFormat",
                $"-Format takes a file's ending, such as {Wording.List(FormatCompleter.Endings, 20)}, and not "
                + $"{Wording.Quote(format)}.");
        }

        TableFile.Check(ending, rowCount: 0, new());
        return ending;
    }
}
