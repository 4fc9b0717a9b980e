namespace Simulation.Tables;

/// <summary>What a column of text stands for. Model files hold these numbers, so add only at the end.</summary>
internal enum TextContent
{
    Plain,
    Json,

    /// <summary>A database's own array. Its cells are JSON arrays.</summary>
    Array,
}
