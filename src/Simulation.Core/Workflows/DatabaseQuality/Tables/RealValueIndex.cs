using System.Text.RegularExpressions;
using Simulation.Names;
using Simulation.Personal;
using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>A real personal detail, without its text.</summary>
/// <param name="Origin">The first real column that has it, as Table.Column.</param>
internal readonly record struct RealValue(ulong Key, PersonalKind Kind, string Origin)
{
    /// <summary>Whether it is a whole free text.</summary>
    public bool IsRemark => Kind == PersonalKind.Text;
}

/// <summary>
/// The personal details of all the real tables, to be found in any text. A detail is known by its letters and digits
/// alone, and every short run of a text's words is looked up, so no separator or letter case hides one.
/// </summary>
internal sealed partial class RealValueIndex
{
    // Shorter values are often equal by chance.
    private const int FewestLetters = 5, FewestDigits = 9;

    // The same for a value within a word, since a hash has many short stretches.
    private const int FewestGlued = 10;

    private readonly Dictionary<ulong, RealValue> values = [];
    private readonly Dictionary<ulong, RealValue> remarks = [];
    private readonly Dictionary<ulong, RealValue> lastNames = [];
    private readonly Dictionary<(PersonalKind Kind, string Core), RealValue> coded = [];

    // It finds values by their patterns alone, so any column will do.
    private readonly TextDetails patterns = new(new(new("text", ColumnType.Nominal, [], new LevelFormat([]))), new());

    public RealValueIndex(IEnumerable<TablePair> tables, WorkContext context)
    {
        foreach (var table in tables.Where(table => table.Scan is not null))
        {
            var scan = table.Scan!;
            var fields = scan.JsonColumns.Values.SelectMany(json => json.Fields)
                .Select(scan.Of).OfType<PersonalColumn>();
            var own = scan.Columns.Where(column => !table.OnlyCountsRows(column)
                && !(table.Keys.Links.Contains(column.Index) && column.Kind == PersonalKind.Identifier));
            foreach (var column in own.Concat(fields))
            {
                string origin = $"{table.Name}.{column.Name}";
                foreach (string value in column.Text.Values)
                {
                    context.ThrowIfStopped();
                    Add(column.KindOf(value), value, origin);
                }
            }

            // To allow the first names does not allow the full ones.
            var kept = table.Personal.KeepValue;
            var whole = kept.Count == 0 ? scan : new(table.Real, table.Personal with { KeepValue = [] }, context.Quiet);
            foreach (var (column, person) in PeopleIn(whole).Where(entry => !kept.Contains(entry.Column)))
            {
                AddPerson(person, $"{table.Name}.{column}");
            }
        }
    }

    public bool IsEmpty => values.Count + remarks.Count + lastNames.Count + coded.Count == 0;

    /// <summary>
    /// The people whose first and last names stand in two columns, each with the second column's name.
    /// </summary>
    public static IEnumerable<(string Column, Person Person)> PeopleIn(PersonalScan scan) =>
        scan.Groups.Where(group => group.HasSeparateNames).SelectMany(group => Enumerable.Range(0, group.RowCount)
            .Select(group.PersonAt).OfType<Person>().Distinct().Select(person => (group.Columns[1].Name, person)));

    public RealValue? FindLastName(string text) =>
        lastNames.TryGetValue(Fingerprint.Of(text), out var found) ? found : null;

    public IEnumerable<RealValue> FindIn(string text)
    {
        List<RealValue> found = [.. FindRuns(text)];
        if (Uri.UnescapeDataString(text) is var unescaped && unescaped != text)
        {
            found.AddRange(FindRuns(unescaped));
        }

        if (MiddleInitial().Replace(text, "") is var withoutInitials && withoutInitials != text)
        {
            found.AddRange(FindRuns(withoutInitials).Where(value => value.Kind == PersonalKind.Name));
        }

        if (remarks.Count > 0 && remarks.TryGetValue(Fingerprint.Of(text), out var remark))
        {
            found.Add(remark);
        }

        if (coded.Count > 0 && PatternRecogniser.MayBeCoded(text))
        {
            var cores = CodedKind.All.SelectMany(kind => kind.InText.Matches(text).Select(match => match.Value)
                .Append(text)
                .Select(value => (kind.Kind, Core: kind.Read(value)?.Core ?? "")));
            found.AddRange(cores.Where(coded.ContainsKey).Select(core => coded[core]));
        }

        return found;
    }

    [GeneratedRegex(@"(?<=\p{L}) \p{Lu}\.?(?= \p{L})")]
    private static partial Regex MiddleInitial();

    private static bool IsTelling(string value) => value.Any(char.IsLetter)
        ? value.Count(char.IsLetterOrDigit) >= FewestLetters
        : value.Count(char.IsDigit) >= FewestDigits;

    // The login "thomas" is also the first name of any stand-in.
    private static bool IsPlainWord(string value) => value.All(char.IsLetter)
        && (CommonWords.Has(value) || NameLists.IsFirstName(value) || NameLists.IsLastName(value));

    private IEnumerable<RealValue> FindRuns(string text)
    {
        foreach (var run in WordRuns.Of(text))
        {
            if (values.TryGetValue(run.Key, out var value)
                && (!run.IsGlued || run.Length >= FewestGlued || value.Kind == PersonalKind.Name))
            {
                yield return value;
            }
        }
    }

    private void Add(PersonalKind kind, string value, string origin)
    {
        var known = new RealValue(Fingerprint.Of(value), kind, origin);
        switch (kind)
        {
            case PersonalKind.FirstName:
                break;
            case PersonalKind.LastName:
                lastNames.TryAdd(known.Key, known);
                break;
            case PersonalKind.Name:
                AddPerson(new ParsedName(value).Person, origin, value);
                break;
            case PersonalKind.Text:
                AddRemark(value, known);
                break;
            case PersonalKind.UserName when AccountName.Parse(value) is var account:
                bool namesSomeone = !account.NamesNobody && !TextDetails.IsRoleAccount(account.Account);
                AddText(namesSomeone ? account.Account : "", known);
                break;
            default:
                if (CodedKind.Of(kind)?.Read(value) is { } read && (kind != PersonalKind.Phone || IsTelling(value)))
                {
                    coded.TryAdd((kind, read.Core), known);
                }

                // Without their dots, different addresses have the same digits.
                AddText(kind is PersonalKind.IPv4 or PersonalKind.IPv6 ? "" : value, known);
                break;
        }
    }

    private void AddRemark(string text, RealValue known)
    {
        if (TextParts.WordCount(text) >= TextParts.FewestProseWords)
        {
            remarks.TryAdd(known.Key, known);
        }

        foreach (var detail in patterns.FindByPattern(text))
        {
            Add(detail.Kind, detail.Value, known.Origin);
        }
    }

    private void AddPerson(Person person, string origin, string asWritten = "")
    {
        if (person.First.Length > 1 && person.Last.Length > 1)
        {
            string[] forms = [person.Format("F L"), person.Format("L F"), asWritten];
            var known = new RealValue(Fingerprint.Of(forms[0]), PersonalKind.Name, origin);
            string[] withoutAccents = [TextFolding.Fold(person.First) + " " + TextFolding.Fold(person.Last)];
            Array.ForEach([.. forms, .. withoutAccents], form => AddText(form, known));
        }
    }

    private void AddText(string text, RealValue known)
    {
        if (IsTelling(text) && !IsPlainWord(text))
        {
            values.TryAdd(Fingerprint.Of(text), known);
        }
    }
}
