using Simulation.Databases;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Chooses the tables whose real rows are passed on: lists of codes, and those that -KeepTable names.
/// </summary>
internal static class KeptTables
{
    /// <param name="links">With the doubtful ones, since a list that may refer to people is not kept either.</param>
    public static bool[] Choose(SurveyedTable[] tables, List<Link> links, LinkOptions options, WorkContext context)
    {
        var named = Match(tables, options.KeepTable, nameof(options.KeepTable), options.Wildcards);
        var refused = Match(tables, options.SimulateTable, nameof(options.SimulateTable), options.Wildcards);
        SettleOverlap(named, refused, options);
        var used = links.FindAll(link => link.Role != LinkRole.Doubtful);
        var personal = Array.ConvertAll(tables, table => options.PersonalFor(table.Source.Name));
        var objections = new string?[tables.Length];
        context.For(tables.Length, t => objections[t] = tables[t] switch
        {
            var table when named.Contains(table) => null,
            var table when refused.Contains(table) => "-SimulateTable names it",
            var table => new CodeListTest(table, used, personal[t], context.Nested).Objection(),
        });

        bool HasSimulatedParent(Link link) => objections[link.Table] is null && objections[link.Parent] is not null;
        while (links.Find(link => HasSimulatedParent(link) && !named.Contains(tables[link.Table])) is { } link)
        {
            objections[link.Table] = $"its parent {Wording.Quote(tables[link.Parent].Source.Name)} is simulated";
        }

        if (used.Find(HasSimulatedParent) is { } broken)
        {
            throw CannotKeep(tables[broken.Table], broken, tables[broken.Parent], objections[broken.Parent]!);
        }

        foreach (var table in tables)
        {
            if (objections[table.Position] is { } objection)
            {
                context.Verbose($"{Wording.Quote(table.Source.Name)} is simulated: {objection}.");
            }
            else
            {
                RequireNoPseudonyms(table, personal[table.Position]);
            }
        }

        var guessed = tables.Where(table => objections[table.Position] is null && !named.Contains(table)).ToList();
        RefuseDisclosure(guessed.FindAll(table => personal[table.Position].FailsOnDisclosure));
        return Array.ConvertAll(objections, objection => objection is null);
    }

    private static HashSet<SurveyedTable> Match(
        SurveyedTable[] tables, IReadOnlyList<string> patterns, string parameter, WildcardMatch wildcards)
    {
        string[] names = Array.ConvertAll(tables, table => table.Source.Name);
        string[] found = new DatabaseNames(wildcards).MatchTables(names, patterns, parameter);
        return [.. tables.Where(table => found.Contains(table.Source.Name))];
    }

    /// <summary>
    /// An exact name wins over a pattern, so that -SimulateTable * -KeepTable Country does what it says.
    /// </summary>
    private static void SettleOverlap(HashSet<SurveyedTable> named, HashSet<SurveyedTable> refused, LinkOptions options)
    {
        foreach (var table in named.Intersect(refused).ToList())
        {
            bool IsIn(IReadOnlyList<string> patterns) => patterns.Contains(table.Source.Name, ColumnNames.Comparer);
            if (IsIn(options.KeepTable) == IsIn(options.SimulateTable))
            {
                throw SimulationException.BadArgument("ConflictingParameters",
                    $"Both -KeepTable and -SimulateTable name {Wording.Quote(table.Source.Name)}. Give it to one.");
            }

            (IsIn(options.KeepTable) ? refused : named).Remove(table);
        }
    }

    private static SimulationException CannotKeep(SurveyedTable table, Link link, SurveyedTable parent, string reason)
    {
        string column = Wording.Quote(table.Columns[link.Columns[0]].Text);
        return SimulationException.BadArgument("TableCannotBeKept",
            $"-KeepTable names {Wording.Quote(table.Source.Name)}, but its rows refer to "
            + $"{Wording.Quote(parent.Source.Name)}, which is simulated: {reason}. The real rows would name parents "
            + $"that no longer exist. Keep the parent too, or drop the link with -NoLink {column}.");
    }

    private static void RequireNoPseudonyms(SurveyedTable table, PersonalOptions personal)
    {
        var columns = personal.KindsOf(table.Source.Table.Names).Keys;
        if (columns.Count > 0)
        {
            string names = Wording.List(columns.Select(column => table.Columns[column].Text));
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-Pseudonym names {names}, but -KeepTable passes that table's real rows on unchanged. Leave it out "
                + "of one of them.");
        }
    }

    private static void RefuseDisclosure(List<SurveyedTable> kept)
    {
        if (kept.Count > 0)
        {
            string names = Wording.List(kept.Select(table => table.Source.Name), int.MaxValue);
            throw SimulationException.BadData("Disclosure",
                $"The real rows of {names} would pass through, as lists of codes. Accept a table with -KeepTable, or "
                + "replace its rows with -SimulateTable.");
        }
    }
}
