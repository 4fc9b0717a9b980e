using Simulation.Synthetic;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The fitting parameters of New-SyntheticData and New-SyntheticModel.</summary>
internal interface ISyntheticParameters : IForestParameters, IEntityParameters;

/// <summary>The fitting parameters that one table and a database share.</summary>
internal interface IForestParameters : IRuleParameters, IReplacingParameters
{
    /// <summary>
    /// The fewest real rows that a tree is grown on in one leaf, 5 by default. More gives rows that lie further from
    /// real ones, and keeps less detail.
    /// </summary>
    int? LeafSize { get; }
}

internal static class SyntheticArguments
{
    public static SyntheticOptions ToOptions(ISyntheticParameters given, ReadOptions read) => new(given.LeafSize)
    {
        Rules = RuleArguments.ToOptions(given, read),
        Personal = PersonalArguments.ToOptions(given, read),
        Entities = EntityArguments.ToOptions(given),
    };
}
