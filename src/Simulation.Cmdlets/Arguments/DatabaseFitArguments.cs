using Simulation.Databases;
using Simulation.Linked;

namespace Simulation.Cmdlets;

/// <summary>The parameters with which New-SyntheticDatabase and New-SyntheticModel fit a database.</summary>
internal interface IDatabaseFitParameters : IDatabaseParameters, IForestParameters;

internal static class DatabaseFitArguments
{
    public static DatabaseOptions ToOptions(IDatabaseFitParameters given, IReadOnlyList<DatabaseTable> tables)
    {
        var links = new DatabaseArguments(given).LinkOptionsFor(tables);
        string[] noRule = [.. (given.NoRule ?? []).OfType<string>()];

        // Anything else may be a rule's text, or a pattern for one.
        var plainNames = noRule.Where(text => text.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_'));
        var columns = tables.SelectMany(table => table.Table.Names.Select(column => (table.Name, column))).ToList();
        new DatabaseNames(links.Wildcards).RequireColumns(columns, plainNames, nameof(given.NoRule));
        return new()
        {
            Links = links,
            Rule = [.. (given.Rule ?? []).Select(rule => $"{rule}")],
            NoRule = noRule,
            LeafSize = given.LeafSize,
        };
    }
}
