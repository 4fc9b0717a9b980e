using Simulation.Entities;
using Simulation.Linked;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>Places the rules of -Rule and of the schema's checks, which may be about any table.</summary>
internal static class GivenRuleCheck
{
    /// <summary>Null if the rule names a column that the table lacks, or if the rows break it.</summary>
    public static RuleSet? TryOn(Table real, GivenRule rule, WorkContext context)
    {
        try
        {
            return RuleSet.Find(real, new() { Given = [rule], Dropped = ["*"] }, context.Quiet);
        }
        catch (SimulationException)
        {
            return null;
        }
    }

    /// <summary>The table's own columns and its parents' that a text mentions, each once.</summary>
    public static ColumnPath[] ColumnsIn(string text, RealTable table) =>
    [
        .. table.Columns.Select((_, c) => ColumnPath.Own(c)).Concat(table.EarlyLinks.SelectMany(table.PathsBehind))
            .Where(path => text.Contains(table.NameOf(path), StringComparison.OrdinalIgnoreCase))
            .DistinctBy(table.NameOf),
    ];

    /// <summary>Null for a text that is no rule about one row, such as a total or a rule of a history.</summary>
    public static GivenRule? TryParse(string text)
    {
        try
        {
            return HistoryRuleParser.NeedsHistory(text) ? null : GivenRule.Parse(text);
        }
        catch (SimulationException)
        {
            return null;
        }
    }
}
