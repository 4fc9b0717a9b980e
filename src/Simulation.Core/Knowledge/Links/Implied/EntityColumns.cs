namespace Simulation.Links;

/// <summary>A column that names entities which no table lists, and the columns beside it that describe them.</summary>
/// <param name="Owner">The columns of its table that are free to be moved.</param>
internal sealed record EntityColumns(SurveyedColumn Key, SurveyedColumn[] Attributes, FreeColumns Owner)
{
    /// <summary>Whether the attributes are a real record, which would be copied out if it stayed where it is.</summary>
    public bool IsRecord { get; init; }
}
