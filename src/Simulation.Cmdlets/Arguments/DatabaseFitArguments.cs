using Simulation.Databases;
using Simulation.Linked;

namespace Simulation.Cmdlets;

/// <summary>The parameters with which New-SyntheticDatabase and New-SyntheticModel fit a database.</summary>
internal interface IDatabaseFitParameters : IDatabaseParameters, IForestParameters;

internal static class DatabaseFitArguments
{
    public static DatabaseOptions ToOptions(IDatabaseFitParameters given, IReadOnlyList<DatabaseTable> tables) => new()
    {
        Links = new DatabaseArguments(given).LinkOptionsFor(tables),
        Rule = [.. (given.Rule ?? []).Select(rule => $"{rule}")],
        NoRule = [.. (given.NoRule ?? []).OfType<string>()],
        LeafSize = given.LeafSize,
    };
}
