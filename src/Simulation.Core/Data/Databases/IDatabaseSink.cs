namespace Simulation.Databases;

/// <summary>Where a set of simulated tables goes. They arrive whole or not at all.</summary>
internal interface IDatabaseSink : IDisposable
{
    /// <summary>What to call it in a message. It never holds a password.</summary>
    string Description { get; }

    /// <summary>Whether it refuses a row whose parent is absent, and so cannot take one part of a database.</summary>
    bool ChecksLinks { get; }

    /// <summary>Whether writing here would change the source, however the two are spelled.</summary>
    bool Overlaps(IDatabaseSource source, WorkContext context);

    /// <summary>Says what writing tables of these names would replace, or null. It changes nothing.</summary>
    string? DescribeExistingData(IReadOnlyList<string> tables, WorkContext context);

    /// <param name="tables">
    /// Parents come first, except where links form a cycle. A row that refers to its own table refers to itself or to
    /// an earlier row.
    /// </param>
    /// <param name="replaces">Whether existing data may be replaced. Otherwise they are an error.</param>
    void Write(IReadOnlyList<OutputTable> tables, bool replaces, WorkContext context);
}
