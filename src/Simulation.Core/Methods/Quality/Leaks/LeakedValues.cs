namespace Simulation.Quality;

/// <summary>The real values that the simulated rows have.</summary>
/// <param name="Recognised">Personal details and identifiers, as the generators recognise them.</param>
/// <param name="Rare">Text and numbers that give themselves away by being rare, whatever their column is.</param>
internal sealed record LeakedValues(IReadOnlyList<LeakedDetails> Recognised, IReadOnlyList<RareValues> Rare)
{
    /// <summary>The columns that have any.</summary>
    public string[] Columns { get; } =
    [
        .. Recognised.Select(leak => leak.Column),
        .. Rare.Where(column => column.IsLeak).Select(column => column.Column),
    ];

    /// <summary>The columns of free text and long numbers, whose values no report may show.</summary>
    public string[] SensitiveColumns { get; } =
        [.. Rare.Where(column => column.IsSensitive).Select(column => column.Column)];
}
