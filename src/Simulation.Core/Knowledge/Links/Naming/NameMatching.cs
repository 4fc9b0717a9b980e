namespace Simulation.Links;

/// <summary>Compares a column's name with the names of a parent and its key.</summary>
internal static class NameMatching
{
    private const int ShortestSharedStart = 4;

    /// <param name="keys">Those of one table stand together, so that its name is compared only once.</param>
    public static IEnumerable<(SurveyedColumn Key, NameMatch Match)> Of(SurveyedColumn child, SurveyedColumn[] keys)
    {
        SurveyedTable? parent = null;
        var byTable = NameMatch.None;
        foreach (var key in keys.Where(key => key != child))
        {
            if (key.Table != parent)
            {
                parent = key.Table;
                var byRole = CanHaveRole(parent.Title, child.Name) ? NameMatch.Role : NameMatch.None;
                byTable = Best(OfTable(child.Name, child.Table, parent), byRole);
            }

            // A unique column that is about something else, as staff.address_id is, is not what staff_id means.
            bool standsForRow = key.IsPrimary || key.IsNamedForOwnTable || !key.Name.SaysKey || !key.Values.AreNumbers;
            yield return parent == child.Table
                ? (key, WithinTable(child, key))
                : (key, Best(standsForRow ? byTable : NameMatch.None, OfKey(child.Name, key)));
        }
    }

    /// <summary>How plainly a column of the first table names the second, whatever its key is called.</summary>
    public static NameMatch OfTable(KeyName name, SurveyedTable table, SurveyedTable parent)
    {
        var (subject, title) = (name.Unsided, parent.Title.Subject);
        if (subject.IsEmpty || title.IsEmpty)
        {
            return NameMatch.None;
        }

        if (name.Subject.IsSameAs(title) || name.Subject.IsSameAs(parent.Title.Whole))
        {
            return NameMatch.Table;
        }

        if (subject.IsSameAs(title) || subject.EndsWith(title) || subject.Abbreviates(title))
        {
            return NameMatch.Partial;
        }

        // Django puts its application's name before a table's: auth_user. But order_items are not the items.
        if (title.EndsWith(subject) || (title.Stems.Length > 1 && title.Stems[^1] == subject.Stems[^1]))
        {
            bool isOwnList = title.StartsWith(table.Title.Subject) && title.EndsWith(subject);
            bool isShared = title.EndsWith(subject) || subject.Stems.Length == 2;
            return isOwnList || (isShared && !parent.IsNamedAfterAnother) ? NameMatch.Partial : NameMatch.Weak;
        }

        bool startAlike = subject.Words[0].AsSpan().CommonPrefixLength(title.Words[0]) >= ShortestSharedStart;
        return startAlike && title.Words.Length == 1 ? NameMatch.Weak : NameMatch.None;
    }

    private static NameMatch OfKey(KeyName name, SurveyedColumn key)
    {
        var subject = key.Name.Subject;
        if (!key.Name.SaysKey || subject.IsEmpty)
        {
            return NameMatch.None;
        }

        if (name.Subject.IsSameAs(subject))
        {
            return key.IsPrimary ? NameMatch.Key : NameMatch.Weak;
        }

        bool isPart = key.IsPrimary && (name.Unsided.IsSameAs(subject) || name.Unsided.EndsWith(subject));
        return isPart ? NameMatch.Partial : NameMatch.None;
    }

    private static NameMatch WithinTable(SurveyedColumn child, SurveyedColumn key)
    {
        var (name, table) = (child.Name, child.Table);
        if (!key.IsPrimary && key.Values.AreNumbers)
        {
            return NameMatch.None;
        }

        bool EndsInName(NameStems own) => name.Unsided.EndsWith(own);
        if (name.SaysRelative || (name.SaysId && (EndsInName(table.Title.Subject) || EndsInName(key.Name.Subject))))
        {
            return NameMatch.Partial;
        }

        if (name.SaysSuperior)
        {
            // A department's manager is an employee, and not another department.
            bool listsStaff = table.Title.SaysStaff || table.Title.SaysUsers;
            return listsStaff ? NameMatch.Partial : table.Title.SaysPeople ? NameMatch.Role : NameMatch.Weak;
        }

        if (CanHaveRole(table.Title, name) && !child.IsNamedForOwnTable)
        {
            return NameMatch.Role;
        }

        return name.SaysId && name.Subject.IsSameAs(table.Title.Subject) ? NameMatch.Weak : NameMatch.None;
    }

    /// <summary>Any employee may be a DriverId. A doctor is not, but may be the one in SeenBy or AssignedTo.</summary>
    private static bool CanHaveRole(TableTitle parent, KeyName name)
    {
        bool mayWorkHere = parent.SaysStaff || (parent.SaysTrade && name.EndsInStaffDuty);
        return name.SaysRole
            && (parent.SaysUsers || (mayWorkHere && !Array.Exists(name.Subject.Words, TableVocabulary.Outsiders.Has)));
    }

    private static NameMatch Best(NameMatch one, NameMatch other) => one > other ? one : other;
}
