namespace Simulation.Links;

/// <summary>A possible link of one column, and the verdict on it from its names and its values together.</summary>
internal sealed class LinkCandidate
{
    private const double Few = 0.1, Half = 0.5, Most = 0.9;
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

    /// <summary>Null if the child has no values to judge by, so that only the names speak.</summary>
    public ValueEvidence? Values { get; }

    public bool IsSure { get; private set; }

    /// <summary>Whether the key is called what the column is, as order_no is by order_no and not by id.</summary>
    public bool HasSameKeyWord => Name.KeyWord == Key.Name.KeyWord || (Name.SaysId && Key.Name.SaysId);

    private KeyName Name => Child.Name;

    private bool ExtendsParentsName => Child.Table.Title.Subject.StartsWith(Key.Table.Title.Subject);

    /// <summary>Null if it is no link, not even a doubtful one.</summary>
    public static LinkCandidate? Judge(SurveyedColumn child, SurveyedColumn key, NameMatch match)
    {
        if (child.Values.Sample.Length == 0)
        {
            bool areNamesEnough =
                match >= NameMatch.Partial && key.IsPrimary && child.Name.SaysId && !child.IsNamedForOwnTable;
            return areNamesEnough ? new(child, key, match, null) { IsSure = true } : null;
        }

        if (OnlyCountsAlike(child, key, match) || (match == NameMatch.None && !MayFitUnnamed(child, key))
            || ValueEvidence.Of(child.Values, key.Values, needsNearlyAll: match <= NameMatch.Role) is not { } values)
        {
            return null;
        }

        var candidate = new LinkCandidate(child, key, match, values);
        var verdict = candidate.Weigh(values);
        candidate.IsSure = verdict == Verdict.Sure;
        return verdict == Verdict.No ? null : candidate;
    }

    /// <summary>
    /// Whether <see cref="WeighOwnId"/> would say no, whatever the values are. Otherwise every table's ids would be
    /// looked up in every other table's.
    /// </summary>
    private static bool OnlyCountsAlike(SurveyedColumn child, SurveyedColumn key, NameMatch match) =>
        match < NameMatch.Table && child is { IsPrimary: true, IsNamedForOwnTable: true, Column.IsTime: false }
        && child.Values is { AreNumbers: true, Sample: [{ IsNumber: true }, ..] }
        && !child.Table.Title.Subject.StartsWith(key.Table.Title.Subject);

    /// <summary>A quick test that spares most pairs of columns the lookup of their values.</summary>
    private static bool MayFitUnnamed(SurveyedColumn child, SurveyedColumn key)
    {
        var (own, keys) = (child.Values, key.Values);
        if (own.AreDates || own.AreNumbers != keys.AreNumbers)
        {
            return false;
        }

        // Any numbers of the right size are found in a key without gaps, so they would have to use all of it.
        return !own.AreNumbers || keys.Span > 2.0 * keys.Count || own.Span >= Most * keys.Span;
    }

    private static Verdict Decide(bool isSure, bool isPossible) =>
        isSure ? Verdict.Sure : isPossible ? Verdict.Doubtful : Verdict.No;

    private Verdict Weigh(ValueEvidence values)
    {
        if (Child.Column.IsTime || Child.Values.AreDates)
        {
            // Every date is in a calendar. Only a column such as OrderDateKey is meant to point there.
            return Decide(Name.SaysId && Match >= NameMatch.Partial && values.IsNearlyWhole, isPossible: false);
        }

        if (Child.IsPrimary && Match < NameMatch.Table)
        {
            if (IsArchiveOfParent() || Child.Table == Key.Table)
            {
                return Verdict.No;
            }

            if (Child.IsNamedForOwnTable)
            {
                return WeighOwnId(values);
            }

            if (Child.Values.AreNumbers && Match >= NameMatch.Partial)
            {
                return WeighSharedId(values);
            }
        }

        if (!Child.Values.AreNumbers)
        {
            return Match >= NameMatch.Partial ? WeighNamedText(values) : WeighOtherText(values);
        }

        return Match >= NameMatch.Partial ? WeighNamedNumbers(values) : WeighOtherNumbers(values);
    }

    // Another year's file has the same columns, and is no child.
    private bool IsArchiveOfParent() =>
        Child.Table.Columns.Length > 2 && Child.Table.Source.Table.Names.SequenceEqual(Key.Table.Source.Table.Names);

    /// <summary>Two tables that count from 1 hold each other's ids, and have nothing to do with each other.</summary>
    private Verdict WeighOwnId(ValueEvidence values)
    {
        if (!values.IsNearlyWhole || !Key.IsPrimary)
        {
            return Verdict.No;
        }

        bool NamesParent(SurveyedColumn other) =>
            other != Child && NameMatching.OfTable(other.Name, Child.Table, Key.Table) >= NameMatch.Partial;
        bool isPossible = ExtendsParentsName && Name.Subject.IsEmpty && !Child.Table.Title.SaysList
            && values.IsSpread && !Array.Exists(Child.Table.Columns, NamesParent);
        return Decide(values.AreLong || (isPossible && values.IsTelling && values.Found >= ManyValues), isPossible);
    }

