using Simulation.Tables;

namespace Simulation.Links;

/// <summary>The links that -NoLink drops, by their text or by one of their columns.</summary>
internal sealed class DroppedLinks(SurveyedTable[] tables, LinkOptions options)
{
    private readonly HashSet<string> used = [];

    public bool Has(Link link)
    {
        string[] columns = [.. tables[link.Table].At(link.Columns).Select(column => column.Text)];
        var key = tables[link.Parent].At(link.ParentColumns).Select(column => column.Text);
        string[] names = [.. columns, $"{string.Join(", ", columns)} {LinkText.Arrow} {string.Join(", ", key)}"];
        var fitting = options.NoLink.Where(pattern => Array.Exists(names, name => Fits(pattern, name))).ToList();
        used.UnionWith(fitting);
        return fitting.Count > 0;
    }

    public bool Has(SurveyedColumn column) => options.NoLink.Any(pattern => Fits(pattern, column.Text));

    /// <summary>Refuses a pattern that fits no link and no column, since it is most likely misspelt.</summary>
    public void RequireAllUsed()
    {
        var columns = tables.SelectMany(table => table.Columns);
        bool IsIdle(string pattern) => !used.Contains(pattern) && !columns.Any(column => Fits(pattern, column.Text));
        if (options.NoLink.FirstOrDefault(IsIdle) is { } idle)
        {
            throw SimulationException.BadArgument("InvalidLink",
                $"-NoLink {Wording.Quote(idle)} fits no link and no column. Give a link's text as Find-TableLink shows "
                + "it, or its column, as in 'Orders.CustomerId'.");
        }
    }

    private bool Fits(string pattern, string name)
    {
        string[] sides = pattern.Split(LinkText.Arrow, StringSplitOptions.TrimEntries);
        string spaced = string.Join($" {LinkText.Arrow} ", sides);
        return ColumnNames.Comparer.Equals(spaced, name) || options.Wildcards(spaced, name);
    }
}
