using Simulation.Databases;
using Simulation.Linked;
using Simulation.Links;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>Where the simulated and the held-out tables come from.</summary>
internal sealed record ComparisonSources(IDatabaseSource Simulated, IDatabaseSource? Holdout, ReadOptions Reading)
{
    /// <summary>The real tables that -Table and -ExcludeTable leave out.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    public ComparedDatabases Read(IReadOnlyList<DatabaseTable> real, DatabaseOptions options, WorkContext context)
    {
        // The finder's warnings are about tables that a generator is going to make.
        var linked = LinkFinder.Find(real, options.Links, context.Quiet);
        if (linked.Doubtful.Count > 0)
        {
            context.Warn("Some columns may be links, but only their values say so. They are taken as ordinary ones. "
                + $"To check one as a link, give it to -Link: {Wording.List(linked.Doubtful.Select(linked.TextOf))}.");
        }

        var reader = new MatchingDatabaseReader(linked, Reading, context);
        var isLeftOut = Simulated.ListTables(context).ToLookup(name => LeftOut.Contains(name, ColumnNames.Comparer));
        var tables = reader.Read(Simulated, [.. isLeftOut[false]], nameof(Simulated));
        var simulated = new JoinedTables(linked, tables, context);
        JoinedTables? holdout = null;
        if (Holdout is not null)
        {
            string[] realNames = [.. real.Select(table => table.Name)];
            string[] shared = [.. Holdout.ListTables(context).Intersect(realNames, ColumnNames.Comparer)];
            if (shared.Length == 0)
            {
                throw SimulationException.BadData("NoTables",
                    $"-Holdout has none of the real tables, which are {Wording.List(realNames)}.");
            }

            holdout = new(linked, reader.Read(Holdout, shared, nameof(Holdout)), context);
        }

        var joined = JoinedTables.OfReal(linked, context);
        return new(linked, joined, simulated, holdout, options) { Unread = [.. isLeftOut[true]] };
    }
}
