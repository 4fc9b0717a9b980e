using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Adds the tables that a database implies but does not have. <see cref="ImpliedEntities"/> finds the entities whose
/// records a table repeats, and <see cref="UnlistedKeys"/> the people and ids that several tables name. Without such a
/// table, real records would be copied out, and one person would be a different stand-in in each table.
/// </summary>
internal static class ImpliedTables
{
    // Entities nest, as orders do in customers. Each round takes one level out of the tables of the round before.
    private const int MostRounds = 4;

    /// <summary>One warning says what was added. -NoLink with a column's name keeps it out of this.</summary>
    public static LinkedDatabase Add(LinkedDatabase database, LinkOptions options, WorkContext context)
    {
        List<string> added = [];
        for (int round = 0; round < MostRounds; round++)
        {
            var tables = SurveyedTable.Of([.. database.Tables.Select(table => table.Source)], context);
            var groups = FindGroups(database, tables, options, context);
            if (groups.Count == 0)
            {
                break;
            }

            added.AddRange(groups.Select(Describe));
            database = Extend(database, groups, context);
        }

        if (added.Count == 0)
        {
            return database;
        }

        context.Warn($"Some columns name people or things that no table lists: {string.Join("; ", added)}. They get "
            + "new ones, each the same wherever it is named. -NoLink with a column's name turns this off.");
        return LinkRoles.Assign(database);
    }

    private static string Describe(List<EntityColumns> group)
    {
        string keys = Wording.List(group.Select(member => member.Key.Text));
        var record = group.SelectMany(member => member.Attributes).Select(column => column.Column.Name).Distinct();
        return record.Any() ? $"{keys}, with {Wording.List(record)}" : keys;
    }

    private static List<List<EntityColumns>> FindGroups(
        LinkedDatabase database, SurveyedTable[] tables, LinkOptions options, WorkContext context)
    {
        var found = new List<EntityColumns>[tables.Length];
        context.For(tables.Length, t =>
        {
            found[t] = [];
            if (database.Tables[t] is { IsKept: false, Table.RowCount: > 0 })
            {
                var free = new FreeColumns(database, tables, t, options, context.Nested);
                found[t] = ImpliedEntities.Find(free, context.Nested);
                found[t].AddRange(UnlistedKeys.Find(free, found[t]));
            }
        });

        // A table without any link is simulated by itself, and its entities are found then.
        bool HasLinks(int t) => database.Links.Any(link => link.Table == t || link.Parent == t);
        bool IsWanted(List<EntityColumns> group) => group.DistinctBy(member => member.Key.Table).Count() > 1
            || group.Exists(member => member.IsRecord && HasLinks(member.Key.Table.Position));
        return UnlistedKeys.Group([.. found.SelectMany(own => own)], context).FindAll(IsWanted);
    }

    private static LinkedDatabase Extend(LinkedDatabase database, List<List<EntityColumns>> groups, WorkContext context)
    {
        List<LinkedTable> tables = [.. database.Tables];
        List<Link> links = [.. database.Links];
        foreach (var group in groups)
        {
            context.ThrowIfStopped();
            var entities = new ImpliedTableBuilder(group);
            links.AddRange(group.Select(member => entities.LinkFrom(member, tables.Count)));
            tables.Add(entities.ToTable(FreeName(group[0].Key.Column.Name, tables)));
        }

        // A new link may be one-to-one, or a part of a key.
        foreach (var table in groups.SelectMany(group => group).Select(member => member.Key.Table).Distinct())
        {
            var linked = links.Where(link => link.Table == table.Position).SelectMany(link => table.At(link.Columns));
            var combinations = new UniqueCombinations(table, [.. linked], context);
            int[][] keys = TableKeys.Of(table, combinations, links, parent => tables[parent].Table.RowCount);
            var before = tables[table.Position];
            tables[table.Position] = before with { Keys = TableKeys.Distinct([.. before.Keys, .. keys]) };
        }

        return database with { Tables = tables, Links = links };
    }

    // The brackets show in a message that it is none of the user's tables.
    private static string FreeName(string key, List<LinkedTable> tables) => Enumerable.Range(1, tables.Count + 1)
        .Select(number => number == 1 ? $"({key})" : $"({key} {number})")
        .First(name => !tables.Exists(table => ColumnNames.Comparer.Equals(table.Name, name)));
}
