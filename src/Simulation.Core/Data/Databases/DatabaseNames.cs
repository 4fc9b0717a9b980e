using Simulation.Tables;

namespace Simulation.Databases;

/// <summary>Finds tables by name, and columns by Table.Column. Either part may have wildcards.</summary>
internal sealed class DatabaseNames(WildcardMatch wildcards)
{
    /// <summary>The tables that the patterns fit, in their own order. A pattern that fits none is an error.</summary>
    public string[] MatchTables(IReadOnlyList<string> tables, IEnumerable<string> patterns, string parameter)
    {
        var found = new HashSet<string>();
        foreach (string pattern in patterns)
        {
            // A real name such as "Sales [old]" wins over its reading as a pattern.
            var hits = tables.Where(table => ColumnNames.Comparer.Equals(table, pattern.Trim())).ToList();
            if (hits.Count == 0)
            {
                hits.AddRange(tables.Where(table => wildcards(pattern, table)));
            }

            if (hits.Count == 0)
            {
                throw new SimulationException(Fault.NotFound, "UnknownTable",
                    $"-{parameter} names {Wording.Quote(pattern)}, but there is no such table."
                    + $"{Suggest(tables.MinBy(table => Distance(table, pattern)))} "
                    + $"The tables are {Wording.List(tables, 20)}.");
            }

            found.UnionWith(hits);
        }

        return [.. tables.Where(found.Contains)];
    }

    /// <summary>Whether the part before a dot fits the table, whatever columns the table has.</summary>
    public bool IsAbout(string pattern, string table) => ColumnParts(pattern, table).Any();

    public bool Fits(string pattern, string table, string column) =>
        ColumnParts(pattern, table).Any(part => Fits(part, column));

    /// <summary>
    /// Of the entries that fit a column, the one that counts, or null. A hashtable has no order, so an exact name beats
    /// a pattern, and a longer pattern a shorter one.
    /// </summary>
    public (string Pattern, TValue Value)? Strongest<TValue>(
        IEnumerable<(string Pattern, TValue Value)> entries, string table, string column)
    {
        var fitting = entries.Where(entry => Fits(entry.Pattern, table, column))
            .OrderBy(entry => ColumnNames.Comparer.Equals(entry.Pattern, $"{table}.{column}"))
            .ThenBy(entry => ColumnParts(entry.Pattern, table).Contains(column, ColumnNames.Comparer))
            .ThenBy(entry => entry.Pattern.Length)
            .ThenBy(entry => entry.Pattern, ColumnNames.Comparer)
            .ToList();
        return fitting.Count == 0 ? null : fitting[^1];
    }

    /// <summary>Refuses a pattern that fits no column of any table.</summary>
    public void RequireColumns(
        IReadOnlyCollection<(string Table, string Column)> columns, IEnumerable<string> patterns, string parameter)
    {
        foreach (string pattern in patterns)
        {
            if (columns.Any(known => Fits(pattern, known.Table, known.Column)))
            {
                continue;
            }

            string? nearest = columns
                .OrderBy(known => Math.Min(
                    Distance($"{known.Table}.{known.Column}", pattern), Distance(known.Column, pattern)))
                .Select(known => $"{known.Table}.{known.Column}")
                .FirstOrDefault();
            throw new SimulationException(Fault.NotFound, "UnknownColumn",
                $"-{parameter} names {Wording.Quote(pattern)}, but there is no such column.{Suggest(nearest)} "
                + "Write a column as Table.Column, or as *.Column for every table that has it.");
        }
    }

    private static string Suggest(string? name) => name is null ? "" : $" Did you mean {Wording.Quote(name)}?";

    private static int Distance(string name, string pattern) =>
        ColumnNames.EditDistance(name.ToUpperInvariant(), pattern.ToUpperInvariant());

    private bool Fits(string pattern, string name) =>
        ColumnNames.Comparer.Equals(pattern, name) || wildcards(pattern, name);

    // The names of tables and of columns may both hold dots, so every dot is tried. The two parts are matched apart.
    // Otherwise -KeepValue *Code* would pass on every column of a table named PostCodes.
    private IEnumerable<string> ColumnParts(string pattern, string table)
    {
        pattern = pattern.Trim() == "*" ? "*.*" : pattern.Trim();
        for (int dot = pattern.IndexOf('.'); dot >= 0; dot = pattern.IndexOf('.', dot + 1))
        {
            if (Fits(pattern[..dot], table))
            {
                yield return pattern[(dot + 1)..];
            }
        }
    }
}
