using Simulation.Rules;

namespace Simulation.Links;

/// <summary>
/// Finds the links of several columns that nobody declared. Each of the child's columns must be named like one of the
/// key's, or be a link to the same parent.
/// </summary>
internal sealed class CompositeLinkSearch(SurveyedTable[] tables, IReadOnlyList<Link> known, WorkContext context)
{
    private const double NearlyAll = 0.95;
    private const int MostPairings = 4;

    private readonly ILookup<SurveyedColumn, SurveyedColumn> keysOfColumn = known
        .Where(link => link is { Columns.Length: 1, Role: not LinkRole.Doubtful })
        .ToLookup(
            link => tables[link.Table].Columns[link.Columns[0]],
            link => tables[link.Parent].Columns[link.ParentColumns[0]]);

    /// <param name="keys">Sets of several columns that are unique, the likeliest of each table first.</param>
    public List<Link> Find(IReadOnlyList<SurveyedColumn[]> keys)
    {
        var found = new List<Link>[tables.Length];
        context.For(tables.Length, t => found[t] = FindFrom(tables[t], keys));
        List<Link> links = [.. found.SelectMany(own => own)];

        // Of two tables that hold each other's keys, the child is the one that has fewer rows, or else fewer columns.
        IComparable Size(int t) => (tables[t].RowCount, !tables[t].IsNamedAfterAnother, tables[t].Columns.Length, -t);
        bool IsReversed(Link link) => Size(link.Table).CompareTo(Size(link.Parent)) > 0 && links.Exists(other =>
            other.Table == link.Parent && other.Parent == link.Table && SameSet(other.Columns, link.ParentColumns));
        return links.FindAll(link => !IsReversed(link));
    }

    private static bool SameSet(int[] one, int[] other) => one.Length == other.Length && one.All(other.Contains);

    private List<Link> FindFrom(SurveyedTable child, IReadOnlyList<SurveyedColumn[]> keys)
    {
        var links = keys.Where(key => key[0].Table != child)
            .SelectMany(key => Pairings(child, key).Select(columns => Judge(columns, key)))
            .OfType<Link>()
            .OrderBy(link => link.Role == LinkRole.Doubtful)
            .ThenBy(link => link.Orphans)
            .ThenBy(link => tables[link.Parent].RowCount);
        List<Link> chosen = [];
        foreach (var link in links)
        {
            bool IsRival(Link other) => other.Table == link.Table && (SameSet(other.Columns, link.Columns)
                || (other.Parent == link.Parent && other.ParentRows.AsSpan().SequenceEqual(link.ParentRows)));
            if (!chosen.Exists(IsRival) && !known.Any(other => other.Role != LinkRole.Doubtful && IsRival(other)))
            {
                chosen.Add(link);
            }
        }

        return chosen;
    }

    /// <summary>
    /// The ways to give each column of the key one of the child's. A match has a home and an away team.
    /// </summary>
    private List<SurveyedColumn[]> Pairings(SurveyedTable child, SurveyedColumn[] key)
    {
        List<SurveyedColumn[]> pairings = [[]];
        foreach (var part in key.TakeWhile(_ => pairings.Count > 0))
        {
            var columns = Array.FindAll(child.Columns, column => column.Values.CanBeKeys && StandsFor(column, part));
            var longer = pairings.SelectMany(start => columns.Except(start), (start, next) => start.Append(next));
            pairings = [.. longer.Take(MostPairings).Select(pairing => pairing.ToArray())];
        }

        return pairings;
    }

    private bool StandsFor(SurveyedColumn column, SurveyedColumn part)
    {
        var (name, partName) = (column.Name, part.Name);
        if (keysOfColumn.Contains(part) && keysOfColumn.Contains(column))
        {
            return keysOfColumn[part].Intersect(keysOfColumn[column]).Any();
        }

        if (part.IsNamedForOwnTable && name.SaysKey
            && NameMatching.OfTable(name, column.Table, part.Table) >= NameMatch.Partial)
        {
            return true;
        }

        return !partName.Subject.IsEmpty && (name.Whole.IsSameAs(partName.Whole)
            || (name.SaysKey && partName.SaysKey && name.Unsided.EndsWith(partName.Subject)));
    }

    private Link? Judge(SurveyedColumn[] columns, SurveyedColumn[] key)
    {
        context.ThrowIfStopped();
        bool FitsAlone(SurveyedColumn column, SurveyedColumn part) =>
            ValueEvidence.Of(column.Values, part.Values, needsNearlyAll: true) is { IsNearlyWhole: true };
        if (!columns.Zip(key, FitsAlone).All(fits => fits))
        {
            return null;
        }

        var link = RowMatching.Join(columns, key, readsZeroAsEmpty: false);
        int matched = link.CountMatched();
        if (matched == 0 || matched < NearlyAll * (matched + link.Orphans))
        {
            return null;
        }

        // Teams(Year, TeamId) is where teams are listed. Stock(Store, Product) only has its pairs in common with sales.
        bool isListedThere = Array.Exists(key, part => part.IsNamedForOwnTable && !keysOfColumn.Contains(part));
        if (isListedThere)
        {
            return link with { Role = LinkRole.Reference };
        }

        double surprisal = Significance.Surprisal(1 - RowMatching.ShareByChance(columns, key), matched);
        if (!Significance.IsSignificant(surprisal, tables.Length, link.Orphans))
        {
            return null;
        }

        bool isDeclaredOrLeading = key[0].Table.DeclaredKeys.Contains(key) || key[^1].Position == key.Length - 1;
        bool isSure = link.Orphans == 0 && isDeclaredOrLeading
            && (key.Length == 2 || columns[0].Table.Title.Subject.StartsWith(key[0].Table.Title.Subject));
        return link with { Role = isSure ? LinkRole.Reference : LinkRole.Doubtful };
    }
}
