namespace Simulation.Links;

/// <summary>A possible link of one column, and the verdict on it from its names and its values together.</summary>
internal sealed class LinkCandidate
{
    private const double Half = 0.5, Most = 0.9;
    private const int ManyValues = 20;

    private LinkCandidate(SurveyedColumn child, SurveyedColumn key, NameMatch match, ValueEvidence? values)
    {
        (Child, Key, Match, Values) = (child, key, match, values);
    }

    private enum Verdict
    {
        No,
        Doubtful,
        Sure,
    }

    public SurveyedColumn Child { get; }

    public SurveyedColumn Key { get; }

    public NameMatch Match { get; }

    /// <summary>Null if the child has no values, so that only the names speak.</summary>
    public ValueEvidence? Values { get; }

    public bool IsSure { get; private set; }

    /// <summary>Whether the key is called what the column is, as order_no is by order_no and not by id.</summary>
    public bool HasSameKeyWord => Child.Name.KeyWord == Key.Name.KeyWord || (Child.Name.SaysId && Key.Name.SaysId);

    /// <summary>Null if it is no link, not even a doubtful one.</summary>
    public static LinkCandidate? Judge(SurveyedColumn child, SurveyedColumn key, NameMatch match)
    {
        if (child.Values.Sample.Length == 0 && !key.Values.Has(new(0, null)) || child.Values.Count == 0)
        {
            bool areNamesEnough = key.IsPrimary && child.Name.SaysId && !child.IsNamedForOwnTable;
            return areNamesEnough && match >= NameMatch.Partial ? new(child, key, match, null) { IsSure = true } : null;
        }

        if (ValueEvidence.Of(child.Values, key.Values, needsNearlyAll: match <= NameMatch.Role) is not { } values)
        {
            // The child uses only the parent whose key is 0.
            bool isZero = child.Values.Sample.Length == 0 && key.IsPrimary && child.Name.SaysId;
            return isZero && match >= NameMatch.Key ? new(child, key, match, null) { IsSure = true } : null;
        }

        var candidate = new LinkCandidate(child, key, match, values);
        var verdict = candidate.Weigh(values);
        candidate.IsSure = verdict == Verdict.Sure;
        return verdict == Verdict.No ? null : candidate;
    }

    private static Verdict Decide(bool isSure, bool isPossible) =>
        isSure ? Verdict.Sure : isPossible ? Verdict.Doubtful : Verdict.No;

    private Verdict Weigh(ValueEvidence values)
    {
        if (Child.Values.AreDates || Child.Column.IsTime)
        {
            // Every date is in a calendar. Only a column such as OrderDateKey is meant to point there.
            return Decide(Child.Name.SaysId && Match >= NameMatch.Partial && values.IsNearlyWhole, false);
        }

        if (Child.IsPrimary && (Match < NameMatch.Table || !Child.Name.SaysKey) && (Child.IsNamedForOwnTable || Match <= NameMatch.Key))
        {
            return WeighOwnKey(values);
        }

        if (Child.Values.AreNumbers)
        {
            return Match >= NameMatch.Partial ? WeighNamedNumbers(values) : WeighOtherNumbers(values);
        }

        return WeighText(values);
    }

    /// <summary>Two tables that both count from 1 hold each other's keys, and have nothing to do with each other.</summary>
    private Verdict WeighOwnKey(ValueEvidence values)
    {
        if (!values.IsNearlyWhole || Child.Table == Key.Table || !Key.IsPrimary || AreTablesAlike())
        {
            return Verdict.No;
        }

        if (values.AreLong && Child.Name.SaysKey)
        {
            return Verdict.Sure;
        }

        bool extendsParent = Child.Table.Title.Subject.StartsWith(Key.Table.Title.Subject);
        if (Child.IsNamedForOwnTable)
        {
            bool namesParentElsewhere = Array.Exists(Child.Table.Columns, other =>
                other != Child && NameMatching.OfTable(other.Name, Child.Table, Key.Table) >= NameMatch.Partial);
            bool isPossible = extendsParent && Child.Name.Subject.IsEmpty && !namesParentElsewhere
                && !Child.Table.Title.SaysList && values.IsSpread;
            return Decide(isPossible && values.IsTelling && values.Found >= ManyValues, isPossible);
        }

        if (Match < NameMatch.Partial)
        {
            return Decide(Match == NameMatch.Role && values.IsTelling, Match == NameMatch.Role && values.IsSpread);
        }

        bool isParentNamed = Key.IsNamedForOwnTable || Key.Table.Title.SaysPeople || extendsParent;
        return Decide(isParentNamed || values.IsTelling || values.FillsRange, Child.Name.SaysKey);
    }

