using System.IO.Enumeration;

namespace Simulation.Tables;

/// <summary>Whether a name fits a wildcard pattern, without regard to case.</summary>
internal delegate bool WildcardMatch(string pattern, string name);

/// <summary>Finds columns by name, without regard to case.</summary>
internal static class ColumnNames
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool SimpleWildcards(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name);

    /// <summary>Whether the name is one of H1, H2, ..., which Import-Csv and we give to unnamed columns.</summary>
    public static bool IsMadeUp(string name) =>
        name.Length > 1 && name[0] == 'H' && !name.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    public static int IndexOf(IReadOnlyList<string> names, string name, string parameter) =>
        Match(names, [name], parameter, (_, _) => false)[0];

    /// <summary>
    /// The positions, in order, of the names that the patterns fit. A pattern that fits none is an error.
    /// </summary>
    public static int[] Match(
        IReadOnlyList<string> names, IEnumerable<string> patterns, string parameter, WildcardMatch isMatch)
    {
        var positions = Enumerable.Range(0, names.Count);
        var found = new HashSet<int>();
        foreach (string pattern in patterns)
        {
            // A real name such as "Mass [g]" wins over its reading as a pattern.
            var hits = positions.Where(i => Comparer.Equals(names[i].Trim(), pattern.Trim())).ToList();
            if (hits.Count == 0)
            {
                hits.AddRange(positions.Where(i => isMatch(pattern, names[i])));
            }

            if (hits.Count == 0)
            {
                throw Unknown(names, pattern, parameter);
            }

            found.UnionWith(hits);
        }

        return [.. found.Order()];
    }

    private static SimulationException Unknown(IReadOnlyList<string> names, string name, string parameter)
    {
        string message = $"-{parameter} names {Wording.Quote(name)}, but there is no such column.";
        string? nearest = names.MinBy(other => EditDistance(other.ToUpperInvariant(), name.ToUpperInvariant()));
        if (nearest is not null)
        {
            message += $" Did you mean {Wording.Quote(nearest)}? The columns are {Wording.List(names, 20)}.";
        }

        return new(Fault.NotFound, "UnknownColumn", message);
    }

    public static int EditDistance(string from, string to)
    {
        int[] costs = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = costs[0];
            costs[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.Min(replaced, Math.Min(costs[j], costs[j - 1]) + 1);
            }
        }

        return costs[^1];
    }
}
