using static Simulation.Names.WordMeaning;

namespace Simulation.Names;

/// <summary>
/// Answers every question about what a column's name says. <see cref="NameSplitter"/> finds the name's words, and
/// <see cref="Vocabulary"/> has their meanings.
/// </summary>
internal sealed class ColumnHeader(string name)
{
    // A short word inside a longer one is often there by chance, as "ort" is in "support".
    private const int ShortestEnding = 5;
    private const int ShortestInnerWord = 6;
    private const int ShortestOwner = 3;

    // What follows the owner in a key's name. The longer of two that end alike comes first.
    private static readonly string[] KeyEndings = ["id", "number", "nummer", "num", "nbr", "nr", "no"];

    // Ordinary words that end as "personid" does.
    private static readonly string[] WordsInId =
    [
        "paid", "said", "laid", "valid", "solid", "fluid", "liquid", "acid", "grid", "hybrid", "lipid", "rapid",
        "humid", "covid", "rigid", "oid", "madrid", "medicaid", "pyramid", "orchid", "bid",
    ];

    private static readonly string[] SecretEndings = ["", "hash", "digest", "salt"];

    private readonly string[] words = new NameSplitter(name).FoldedWords;

    // Questions about a column's type.

    /// <summary>
    /// Whether each row should have its own value: Id, PERSONID, order_key, "Client No", and the unnamed row numbers
    /// that R and pandas write.
    /// </summary>
    public bool SaysRowIdentifier => name == "H1"
        || SaysNumberOf(IdentifierOwner | KeyOwner | Role | Entity | Identifier)
        || words is ["id", ..] or ["index" or "rownames" or "unnamed"]
        || Vocabulary.Means(LastWord, Identifier);

    public bool SaysNameOrAddress => HasWord(Contact);

    public bool SaysDate => HasWord(Date);

    /// <summary>A date or a timestamp. Unlike <see cref="SaysDate"/>, this is false for "Sales per day".</summary>
    public bool SaysMoment => words is ["day"] || HasWord(Moment);

    /// <summary>Start, ValidTo and Shipped are often dates, but their names alone do not prove it.</summary>
    public bool MaySayMoment => Vocabulary.Means(LastWord, Event) || LastWord.EndsWith("ed", StringComparison.Ordinal);

    public bool SaysVersion => HasWord(WordMeaning.Version) && !SaysDate;

    public bool SaysTime => HasWord(Time);

    public bool SaysDuration => HasWord(Duration);

    // The question that rules ask.

    /// <summary>
    /// Whether whole numbers under this name label things, and do not measure them. "Order number" is such a key, but
    /// "Number of orders" and "Lot number" may not be. Unlike a row's identifier, a key may repeat.
    /// </summary>
    public bool SaysKey => SaysNumberOf(KeyOwner)
        || words is ["id", _, ..]
        || (words is not ["no"] && Vocabulary.Means(LastWord, Key));

    // Questions about personal data.

    /// <summary>Whether it is about things: ProductName and OwnerCity are, but ProductOwner is not.</summary>
    public bool NamesThing => IsFormOf(Subjects.LastOrDefault(""), Thing) || Joined == "useragent";

    /// <summary>Whether the thing may be a person after all. A host is a machine, or someone who lets a room.</summary>
    public bool MayNamePerson => Vocabulary.Means(Subjects.LastOrDefault(""), ThingOrPerson);

    /// <summary>Whether it is the key of one person, account or order, and not of a kind, as EventId is.</summary>
    public bool SaysEntityKey => (SaysKey || SaysRowIdentifier)
        && !HasWord(Catalogue | Kind) && !Vocabulary.Means(KeyParts.Owner, Catalogue | Kind)
        && (LastWord != "code" || HasWord(Role | Entity));

    /// <summary>Account and Customer may hold an entity's key, but only their values can tell.</summary>
    public bool MaySayEntityKey => words is [var only] && Vocabulary.Means(only, Entity | Role | Account);

    /// <summary>Whether it is about someone or something higher up, as ManagerMail and ParentId are.</summary>
    public bool SaysSuperior => SaysParent || Mentions(Superior) || Vocabulary.Means(KeyParts.Owner, Superior);

    /// <summary>
    /// Whether numbers under it are a superior's key. ReportsTo and MGRID are, but ManagerRating is not.
    /// </summary>
    public bool SaysSuperiorsKey => SaysSuperior
        && (KeyParts.Ending != "" || Joined == "parent"
            || Vocabulary.Means(Joined, Superior) || Vocabulary.Means(LastWord, Superior));

    public bool SaysParent => Joined.StartsWith("parent", StringComparison.Ordinal);

    public bool SaysSex => Mentions(SexColumn);

    /// <summary>Whether it is about people, as Owner and CreatedBy are.</summary>
    public bool NamesRole =>
        !NamesThing && (Subjects.Any(word => IsFormOf(word, Role)) || Vocabulary.Means(Joined, Role));

    /// <summary>Whether its role is one that firms and programs have too.</summary>
    public bool MayNameFirm => Mentions(Firm);

