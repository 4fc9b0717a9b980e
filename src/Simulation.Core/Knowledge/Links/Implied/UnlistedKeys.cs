using Simulation.Entities;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>Finds the columns that name people or ids, and groups those that name the same ones.</summary>
internal static class UnlistedKeys
{
    // Two columns of small numbers overlap whatever they name, so ids need more in common than people do.
    private const double LeastShareOfPeople = 0.2, LeastShareOfIds = 0.5;

    // Fewer ids, under a name that says nothing of people or cases, are most likely the codes of a list.
    private const int ManyIds = 20;

    /// <param name="records">The table's columns that already belong to an entity.</param>
    public static List<EntityColumns> Find(FreeColumns free, List<EntityColumns> records)
    {
        HashSet<SurveyedColumn> taken = [.. records.SelectMany(record => record.Attributes.Append(record.Key))];
        var open = Array.FindAll(free.Columns, column => !taken.Contains(column) && free.CanBeKey(column)
            && column.Values is { CanBeKeys: true, Count: > 0, AreDates: false });
        List<EntityColumns> found = [];

        // An account tells people apart better than a name, so it is the key and the name goes with it.
        var people = open.Where(column => NamesPeople(free.KindOf(column)))
            .OrderBy(column => free.KindOf(column) == PersonalKind.Name);
        foreach (var key in people.Where(taken.Add))
        {
            var samePerson = free.Personal.NamingSamePerson(Array.IndexOf(free.Columns, key))
                .Select(column => free.Columns[column])
                .Where(other => open.Contains(other) && !taken.Contains(other) && Fixes(key, other))
                .ToArray();
            taken.UnionWith(samePerson);
            found.Add(new(key, samePerson, free));
        }

        found.AddRange(open.Where(column => !taken.Contains(column) && HoldsIds(column))
            .Select(column => new EntityColumns(column, [], free)));
        return found;
    }

    /// <summary>Columns that share values are in one group, also by way of a third.</summary>
    public static List<List<EntityColumns>> Group(List<EntityColumns> all, WorkContext context)
    {
        List<List<EntityColumns>> groups = [];
        foreach (var one in all)
        {
            context.ThrowIfStopped();
            var joined = groups.FindAll(group => group.Exists(other => NameTheSame(one, other)));
            groups.RemoveAll(joined.Contains);
            groups.Add([.. joined.SelectMany(group => group), one]);
        }

        // The fullest record leads, and gives the new table its names.
        return groups.ConvertAll(group => group
            .OrderByDescending(one => one.Attributes.Length).ThenByDescending(one => one.Key.Values.Count).ToList());
    }

    private static bool NamesPeople(PersonalKind? kind) =>
        kind is PersonalKind.UserName or PersonalKind.Mail or PersonalKind.Name or PersonalKind.Sid;

    private static bool Fixes(SurveyedColumn key, SurveyedColumn other)
    {
        var pairs = key.Values.Groups.Groups.Zip(other.Values.Groups.Groups);
        bool isStranded = pairs.Any(pair => pair is { First: < 0, Second: >= 0 });
        var known = pairs.Where(pair => pair is { First: >= 0, Second: >= 0 });
        return !isStranded && known.Distinct().Count() <= 1.05 * key.Values.Count;
    }

    private static bool HoldsIds(SurveyedColumn column)
    {
        var name = column.Name;
        if ((column.IsNamedForOwnTable && column.Values.AreDistinct) || name.Subject.IsEmpty || name.SaysMeasure)
        {
            return false;
        }

        return new EntityHeader(column.Column.Name).Kind switch
        {
            KeyKind.Person => name.SaysKey || (column.Values.AreNumbers && IsUserId(name)),
            KeyKind.Case => name.SaysId || (name.SaysKey && column.Values.Count >= ManyIds),
            KeyKind.OtherKey => name.SaysId && name.Header.SaysEntityKey && column.Values.Count >= ManyIds,
            _ => false,
        };
    }

    /// <summary>As created_by, updated_by and user_id all are.</summary>
    private static bool IsUserId(KeyName name) => name.Subject.Words is [.., "by" or "user" or "users"];

    private static bool NameTheSame(EntityColumns one, EntityColumns other)
    {
        var (kind, otherKind) = (one.Owner.KindOf(one.Key), other.Owner.KindOf(other.Key));
        var (small, large) =
            one.Key.Values.Count <= other.Key.Values.Count ? (one.Key, other.Key) : (other.Key, one.Key);
        bool arePeople = NamesPeople(kind) && kind == otherKind && !small.Values.AreNumbers;
        var (name, otherName) = (small.Name.Unsided, large.Name.Unsided);
        bool areNamedAlike = name.IsSameAs(otherName) || name.EndsWith(otherName) || otherName.EndsWith(name)
            || (IsUserId(small.Name) && IsUserId(large.Name));
        if (!arePeople && !areNamedAlike && small.Values.AreNumbers)
        {
            return false;
        }

        // Two records in one table, such as a sender's and a recipient's, have other column names, so they stay apart.
        if (small.Table == large.Table && one.Attributes.Length + other.Attributes.Length > 0)
        {
            return false;
        }

        var values = Array.FindAll(small.Values.Sample, value => !TextColumn.IsBlank(value.Text ?? "0"));
        int shared = values.Count(large.Values.Has);
        if (shared == 0 || shared < (arePeople ? LeastShareOfPeople : LeastShareOfIds) * values.Length)
        {
            return false;
        }

        return arePeople || areNamedAlike || NamesPeople(kind) || NamesPeople(otherKind)
            || ValueEvidence.Of(small.Values, large.Values, needsNearlyAll: false) is { AreLong: true };
    }
}
