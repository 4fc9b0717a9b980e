namespace Simulation.Linked;

/// <summary>A column that takes a parent's cell, in every row or in those that are marked.</summary>
/// <param name="Rows">For each real row, 1 if it copies. Columns that copy together share this. Null for all.</param>
internal sealed record FoundCopy(int Column, ColumnPath Source, Agreement Agreement, double[]? Rows = null);

/// <summary>
/// Finds the columns that repeat a parent's: a line's price, an order's address. They are not drawn, so that a person
/// is the same stand-in in every table.
/// </summary>
internal static class CopySearch
{
    // Below this share the copies might as well be coincidences, and the trees keep the relation that is left.
    private const double LeastShare = 0.2, MostChance = 0.1;

    // Under one name two columns are likelier to be copies, so fewer rows show it.
    private const double LeastSurprisal = 12, LeastSurprisalOfNamesakes = 1;

    /// <param name="columns">Those that may be copies.</param>
    public static List<FoundCopy> Find(RealTable table, IEnumerable<int> columns, WorkContext context)
    {
        // The nearest source is preferred, and a key is none: that would be a link.
        bool IsLinkKey(ColumnPath path) => path.Links.Length == 1
            && table.Links[path.Links[0]].ParentColumns.Contains(path.Column);
        ColumnPath[] sources =
        [
            .. table.EarlyLinks.SelectMany(table.PathsBehind).Where(path => !IsLinkKey(path))
                .OrderBy(path => path.Links.Length),
        ];
        List<FoundCopy> always = [], sometimes = [];
        List<int> rest = [];
        foreach (int column in columns)
        {
            context.ThrowIfStopped();
            var best = Candidates(table, column, sources).MaxBy(copy => copy.Agreement.Agreeing);
            if (best is { Agreement.IsNearlyAlways: true })
            {
                always.Add(best);
            }
            else if (!IsRequiredKey(table, column))
            {
                rest.Add(column);
                if (best is { Agreement.Chance: < MostChance } && !IsNumeric(table, column))
                {
                    sometimes.Add(best);
                }
            }
        }

        // The most telling column says which rows copy. The rest of an address follows it.
        foreach (var lead in sometimes.OrderBy(copy => copy.Agreement.Chance).Where(copy => rest.Contains(copy.Column)))
        {
            context.ThrowIfStopped();
            var together = CopiedTogether(table, lead, rest, sources);
            always.AddRange(together);
            rest.RemoveAll(column => together.Exists(copy => copy.Column == column));
        }

        return always;
    }

    // Each row decides by itself whether it copies, so two children of one parent could both take its value.
    private static bool IsRequiredKey(RealTable table, int column) =>
        table.Source.Keys.Any(key => key is [var only] && only == column && TableKeyColumns.IsRequired(table, key));

    private static bool IsNumeric(RealTable table, int column) => table.Source.Table.Columns[column].IsNumeric;

    private static bool AreComparable(RealTable table, int column, ColumnPath source)
    {
        var (own, other) = (table.Source.Table.Columns[column], table.ReadColumnAt(source));
        bool mustBeOfOneType = own.IsTime || other.IsTime || (own.IsNumeric && other.IsNumeric);
        return !mustBeOfOneType || own.Type == other.Type;
    }

    private static IEnumerable<FoundCopy> Candidates(RealTable table, int column, ColumnPath[] sources)
    {
        string name = table.Columns[column].Name;
        foreach (var source in sources.Where(source => AreComparable(table, column, source)))
        {
            var found = Agreement.Of(table, ColumnPath.Own(column), source, LeastShare, _ => true);
            if (found is not { Share: >= LeastShare })
            {
                continue;
            }

            bool areNamesakes = name.EndsWith(table.ReadColumnAt(source).Name, StringComparison.OrdinalIgnoreCase);
            if (found.Surprisal > (areNamesakes && found.IsNearlyAlways ? LeastSurprisalOfNamesakes : LeastSurprisal))
            {
                yield return new(column, source, found);
            }
        }
    }

    private static List<FoundCopy> CopiedTogether(
        RealTable table, FoundCopy lead, List<int> columns, ColumnPath[] sources)
    {
        var rows = table.AsRead;
        bool Copies(int row) => !double.IsNaN(rows.Cells[lead.Column][row])
            && Agreement.AreSame(rows, ColumnPath.Own(lead.Column), lead.Source, areNumeric: false, row);
        double[] marks = [.. Enumerable.Range(0, rows.Count).Select(row => Copies(row) ? 1.0 : 0)];
        List<FoundCopy> together = [lead with { Rows = marks }];
        foreach (int column in columns.Where(column => column != lead.Column))
        {
            var beside = sources.Where(source => source.Links.SequenceEqual(lead.Source.Links)
                && AreComparable(table, column, source)
                && table.ReadColumnAt(source).IsNumeric == IsNumeric(table, column));
            foreach (var source in beside)
            {
                if (Agreement.Of(table, ColumnPath.Own(column), source, leastShare: 1, row => marks[row] == 1)
                    is { IsNearlyAlways: true, Surprisal: > LeastSurprisal } found)
                {
                    together.Add(new(column, source, found, marks));
                    break;
                }
            }
        }

        return together;
    }
}
