using System.Collections;
using System.Data;
using System.Data.Common;
using System.Management.Automation;
using Simulation.Cells;
using Simulation.Databases;
using Simulation.Databases.Engines;
using Simulation.Formats;
using Simulation.Sources;

namespace Simulation.Cmdlets;

/// <summary>A set of tables to read: a database, a folder, a workbook, files, a DataSet or a dictionary.</summary>
public sealed class DatabaseOrPath : Argument
{
    private string parameter = "Source";

    internal override void Read(string parameter, WorkContext context) => this.parameter = parameter;

    /// <summary>The caller disposes of the source.</summary>
    internal IDatabaseSource Open(SimulationCmdlet cmdlet, PSCredential? credential)
    {
        if (DatabaseAddresses.Of(cmdlet, Given, credential, parameter) is { } address)
        {
            bool makesDatabase = cmdlet is NewSyntheticDatabaseCommand or NewSyntheticModelCommand;
            return new EngineSource(address) { WarnsOfOtherObjects = makesDatabase };
        }

        return Given switch
        {
            _ when DatabasePaths.IsPath(Given) => OpenPath(cmdlet),
            DataSet set => new TableListSource("the DataSet", DataSetTables.Of(set)),
            IDictionary tables => OpenDictionary(cmdlet, tables),
            _ when ObjectReader.ItemsOf(Given)?.ToList() is [_, ..] items && items.TrueForAll(DatabasePaths.IsPath) =>
                TableListSource.OfFiles(items.Select(item => DatabasePaths.OneFile(cmdlet, item!))),
            _ => throw SimulationException.BadArgument("NotADatabase",
                $"-{parameter} takes a set of tables, such as a folder, a workbook, or a dictionary like "
                + "@{ Customers = $customers; Orders = 'orders.csv' }. For one table's rows, use New-SyntheticData."),
        };
    }

    private static NamedTable ToTable(SimulationCmdlet cmdlet, string name, object? given)
    {
        if (DatabasePaths.IsPath(given))
        {
            return NamedTable.OfFile(name, DatabasePaths.OneFile(cmdlet, given!));
        }

        if (given is DbDataReader reader)
        {
            return NamedTable.Of(name, new DataReaderSource(reader));
        }

        return new(name, (options, context) =>
        {
            var rows = new ObjectReader(context);
            rows.Add(given);
            return new(name, ((ITableSource)rows).Read(options, context));
        });
    }

    private TableListSource OpenPath(SimulationCmdlet cmdlet)
    {
        string path = DatabasePaths.Full(cmdlet, Given, parameter);
        if (!Path.Exists(path) && Given is string pattern && Paths.Matches(cmdlet, pattern) is [_, ..] matches)
        {
            if (matches.Count > 1)
            {
                return TableListSource.OfFiles(matches.Order(StringComparer.OrdinalIgnoreCase));
            }

            path = matches[0];
        }

        if (Directory.Exists(path))
        {
            return TableListSource.OfFolder(path, cmdlet.Work);
        }

        if (!File.Exists(path))
        {
            throw new SimulationException(Fault.NotFound, "FileNotFound", $"There is no folder or file '{path}'.");
        }

        return TableFile.IsWorkbookName(path)
            ? TableListSource.OfWorkbook(path, cmdlet.Work)
            : TableListSource.OfFiles([path]);
    }

    private TableListSource OpenDictionary(SimulationCmdlet cmdlet, IDictionary dictionary)
    {
        var entries = ObjectReader.KeysOf(dictionary)
            .Select(key => (Name: TypedText.ToText(key).Trim(), Rows: ObjectReader.Unwrap(dictionary[key])))
            .ToList();
        if (entries.Exists(entry => entry.Name.Length == 0))
        {
            throw SimulationException.BadArgument("InvalidTableName", $"A table in -{parameter} has no name.");
        }

        // A relation between two DataTables must name the parent by its key in the dictionary.
        string NameOf(DataTable table) => entries.Find(entry => entry.Rows == table).Name ?? table.TableName;
        return new("the dictionary", entries.Select(entry => entry.Rows is DataTable table
            ? DataSetTables.Of(entry.Name, table, NameOf)
            : ToTable(cmdlet, entry.Name, entry.Rows)));
    }
}
