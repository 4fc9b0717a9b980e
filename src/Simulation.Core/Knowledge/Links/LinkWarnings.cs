namespace Simulation.Links;

/// <summary>Tells the user what was guessed about a database, with one warning for each kind of thing.</summary>
internal static class LinkWarnings
{
    private const int MostListed = 12;

    public static void Give(LinkedDatabase database, WorkContext context)
    {
        WarnOfRepeatedKeys(database, context);
        var orphaned = database.Links.Where(link => link.Orphans > 0).ToList();
        if (orphaned.Count > 0)
        {
            string Describe(Link link) => $"{Wording.Number(link.Orphans, "N0")} of "
                + $"{Wording.Count(link.ParentRows.Length, "row")} in {database.TextOf(link)}";
            context.Warn("Some real rows name a parent that does not exist: "
                + $"{List(orphaned.ConvertAll(Describe), "; ")}. Simulated rows have a parent or an empty link "
                + "instead. -NoLink drops a link that is not one.");
        }

        if (database.Doubtful.Count > 0)
        {
            string AsArgument(Link link) => $"'{database.TextOf(link).Replace("'", "''", StringComparison.Ordinal)}'";
            context.Warn("Some columns may be links, but only their values say so. They are taken as ordinary columns. "
                + $"To join on one, give it to -Link: {List([.. database.Doubtful.Select(AsArgument)], ", ")}. "
                + "-NoLink silences this.");
        }

        // Every kept table is named, however many there are, because each is a disclosure.
        if (database.Tables.Where(table => table.IsKept).Select(table => table.Name).ToList() is [_, ..] kept)
        {
            context.Warn("These tables are kept, so their real rows are passed on: "
                + $"{Wording.List(kept, int.MaxValue)}. -SimulateTable replaces a table's rows.");
        }
    }

    private static void WarnOfRepeatedKeys(LinkedDatabase database, WorkContext context)
    {
        List<string> repeating =
        [
            .. database.Tables.SelectMany(table => table.Keys
                .Where(key => key is [var only] && !new ColumnValues(table.Table.Columns[only]).AreDistinct)
                .Select(key => $"{table.Name}.{table.Table.Names[key[0]]}")),
        ];
        if (repeating.Count > 0)
        {
            context.Warn($"A few values repeat in {Wording.List(repeating)}. Each is taken as its table's key all the "
                + "same, and a link to a repeated value goes to its first row.");
        }
    }

    private static string List(List<string> items, string separator) => string.Join(separator, items.Take(MostListed))
        + (items.Count > MostListed ? $", and {items.Count - MostListed} more that Find-TableLink shows" : "");
}
