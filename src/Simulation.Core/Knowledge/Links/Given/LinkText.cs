using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Reads "Orders.CustomerId -> Customers.Id". Names may hold dots, commas and spaces, so the text is matched with the
/// real names and not split first.
/// </summary>
internal static class LinkText
{
    public const string Arrow = "->";

    private const string Example = "Write it as in 'Orders.CustomerId -> Customers.Id'.";

    public static (SurveyedColumn[] Columns, SurveyedColumn[] Key) Parse(string text, SurveyedTable[] tables)
    {
        if (text.Split(Arrow, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } left, { Length: > 0 } right])
        {
            throw Invalid(text, $"it needs one {Arrow} with columns on both sides. {Example}");
        }

        var columns = ReadSide(left, tables) ?? throw Explain(text, left, tables);
        var key = ReadSide(right, tables) ?? PrimaryKeyOf(right, tables) ?? throw Explain(text, right, tables);
        if (columns.Length != key.Length)
        {
            throw Invalid(text, $"it has {Wording.Count(columns.Length, "column")} on the left and {key.Length} on "
                + "the right. Each column needs one of the parent's.");
        }

        if (columns.Distinct().Count() < columns.Length || key.Distinct().Count() < key.Length)
        {
            throw Invalid(text, "it names a column twice on one side.");
        }

        return columns.SequenceEqual(key) ? throw Invalid(text, "it links a column to itself.") : (columns, key);
    }

    public static SimulationException Invalid(string text, string reason) =>
        SimulationException.BadArgument("InvalidLink", $"-Link {Wording.Quote(text)} cannot be used: {reason}");

    private static SurveyedColumn[]? PrimaryKeyOf(string name, SurveyedTable[] tables) =>
        Array.Find(tables, table => ColumnNames.Comparer.Equals(table.Source.Name, name)) is { PrimaryKey: [_, ..] key }
            ? key
            : null;

    private static SurveyedColumn[]? ReadSide(string side, SurveyedTable[] tables) => tables
        .Where(table => After(side, table.Source.Name + ".") is not null)
        .Select(table => ReadColumns(side, table))
        .FirstOrDefault(columns => columns is not null);

    /// <summary>After the first column, the table's name may be left out.</summary>
    private static SurveyedColumn[]? ReadColumns(string text, SurveyedTable table)
    {
        foreach (var column in table.Columns)
        {
            string? rest = (After(text, column.Text) ?? After(text, column.Column.Name))?.TrimStart();
            if (rest == "")
            {
                return [column];
            }

            if (rest is [',', .. var more] && ReadColumns(more.TrimStart(), table) is { } others)
            {
                return [column, .. others];
            }
        }

        return null;
    }

    private static string? After(string text, string start) =>
        text.StartsWith(start, StringComparison.OrdinalIgnoreCase) ? text[start.Length..] : null;

    private static SimulationException Explain(string text, string side, SurveyedTable[] tables)
    {
        string[] known = [.. tables.SelectMany(table => table.Columns).Select(column => column.Text)];
        string[] parts = side.Split(',', StringSplitOptions.TrimEntries);
        if (Array.Find(parts, part => !known.Contains(part, ColumnNames.Comparer)) is not { } unknown)
        {
            return Invalid(text, "the columns on one side of the arrow must be in one table.");
        }

        string? nearest =
            known.MinBy(name => ColumnNames.EditDistance(name.ToUpperInvariant(), unknown.ToUpperInvariant()));
        string hint = nearest is null ? "" : $"Did you mean {Wording.Quote(nearest)}? ";
        return Invalid(text, $"{Wording.Quote(unknown)} is no column of a table that was read. {hint}{Example}");
    }
}
