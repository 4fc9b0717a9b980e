using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>Where a set of tables comes from. A source is only read.</summary>
internal interface IDatabaseSource : IDisposable
{
    /// <summary>What to call it in a message. It never holds a password.</summary>
    string Description { get; }

    /// <summary>Whether it reads this file, however the path is spelled.</summary>
    bool HasFile(string path);

    IReadOnlyList<string> ListTables(WorkContext context);

    /// <summary>Reads the named tables, and returns them in that order.</summary>
    /// <param name="optionsFor">Gives the options for a table, by its name.</param>
    IReadOnlyList<DatabaseTable> Read(
        IReadOnlyList<string> tables, Func<string, ReadOptions> optionsFor, WorkContext context);
}
