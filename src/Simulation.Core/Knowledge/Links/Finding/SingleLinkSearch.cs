namespace Simulation.Links;

/// <summary>Finds the links of one column that nobody declared. Each column gets its best parent, or none.</summary>
internal static class SingleLinkSearch
{
    // Between parents whose names fit equally, the values must be 20 times as likely under one of them.
    private const double DecisiveLogRatio = 3;

    /// <param name="settled">Columns whose links were given.</param>
    public static List<Link> Find(SurveyedTable[] tables, HashSet<SurveyedColumn> settled, WorkContext context)
    {
        SurveyedColumn[] keys =
        [
            .. tables.SelectMany(table => table.UniqueColumns).Where(key => key.IsPrimary || !key.Name.SaysRowNumber),
        ];
        SurveyedColumn[] columns =
        [
            .. tables.SelectMany(table => table.Columns)
                .Where(column => column.Values.CanBeKeys && !column.Name.SaysRowNumber && !settled.Contains(column)),
        ];
        var rivals = new List<LinkCandidate>[columns.Length];
        context.For(columns.Length, c => rivals[c] = CandidatesFor(columns[c], keys), "Finding links");

        DropWrongDirections(rivals);
        HashSet<SurveyedColumn> borrowed =
            [.. settled, .. rivals.SelectMany(all => all).Where(one => one.IsSure).Select(one => one.Child)];
        var links = new Link?[columns.Length];
        context.For(columns.Length, c => links[c] = Choose(rivals[c], borrowed));
        return [.. links.OfType<Link>()];
    }

    private static List<LinkCandidate> CandidatesFor(SurveyedColumn child, SurveyedColumn[] keys)
    {
        var named = NameMatching.Of(child, keys).ToLookup(one => one.Match, one => one.Key);
        List<LinkCandidate> Judge(params NameMatch[] matches) =>
        [
            .. matches.SelectMany(match => named[match].Select(key => LinkCandidate.Judge(child, key, match)))
                .OfType<LinkCandidate>(),
        ];
        var candidates = Judge(NameMatch.Table, NameMatch.Key);
        candidates.AddRange(candidates.Exists(candidate => candidate.IsSure) ? [] : Judge(NameMatch.Partial));
        if (candidates.Exists(candidate => candidate.IsSure) || (child.Name.SaysMeasure && child.Values.AreNumbers))
        {
            return candidates;
        }

        // A column that names one table does not belong to another just because its numbers fit there.
        bool namesOneTable = child.Name.SaysId && named[NameMatch.Table].Any();
        var others = IsPolymorphic(child) ? [] : Judge(NameMatch.Role, NameMatch.Weak, NameMatch.None);
        return [.. candidates, .. others.Where(other => !namesOneTable || other.Values is { IsTelling: true })];
    }

    /// <summary>As Rails's owner_id is beside owner_type: each row says for itself which table it means.</summary>
    private static bool IsPolymorphic(SurveyedColumn child) => child.Name.SaysId && Array.Exists(
        child.Table.Columns,
        other => other.Name.Whole.Words is [.. var subject, "type"] && subject.Length > 0
            && subject.AsSpan().SequenceEqual(child.Name.Subject.Words) && other.Values.Count > 1);

    /// <summary>Where two unique columns hold each other's values, only one of them is the child.</summary>
    private static void DropWrongDirections(List<LinkCandidate>[] rivals)
    {
        var byPair = rivals.SelectMany(all => all).ToDictionary(one => (one.Child, one.Key));
        static IComparable Strength(LinkCandidate link) => (
            link.IsSure,
            link.Match,
            link.Values?.Share ?? 1,
            link.Key.IsPrimary,
            link.Key.IsNamedForOwnTable,
            link.Key.Table.Title.SaysPeople,
            link.Child.Table.IsNamedAfterAnother,
            link.Key.Table.Columns.Length,
            -link.Key.Table.Position,
            -link.Key.Position);
        foreach (var candidates in rivals)
        {
            candidates.RemoveAll(one => byPair.TryGetValue((one.Key, one.Child), out var reverse)
                && Strength(reverse).CompareTo(Strength(one)) > 0);
        }
    }

    /// <param name="borrowed">Columns that are links themselves. Their own parent is the better one.</param>
    private static Link? Choose(List<LinkCandidate> candidates, HashSet<SurveyedColumn> borrowed)
    {
        IComparable Rank(LinkCandidate link) => (
            link.IsSure,
            link.Match,
            !borrowed.Contains(link.Key),
            link.Values?.IsNearlyWhole ?? true,
            link.Key.IsPrimary || link.Key.Name.Whole.IsSameAs(link.Child.Name.Whole),
            link.HasSameKeyWord,
            link.Match >= NameMatch.Partial && link.Key.Table.Title.Group == link.Child.Table.Title.Group);
        static double Likelihood(LinkCandidate link) => link.Values?.LogLikelihood ?? 0;
        var ranked = candidates.OrderByDescending(Rank)
            .ThenByDescending(link => link.Values?.Share)
            .ThenByDescending(Likelihood)
            .ToList();
        if (ranked is not [var best, ..])
        {
            return null;
        }

        bool IsAsGood(LinkCandidate rival) => rival.Key.Table != best.Key.Table && Rank(rival).Equals(Rank(best))
            && rival.Values?.Share == best.Values?.Share && Likelihood(best) - Likelihood(rival) < DecisiveLogRatio;
        bool isTied = ranked.Exists(IsAsGood);
        if (isTied && best is { IsSure: false, Match: NameMatch.None })
        {
            return null;
        }

        var link = RowMatching.Join([best.Child], [best.Key], readsZeroAsEmpty: true);
        if (link.Table == link.Parent && !IsHierarchy(link, best.Match))
        {
            candidates.Remove(best);
            return Choose(candidates, borrowed);
        }

        return link with { Role = best.IsSure && !isTied ? LinkRole.Reference : LinkRole.Doubtful };
    }

    /// <summary>
    /// A copy of the key points each row to itself. Unrelated numbers nearly always lead round in a circle, which
    /// only a plain name, such as spouse_person_id, can excuse.
    /// </summary>
    private static bool IsHierarchy(Link link, NameMatch match)
    {
        int[] parents = link.ParentRows;
        int selves = parents.Where((parent, row) => parent == row).Count();
        if (match >= NameMatch.Partial)
        {
            return selves < Math.Max(2, parents.Length);
        }

        return selves < link.CountMatched() && (match == NameMatch.None || !HasCircle(parents));
    }

    private static bool HasCircle(int[] parents)
    {
        var firstReachedFrom = new int[parents.Length];
        Array.Fill(firstReachedFrom, -1);
        for (int start = 0; start < parents.Length; start++)
        {
            int row = start;
            while (row >= 0 && firstReachedFrom[row] < 0)
            {
                firstReachedFrom[row] = start;
                row = parents[row] == row ? -1 : parents[row];
            }

            if (row >= 0 && firstReachedFrom[row] == start)
            {
                return true;
            }
        }

        return false;
    }
}