    public bool SaysName => !NamesThing
        && (words.Any(word => Vocabulary.Means(word, Name)) || EndsInName(Joined));

    public bool SaysFullName => (NamesRole && SaysName && !SaysUserName) || Mentions(FullName);

    public bool SaysFirstName => !NamesThing && Mentions(FirstName);

    public bool SaysLastName => !NamesThing && Mentions(LastName);

    /// <summary>FIRST and Given may be short for "first name", if the values agree.</summary>
    public bool MaySayFirstName => Vocabulary.Means(LastWord, BeforeFirstName);

    public bool MaySayLastName => Vocabulary.Means(LastWord, BeforeLastName);

    public bool SaysUserName => !NamesThing && Mentions(UserName);

    public bool SaysUser => !NamesThing && Mentions(User);

    public bool SaysAccount => SaysUser || (!NamesThing && Mentions(Account));

    public bool SaysPhone => Mentions(Phone) && KeyParts.Ending != "id";

    public bool SaysStreet => Mentions(Street);

    public bool SaysMac => Mentions(Mac);

    public bool SaysCard => Mentions(Card);

    public bool SaysBankAccount => Mentions(BankAccount);

    /// <summary>The name must end so: PasswordHash is a secret, and PasswordPolicy is not.</summary>
    public bool SaysSecret => Vocabulary.WordsFor(Secret).Any(listed =>
        SecretEndings.Any(ending => Joined.EndsWith(listed + ending, StringComparison.Ordinal)));

    public bool SaysIdNumber => Mentions(IdNumber);

    /// <summary>Whether 1.2.3.4 under this name is a version or a section, and not an IP address.</summary>
    public bool SaysDottedNumber => Mentions(DottedNumber);

    /// <summary>Whether digits under this name are a code, and not a phone number.</summary>
    public bool SaysCode => Mentions(Code);

    public bool SaysAmount => Mentions(Amount);

    /// <summary>Whether numbers under it measure or count something, as Weight, Salary and Step do.</summary>
    public bool SaysQuantity => SaysAmount || HasWord(Measure | Period | Record | Moment | Date | Time | Duration);

    public bool SaysProse => Mentions(Prose) || SaysNotes;

    /// <summary>Whether someone wrote each value freely. A Description may be a label, but a Comment is not.</summary>
    public bool SaysNotes => IsFormOf(LastWord, Notes);

    private string LastWord => words.LastOrDefault("");

    /// <summary>
    /// The two parts of a key's name, such as "client" and "no", whether or not they are run together. Both are empty
    /// if the name does not end as a key's does.
    /// </summary>
    private (string Owner, string Ending) KeyParts
    {
        get
        {
            string ending = Array.Find(KeyEndings, end => LastWord.EndsWith(end, StringComparison.Ordinal)) ?? "";
            if (ending == "")
            {
                return ("", "");
            }

            return (LastWord == ending ? words.SkipLast(1).LastOrDefault("") : LastWord[..^ending.Length], ending);
        }
    }

    /// <summary>The words run together, so that "First name" and "firstname" read alike.</summary>
    private string Joined => field ??= string.Concat(words);

    /// <summary>The words that say what the column is about. "Name" and "id" do not.</summary>
    private IEnumerable<string> Subjects => words
        .Select(word => EndsInName(word) ? word[..^"name".Length] : word)
        .Where(word => word is not ("" or "id") && !Vocabulary.Means(word, Name));

    private static bool EndsInName(string word) => word.EndsWith("name", StringComparison.Ordinal);

    /// <summary>Whether the word is a listed one, its plural, or a compound that ends in it.</summary>
    private static bool IsFormOf(string word, WordMeaning meaning) => Vocabulary.Means(word, meaning)
        || Vocabulary.Means(word.TrimEnd('s'), meaning)
        || Vocabulary.WordsFor(meaning).Any(listed =>
            listed.Length >= ShortestEnding && word.EndsWith(listed, StringComparison.Ordinal));

    /// <summary>Whether it is the number of a listed owner, or the id of anything, as ENCOUNTERID is.</summary>
    private bool SaysNumberOf(WordMeaning owners)
    {
        var (owner, ending) = KeyParts;
        return Vocabulary.Means(owner, owners) || (ending == "id" && owner.Length >= ShortestOwner
            && !Array.Exists(WordsInId, word => LastWord.EndsWith(word, StringComparison.Ordinal)));
    }

    private bool HasWord(WordMeaning meaning) => words.Any(word => Vocabulary.Means(word, meaning));

    /// <summary>Whether a listed word is the name or one of its words, or is long and stands anywhere in it.</summary>
    private bool Mentions(WordMeaning meaning) => Vocabulary.WordsFor(meaning).Any(listed => Joined == listed
        || words.Contains(listed)
        || (listed.Length >= ShortestEnding && words.Contains(listed + "s"))
        || (listed.Length >= ShortestInnerWord && Joined.Contains(listed, StringComparison.Ordinal)));
}
