using Simulation.Formats;
using Simulation.Formats.Excel;

namespace Simulation.Databases;

/// <summary>Writes each table as a file of a folder. Files of other names are left alone.</summary>
/// <param name="ending">The ending of every file, or null for each table's own format and spelling.</param>
internal sealed class FolderSink(string folder, string? ending = null, bool guardsFormulas = true) : IDatabaseSink
{
    public string Description => $"the folder '{folder}'";

    public bool ChecksLinks => false;

    public bool Overlaps(IDatabaseSource source, WorkContext context) =>
        source is TableListSource files && (files.IsFolder(folder) || TableFiles(context).Exists(files.HasFile));

    // Any table counts, and not only those of the same names. Old and new tables together would not join.
    public string? DescribeExistingData(IReadOnlyList<string> tables, WorkContext context)
    {
        RequireFileNames(tables);
        StagedFolder.Check(folder);
        var files = TableFiles(context);
        return files.Count == 0 ? null : Wording.List(files.Select(file => Path.GetFileName(file)));
    }

    public void Write(IReadOnlyList<OutputTable> tables, bool replaces, WorkContext context)
    {
        string[] names = [.. tables.Select(table => table.Name)];
        if (DescribeExistingData(names, context) is { } existing && !replaces)
        {
            throw DestinationErrors.HasData(this, existing);
        }

        string[] files = [.. tables.Select(table => table.Name + EndingFor(table))];
        foreach (var table in tables.Where(table => TableFile.IsParquetName(EndingFor(table))))
        {
            DestinationErrors.RequireColumns(table);
        }

        TableSteps.Run(names, "Checking", context, (t, _) =>
        {
            string path = Path.Combine(folder, files[t]);
            TableFile.Check(path, tables[t].Rows.Count, OptionsFor(tables[t]));
            if (Path.Exists(path))
            {
                SafeFile.Check(path, overwrite: true);
            }
        });

        using var staged = new StagedFolder(folder);
        TableSteps.Run(names, "Writing", context, (t, tableContext) => staged.Add(files[t], path =>
            TableFile.Write(path, overwrite: false, tables[t].Rows, OptionsFor(tables[t]), tableContext)));
        context.ThrowIfStopped();
        staged.PutInPlace(replaces);
        WarnOfOlderTables(files, context);
    }

    public void Dispose()
    {
        // Nothing stays open between calls.
    }

    private static void RequireFileNames(IEnumerable<string> tables)
    {
        // Windows takes a name such as NUL.csv for a device, which shows in its full path.
        static bool IsUsable(string name) => name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0
            && Path.GetFileName(Path.GetFullPath($"{name}.csv")) == $"{name}.csv";

        if (tables.FirstOrDefault(table => !IsUsable(table)) is { } unusable)
        {
            throw SimulationException.BadArgument("InvalidTableName",
                $"No file can be named after the table {Wording.Quote(unusable)}. Rename it, or leave it out with "
                + "-ExcludeTable.");
        }
    }

    private List<string> TableFiles(WorkContext context) =>
        Directory.Exists(folder) ? TableFolder.List(folder, context).Tables : [];

    private string EndingFor(OutputTable table)
    {
        // A model file may have come from anywhere, so its endings are not trusted to be endings.
        string own = table.FileEnding;
        bool isKnown = TableFile.IsTableName(own) && TableFolder.EndingOf(own) == own;
        if (ending is not null || !isKnown)
        {
            return ending ?? ".csv";
        }

        // Excel's other formats and Export-Clixml's can be read but not written. JSON keeps nested objects.
        if (TableFile.IsWorkbookName(own))
        {
            return ".xlsx";
        }

        return TableFile.IsWritableName(own) ? own : ".json";
    }

    private WriteOptions OptionsFor(OutputTable table) => new()
    {
        Schema = table.Schema,
        Shape = table.Shape,
        Spelling = ending is null ? table.Spelling : null,
        GuardsFormulas = guardsFormulas,
        Worksheet = SheetLimits.NearestName(table.Name),
    };

    private void WarnOfOlderTables(string[] written, WorkContext context)
    {
        // The new files are in place, so a stop signal no longer counts.
        var older = TableFiles(new()).Select(file => Path.GetFileName(file)).Except(written).ToList();
        if (older.Count > 0)
        {
            context.Warn($"'{folder}' also has older tables, which were left as they are: {Wording.List(older)}. They "
                + "are not simulated by this call, and may not join the new ones.");
        }
    }
}
