using Simulation.Names;

namespace Simulation.Links;

/// <summary>A column's name, read as that of a key: what it is about, and its word for a key.</summary>
internal sealed class KeyName
{
    private const int LongestPrefix = 3, ShortestSubject = 3;

    private static readonly HashSet<string> IdWords = TextWords.SetOf("id key fk pk sk uuid guid uid ref");
    private static readonly HashSet<string> CodeWords = TextWords.SetOf("code cd no nr num nbr number nummer numero");
    private static readonly HashSet<string> LeadingWords = TextWords.SetOf("id fk pk cod");
    private static readonly HashSet<string> FlagWords = TextWords.SetOf("is has num n count total");

    // Those that are also written without a break, as in custkey and DEPTNO.
    private static readonly string[] Endings =
        ["uuid", "guid", "id", "key", "code", "number", "nummer", "num", "nr", "no"];

    private KeyName(string name, string[] words)
    {
        Header = new(name);
        Whole = new(words);
        var (subject, keyWord) = Read(words, Header);
        Subject = new(subject);
        KeyWord = keyWord;
        bool hasSide = subject.Length > 1 && (char.IsDigit(subject[^1][0]) || TableVocabulary.Sides.Has(subject[^1]));
        Unsided = hasSide ? new(subject[..^1]) : Subject;
        bool isFlag = words.Length > 1 && FlagWords.Contains(words[0]);
        SaysMeasure = keyWord is null && (isFlag || Array.Exists(words, IsMeasure));
        SaysKey = keyWord is not null || Header.SaysKey || Header.SaysRowIdentifier;
        EndsInDuty = !SaysMeasure && subject is [.., var last]
            && (TableVocabulary.Duties.Has(last) || TableVocabulary.Duties.Has(Subject.Joined));
        SaysRole = EndsInDuty || (!SaysMeasure && Header.NamesRole);
        SaysSuperior = !SaysMeasure && Header.SaysSuperiorsKey;
        SaysRelative = !SaysMeasure && Array.Exists(subject, TableVocabulary.Relatives.Has);
    }

    public ColumnHeader Header { get; }

    /// <summary>The name without a prefix that all its table's columns have, such as the o_ of o_custkey.</summary>
    public NameStems Whole { get; }

    /// <summary>"Support rep" in SupportRepId. Empty for Id and Code.</summary>
    public NameStems Subject { get; }

    /// <summary>The subject without a last word such as "from" or "2".</summary>
    public NameStems Unsided { get; }

    public string? KeyWord { get; }

    /// <summary>A "number" or a "code" may count or classify things. An "id" always names one.</summary>
    public bool SaysId => KeyWord is not null && IdWords.Contains(KeyWord);

    public bool SaysKey { get; }

    /// <summary>Whether it only numbers the rows, as ROW_ID does, and the index that R and pandas write.</summary>
    public bool SaysRowNumber => Whole.Joined is "rowid" or "rownumber" or "rowname" or "index" or "unnamed0" or "h1";

    public bool SaysMeasure { get; }

    public bool IsPlural => KeyWord is null && Whole.Words is [.., [.., not ('s' or 'u'), 's']];

    public bool SaysRole { get; }

    /// <summary>Whether it is about something that any user may do, as CreatedBy and owner_id are.</summary>
    public bool EndsInDuty { get; }

    /// <summary>Whether it says who did the work or is to do it. An owner or a requester may be a customer.</summary>
    public bool EndsInStaffDuty =>
        EndsInDuty && Subject.Words is [.., "by" or "assignee" or "assigned" or "assignedto"] or ["assigned", "to"];

    public bool EndsInRole =>
        EndsInDuty || (!Subject.IsEmpty && TableVocabulary.Means(Subject.Words[^1], WordMeaning.Role));

    public bool SaysSuperior { get; }

    /// <summary>Whether it counts steps or periods, as LineNo and yearID do.</summary>
    public bool SaysPeriod => Array.Exists(Subject.Words, word => Vocabulary.Means(word, WordMeaning.Period));

    /// <summary>Whether it names another row of its kind, as ParentId and previous_version do.</summary>
    public bool SaysRelative { get; }

    /// <summary>Reads the names of one table's columns.</summary>
    public static KeyName[] Of(IReadOnlyList<string> names)
    {
        string[][] words = [.. names.Select(NameStems.Split)];
        bool HasPrefix(string[] own) => own is [{ Length: <= LongestPrefix } first, var second, ..]
            && first == words[0][0] && !LeadingWords.Contains(first) && !char.IsDigit(second[0]);
        bool sharePrefix = words.Length > 1 && Array.TrueForAll(words, HasPrefix);
        return [.. names.Select((name, c) => new KeyName(name, sharePrefix ? words[c][1..] : words[c]))];
    }

    private static bool IsMeasure(string word) =>
        Vocabulary.Means(word, WordMeaning.Measure | WordMeaning.Amount | WordMeaning.Duration);

    private static (string[] Subject, string? KeyWord) Read(string[] words, ColumnHeader header)
    {
        static bool IsKeyWord(string word) => IdWords.Contains(word) || CodeWords.Contains(word);
        if (words is [.., var last] && IsKeyWord(last))
        {
            return ([.. words[..^1].SkipWhile(LeadingWords.Contains)], last);
        }

        if (words is [var first, _, ..] && LeadingWords.Contains(first))
        {
            return (words[1..], first == "cod" ? "code" : first);
        }

        // As in team_id_home.
        if (Array.IndexOf(words, "id") is > 0 and var middle)
        {
            return (words[..middle], "id");
        }

        string final = words.LastOrDefault("");
        string? ending = Array.Find(Endings, end =>
            final.Length >= end.Length + ShortestSubject && final.EndsWith(end, StringComparison.Ordinal));

        // The header knows the ordinary words that end in "id", such as "valid".
        return ending is null || (ending == "id" && !header.SaysKey)
            ? (words, null)
            : ([.. words[..^1], final[..^ending.Length]], ending);
    }
}
