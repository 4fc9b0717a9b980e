using Simulation.Names;

namespace Simulation.Links;

/// <summary>What a table's name says about its rows.</summary>
internal sealed class TableTitle
{
    private const WordMeaning People = WordMeaning.Role | WordMeaning.User | WordMeaning.Account;

    /// <param name="hasSharedPrefix">Whether its first word is one that other tables start with too.</param>
    private TableTitle(string name, bool hasSharedPrefix)
    {
        Group = NameStems.Split(name).FirstOrDefault("");
        string[] words = WordsOf(name);
        Whole = new(words);
        words = hasSharedPrefix ? words[1..] : words;
        while (words.Length > 1 && TableVocabulary.Affixes.Has(words[0]) && !char.IsDigit(words[1][0]))
        {
            words = words[1..];
        }

        while (words.Length > 1 && TableVocabulary.Affixes.Has(words[^1]))
        {
            words = words[..^1];
        }

        Subject = new(words);
        Noun = words.LastOrDefault(word => !char.IsDigit(word[0]), "");

        // These are asked for every column of every other table.
        SaysUsers = TableVocabulary.Users.Has(Noun);
        SaysStaff = TableVocabulary.Staff.Has(Noun);
        SaysTrade = TableVocabulary.Trades.Has(Noun);
        SaysPeople = SaysUsers || SaysStaff || SaysTrade || TableVocabulary.Means(Noun, People);
    }

    /// <summary>The name without its schema.</summary>
    public NameStems Whole { get; }

    /// <summary>The name without its schema and affixes: "customer" in dbo.DimCustomer.</summary>
    public NameStems Subject { get; }

    /// <summary>The word that says what a row is: "types" in customer_types.</summary>
    public string Noun { get; }

    /// <summary>The first word, which is often a schema or a part of an application.</summary>
    public string Group { get; }

    public bool SaysUsers { get; }

    public bool SaysStaff { get; }

    public bool SaysTrade { get; }

    public bool SaysAddresses => TableVocabulary.Means(Noun, WordMeaning.Street);

    public bool SaysPeople { get; }

    /// <summary>A list of migrations counts too, since an application will not start without the real one.</summary>
    public bool SaysList => !SaysSecrets && (TableVocabulary.Lists.Has(Noun)
        || Noun.TrimEnd('s').EndsWith("type", StringComparison.Ordinal)
        || Subject.Joined.Contains("migration", StringComparison.Ordinal));

    /// <summary>Whether its rows are people, firms, accounts, addresses, secrets or events.</summary>
    public bool SaysPrivate => !SaysList && (SaysPeople || SaysSecrets || MayNameAgents
        || TableVocabulary.Private.Has(Noun) || TableVocabulary.Means(Noun, WordMeaning.Entity));

    private bool SaysSecrets => NameStems.Stem(Noun) == NameStems.Stem("code")
        && (Subject.Words.Any(TableVocabulary.Secrets.Has) || Subject.Words.Any(TableVocabulary.SecretCodes.Has));

    // No list has every trade, but trainers, inspectors and dentists end alike.
    private bool MayNameAgents =>
        Noun.TrimEnd('s') is [.., 'e', 'r'] or [.., 't' or 's', 'o', 'r'] or [.., not 'l', 'i', 's', 't']
            or [.., 'i', 'a', 'n'] or [.., 'a', 'n', 't'] or [.., 'e', 'e'];

    /// <summary>Reads the names together, since a prefix such as wp_ shows only in that all of them have it.</summary>
    public static TableTitle[] Of(IReadOnlyList<string> names)
    {
        string[][] words = [.. names.Select(WordsOf)];
        bool sharePrefix = words.Length > 1
            && Array.TrueForAll(words, own => own.Length > 1 && own[0] == words[0][0] && !char.IsDigit(own[1][0]));
        return [.. names.Select(name => new TableTitle(name, sharePrefix))];
    }

    private static string[] WordsOf(string name) => NameStems.Split(name[(name.LastIndexOf('.') + 1)..]);
}
