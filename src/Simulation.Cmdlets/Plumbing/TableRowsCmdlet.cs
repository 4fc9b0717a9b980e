using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that makes rows like those of a real table.</summary>
public abstract class TableRowsCmdlet : RowsCmdlet
{
    /// <summary>The table to fit a model to.</summary>
    private protected Table ReadRealTable(ReadOptions options)
    {
        var table = ReadTable(options);
        Placeholders.Announce(table, Work);
        return table;
    }
}
