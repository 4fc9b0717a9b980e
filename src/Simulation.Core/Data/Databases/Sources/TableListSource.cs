using Simulation.Formats;
using Simulation.Formats.Excel;
using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>Tables that are read one by one: a folder's files, a workbook's sheets or a dictionary's values.</summary>
internal sealed class TableListSource : IDatabaseSource
{
    public TableListSource(string description, IEnumerable<NamedTable> tables)
    {
        (Description, Tables) = (description, [.. tables]);
        var byName = Tables.GroupBy(table => table.Name, ColumnNames.Comparer);
        if (byName.FirstOrDefault(same => same.Count() > 1) is { } sameName)
        {
            var spellings = sameName.Select(table => Path.GetFileName(table.Path) ?? table.Name);
            throw SimulationException.BadData("RepeatedTable",
                $"In {description}, {Wording.List(spellings)} would each be the table {Wording.Quote(sameName.Key)}. "
                + "Rename or remove all but one.");
        }
    }

    public string Description { get; }

    public IReadOnlyList<NamedTable> Tables { get; }

    /// <summary>The folder whose files are the tables, if there is one.</summary>
    public string? Folder { get; private init; }

    public static TableListSource OfFolder(string folder, WorkContext context)
    {
        var (files, others) = TableFolder.List(folder, context);
        if (others.Count > 0)
        {
            context.Warn($"In '{folder}', these were skipped, since they are not tables: {Wording.List(others)}.");
        }

        return new($"the folder '{folder}'", files.Select(OfFile)) { Folder = folder };
    }

    public static TableListSource OfFiles(IEnumerable<string> files) => new("the list of files", files.Select(OfFile));

    public static TableListSource OfWorkbook(string path, WorkContext context)
    {
        var isSkipped = ExcelFile.ListSheets(path, context).ToLookup(sheet => sheet.IsHidden || sheet.IsEmpty);
        if (isSkipped[true].Any())
        {
            context.Warn($"In '{path}', these worksheets were skipped, since they are hidden or empty: "
                + $"{Wording.List(isSkipped[true].Select(sheet => sheet.Name))}.");
        }

        return new($"the workbook '{path}'", isSkipped[false].Select(sheet => NamedTable.OfSheet(sheet.Name, path)));
    }

    /// <summary>Whether one of the tables lies in that file, however its path is spelled.</summary>
    public bool HasFile(string path) =>
        Tables.Any(table => table.Path is not null && FileIdentity.AreSame(table.Path, path));

    public bool IsFolder(string path) => Folder is not null && FileIdentity.AreSame(Folder, path);

    public IReadOnlyList<string> ListTables(WorkContext context) => [.. Tables.Select(table => table.Name)];

    public IReadOnlyList<DatabaseTable> Read(
        IReadOnlyList<string> tables, Func<string, ReadOptions> optionsFor, WorkContext context)
    {
        var byName = Tables.ToDictionary(table => table.Name, ColumnNames.Comparer);
        var read = new DatabaseTable[tables.Count];
        TableSteps.Run(tables, "Reading", context, (position, tableContext) =>
        {
            var options = optionsFor(tables[position]) with { AllowsNoRows = true };
            read[position] = byName[tables[position]].Read(options, tableContext);
        });
        return read;
    }

    public void Dispose()
    {
        // Each file is closed as soon as it has been read.
    }

    private static NamedTable OfFile(string path) => NamedTable.OfFile(TableFolder.TableNameOf(path), path);
}
