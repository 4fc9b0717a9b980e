using Simulation.Links;

namespace Simulation.Linked;

/// <summary>What the user said about the fit of a database.</summary>
internal sealed record DatabaseOptions
{
    public LinkOptions Links { get; init; } = new();

    /// <summary>The texts of given rules, in which a column is Table.Column.</summary>
    public IReadOnlyList<string> Rule { get; init; } = [];

    /// <summary>Patterns for the text, or a Table.Column, of found rules.</summary>
    public IReadOnlyList<string> NoRule { get; init; } = [];

    /// <summary>Null unless the user gave one.</summary>
    public int? LeafSize { get; init; }
}