    // An archive, or another year's file, has the same columns and is no child.
    private bool AreTablesAlike() => Child.Table.Columns.Length > 2
        && Child.Table.Source.Table.Names.SequenceEqual(Key.Table.Source.Table.Names)
        && !Child.Table.Title.Subject.StartsWith(Key.Table.Title.Subject);

    private Verdict WeighNamedNumbers(ValueEvidence values)
    {
        var name = Child.Name;
        if (!Key.IsPrimary && !Key.Name.SaysKey)
        {
            return Decide(values.IsNearlyWhole && values.IsTelling, false);
        }

        // With an id in its name, it is a link even if a part of the parent was not exported.
        if (name.SaysId || (name.SaysKey && HasSameKeyWord) || name.Whole.IsSameAs(Key.Name.Whole))
        {
            return Decide(values.Share >= (Match >= NameMatch.Key ? Half : Most), values.Share >= 0.1);
        }

        // Under Rating, Orders or TrackNumber, small numbers may just as well count something.
        if (!values.IsNearlyWhole || (name.SaysMeasure && !values.FillsRange && values.Coverage < Most))
        {
            return Verdict.No;
        }

        bool pointsUp = Child.Table == Key.Table && values.Found >= 2;
        bool isPlural = name.KeyWord is null && name.Whole.Words[^1] is [.., not ('s' or 'u'), 's'];
        bool isSpread = values.IsSpread && values.Found >= 2 && (!isPlural || values.FillsRange);
        return Decide(isSpread || pointsUp || values.IsTelling, !isPlural && values.Found >= 2);
    }

    private Verdict WeighOtherNumbers(ValueEvidence values)
    {
        var name = Child.Name;
        if (!values.IsNearlyWhole || name.SaysMeasure || !(Key.IsPrimary || Key.Name.SaysKey))
        {
            return Verdict.No;
        }

        if (values.IsTelling && (name.SaysKey || name.SaysRole || values.Found >= ManyValues))
        {
            return Decide(Key.IsPrimary || Key.IsNamedForOwnTable, true);
        }

        if (!Key.IsPrimary || !Key.Name.SaysKey)
        {
            return Verdict.No;
        }

        if (Match == NameMatch.Role)
        {
            // The role is the last word of post_author and CreatedBy, but not of UserLevel.
            bool isKey = name.SaysId || name.SaysSuperior || name.EndsInRole;
            return Decide(isKey && values.IsSpread && values.Found >= 2, isKey);
        }

        if (Child.Table == Key.Table)
        {
            return Decide(false, Match == NameMatch.Weak && values.Found >= 2);
        }

        bool usesNearlyAll = values.Coverage >= Most && values.Found >= 2;
        bool isPossible = Match == NameMatch.Weak
            ? usesNearlyAll || (name.SaysId && values.IsSpread)
            : (name.SaysId && (values.FillsRange || (usesNearlyAll && values.Found >= 3)))
                || (usesNearlyAll && values.Found >= ManyValues && !Child.Values.AreDistinct && !name.SaysPeriod);
        bool isSure = name.SaysId && (values.FillsHighRange || (Match == NameMatch.Weak && values.FillsRange && Child.Name.Subject.Stems[^1] == Key.Table.Title.Subject.Stems[^1]));
        return Decide(isSure, isPossible);
    }

    private Verdict WeighText(ValueEvidence values)
    {
        if (Match >= NameMatch.Partial)
        {
            // A country that is not in the list of countries may be no orphan, but a sign that the list is not meant.
            bool isKey = Child.Name.SaysKey && Match >= NameMatch.Key;
            return Decide(isKey ? values.Share >= Half : values.Share >= Most, values.Share >= Half);
        }

        if (!values.IsNearlyWhole || Key.Name.Header.SaysProse)
        {
            return Verdict.No;
        }

        if (Match == NameMatch.Role)
        {
            return Decide(values.IsTelling || Key.IsPrimary || values.Found >= 2, true);
        }

        // Staff who are customers too have their addresses in both tables, and are no children of the customers.
        if (!Key.IsPrimary && Child.Table.Title.SaysPeople && Child.Values.AreDistinct)
        {
            return Verdict.No;
        }

        // In a small table a city or a title is unique by chance, and other tables have the same cities and titles.
        var header = Key.Name.Header;
        bool isIdentifier = Key.Name.SaysKey || header.SaysUserName || Key.Name.Whole.Joined.EndsWith("mail", StringComparison.Ordinal);
        bool isSure = values.IsTelling && (Key.IsPrimary || (isIdentifier && Key.Table.RowCount >= ManyValues));
        return Decide(isSure, (Key.IsPrimary && values.Found >= 3) || (values.IsTelling && (isIdentifier || values.Found >= ManyValues)));
    }
}