    /// <summary>Both tables have a key of this name. Each may still count by itself.</summary>
    private Verdict WeighSharedId(ValueEvidence values)
    {
        bool isParentNamed = Key.IsNamedForOwnTable || Key.Table.Title.SaysPeople || ExtendsParentsName;
        return values.IsNearlyWhole
            ? Decide(isParentNamed || values.IsTelling || values.FillsRange, Name.SaysKey)
            : Verdict.No;
    }

    private Verdict WeighNamedNumbers(ValueEvidence values)
    {
        if (!Key.IsPrimary && !Key.Name.SaysKey)
        {
            return Decide(values.IsNearlyWhole && values.IsTelling, isPossible: false);
        }

        // With an id in its name, it is a link even if a part of the parent was not exported.
        if (Name.SaysId || (Name.SaysKey && HasSameKeyWord) || Name.Whole.IsSameAs(Key.Name.Whole))
        {
            return Decide(values.Share >= (Match >= NameMatch.Key ? Half : Most), values.Share >= Few);
        }

        // Under Rating, Orders or TrackNumber, small numbers may just as well count something.
        if (!values.IsNearlyWhole || values.Found < 2 || (Name.SaysMeasure && values.Coverage < Most))
        {
            return Verdict.No;
        }

        bool fits = Match == NameMatch.Partial ? values.Coverage >= Most || values.FillsRange : values.IsSpread;
        return Decide(Child.Table == Key.Table || values.IsTelling || (fits && !Name.IsPlural), !Name.IsPlural);
    }

    private Verdict WeighOtherNumbers(ValueEvidence values)
    {
        if (!values.IsNearlyWhole || Name.SaysMeasure || !(Key.IsPrimary || Key.Name.SaysKey))
        {
            return Verdict.No;
        }

        if (values.IsTelling && (Name.SaysKey || Name.SaysRole || values.Found >= ManyValues))
        {
            return Decide(Key.IsPrimary || Key.IsNamedForOwnTable, isPossible: true);
        }

        if (!Key.IsPrimary || !Key.Name.SaysKey)
        {
            bool isSameName = Name.SaysKey && Name.Whole.IsSameAs(Key.Name.Whole) && !Child.Values.AreDistinct;
            return Decide(isSameName && values.FillsHighRange, isSameName && values.FillsRange);
        }

        if (Match == NameMatch.Role)
        {
            // The role is the last word of post_author and CreatedBy, but not of UserLevel.
            bool isKey = Name.SaysId || Name.SaysSuperior || Name.EndsInRole;
            return Decide(Name.EndsInDuty || (isKey && values.IsSpread && values.Found >= 2), isKey);
        }

        if (Child.Table == Key.Table)
        {
            return Decide(isSure: false, Match == NameMatch.Weak && values.Found >= 2);
        }

        bool usesNearlyAll = values.Coverage >= Most && values.Found >= 2;
        if (Match == NameMatch.Weak)
        {
            bool endAlike = Name.Subject.Stems.LastOrDefault() == Key.Table.Title.Subject.Stems.LastOrDefault();
            bool isSure = Name.SaysId && (values.FillsHighRange || (endAlike && values.FillsRange));
            return Decide(isSure, usesNearlyAll || (Name.SaysId && values.IsSpread));
        }

        // A small staff is often named by a job's short title, such as GP.
        bool areEnough = values.Found >= ManyValues || (values.FillsRange && Key.Table.Title.SaysTrade);
        bool isPossible = Name.SaysId
            ? values.FillsRange || (usesNearlyAll && values.Found >= 3)
            : usesNearlyAll && areEnough && !Child.Values.AreDistinct && !Name.IsPlural;
        return Decide(Name.SaysId && values.FillsHighRange, isPossible && !Name.SaysPeriod);
    }

    // A country that the list of countries lacks may be no orphan, but a sign that the list is not meant.
    private Verdict WeighNamedText(ValueEvidence values) =>
        Decide(values.Share >= (Name.SaysKey && Match >= NameMatch.Key ? Half : Most), values.Share >= Half);

    private Verdict WeighOtherText(ValueEvidence values)
    {
        // Staff who are customers too have their addresses in both tables, and are no children of the customers.
        bool listsOwnPeople = !Key.IsPrimary && Child.Table.Title.SaysPeople && Child.Values.AreDistinct;
        if (!values.IsNearlyWhole || Key.Name.Header.SaysProse || listsOwnPeople)
        {
            return Verdict.No;
        }

        if (Match == NameMatch.Role)
        {
            return Decide(values.IsTelling || Key.IsPrimary || values.Found >= 2, isPossible: true);
        }

        // In a small table a city or a title is unique by chance, and other tables have the same cities and titles.
        bool isIdentifier = Key.Name.SaysKey || Key.Name.Header.SaysUserName
            || Key.Name.Whole.Joined.EndsWith("mail", StringComparison.Ordinal);
        if (Key.IsPrimary)
        {
            return Decide(values.IsTelling, values.Found >= 3);
        }

        // However few people a table lists, their logins and mail addresses are not unique by chance.
        bool isMeantUnique = Key.Table.RowCount >= ManyValues || (Key.Table.Title.SaysPeople && !Key.Name.SaysKey);
        return values.IsTelling
            ? Decide(isIdentifier && isMeantUnique, isIdentifier || values.Found >= ManyValues)
            : Verdict.No;
    }
}
