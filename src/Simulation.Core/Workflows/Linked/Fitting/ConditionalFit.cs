using Simulation.Forest;
using Simulation.Histories;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Fits a <see cref="ConditionalModel"/>: its rules first, and then a forest.</summary>
internal sealed class ConditionalFit(DepthRules rules, int leafSize, WorkContext context)
{
    /// <param name="table">The given columns, and then the drawn ones.</param>
    /// <param name="firstTime">The column, if any, that has only the first time of each history.</param>
    /// <param name="isWanted">Which of the found rules to keep.</param>
    /// <returns>Null if there is nothing to draw.</returns>
    public ConditionalModel? Fit(
        Table table, int[] given, int[] drawn, string? firstTime = null, Func<Rule, bool>? isWanted = null)
    {
        if (drawn.Length == 0)
        {
            return null;
        }

        // KeyRepair keeps the keys of several columns, since those may hold links, which these rules cannot see.
        var found = rules.Find(
            table, given.Length, firstTime, entityOfRow: null, rule =>
                rule is not CompositeKeyRule && isWanted?.Invoke(rule) != false);
        var (reduced, plan) = found.Reduce(ReductionLimits.None);
        var options = new ForestOptions(leafSize)
        {
            GivenCount = given.Length,
            LeadingCount = plan.LeadingCount,
            DrawnFirst = given.Length == 0 ? plan.DrawnFirst : [],
        };
        return new(given, drawn, ForestFit.Fit(reduced, options, context), plan);
    }
}
