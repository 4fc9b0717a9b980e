using System.Management.Automation;
using Simulation.Databases;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The parameters that choose a database's tables and links, whose help is written here.</summary>
internal interface IDatabaseParameters : IReadingParameters, IPersonalParameters
{
    /// <summary>The user and password for the server that holds the real tables.</summary>
    PSCredential? SourceCredential { get; }

    /// <summary>The tables to use. By default, all.</summary>
    string[]? Table { get; }

    /// <summary>The tables to leave out.</summary>
    string[]? ExcludeTable { get; }

    /// <summary>
    /// Tables whose real rows are passed on as they are, even if they hold personal details. By default only lists of
    /// codes are kept.
    /// </summary>
    string[]? KeepTable { get; }

    /// <summary>Tables to simulate, though they look like lists of codes.</summary>
    string[]? SimulateTable { get; }

    /// <summary>
    /// Links to add to those that are declared or found, as text such as 'Orders.CustomerId -> Customers.Id' or as
    /// Find-TableLink's output.
    /// </summary>
    TextOrLink[]? Link { get; }

    /// <summary>Links to drop, by their text or by their Table.Column.</summary>
    string[]? NoLink { get; }
}

/// <summary>A link's text, or a link that Find-TableLink wrote, even after Export-Csv and Import-Csv.</summary>
public sealed class TextOrLink(object given)
{
    private readonly string text = $"{PSObject.AsPSObject(given).Properties["Text"]?.Value ?? given}";

    public override string ToString() => text;
}

/// <summary>Turns the shared parameters into a database's tables, and into the options for finding its links.</summary>
internal sealed class DatabaseArguments
{
    private readonly IDatabaseParameters given;
    private readonly PersonalOptions personal;
    private readonly DatabaseReader reader;
    private readonly DatabaseNames names;

    /// <summary>Refuses what can be refused without the source.</summary>
    public DatabaseArguments(IDatabaseParameters given)
    {
        this.given = given;
        ReadOptions = TableArguments.ToOptions(given);
        personal = PersonalArguments.ToOptions(given, ReadOptions);
        reader = new(ReadOptions);
        names = new(ReadOptions.Wildcards);
    }

    /// <summary>In these, a column is Table.Column.</summary>
    public ReadOptions ReadOptions { get; }

    /// <summary>The names that -Table and -ExcludeTable leave. No rows are read.</summary>
    public IReadOnlyList<string> ChooseTables(IDatabaseSource source, WorkContext context)
    {
        var tables = reader.ChooseTables(source, given.Table, given.ExcludeTable ?? [], context);
        names.MatchTables(tables, given.KeepTable ?? [], nameof(given.KeepTable));
        names.MatchTables(tables, given.SimulateTable ?? [], nameof(given.SimulateTable));
        return tables;
    }

    public IReadOnlyList<DatabaseTable> Read(
        IDatabaseSource source, IReadOnlyList<string> tables, WorkContext context) =>
        reader.Read(source, tables, context);

    public LinkOptions LinkOptionsFor(IReadOnlyList<DatabaseTable> tables)
    {
        var columns = tables.SelectMany(table => table.Table.Names.Select(column => (table.Name, column))).ToList();
        names.RequireColumns(columns, personal.Pseudonyms.Select(entry => entry.Pattern), nameof(given.Pseudonym));
        names.RequireColumns(columns, personal.KeepValue, nameof(given.KeepValue));

        var byTable = tables.ToDictionary(table => table.Name, PersonalOptionsOf, ColumnNames.Comparer);
        var nothingNamed = personal with { Pseudonyms = [], KeepValue = [] };
        return new()
        {
            Link = [.. (given.Link ?? []).Select(link => $"{link}")],
            NoLink = [.. (given.NoLink ?? []).OfType<string>()],
            KeepTable = given.KeepTable ?? [],
            SimulateTable = given.SimulateTable ?? [],
            PersonalFor = table => byTable.GetValueOrDefault(table, nothingNamed),
            Wildcards = ReadOptions.Wildcards,
        };
    }

    /// <summary>What was said about one table, with each column under its own exact name.</summary>
    private PersonalOptions PersonalOptionsOf(DatabaseTable table)
    {
        var pseudonyms = new List<(string Pattern, PersonalKind Kind)>();
        foreach (string column in table.Table.Names)
        {
            if (names.Strongest(personal.Pseudonyms, table.Name, column) is { } entry)
            {
                pseudonyms.Add((column, entry.Value));
            }
        }

        bool IsKept(string column) => personal.KeepValue.Any(pattern => names.Fits(pattern, table.Name, column));
        return personal with { Pseudonyms = pseudonyms, KeepValue = [.. table.Table.Names.Where(IsKept)] };
    }
}
